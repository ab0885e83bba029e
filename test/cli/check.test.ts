import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { bin, cleanEnv, corrected, faulty, Folder } from "./support.js";

const places = ({ findings }) => findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
const settings = (text) => ({ ".github/initlint.yml": text });

test("JSON has the documented keys, with paths from the current folder", () => {
  const folder = new Folder().commit({ "a/Box.java": faulty("Box"), "b/Broken.java": "class {" });
  const result = folder.check([".."], { cwd: "b" });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^warning: skipped Broken\.java: .+\n$/),
    version: 1,
    findings: [
      {
        rule: "shadowed-field",
        severity: "error",
        message: expect.stringContaining("`size`"),
        path: "../a/Box.java",
        line: 4,
        column: 3,
        endLine: 4,
        endColumn: expect.any(Number),
        symbols: ["Box.size"],
        fingerprint: expect.stringMatching(/^[0-9a-f]+$/),
        trace: expect.any(Array),
        patch: { edits: [{ path: "../a/Box.java", startLine: 4, endLine: 4, text: "\t\tthis.size = size;" }] },
      },
    ],
    skipped: [{ path: "Broken.java", reason: expect.any(String) }],
    stats: { files: expect.any(Number), lines: expect.any(Number) },
  });
});

test.each([
  ["text", /^Box\.java:4:3: error: .*\n\n {2}4 \| +size = size;\n/],
  ["github", /^::error file=Box\.java,line=4,/],
  ["markdown", /^## initlint: 1 error\n/],
  ["sarif", /"ruleId": "shadowed-field"/],
])("--format %s", (format, output) => {
  const result = new Folder({ "Box.java": faulty("Box") }).run(["check", "--format", format]);
  expect(result).toEqual({ status: 1, stdout: expect.stringMatching(output), stderr: "" });
});

test("with no Java file it says so and passes", () => {
  expect(new Folder({ "notes.txt": "" }).check()).toMatchObject({
    status: 0,
    stderr: "warning: found no Java file in the current folder\n",
    findings: [],
  });
});

describe("settings", () => {
  test("--fail-on overrides the file", () => {
    const folder = new Folder({
      "Box.java": faulty("Box"),
      ...settings("fail-on: warning\nrules: {shadowed-field: warning}"),
    });
    expect([folder.check().status, folder.check(["--fail-on", "error"]).status]).toEqual([1, 0]);
  });

  test("excludes count from the root, also in a subfolder", () => {
    const files = { "src/old/A.java": faulty("A"), "src/B.java": faulty("B"), ...settings("exclude: [src/old/**]") };
    expect(places(new Folder(files).check([], { cwd: "src" }))).toEqual(["B.java:4 shadowed-field"]);
  });

  test("a mistake is named, and the defaults apply", () => {
    const result = new Folder({
      "Box.java": faulty("Box"),
      ...settings("fail-on: never\nrules:\n  shadowd-field: off"),
    }).check();
    expect(result.stderr).toContain(
      ".github/initlint.yml, line 3: unknown rule `shadowd-field`; did you mean `shadowed-field`?",
    );
    expect(result.status).toBe(1);
  });
});

describe("--base", () => {
  test("keeps what the work tree introduces, and a rename introduces nothing", () => {
    const folder = new Folder().commit({ "Old.java": faulty("Old"), "Edited.java": corrected("Edited") });
    folder
      .write({ "Edited.java": faulty("Edited"), "moved/Untracked.java": faulty("Untracked") })
      .git("mv", "Old.java", "moved");
    expect(places(folder.check(["--base", "main"]))).toEqual([
      "Edited.java:4 shadowed-field",
      "moved/Untracked.java:4 shadowed-field",
    ]);
  });

  test("takes the settings from the ref's tip, so a change cannot loosen its own check", () => {
    const folder = new Folder().commit();
    folder.git("branch", "topic");
    folder.commit(settings("exclude: [A.java]")).git("switch", "topic");
    folder.commit({ "A.java": faulty("A"), "B.java": faulty("B"), ...settings("exclude: [B.java]") });
    const result = folder.check(["--base", "main"]);
    expect(places(result)).toEqual(["B.java:4 shadowed-field"]);
    expect(result.stderr).toContain("the settings of 'main' apply");
  });
});

test("the cache lies outside the tree and changes no result; --no-cache writes none", () => {
  const folder = new Folder({ "Box.java": faulty("Box") });
  const env = { INITLINT_DATA_DIR: new Folder().root };
  const uncached = folder.check(["--no-cache"], { env });
  expect(readdirSync(env.INITLINT_DATA_DIR)).toEqual([]);
  expect([folder.check([], { env }), folder.check([], { env })]).toEqual([uncached, uncached]);
  expect([readdirSync(env.INITLINT_DATA_DIR), readdirSync(folder.root)]).toEqual([["check-cache"], ["Box.java"]]);
  expect(folder.write({ "Box.java": corrected("Box") }).check([], { env }).findings).toEqual([]);
});

test("a closed pipe is no failure", async () => {
  const child = spawn(process.execPath, [bin, "check"], {
    cwd: new Folder({ "Box.java": faulty("Box") }).root,
    env: cleanEnv,
  });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([stderr.join(""), status]).toEqual(["", 1]);
});

test("it loads nothing of the App", () => {
  const folder = new Folder({
    "Box.java": faulty("Box"),
    "hooks.mjs": `import { appendFileSync } from "node:fs";
      export function load(url, context, next) { appendFileSync("loaded", url + "\\n"); return next(url, context); }`,
    "register.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
  });
  folder.run(["check"], { env: { NODE_OPTIONS: "--import ./register.mjs" } });
  const loaded = readFileSync(folder.path("loaded"), "utf8");
  expect(loaded).toContain("dist/analysis/");
  expect(loaded).not.toMatch(/dist\/(app|github|queue)\/|node_modules\/(probot|@octokit|bullmq|yaml)\//);
});

test("--base takes nothing for new that was moved into the named folder", () => {
  const folder = new Folder().commit({ "old/Box.java": faulty("Box") });
  folder.git("mv", "old", "new");
  folder.write({ "new/Bag.java": faulty("Bag") });
  expect(folder.check(["--base", "main", "new"]).findings).toMatchObject([{ path: "new/Bag.java" }]);
});

test("--base takes nothing for new that an unfinished merge of that ref brings", () => {
  const folder = new Folder().commit();
  folder.git("branch", "work");
  folder.commit({ "Box.java": faulty("Box") }).git("checkout", "work");
  folder.commit({ "Bag.java": faulty("Bag") }).git("merge", "--no-commit", "main");
  expect(folder.check(["--base", "main"]).findings).toMatchObject([{ path: "Bag.java" }]);
});

test("a remedy that the patch tells is printed once", () => {
  const { stdout } = new Folder({ "Box.java": faulty("Box") }).run(["check"]);
  expect(stdout.match(/Write `this.size = size`/g)).toHaveLength(1);
});
