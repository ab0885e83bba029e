// Applies each patch for an early read in the random programs of both generators, and runs the result on a JVM.
// Usage: node bench/generated-patches.js [PROGRAMS] [FIRST_SEED]
import * as analysis from "../dist/analysis/index.js";
import { generateHarmProgram } from "../harness/jvm/harm-programs.js";
import { FAULTS, judgePatches } from "../harness/jvm/patches.js";
import { generateProgram } from "../harness/jvm/programs.js";

const [count = 250, firstSeed = 100_000] = process.argv.slice(2).map(Number);
const seeds = Array.from({ length: count }, (_, index) => firstSeed + index);

const generators = {
  "one object": (seed) => ({ seed, ...generateHarmProgram(seed), firsts: ["Part"] }),
  "several classes": (seed) => {
    const { files, typeNames } = generateProgram(seed);
    const fieldsOf = (type) =>
      [...files[`${type}.java`].matchAll(/\b(?:int|Object|String) ([sf]\d+)\b/g)].map(([, name]) => `${type}.${name}`);
    return { seed, files, firsts: typeNames, fields: typeNames.flatMap(fieldsOf) };
  },
};

const table = {};
for (const [name, generate] of Object.entries(generators)) {
  const verdicts = judgePatches(seeds.map(generate), analysis);
  const countOf = (test) => verdicts.filter(test).length;
  table[name] = {
    patches: verdicts.length,
    "values compared": countOf(({ isCompared }) => isCompared),
    ...Object.fromEntries(FAULTS.map((fault) => [fault, countOf((verdict) => verdict.fault === fault)])),
  };
  for (const { seed, patch, fault } of verdicts.filter((verdict) => verdict.fault)) {
    console.error(
      `${name}, seed ${seed}: "${patch.description}" (${patch.safe ? "safe" : "unsafe"}) is among those that ${fault}`,
    );
    process.exitCode = 1;
  }
}
console.table(table);
