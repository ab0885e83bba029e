export { type AnalysisOptions, analyze } from "./analyze.js";
export { analyzeChange } from "./analyze-change.js";
export { applyEdits, decodeSource } from "./source-edits.js";
export { traceClass } from "./trace-class.js";
