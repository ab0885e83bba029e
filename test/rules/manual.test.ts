import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { catalogue } from "../../src/rules/catalogue.js";
import { manualPages } from "../../src/rules/documentation.js";

test("docs/rules/ is current; if not, run `npm run docs`", () => {
  const folder = new URL("../../docs/rules/", import.meta.url);
  const written = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]);
  expect(Object.fromEntries(written)).toEqual(Object.fromEntries(manualPages(catalogue)));
});

test("a rule is explained only by rules that exist", () => {
  const names = catalogue.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(catalogue.flatMap(({ explainedBy = [] }) => explainedBy)));
  expect(new Set(names).size).toBe(names.length);
});
