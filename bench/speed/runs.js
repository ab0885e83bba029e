// Runs both tools as whole processes. A runner gives the seconds of one run, and for initlint its memory and output.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "initlint-bench-"));
export const dataFolder = join(scratch, "data");
const memoryFile = join(scratch, "memory");
const memoryProbe = join(scratch, "probe.cjs");
let options;

export function setUp(chosen) {
  options = chosen;
  const note = `require("fs").writeFileSync(${JSON.stringify(memoryFile)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(memoryProbe, `process.on("exit", () => ${note});`);
}

function timed(command, args, cwd, statuses) {
  const env = { ...process.env, INITLINT_DATA_DIR: dataFolder };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`${command} failed in ${cwd} with status ${status}: ${stderr}`);
  return { seconds, stdout };
}

export function initlint(cwd, flags = [], nodeFlags = []) {
  const args = [...nodeFlags, "-r", memoryProbe, here("../../dist/cli/main.js"), "check", "--format", "json", ...flags];
  return () => ({
    ...timed(process.execPath, args, cwd, [0, 1]),
    megabytes: Math.round(Number(readFileSync(memoryFile, "utf8")) / 1024),
  });
}

export function pmd(cwd, paths = ["."]) {
  const main = ["-cp", join(resolve(options.pmd), "*"), "net.sourceforge.pmd.cli.PmdCli", "check"];
  const threads = ["--threads", String(availableParallelism())];
  const flags = ["-R", here("../pmd-rules.xml"), "--no-cache", "--no-progress", ...threads, "-d", paths.join(",")];
  // PMD exits with 4 for findings, and with 1 or 5 after a whole run in which it failed on some file.
  return () => timed("java", [...main, ...flags], cwd, [0, 1, 4, 5]);
}

/** The median run of each, taking them in turn so that a slow spell of the machine hits all alike. */
export function medians(...runners) {
  const rounds = Array.from({ length: options.runs }, () => runners.map((run) => run()));
  const bySeconds = (first, second) => first.seconds - second.seconds;
  return runners.map((_, index) => rounds.map((round) => round[index]).sort(bySeconds)[rounds.length >> 1]);
}

export function time({ seconds }) {
  return `${seconds.toFixed(2)} s`;
}

/** A new folder with these texts, by path. */
export function writeProject(files) {
  const root = mkdtempSync(join(scratch, "project-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}
