// Looks for answers that the analysis keeps without a record of what they read, which would make reviews inexact.
// Usage: node bench/reads.js FOLDER [STRIDE]
import { buildSync } from "esbuild";
import { Project } from "../dist/cli/project/project.js";
import { readSources } from "../dist/cli/project/sources.js";
import { bundleOptions } from "../scripts/bundle-options.js";

// It needs the inside of the analysis, which the package's bundle hides.
const entry = { entryPoints: ["harness/recorded-reads.js"], outbase: "harness", splitting: false };
buildSync({ ...bundleOptions("node_modules/.cache/initlint", "reads"), ...entry, outExtension: { ".js": ".mjs" } });
const { unrecordedReads } = await import("../node_modules/.cache/initlint/recorded-reads.mjs");

const [folder, stride = "1"] = process.argv.slice(2);
const { head: snapshot } = await readSources(new Project(folder, [], false));
const missing = unrecordedReads(snapshot, Number(stride));
for (const line of missing) console.log(line);
console.error(`${missing.length} reads have no record`);
process.exitCode = missing.length > 0 ? 1 : 0;
