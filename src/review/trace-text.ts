import type { InitializationStep, InitializationTrace } from "../analysis/results.js";
import { oneLine } from "./markdown.js";
import { shortPlace } from "./places.js";

const MARKS = { "early-read": "  <-- read early", overwritten: "  <-- overwritten" };

/** Plain indented text, without a final line end. */
export function traceText(trace: InitializationTrace): string {
  const sections = trace.sections.map(({ title, steps }) =>
    [oneLine(title), ...(steps.length > 0 ? steps.map(stepLine) : ["  (nothing runs)"])].join("\n"),
  );
  if (trace.incomplete) sections.push("The simulation ran out of budget, so later steps are missing.");
  return [oneLine(trace.className), ...sections].join("\n\n");
}

function stepLine(step: InitializationStep): string {
  const indent = "  ".repeat(step.depth + 1);
  return oneLine(`${indent}${step.message} (${shortPlace(step)})${step.mark ? MARKS[step.mark] : ""}`);
}
