import { readFileSync } from "node:fs";
import { singleFile } from "./sources.js";

/**
 * Reads `test/rules/samples/RULE.java`, which holds many small programs. Lines that start with `////` structure it:
 *
 *     //// sample: TITLE         starts a program
 *     //// file: PATH            starts one of its files, if it needs several
 *     //// java: 21              the oldest JDK that compiles it; `none` if it is not to be compiled
 *     //// prints: TEXT          what `Main.main` prints, its lines joined by ` | `
 *     //// patched prints: TEXT  the same once the first finding's patch is applied
 *     //// patched               the lines that follow stand in the patched file, exactly and in a row
 *
 * `//! SEVERITY` ends each line that has a finding of the rule. A finding must have a patch exactly if `patch` follows.
 */
export function samplesOf(rule) {
  const text = readFileSync(new URL(`../rules/samples/${rule}.java`, import.meta.url), "utf8");
  return text
    .split(/^\/\/\/\/ sample: /m)
    .slice(1)
    .map(parseSample);
}

function parseSample(text) {
  const directive = (name) => new RegExp(`^//// ${name}: (.*)$`, "m").exec(text)?.[1];
  const [program, patched] = text
    .slice(text.indexOf("\n") + 1)
    .replace(/^\/\/\/\/ (?:java|prints|patched prints): .*\n/gm, "")
    .split(/^\/\/\/\/ patched\n/m);
  const [unnamed, ...named] = program.split(/^\/\/\/\/ file: (.*)\n/m);
  const marked = named.length === 0 ? singleFile(unnamed) : {};
  for (let index = 0; index < named.length; index += 2) marked[named[index]] = named[index + 1];
  const expected = Object.entries(marked).flatMap(([path, source]) =>
    source
      .split("\n")
      .flatMap((line, index) =>
        [...line.matchAll(/\/\/! (\w+(?: patch)?)/g)].map(([, mark]) => `${path}:${index + 1} ${mark}`),
      ),
  );
  return {
    title: text.slice(0, text.indexOf("\n")),
    files: Object.fromEntries(
      Object.entries(marked).map(([path, source]) => [path, source.replace(/ *\/\/! .*/g, "")]),
    ),
    expected: expected.sort(),
    patched: patched?.trimEnd(),
    release: directive("java") === "none" ? Infinity : Number(directive("java") ?? 0),
    prints: directive("prints"),
    patchedPrints: directive("patched prints"),
  };
}
