import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { dataFolder, initlint, medians, pmd, scratch, time } from "./runs.js";
import { Worker } from "./worker.js";

/**
 * Takes the five newest commits that add or modify exactly ten Java files, and reviews each against its parent.
 * A warm cache has seen the parent, and nothing of the commit.
 */
export async function tenFileChanges(repository, withCold) {
  const [clone, warmed] = [join(scratch, "clone"), join(scratch, "warmed")];
  const git = (...args) => execFileSync("git", args, { cwd: clone, encoding: "utf8", maxBuffer: 2 ** 28 }).trim();
  execFileSync("git", ["clone", "--quiet", "--shared", resolve(repository), clone]);
  const commits = git("log", "--no-merges", "-2000", "--format=%x00%h", "--name-status", "--", "*.java")
    .split("\0")
    .map((entry) => entry.trim().split(/\n+/))
    .filter(([, ...changes]) => changes.length === 10 && changes.every((change) => /^[MA]\t/.test(change)));
  if (commits.length === 0)
    throw new Error(`${repository} has no commit that adds or modifies exactly ten Java files.`);
  const review = (...flags) => initlint(clone, ["--base", "HEAD~1", ...flags]);
  const worker = new Worker(clone);
  try {
    for (const [commit, ...changes] of commits.slice(0, 5)) {
      git("checkout", "--quiet", `${commit}~1`);
      review()();
      replace(warmed, dataFolder);
      git("checkout", "--quiet", commit);
      const [theirs, warm, repeated, cold] = medians(
        pmd(
          clone,
          changes.map((change) => change.slice(2)),
        ),
        () => (replace(dataFolder, warmed), review()()),
        review(),
        ...(withCold ? [review("--no-cache")] : []),
      );
      await worker.review(`${commit}~2`, `${commit}~1`);
      const served = await worker.review(`${commit}~1`, commit);
      const shares = Object.entries({ warm, repeated, "in a worker": served, "with no cache": cold })
        .filter(([, run]) => run)
        .map(([name, run]) => `${name} ${time(run)} (${(run.seconds / theirs.seconds).toFixed(2)})`);
      console.log(`change ${commit}: PMD ${time(theirs)}; initlint, and its share of that: ${shares.join(", ")}`);
    }
  } finally {
    await worker.close();
  }
}

function replace(folder, source) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(source, folder, { recursive: true });
}
