// Times initlint and PMD 7 as whole processes, in turn, on the same machine.
// Usage: npm run bench -- --pmd PMD_LIB_FOLDER [--runs N] [--change GIT_REPOSITORY] [--scale FOLDER] FOLDER...
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  options: {
    pmd: { type: "string" },
    runs: { type: "string", default: "3" },
    change: { type: "string" },
    scale: { type: "string" },
  },
  allowPositionals: true,
});
if (!values.pmd) {
  console.error("Name PMD 7's lib folder with --pmd. docs/benchmarks.md says where to get it.");
  process.exit(2);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "initlint-bench-"));
const memoryFile = join(scratch, "memory");
const memoryProbe = join(scratch, "probe.cjs");
writeFileSync(
  memoryProbe,
  `process.on("exit", () => require("fs").writeFileSync(${JSON.stringify(memoryFile)}, String(process.resourceUsage().maxRSS)));`,
);

function timed(command, args, cwd, isSuccess) {
  const start = performance.now();
  const env = { ...process.env, INITLINT_DATA_DIR: join(scratch, "data") };
  const { status, stderr } = spawnSync(command, args, {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  if (!isSuccess(status)) throw new Error(`${command} failed with status ${status}: ${stderr}`);
  return (performance.now() - start) / 1000;
}

const initlint =
  (cwd, ...flags) =>
  () =>
    timed(
      process.execPath,
      ["-r", memoryProbe, here("../dist/cli/main.js"), "check", "--format", "json", ...flags],
      cwd,
      (status) => status < 2 && status !== null,
    );

// PMD exits with 4 for findings, and with 1 or 5 after a whole run in which it failed on some file.
const pmd =
  (cwd, ...paths) =>
  () => {
    const main = ["-cp", join(resolve(values.pmd), "*"), "net.sourceforge.pmd.cli.PmdCli", "check"];
    const flags = [
      "-R",
      here("pmd-rules.xml"),
      "--no-cache",
      "--no-progress",
      "--threads",
      String(availableParallelism()),
      "-d",
      paths.join(","),
    ];
    return timed("java", [...main, ...flags], cwd, (status) => [0, 1, 4, 5].includes(status));
  };

/** The median time of each, taking them in turn so that a slow spell of the machine hits all alike. */
function medians(...runners) {
  const rounds = Array.from({ length: Number(values.runs) }, () => runners.map((run) => run()));
  return runners.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[rounds.length >> 1]);
}

const seconds = (time) => `${time.toFixed(2)} s`;
const javaFilesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".java"))
    .sort();

function wholeRepository(folder) {
  const [theirs, ours] = medians(pmd(folder, "."), initlint(folder, "--no-cache"));
  const memory = Math.round(Number(readFileSync(memoryFile, "utf8")) / 1024);
  console.log(
    `${basename(resolve(folder))}: initlint ${seconds(ours)} and ${memory} MB, PMD ${seconds(theirs)}: ${(theirs / ours).toFixed(2)} times as fast`,
  );
}

/** Takes the newest commits that modify exactly ten Java files, and reviews each against its parent. */
function tenFileChanges(repository) {
  const clone = join(scratch, "clone");
  const git = (...args) => execFileSync("git", args, { cwd: clone, encoding: "utf8", maxBuffer: 2 ** 28 }).trim();
  execFileSync("git", ["clone", "--quiet", "--shared", resolve(repository), clone]);
  const commits = git("log", "--no-merges", "-2000", "--format=%x00%h", "--name-status", "--", "*.java")
    .split("\0")
    .map((entry) => entry.trim().split(/\n+/))
    .filter(([, ...changes]) => changes.length === 10 && changes.every((change) => /^[MA]\t/.test(change)));
  for (const [commit, ...changes] of commits.slice(0, 5)) {
    git("checkout", "--quiet", commit);
    const review = (...flags) => initlint(clone, "--base", "HEAD~1", ...flags);
    review()();
    const [theirs, warm, cold] = medians(
      pmd(clone, ...changes.map((change) => change.slice(2))),
      review(),
      review("--no-cache"),
    );
    const share = (time) => `${seconds(time)} (${(time / theirs).toFixed(2)} of PMD's time)`;
    console.log(`change ${commit}: PMD ${seconds(theirs)}, initlint warm ${share(warm)}, with no cache ${share(cold)}`);
  }
}

/** Compares one copy of the code with ten, each a build module of its own. */
function tenTimesTheCode(folder) {
  const [once, tenfold] = [1, 10].map((copies) => {
    const root = join(scratch, `copies-${copies}`);
    for (let copy = 0; copy < copies; copy++) {
      mkdirSync(join(root, `module${copy}`), { recursive: true });
      writeFileSync(join(root, `module${copy}`, "pom.xml"), "");
      for (const path of javaFilesIn(folder)) cpSync(join(folder, path), join(root, `module${copy}`, path));
    }
    return initlint(root, "--no-cache");
  });
  const [small, large] = medians(once, tenfold);
  console.log(
    `ten times ${basename(resolve(folder))}: ${seconds(small)}, then ${seconds(large)}: ${(large / small).toFixed(1)} times the time`,
  );
}

try {
  positionals.forEach(wholeRepository);
  if (values.change) tenFileChanges(values.change);
  if (values.scale) tenTimesTheCode(values.scale);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
