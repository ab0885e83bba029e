import { describe, expect, test } from "@jest/globals";
import { withoutExplained } from "../../src/analysis/causes.js";
import { analyzeChange } from "../../src/analysis/index.js";
import { LoadedSnapshot } from "../../src/analysis/loading.js";
import { analyzeFiles, snapshotOf } from "../support/sources.js";

const shapes = (...names) => ({
  "Shape.java": "abstract class Shape { Shape() { show(); } abstract void show(); }",
  ...Object.fromEntries(
    names.map((name) => [
      `${name}.java`,
      `class ${name} extends Shape { final String text; ${name}(String text) { this.text = text; }
        void show() { text.length(); } }`,
    ]),
  ),
});

describe("one line that harms several subclasses", () => {
  const names = ["Arc", "Box", "Dot"];

  test("is one finding, which names them and keeps the fingerprint of each", () => {
    const { findings } = analyzeFiles(shapes(...names));
    expect(findings).toMatchObject([{ path: "Shape.java", symbols: ["Arc.text", "Box.text", "Dot.text"] }]);
    const [{ explanation, fingerprint, absorbs }] = findings;
    expect(explanation).toContain("also affects `Box.text` and `Dot.text`");
    const alone = names.map((name) => analyzeFiles(shapes(name)).findings[0].fingerprint);
    expect([fingerprint, ...absorbs]).toEqual(expect.arrayContaining(alone));
  });

  test("is new for the subclasses that a change adds", () => {
    const { findings } = analyzeChange(snapshotOf(shapes("Arc")), snapshotOf(shapes(...names)));
    expect(findings).toMatchObject([{ symbols: ["Box.text", "Dot.text"] }]);
  });
});

const [{ place }] = new LoadedSnapshot(snapshotOf(shapes()), undefined).program.units[0].types;
const common = { report: { place, symbols: [] }, origin: place.unit, absorbed: [] };

test.each([2, 3])("of %i causes that explain one another in a ring, the gravest stands for all", (length) => {
  const causes = Array.from({ length }, (_, index) => ({
    ...common,
    rule: { name: `rule${index}`, explainedBy: [`rule${(index + 1) % length}`] },
    severity: index === 1 ? "error" : "warning",
  }));
  const standing = withoutExplained(causes);
  expect(standing.map(({ rule, absorbed }) => [rule.name, absorbed.length])).toEqual([["rule1", length - 1]]);
});

test.each([
  ["a hazard", { severity: "note", hazard: true }, "warning", 2],
  ["a hazard", { severity: "note", hazard: true }, "note", 1],
  ["an error", { severity: "error", hazard: false }, "warning", 1],
])("%s beside what it could explain (%#)", (_, gravity, severity, standing) => {
  const causes = [
    { ...common, rule: { name: "exact" }, ...gravity },
    { ...common, rule: { name: "vague", explainedBy: ["exact"] }, severity },
  ];
  expect(withoutExplained(causes)).toHaveLength(standing);
});
