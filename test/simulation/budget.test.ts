import { expect, test } from "@jest/globals";
import { analyzeFiles } from "../support/sources.js";

const chain = (length, method) => Array.from({ length }, (_, index) => method(`m${index}`, `m${index + 1}`)).join("\n");
const symbolsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity === "error").flatMap(({ symbols }) => symbols);

test.each([
  ["with no effects", (name, next) => `static int ${name}(int n) { return ${next}(n) + ${next}(n); }`],
  ["with a counter", (name, next) => `static int ${name}(int n) { calls++; return ${next}(n) + ${next}(n); }`],
  [
    "with changing arguments",
    (name, next) => `static int ${name}(int n) { return ${next}(2 * n) + ${next}(2 * n + 1); }`,
  ],
])("60 methods that each call the next twice, %s, are followed to the end", (_, method) => {
  const analysis = analyzeFiles({
    "A.java": `class A { static int calls; static int first = m0(1); static int late = 2; ${chain(60, method)} static int m60(int n) { return late; } }`,
  });
  expect(symbolsOf(analysis)).toEqual(["A.late"]);
  expect(analysis.incomplete).toEqual([]);
});

test("out of budget, the result is incomplete and claims nothing of what was not followed", () => {
  const methods = chain(400, (name, next) => `void ${name}() { ${next}(); }`);
  const analysis = analyzeFiles({
    "A.java": `final class A { int size; A() { m0(); show(); size = 2; } ${methods} void m400() { size = 1; } void show() { System.out.println(size); } }`,
  });
  expect(symbolsOf(analysis)).toEqual([]);
  expect(analysis.incomplete).toEqual([{ path: "A.java", reason: "the simulation of A ran out of budget" }]);
});

test("a chain of 1,000 classes that initialize one another does not overflow the stack", () => {
  const classes = Array.from(
    { length: 1000 },
    (_, index) => `class C${index} { static int value = C${index + 1}.value + 1; }`,
  );
  const analysis = analyzeFiles({ "A.java": `${classes.join("\n")} class C1000 { static int value = 1; }` });
  expect(analysis).toMatchObject({ findings: [], incomplete: [] });
});
