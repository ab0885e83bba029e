import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { wiringRules } from "../../src/rules/wiring/index.js";
import { testRules } from "../support/rule-tester.js";
import { analyzeFiles } from "../support/sources.js";
import { aloud, twinsOf, wordsOf } from "../support/twins.js";

testRules(wiringRules);

test("the steps of a self-assignment end at a real read, not at another self-assignment", () => {
  const { findings } = analyzeFiles({
    "Tool.java": `final class Tool {
      private String kind;
      Tool() { this.kind = kind; }
      Tool(int size) { this.kind = kind; }
      String kind() { return kind; }
    }`,
  });
  expect(findings.map(({ rule, trace }) => [rule, trace.at(-1).line])).toEqual([
    ["shadowed-field", 5],
    ["shadowed-field", 5],
  ]);
});

const withoutDriver = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/^class Demo [^]*/m, "")]));

test.each(twinsOf("wiring"))("twin $name needs no driver", ({ faulty, twin, word }) => {
  expect(
    aloud(analyzeFiles(withoutDriver(faulty.files)).findings)
      .map(wordsOf)
      .join("\n"),
  ).toContain(word);
  expect(aloud(analyzeFiles(withoutDriver(twin.files)).findings)).toEqual([]);
});

const slips = readFileSync(new URL("samples/everyday-slips.txt", import.meta.url), "utf8")
  .split(/^== /m)
  .slice(1)
  .map((text) => /^(.*)\n-> (.*)\n([^]*)/.exec(text).slice(1));

test.each(slips)("%s", (_title, message, program) => {
  const messagesOf = (side) =>
    aloud(analyzeFiles({ "Sample.java": program.replace(/«([^¦]*)¦([^»]*)»/g, side) }).findings).map(
      (finding) => finding.message,
    );
  expect(messagesOf("$1")).toEqual([message]);
  expect(messagesOf("$2")).toEqual([]);
});
