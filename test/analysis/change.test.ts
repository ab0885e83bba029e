import { describe, expect, test } from "@jest/globals";
import { analyze, analyzeChange } from "../../src/analysis/index.js";
import { generateProgram, withoutMarks } from "../support/generator/programs.js";
import { randomFrom } from "../support/generator/random.js";
import { analyzeFiles, snapshotOf } from "../support/sources.js";

const base = (call) => `package shop;\nabstract class Base {\n  Base() { ${call} }\n  abstract void show();\n}`;
const SUB =
  "package shop;\nclass Sub extends Base {\n  int size = 1;\n  int width = 2;\n  void show() { System.out.println(size); }\n}";
const BUGGY = { "shop/Base.java": base("show();"), "shop/Sub.java": SUB };
const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [change(path), change(text)]));

describe.each([true, false])("exhaustive: %s", (exhaustive) => {
  const compare = (before, after) => analyzeChange(snapshotOf(before), snapshotOf(after), { exhaustive });
  const introduced = (before, after) =>
    compare(before, after).findings.map(({ path, symbols }) => `${path} ${symbols}`);

  test("a call added to a base constructor harms an unchanged subclass", () => {
    expect(introduced({ ...BUGGY, "shop/Base.java": base("") }, BUGGY)).toEqual(["shop/Base.java shop.Sub.size"]);
  });

  test("a deleted override uncovers a bug in files that do not change", () => {
    const files = {
      "A.java": "abstract class A { A() { prepare(); show(); } void prepare() { } abstract void show(); }",
      "C.java": "class C extends B { C() { size = 2; } void show() { System.out.println(size); } }",
    };
    const before = { ...files, "B.java": "abstract class B extends A { int size; void prepare() { size = 1; } }" };
    expect(introduced(before, { ...files, "B.java": "abstract class B extends A { int size; }" })).toEqual([
      "A.java B.size",
    ]);
  });

  test("a helper that starts to read a static harms the class that calls it", () => {
    const files = {
      "A.java": "class A { static int first = B.get(); static int late = 1; }",
      "B.java": "class B { static int get() { return C.get(); } }",
    };
    const helper = (value) => ({ ...files, "C.java": `class C { static int get() { return ${value}; } }` });
    expect(introduced(helper("0"), helper("A.late"))).toEqual(["A.java A.late"]);
  });

  test("a new use of a static through an instance meets the subclass that hides it", () => {
    const files = {
      "A.java": "class A { static int size() { return 1; } }",
      "B.java": "class B extends A { static int size() { return 2; } }",
    };
    const user = (code) => ({ ...files, "C.java": `class C { int of(A a) { return ${code}; } }` });
    expect(introduced(user("0"), user("a.size()"))).toEqual([expect.stringContaining("C.java")]);
  });

  test.each([
    ["moved code", (text) => text.replace("{\n", "{\n\n  // A remark.\n")],
    ["a new package", (text) => text.replace("shop", "store")],
    ["a renamed class", (text) => text.replaceAll("Sub", "Child")],
    ["a renamed field", (text) => text.replaceAll("size", "count")],
    ["a renamed method", (text) => text.replaceAll("show", "render")],
  ])("%s makes nothing new", (_, change) => {
    const { findings, existing } = compare(BUGGY, mapped(BUGGY, change));
    expect(findings).toEqual([]);
    expect(existing).toHaveLength(1);
  });

  test("one more field harmed by a known cause is new, one fewer is not", () => {
    const worse = { ...BUGGY, "shop/Sub.java": SUB.replace("(size)", "(size + width)") };
    expect(introduced(BUGGY, worse)).toEqual(["shop/Base.java shop.Sub.size,shop.Sub.width"]);
    expect(introduced(worse, BUGGY)).toEqual([]);
  });

  test("a copy of a faulty class is new", () => {
    expect(introduced(BUGGY, { ...BUGGY, "shop/Copy.java": SUB.replace("Sub", "Copy") })).toEqual([
      "shop/Base.java shop.Copy.size",
    ]);
  });

  test("the warning that a mended error had explained is not new", () => {
    expect(introduced(BUGGY, { ...BUGGY, "shop/Sub.java": SUB.replace("(size)", "()") })).toEqual([]);
  });

  test("a change cannot mark its files as generated", () => {
    expect(introduced({}, { ...BUGGY, ".gitattributes": "*.java linguist-generated" })).toHaveLength(1);
  });
});

test("a fingerprint survives moved code and a moved file, and tells classes of one name apart", () => {
  const fingerprints = (files) => analyzeFiles(files).findings.map(({ fingerprint }) => fingerprint);
  expect(fingerprints(mapped(BUGGY, (text) => text.replace("shop", "store").replace("\n", "\n\n\n")))).toEqual(
    fingerprints(BUGGY),
  );
  expect(new Set(fingerprints({ ...BUGGY, ...mapped(BUGGY, (text) => text.replace("shop", "store")) })).size).toBe(2);
});

describe("laziness does not change the answer", () => {
  const seeds = Array.from({ length: 200 }, (_, index) => index + 1);

  test("checking only the affected files", () => {
    let total = 0;
    for (const seed of seeds) {
      const { files, typeNames } = generateProgram(seed);
      const head = withoutMarks(files);
      const random = randomFrom(seed);
      const path = `${random.pick(typeNames)}.java`;
      const emptied = head[path].replace(/(int [mh]\d\(boolean on\) \{)\n[^]*?\n {4}\}/g, (whole, opening) =>
        random.chance(0.6) ? `${opening} return 1; }` : whole,
      );
      const snapshots = [snapshotOf({ ...head, [path]: emptied }), snapshotOf(head)];
      const [lazy, full] = [false, true].map((exhaustive) => analyzeChange(...snapshots, { exhaustive }).findings);
      expect({ seed, findings: lazy }).toEqual({ seed, findings: full });
      total += full.length;
    }
    expect(total).toBeGreaterThan(10);
  });

  test("a cold, a warm and a damaged cache", () => {
    const unusual =
      "class Odd { static int first = switch (1) { default -> { yield Odd.late; } }; static int late = 2; }";
    const snapshot = snapshotOf({ ...withoutMarks(generateProgram(3).files), "Odd.java": unusual });
    const expected = analyze(snapshot);
    const cache = new Map();
    expect(analyze(snapshot, { cache })).toEqual(expected);
    expect([...cache.keys()].filter((key) => key.includes("trees"))).toHaveLength(1);
    expect(analyze(snapshot, { cache })).toEqual(expected);
    for (const [key, value] of cache) cache.set(key, value.replace("late", "lost").replace("typeNames", "types"));
    expect(analyze(snapshot, { cache })).toEqual(expected);
  });
});
