import { describe, expect, test } from "@jest/globals";
import { analyzeChange } from "../../src/analysis/index.js";
import { inlinedConstantChanged } from "../../src/rules/statics/inlined-constant-changed.js";
import { defaultSettings } from "../../src/settings/settings.js";
import { snapshotOf } from "../support/sources.js";

const LIMITS = "core/src/main/java/core/Limits.java";
const READER = "app/src/main/java/app/Reader.java";

const limits = (members) => `package core;\npublic class Limits {\n${members}\n}`;
const reader = (members) => ({ [READER]: `package app;\nimport core.*;\nclass Reader {\n${members}\n}` });
const max = (value) => `public static final int MAX = ${value};`;
const READS_MAX = reader("int most() { return Limits.MAX; }");

function findingsOf(before, after, others, preset = "strict") {
  const snapshot = (members) =>
    snapshotOf({ "core/pom.xml": "", "app/pom.xml": "", [LIMITS]: limits(members), ...others });
  const { findings, incomplete } = analyzeChange(snapshot(before), snapshot(after), {
    settings: { ...defaultSettings, preset },
  });
  expect(incomplete).toEqual([]);
  return findings.filter(({ rule }) => rule === "inlined-constant-changed");
}

const severities = (...change) => findingsOf(...change).map(({ severity }) => severity);

describe("inlined-constant-changed", () => {
  test("names both values, the module and the reader", () => {
    const [finding, ...others] = findingsOf(max(100), max(200), READS_MAX, "recommended");
    expect(others).toEqual([]);
    expect(finding).toMatchObject({ severity: "warning", path: LIMITS, line: 3, symbols: ["core.Limits.MAX"] });
    expect(finding.message).toMatch(/from `100` to `200`.*`app`/);
    expect(finding.trace.at(-1)).toMatchObject({ path: READER, line: 4 });
  });

  test.each([
    ["a case label", reader("void f(int n) { switch (n) { case Limits.MAX: } }")],
    ["an annotation", reader("@Size(max = Limits.MAX) String name;")],
    ["a static import", { [READER]: "package app;\nimport static core.Limits.MAX;\nclass Reader { int most = MAX; }" }],
    [
      "a constant computed from it in another file",
      {
        "core/src/main/java/core/Twice.java": "package core;\npublic interface Twice { int MAX = 2 * Limits.MAX; }",
        ...reader("int most() { return Twice.MAX; }"),
      },
    ],
  ])("warns of a copy in %s", (_, others) => {
    expect(severities(max(100), max(200), others)).toEqual(["warning"]);
  });

  test("follows a private constant into a visible one", () => {
    const members = (base) => `private static final int BASE = ${base};\n${max("BASE + 1")}`;
    expect(severities(members(1), members(2), READS_MAX)).toEqual(["warning"]);
  });

  test("reports an edited constant once, with those that follow it", () => {
    const members = (base) => `${max("Limits.BASE + 1")}\npublic static final int BASE = ${base};`;
    expect(findingsOf(members(1), members(2), READS_MAX).map(({ symbols }) => symbols)).toEqual([["core.Limits.BASE"]]);
  });

  test("knows the JDK's limits as constants", () => {
    expect(severities(max("Integer.MAX_VALUE"), max(9), READS_MAX)).toEqual(["warning"]);
  });

  test("gives only a note when no other module reads it", () => {
    const neighbour = { "core/src/main/java/core/Near.java": "package core;\nclass Near { int most = Limits.MAX; }" };
    expect(severities(max(100), max(200), neighbour)).toEqual(["note"]);
    expect(severities(max(100), max(200), neighbour, "recommended")).toEqual([]);
  });

  test.each([
    ["the same value", max(16), max("1 << 4")],
    ["a new constant", "", max(1)],
    ["a private constant", "private static final int MAX = 1;", "private static final int MAX = 2;"],
    ["a package constant", "static final int MAX = 1;", "static final int MAX = 2;"],
    ["a field that is not final", "public static int MAX = 1;", "public static int MAX = 2;"],
    ["a boxed value", "public static final Integer MAX = 1;", "public static final Integer MAX = 2;"],
    ["a computed value", max("Math.abs(1)"), max("Math.abs(2)")],
    ["a library's field", max("Other.size"), max("Other.length")],
  ])("is silent on %s", (_, before, after) => {
    expect(severities(before, after, READS_MAX)).toEqual([]);
  });

  test("reports its faulty example and not the corrected one", () => {
    const { faulty, corrected } = inlinedConstantChanged.example;
    const rulesOf = (source) => {
      const snapshot = (text) => snapshotOf({ "core/src/Limits.java": text });
      const settings = { ...defaultSettings, preset: "strict" };
      return analyzeChange(snapshot(source.replace("200", "100")), snapshot(source), { settings }).findings.map(
        ({ rule }) => rule,
      );
    };
    expect(rulesOf(faulty)).toEqual(["inlined-constant-changed"]);
    expect(rulesOf(corrected)).toEqual([]);
  });
});
