// Input past each stated limit, under a 1 GB heap: how long the answer takes, and what it says.
import { initlint, time, writeProject } from "./runs.js";
import { Worker } from "./worker.js";

const MEGABYTE = 2 ** 20;
const FILES = {
  "a file of 64 MiB": () => `class Big {${" int a;".repeat((64 * MEGABYTE) / 7)}}`,
  "brackets 100,000 deep": () => `class Big { int a = ${"(".repeat(1e5)}1${")".repeat(1e5)}; }`,
  "classes 10,000 deep": () => "class Big {".repeat(1e4) + "}".repeat(1e4),
  "a sum of 100,000 terms": () => `class Big { static int a = 1; static int b = a${" + a".repeat(1e5)}; }`,
  "100,000 calls in an initializer": () =>
    `class Big { static int a; static void step() { a++; } static {${" step();".repeat(1e5)} } }`,
};
const REPOSITORIES = { "100,001 files": [100_001, 100], "1,200 MB of Java": [400, 3 * MEGABYTE] };

export async function refusals() {
  for (const [name, text] of Object.entries(FILES)) {
    const run = initlint(writeProject({ "Big.java": text() }), ["--no-cache"], ["--max-old-space-size=1024"])();
    const { skipped, incomplete } = JSON.parse(run.stdout);
    const said = [...skipped, ...incomplete].map(({ reason }) => reason).join("; ");
    console.log(`${name}: ${time(run)}, ${run.megabytes} MB: ${said || "checked in full"}`);
  }
  const worker = new Worker(undefined, { INITLINT_JOB_MEMORY_MB: "1024" });
  for (const [name, [length, size]] of Object.entries(REPOSITORIES)) {
    const files = Array.from({ length }, (_, index) => ({ path: `C${index}.java`, id: String(index), size }));
    const [sha, start] = [worker.add(name, files), performance.now()];
    const said = await worker.reviewAdded(undefined, sha).then(
      () => "not refused",
      ({ message }) => message,
    );
    console.log(`${name}, in the App: ${time({ seconds: (performance.now() - start) / 1000 })}: ${said}`);
  }
  await worker.close();
}
