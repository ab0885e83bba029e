// Prints what a commit's parent has and the commit has not: the findings that it fixed.
// Usage: node bench/history.js GIT_REPOSITORY COMMIT...
import { analyzeChange } from "../dist/analysis/index.js";
import { snapshotAt } from "./commits.js";

const [repository, ...commits] = process.argv.slice(2);

for (const commit of commits) {
  const { findings } = analyzeChange(snapshotAt(repository, commit), snapshotAt(repository, `${commit}~1`));
  console.log(commit);
  for (const { rule, path, line, message } of findings) console.log(`  ${rule} ${path}:${line} ${message}`);
}
