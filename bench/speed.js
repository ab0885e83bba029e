// Times initlint and PMD 7, in turn, on the same machine. docs/benchmarks.md says what each measurement means.
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { tenFileChanges } from "./speed/changes.js";
import { refusals } from "./speed/refusals.js";
import { wholeRepositories } from "./speed/repositories.js";
import { scratch, setUp } from "./speed/runs.js";
import { tenTimesTheCode, tenTimesTheShape } from "./speed/scaling.js";

const USAGE = `Usage: npm run bench -- [--pmd PMD_LIB_FOLDER] [--runs N] [MEASUREMENT...]
  FOLDER...                A full check of each against PMD, and the worst ratio
  --warm                   With folders: also a first check that fills the cache, and a second one
  --change GIT_REPOSITORY  Five 10-file reviews against PMD: warm, repeated and in a running worker
  --cold                   With --change: also with no cache
  --scale FOLDER           One copy of the code against ten
  --shapes                 Ten times the depth of hierarchies, the constants of an enum and the classes of a cycle
  --refusals               Input past each limit, under a 1 GB heap`;

const [text, flag] = [{ type: "string" }, { type: "boolean" }];
const { values, positionals } = parseArgs({
  options: { pmd: text, runs: text, change: text, scale: text, warm: flag, cold: flag, shapes: flag, refusals: flag },
  allowPositionals: true,
});
const { pmd, runs = "3", change, scale } = values;

try {
  const needsPmd = positionals.length > 0 || change !== undefined;
  if (!(needsPmd || scale || values.shapes || values.refusals) || !(runs >= 1)) throw new Error(USAGE);
  if (needsPmd && !pmd) throw new Error("Name PMD 7's lib folder with --pmd. docs/benchmarks.md says where to get it.");
  setUp({ pmd, runs: Number(runs) });
  wholeRepositories(positionals, values.warm);
  if (change) await tenFileChanges(change, values.cold);
  if (scale) tenTimesTheCode(scale);
  if (values.shapes) tenTimesTheShape();
  if (values.refusals) await refusals();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
