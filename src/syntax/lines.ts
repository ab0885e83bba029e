export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A text's lines, numbered from 1. As in Java, a line ends at CRLF, LF or CR. */
export class Lines {
  private readonly starts = [0];
  /** The first line end of the text. */
  readonly lineEnd: string;

  constructor(private readonly text: string) {
    const lineEnds = /\r\n?|\n/g;
    while (lineEnds.test(text)) this.starts.push(lineEnds.lastIndex);
    this.lineEnd = lineEnds.exec(text)?.[0] ?? "\n";
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    let [low, high] = [1, this.starts.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Where the line's text ends, before its line end. */
  endOf(line: number): number {
    const next = this.starts[line];
    if (next === undefined) return this.text.length;
    return next - (next >= 2 && this.text.startsWith("\r\n", next - 2) ? 2 : 1);
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }
}

export function countLines(text: string): number {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let count = text === "" || text.endsWith(lineEnd) ? 0 : 1;
  for (let at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) count++;
  return count;
}
