const NARROWEST = 30;

/** Breaks prose at spaces, but never inside `code`. */
export function wrap(prose: string, width: number): string[] {
  if (prose.length <= width) return [prose];
  const lines: string[] = [];
  let line = "";
  for (const word of prose.match(/(?:`[^`]*`|[^ ])+/g) ?? []) {
    if (line !== "" && line.length + 1 + word.length > Math.max(width, NARROWEST)) {
      lines.push(line);
      line = word;
    } else {
      line = line === "" ? word : `${line} ${word}`;
    }
  }
  return [...lines, line];
}
