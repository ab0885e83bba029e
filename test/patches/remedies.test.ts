// Each case of remedies.txt is a program written as a diff: its one finding's patch must make exactly that change.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { runOnJvm } from "../../harness/jvm/jvm.js";
import { analyzeFiles, withPatch } from "../support/sources.js";
import { describeWithJdk } from "../support/tools.js";

const cases = readFileSync(new URL("remedies.txt", import.meta.url), "utf8")
  .split(/^== /m)
  .slice(1)
  .map((text) => {
    const [head, ...files] = text.split(/^-- /m);
    const side = (omitted) =>
      Object.fromEntries(
        files.map((file) => {
          const [path, ...lines] = file.split("\n");
          const kept = lines.filter((line) => !line.startsWith(omitted));
          return [path, kept.map((line) => line.slice(1)).join("\n")];
        }),
      );
    const [rule, prints] = ["rule", "prints"].map((key) => new RegExp(`^${key}: (.*)`, "m").exec(head)?.[1]);
    return { title: head.split("\n")[0], rule, prints, before: side("+"), after: side("-") };
  });

test.each(cases)("$title", ({ rule, before, after }) => {
  const { findings, incomplete } = analyzeFiles(before);
  const [{ patch }, ...others] = findings.filter((finding) => finding.rule === rule);
  expect([...incomplete, ...others]).toEqual([]);
  expect(patch ? withPatch(before, patch) : before).toEqual(after);
});

describeWithJdk("on a JVM", () => {
  test("the patched programs print the right values", () => {
    const programs = cases.filter(({ prints }) => prints);
    const verdicts = runOnJvm(programs.map(({ after }) => ({ files: after, entries: ["Main"] })));
    expect(verdicts.map(({ errors, outputs }) => errors || outputs[0])).toEqual(programs.map(({ prints }) => prints));
  }, 120_000);
});
