// Looks for what would make reviews inexact: answers that are kept without a record of what they read, and records
// that outlast a random edit which changes the course of their check.
// Usage: node bench/reads.js FOLDER [EDITS] [STRIDE]
import { buildSync } from "esbuild";
import { Project } from "../dist/cli/project/project.js";
import { readSources } from "../dist/cli/project/sources.js";
import { editedAtRandom } from "../harness/edits.js";
import { randomFrom } from "../harness/jvm/random.js";
import { bundleOptions } from "../scripts/bundle-options.js";

const EDITS_AT_ONCE = 5;

// It needs the inside of the analysis, which the package's bundle hides.
const entry = { entryPoints: ["harness/recorded-reads.js"], outbase: "harness", splitting: false };
buildSync({ ...bundleOptions("node_modules/.cache/initlint", "reads"), ...entry, outExtension: { ".js": ".mjs" } });
const { unnoticedChanges, unrecordedReads } = await import("../node_modules/.cache/initlint/recorded-reads.mjs");

const [folder, edits = "0", stride = "1"] = process.argv.slice(2);
const { head: snapshot } = await readSources(new Project(folder, [], false));
const missing = unrecordedReads(snapshot, Number(stride));
const texts = Object.fromEntries(
  snapshot.filter(({ path }) => path.endsWith(".java")).map(({ path, read }) => [path, read().toString()]),
);
const snapshotOf = (files) => Object.entries(files).map(([path, text]) => ({ path, read: () => Buffer.from(text) }));
let keptRecords = 0;
for (let seed = 1; seed <= edits; seed++) {
  const random = randomFrom(seed);
  const edited = Array.from({ length: EDITS_AT_ONCE }).reduce((files) => editedAtRandom(files, random), texts);
  const { kept, unnoticed } = unnoticedChanges(...(seed % 2 ? [texts, edited] : [edited, texts]).map(snapshotOf));
  missing.push(...unnoticed.map((line) => `seed ${seed}: ${line}`));
  keptRecords += kept.length;
}
for (const line of missing) console.log(line);
console.error(`${missing.length} faults; ${keptRecords} records outlasted an edit`);
process.exitCode = missing.length > 0 ? 1 : 0;
