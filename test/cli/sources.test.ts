import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { Project } from "../../src/cli/project/project.js";
import { readSources } from "../../src/cli/project/sources.js";
import { Folder } from "./support.js";

async function read(paths, ref, cwd) {
  const project = new Project(cwd, paths, ref !== undefined);
  return { project, ...(await readSources(project, ref)) };
}
const pathsOf = (files) => files.map(({ path }) => path);
const contents = (files) => Object.fromEntries(files.map((file) => [file.path, String(file.read())]));
const listed = async (folder, paths = [], cwd = "") => pathsOf((await read(paths, undefined, folder.path(cwd))).head);

describe.each([
  ["in a repository", (files) => new Folder().commit().write(files)],
  ["outside a repository", (files) => new Folder(files)],
])("%s", (_, create) => {
  const ignoring = {
    ".gitignore": "build/\r\n*Gen.java\r\n",
    "A.java": "",
    "AGen.java": "",
    "Build/B.java": "",
    "notes.txt": "",
    "lib/.gitignore": "!KeptGen.java\n/Local.java\n",
    "lib/KeptGen.java": "",
    "lib/Local.java": "",
    "lib/OtherGen.java": "",
    "lib/build/Out.java": "",
    "lib/deep/Local.java": "",
  };

  test(".gitignore is honoured, in subfolders too", async () => {
    const folder = create(ignoring);
    expect(await listed(folder)).toEqual(["A.java", "Build/B.java", "lib/KeptGen.java", "lib/deep/Local.java"]);
    expect(await listed(folder, ["lib"])).toEqual(["lib/KeptGen.java", "lib/deep/Local.java"]);
  });

  test("what the user names is read although it is ignored", async () => {
    expect(await listed(create(ignoring), ["lib/build", "AGen.java"])).toEqual(["AGen.java", "lib/build/Out.java"]);
  });

  test("the attributes and build files above a path come with it", async () => {
    const folder = create({ "pom.xml": "", "a/.gitattributes": "", "a/A.java": "", "a/x/X.java": "", "b/pom.xml": "" });
    expect(await listed(folder, ["a/x"])).toEqual(["a/.gitattributes", "a/x/X.java", "pom.xml"]);
  });

  test("odd names, and paths that overlap", async () => {
    const names = ["a b/[x]*.java", "a b/tab\there.java", "a b/é.java", "dir.java/D.java"];
    const folder = create(Object.fromEntries(names.map((name) => [name, ""])));
    expect(await listed(folder, ["a b", ".", "a b/é.java"])).toEqual(names);
  });

  test("links: no loop, no file twice, and a broken one is named", async () => {
    const outside = new Folder({ "Far.java": "far" });
    const folder = create({ "src/Z.java": "z" });
    symlinkSync("..", folder.path("src/loop"));
    symlinkSync("Z.java", folder.path("src/Alias.java"));
    symlinkSync(outside.path("Far.java"), folder.path("src/Far.java"));
    symlinkSync("Self.java", folder.path("src/Self.java"));
    execFileSync("mkfifo", [folder.path("src/Pipe.java")]);
    const { head } = await read([], undefined, folder.root);
    expect(pathsOf(head)).toEqual(["src/Far.java", "src/Self.java", "src/Z.java"]);
    expect(() => head[1].read()).toThrow("a broken link");
  });

  test("paths count from the folder with the settings, and are shown from the current one", async () => {
    const folder = create({ ".github/initlint.yml": "", "a/A.java": "", "b/B.java": "" });
    const { project, head } = await read([".", "../b"], undefined, folder.path("a"));
    expect(pathsOf(head)).toEqual(["a/A.java", "b/B.java"]);
    expect(pathsOf(head).map((path) => project.shownPath(path))).toEqual(["A.java", "../b/B.java"]);
  });
});

test("a mistyped path gets the nearest one", async () => {
  await expect(listed(new Folder({ "src/main/A.java": "" }), ["src/mian"])).rejects.toThrow(
    "cannot read 'src/mian': no such file or directory; did you mean 'src/main'?",
  );
});

test("an empty path does not mean the current folder", async () => {
  await expect(listed(new Folder(), [""])).rejects.toThrow("a path is empty");
});

test("a tracked file counts although .gitignore matches it", async () => {
  const folder = new Folder().commit({ "A.java": "", "build/B.java": "" }).write({ ".gitignore": "build/" });
  expect(await listed(folder)).toEqual(["A.java", "build/B.java"]);
});

test("a file has git's blob id only where that is the id of its bytes", async () => {
  const folder = new Folder().commit({
    ".gitattributes": "Converted.java text eol=crlf\n",
    "Assumed.java": "1",
    "Converted.java": "1\r\n",
    "Deleted.java": "1",
    "Edited.java": "1",
    "Same.java": "1",
  });
  folder.git("update-index", "--assume-unchanged", "Assumed.java");
  rmSync(folder.write({ "Assumed.java": "2", "Edited.java": "2", "New.java": "2" }).path("Deleted.java"));
  const { head } = await read([], undefined, folder.root);
  expect(head.slice(1).map(({ path, id }) => [path, id])).toEqual([
    ["Assumed.java", undefined],
    ["Converted.java", undefined],
    ["Edited.java", undefined],
    ["New.java", undefined],
    ["Same.java", folder.git("hash-object", "Same.java").trim()],
  ]);
});

describe("with a base", () => {
  test("it is the merge base, against commits, staged, unstaged and untracked changes", async () => {
    const before = {
      "Committed.java": "1",
      "Deleted.java": "1\n2",
      "Edited.java": "",
      "Same.java": "1",
      "Staged.java": "1",
    };
    const folder = new Folder().commit(before);
    folder.git("branch", "topic");
    folder.commit({ "Later.java": "on main" }).git("switch", "topic");
    folder.commit({ "Committed.java": "2" }).write({ "Staged.java": "2" }).git("add", "Staged.java");
    rmSync(folder.write({ "Edited.java": "2", "New.java": "2" }).path("Deleted.java"));

    const { head, base } = await read([], "main", folder.root);
    expect(contents(base.files)).toEqual(before);
    expect(contents(head)).toEqual({
      "Committed.java": "2",
      "Edited.java": "2",
      "New.java": "2",
      "Same.java": "1",
      "Staged.java": "2",
    });
    expect(base.tip).toBe(folder.git("rev-parse", "main").trim());
  });

  test("converted line ends and a sparse checkout are no change", async () => {
    const folder = new Folder().commit({
      ".gitattributes": "*.java text eol=crlf\n",
      "a/A.java": "1\r\n",
      "b/B.java": "",
    });
    folder.git("sparse-checkout", "set", "a");
    const { head, base } = await read([], "main", folder.root);
    expect(contents(base.files)).toEqual(contents(head));
    expect(contents(head)["a/A.java"]).toBe("1\r\n");
  });

  test.each([
    ["mian", "--base: 'mian' names no commit; did you mean 'main'?"],
    ["release", "--base: 'release' names no commit; did you mean 'origin/release'?"],
    ["0123456789", "--base: '0123456789' names no commit; has it been fetched?"],
    ["--all", "--base needs a branch, a tag or a commit, not '--all'"],
    ["unrelated", "--base: HEAD and 'unrelated' have no common ancestor"],
  ])("the ref %s", async (ref, message) => {
    const folder = new Folder().commit();
    folder.git("update-ref", "refs/remotes/origin/release", "HEAD");
    folder.git("branch", "unrelated", folder.git("commit-tree", "-m", "root", "HEAD^{tree}").trim());
    await expect(read([], ref, folder.root)).rejects.toThrow(message);
  });

  test("a shallow clone is named as the cause", async () => {
    const origin = new Folder().commit();
    origin.git("branch", "old");
    const clone = new Folder();
    clone.git("clone", "--depth=1", "--no-single-branch", `file://${origin.commit().root}`, ".");
    await expect(read([], "origin/old", clone.root)).rejects.toThrow("shallow clone; run `git fetch --unshallow`");
  });

  test("it needs a repository with a commit", async () => {
    const folder = new Folder();
    await expect(read([], "main", folder.root)).rejects.toThrow("--base needs a git repository");
    folder.git("init");
    await expect(read([], "HEAD", folder.root)).rejects.toThrow("the repository has no commit yet");
  });
});
