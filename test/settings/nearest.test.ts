import { expect, test } from "@jest/globals";
import { nearest } from "../../src/settings/nearest.js";

test.each([
  ["Eror", "error"],
  ["warn", "warning"],
  ["escape", "this-escape"],
  ["B", undefined],
  ["", undefined],
  ["something", undefined],
])("%j means %j", (word, meant) => {
  expect(nearest(word, ["A", "error", "warning", "this-escape"])).toBe(meant);
});
