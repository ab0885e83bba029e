import { expect, test } from "@jest/globals";
import { styleRules } from "../../src/rules/style/index.js";
import { testRules } from "../support/rule-tester.js";
import { analyzeFiles, singleFile, withPatch } from "../support/sources.js";

testRules(styleRules);

test.each([
  [
    "private String name = null; Cell(String name) { this.name = name; }",
    ["redundant-default-init", "field-could-be-final"],
  ],
  ["private int size = 4; int size() { return size; }", ["field-could-be-final"]],
])("with all notes on, patches lead one by one from `%s` to clean code", (members, expected) => {
  let files = singleFile(`class Cell { ${members} }`);
  for (const rule of expected) {
    const [finding, ...others] = analyzeFiles(files, { preset: "strict" }).findings;
    expect(others).toEqual([]);
    expect(finding.rule).toBe(rule);
    files = withPatch(files, finding.patch);
  }
  expect(analyzeFiles(files, { preset: "strict" }).findings).toEqual([]);
});
