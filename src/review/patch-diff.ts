import type { Edit, Finding, Patch } from "../analysis/results.js";

const CONTEXT = 1;

/** Then the remedy need not be shown beside the patch. */
export function patchTellsRemedy({ patch, remedy }: Finding): boolean {
  return patch?.description.startsWith(remedy.replace(/\.$/, "")) ?? false;
}

export function editLines(edit: Edit): string[] {
  return edit.text === "" ? [] : edit.text.split(/\r\n|\r|\n/);
}

/** The hunks of a unified diff, without file headers or a final line end. `lines` are the file's, without their ends. */
export function patchDiff(patch: Patch, lines: readonly string[]): string {
  const lastLine = lines.at(-1) === "" ? lines.length - 1 : lines.length;
  const output: string[] = [];
  let shift = 0;
  for (const edits of neighbouringEdits(patch.edits)) {
    const first = Math.max(1, edits[0]!.startLine - CONTEXT);
    const last = Math.min(lastLine, edits.at(-1)!.endLine + CONTEXT);
    const body: string[] = [];
    let next = first;
    for (const edit of edits) {
      body.push(...prefixed(" ", lines.slice(next - 1, edit.startLine - 1)));
      body.push(...replacement(lines.slice(edit.startLine - 1, edit.endLine), editLines(edit)));
      next = edit.endLine + 1;
    }
    body.push(...prefixed(" ", lines.slice(next - 1, last)));
    const before = body.filter((line) => !line.startsWith("+")).length;
    const after = body.filter((line) => !line.startsWith("-")).length;
    output.push(`@@ -${first},${before} +${first + shift},${after} @@`, ...body);
    shift += after - before;
  }
  return output.join("\n");
}

/** Edits whose context lines would touch share a hunk. */
function neighbouringEdits(edits: readonly Edit[]): Edit[][] {
  const groups: Edit[][] = [];
  for (const edit of edits) {
    const group = groups.at(-1);
    if (group && edit.startLine - group.at(-1)!.endLine <= 2 * CONTEXT + 1) group.push(edit);
    else groups.push([edit]);
  }
  return groups;
}

/** An edit inserts by repeating a line beside the new ones; that line is shown as unchanged. */
function replacement(old: readonly string[], fresh: readonly string[]): string[] {
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return [
    ...prefixed(" ", old.slice(0, head)),
    ...prefixed("-", old.slice(head, old.length - tail)),
    ...prefixed("+", fresh.slice(head, fresh.length - tail)),
    ...prefixed(" ", old.slice(old.length - tail)),
  ];
}

function prefixed(sign: string, lines: readonly string[]): string[] {
  return lines.map((line) => sign + line);
}
