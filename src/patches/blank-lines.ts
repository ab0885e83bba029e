// Keeps a file's spacing when whole lines leave it.
import type { SourceUnit } from "../model/source-unit.js";
import type { Replacement } from "./fix.js";

/** Sorts the replacements. Where lines go, so does a blank line that would be left double or at a brace. */
export function withoutStrayBlanks({ file: { lines } }: SourceUnit, all: readonly Replacement[]): Replacement[] {
  const sorted = all.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const startsLine = (offset: number): boolean => lines.startOf(lines.lineAt(offset)) === offset;
  const takesLines = (each: Replacement | undefined): each is Replacement =>
    each?.text === "" && each.start < each.end && startsLine(each.start) && startsLine(each.end);
  const result: Replacement[] = [];
  for (const [index, replacement] of sorted.entries()) {
    let { start, end } = replacement;
    if (takesLines(replacement)) {
      const previous = result.at(-1);
      if (takesLines(previous) && previous.end === start) start = result.pop()!.start;
      const [first, next] = [lines.lineAt(start), lines.lineAt(end)];
      const [above, below] = [first > 1 ? lines.textOf(first - 1).trim() : "", lines.textOf(next).trim()];
      const [from, to] = [lines.startOf(Math.max(first - 1, 1)), lines.startOf(next + 1)];
      const isLeftAlone = (result.at(-1)?.end ?? -1) < start && (sorted[index + 1]?.start ?? Infinity) >= to;
      if (isLeftAlone && below === "" && (above === "" || above.endsWith("{"))) end = to;
      else if (isLeftAlone && above === "" && below === "}" && (result.at(-1)?.end ?? -1) <= from) start = from;
    }
    result.push({ ...replacement, start, end });
  }
  return result;
}
