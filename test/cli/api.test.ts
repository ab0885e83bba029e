import { expect, test } from "@jest/globals";
import * as api from "../../src/index.js";
import { faulty } from "./support.js";

const sources = [
  { path: "A.java", content: faulty("A") },
  { path: "B.java", content: Buffer.from(`\uFEFF${faulty("B")}`, "utf16le") },
];
const found = (options = undefined) =>
  api.analyzeSources(sources, options).findings.map(({ path, severity }) => [path, severity]);

test("the package exports two functions", () => {
  expect(Object.keys(api).sort()).toEqual(["analyzeSources", "probotApp"]);
});

test("sources are text or bytes, and options apply", () => {
  expect(found()).toEqual([
    ["A.java", "error"],
    ["B.java", "error"],
  ]);
  expect(found({ exclude: ["A.java"], rules: { "shadowed-field": "warning" } })).toEqual([["B.java", "warning"]]);
});

test("a mistake is named", () => {
  expect(() => found({ rules: { "shadow-field": "off" } })).toThrow(
    "unknown rule `shadow-field`; did you mean `shadowed-field`?",
  );
  expect(() => api.analyzeSources([{ path: "A", content: "" }])).toThrow("its name must end in .java");
  expect(() => api.analyzeSources([sources[0], sources[0]])).toThrow("A.java is given twice");
});
