import { append } from "../model/multimap.js";
import type { FileChange } from "../patches/fix.js";
import { withoutStrayBlanks } from "../patches/blank-lines.js";
import { Lines } from "../syntax/lines.js";
import type { Edit } from "./results.js";

export function editText(text: string, edits: readonly Edit[]): string {
  const lines = new Lines(text);
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((first, second) => first.startLine - second.startLine)) {
    result += text.slice(copied, lines.startOf(edit.startLine)) + edit.text;
    copied = edit.text === "" ? lines.startOf(edit.endLine + 1) : lines.endOf(edit.endLine);
  }
  return result + text.slice(copied);
}

export function editsByPath(edits: readonly Edit[]): Map<string, Edit[]> {
  const byPath = new Map<string, Edit[]>();
  for (const edit of edits) append(byPath, edit.path, edit);
  return byPath;
}

/** Whether two patches touch a line in common. */
export function overlap(first: readonly Edit[], second: readonly Edit[]): boolean {
  return first.some((a) =>
    second.some((b) => a.path === b.path && a.startLine <= b.endLine && b.startLine <= a.endLine),
  );
}

/** Lines this close go into one edit, since one suggestion can hold only one. */
const JOINING_DISTANCE = 8;

/** Widens a fix's replacements to whole lines. Nothing, if they overlap. */
export function editsOf({ unit, replacements }: FileChange): Edit[] | undefined {
  const { lines, text } = unit.file;
  const groups: { startLine: number; endLine: number; text: string; copied: number }[] = [];
  for (const { start, end, text: inserted } of withoutStrayBlanks(unit, replacements)) {
    const startLine = lines.lineAt(start);
    let group = groups.at(-1);
    if (group && start < group.copied) return undefined;
    if (!group || startLine > group.endLine + JOINING_DISTANCE) {
      groups.push((group = { startLine, endLine: startLine, text: "", copied: lines.startOf(startLine) }));
    }
    group.text += text.slice(group.copied, start) + inserted.replace(/\r\n?|\n/g, lines.lineEnd);
    group.copied = end;
    // A replacement that stops at the start of a line, and leaves no line open, does not touch that line.
    const endLine = lines.lineAt(end);
    const stopsShort = end === lines.startOf(endLine) && endLine > group.startLine && /(?:^|[\r\n])$/.test(group.text);
    group.endLine = stopsShort ? endLine - 1 : endLine;
  }
  return groups.map(({ startLine, endLine, text: head, copied }) => {
    const end = lines.endOf(endLine);
    const whole = copied > end ? head.replace(/(?:\r\n?|\n)$/, "") : head + text.slice(copied, end);
    return { path: unit.path, startLine, endLine, text: whole };
  });
}
