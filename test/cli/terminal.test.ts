import { describe, expect, test } from "@jest/globals";
import { excerpt } from "../../src/cli/formats/excerpt.js";
import { textReport } from "../../src/cli/formats/text.js";
import { withProgress } from "../../src/cli/terminal/progress.js";
import { styleOf } from "../../src/cli/terminal/style.js";
import { wrap } from "../../src/cli/terminal/wrap.js";
import { finding, report } from "./support.js";

const plain = styleOf({}, {});

test("a finding shows its place, its steps and its patch, and a summary closes", () => {
  expect(textReport(report([finding()]), plain).split("\n")).toEqual([
    "src/Box.java:4:3: error: `size` stays `0` [shadowed-field]",
    "",
    "  4 |         size = size;",
    "    |         ^^^^^^^^^^^",
    "",
    "  The constructor assigns its parameter.",
    "",
    "  1. `Box(int)` runs (src/Box.java:3)",
    "",
    "  Write `this.size`.",
    "",
    "  Patch: Add `this.` (src/Box.java)",
    "  @@ -3,3 +3,3 @@",
    "       Box(int size) {",
    "  -        size = size;",
    "  +        this.size = size;",
    "       }",
    "",
    "1 error in 1 file (1,200 lines).",
    "--fix can patch 1 finding.",
    "To read about a rule: initlint explain shadowed-field",
  ]);
});

test("against a base, the summary counts what is not shown", () => {
  expect(textReport(report([], { existing: 2 }), plain)).toBe(
    "No new findings in 1 file (1,200 lines).\nNot shown: 2 findings that the base has too.",
  );
});

test("sources and paths cannot steer the terminal", () => {
  const text = "a\x1b[2J\u202Eb\nc";
  const steps = [{ path: text, line: 1, message: text }];
  const hostile = finding({ path: text, message: text, explanation: text, remedy: text, trace: steps });
  const output = textReport(report([hostile], { linesOf: () => Array(5).fill("a\x1b[2J"), fixed: [hostile] }), plain);
  expect(output).toContain("a�[2J�b�c:4:3: error: a�[2J�b�c");
  expect([...output].filter((character) => "\x1b\u202E".includes(character))).toEqual([]);
});

describe("the underline", () => {
  const rows = (lines, place) => excerpt(finding({ line: 1, endLine: 1, ...place }), lines, plain.colors);

  test("counts wide and combining characters as a terminal does", () => {
    expect(rows(["/*値e\u0301*/ 名 = 1;"], { column: 9, endColumn: 10 })[1]).toBe("  |         ^^");
  });

  test("follows a place over several lines", () => {
    expect(rows(["x(a,", "  b,", "", "  d)"], { column: 2, endLine: 4, endColumn: 5 })).toEqual([
      "1 | x(a,",
      "  |  ^^^",
      "2 |   b,",
      "  |   ^^",
      "3 |",
      "  | …",
    ]);
  });

  test("stays under its place in a very long line", () => {
    const [code, underline] = rows([`${"a".repeat(5000)}HERE${"b".repeat(5000)}`], { column: 5001, endColumn: 5005 });
    expect(code.length).toBeLessThan(200);
    expect(code.slice(underline.indexOf("^"), underline.length)).toBe("HERE");
  });
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [true, { FORCE_COLOR: "0" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [false, { CI: "true" }, false],
])("on a terminal: %s, with %j, colour: %s", (isTTY, env, colored) => {
  expect(textReport(report([finding()]), styleOf({ isTTY }, env)).includes("\x1b[")).toBe(colored);
});

test("prose wraps, but not inside code", () => {
  expect(wrap("The constructor first runs `new Box(1, 2)`, and then ends.", 35)).toEqual([
    "The constructor first runs",
    "`new Box(1, 2)`, and then ends.",
  ]);
});

describe("the progress bar", () => {
  /** The file is read at the first time, and again with each report of progress at the later ones. */
  function written(isTTY, times) {
    const writes = [];
    let clock = 0;
    const analyze = ([file], onProgress) => {
      for (const [done, time] of times.entries()) {
        clock = time;
        if (done > 0) onProgress?.(done, 4);
        file.read();
      }
    };
    const stream = { isTTY, columns: 23, write: (text) => writes.push(text) };
    withProgress(stream, [{ path: "A.java", read: () => new Uint8Array() }], analyze, () => clock);
    return writes;
  }

  test("shows on a long run and is wiped afterwards", () => {
    expect(written(true, [600, 610, 800, 810])).toEqual([
      "\r\x1b[KReading ██████████ 1/1",
      "\r\x1b[KAnalyzing ████░░░░ 2/4",
      "\r\x1b[K",
    ]);
  });
  test("does not show on a short run", () => expect(written(true, [10, 400])).toEqual([]));
  test("does not show in a pipe", () => expect(written(false, [600, 900])).toEqual([]));
});
