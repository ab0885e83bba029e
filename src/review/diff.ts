/** A line of the head's side of a diff. */
export interface DiffLine {
  readonly text: string;
  readonly added: boolean;
  /** Lines of one run follow each other within a hunk, with no deleted line between them. */
  readonly run: number;
}

/** The lines on which GitHub takes a comment, by their number in the head. */
export type FileDiff = ReadonlyMap<number, DiffLine>;

/** Reads the `patch` that GitHub gives for one file: the hunks of a unified diff, with no file header. */
export function readDiff(patch: string): FileDiff {
  const lines = new Map<number, DiffLine>();
  let next = 0;
  let remaining = 0;
  let run = 0;
  for (const line of patch.split("\n")) {
    const hunk = /^@@ -\d+(?:,\d+)? \+(\d+)(?:,(\d+))? @@/.exec(line);
    if (hunk) [next, remaining] = [Number(hunk[1]), Number(hunk[2] ?? 1)];
    if (hunk || line.startsWith("-")) run++;
    else if (remaining > 0 && !line.startsWith("\\")) {
      lines.set(next++, { text: line.slice(1).replace(/\r$/, ""), added: line.startsWith("+"), run });
      remaining--;
    }
  }
  return lines;
}
