import { expect, test } from "@jest/globals";
import { parseCommand } from "../../src/review/commands.js";
import { HELP } from "../../src/review/replies.js";

const review = { name: "review", all: false };

test.each([
  ["/initlint review", review],
  ["  /InitLint \t REVIEW  \r\n", review],
  ["/initlint\u00a0review   ALL", { name: "review", all: true }],
  ["Thanks!\r\n/initlint review\r\nPlease.", review],
  ["> /initlint help\n\n/initlint review", review],
  ["```\ncode\n```\n/initlint review", review],
  ["/initlint explain", { name: "explain", rule: undefined }],
  ["/initlint explain `Shadowed-Field`", { name: "explain", rule: "shadowed-field" }],
  ["/initlint trace shop.Outer$In_ner", { name: "trace", className: "shop.Outer$In_ner" }],
  ["/initlint ignore  set by *the* container", { name: "ignore", reason: "set by *the* container" }],
  [
    "Fine.\n/initlint ignore List<String> is set in __init__, see [this](https://t.example/1)\nThanks",
    { name: "ignore", reason: "List<String> is set in __init__, see [this](https://t.example/1)" },
  ],
  ["**/initlint ignore known**", { name: "ignore", reason: "known" }],
  ["/initlint ignore", { name: "ignore", reason: "" }],
  ["/initlint", { name: "help" }],
  ["/initlint trace", { name: "help" }],
  ["/initlint dance", { name: "help" }],
])("%j is a command", (body, command) => {
  expect(parseCommand(body)).toEqual(command);
});

test.each([
  "Try /initlint review",
  "/initlinter review",
  "> /initlint review",
  "> quoted\n/initlint review",
  "`/initlint review`",
  "`a\n/initlint review\nb`",
  "```\n/initlint review\n```",
  "~~~\n/initlint review",
  "````\n```\n/initlint review\n```\n````",
  "text\n\n    /initlint review",
  "<!--\n\n/initlint review\n\n-->",
  "<blockquote>\n\n/initlint review\n\n</blockquote>",
  "<code>/initlint review</code>",
  HELP,
])("%j commands nothing", (body) => {
  expect(parseCommand(body)).toBeUndefined();
});
