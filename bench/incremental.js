// Reviews stretches of a repository's history twice, checking only the affected files and checking all, and compares.
// Usage: node bench/incremental.js GIT_REPOSITORY [STRETCHES] [COMMITS_EACH]
import { analyzeChange } from "../dist/analysis/index.js";
import { snapshotAt } from "./commits.js";

const [repository, stretches = "10", length = "50"] = process.argv.slice(2);
const namesOf = ({ findings }) => findings.map(({ rule, path, line }) => `${rule} ${path}:${line}`);

let [agreed, differing] = [0, 0];
for (let index = 0; index < Number(stretches); index++) {
  const [newer, older] = [index, index + 1].map((each) => snapshotAt(repository, `HEAD~${each * Number(length)}`));
  // Backwards too, where every fix brings its bug back.
  for (const [base, head] of [
    [older, newer],
    [newer, older],
  ]) {
    const [lazy, full] = [false, true].map((exhaustive) => namesOf(analyzeChange(base, head, { exhaustive })));
    const differences = [...lazy, ...full].filter((name) => lazy.includes(name) !== full.includes(name));
    for (const name of differences)
      console.error(`stretch ${index}, only when checking ${lazy.includes(name) ? "some" : "all"}: ${name}`);
    agreed += full.filter((name) => lazy.includes(name)).length;
    differing += differences.length;
  }
}
console.log(`${agreed} new findings agree, ${differing} differ`);
