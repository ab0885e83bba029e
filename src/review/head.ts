import { permalink, type Place } from "./places.js";

export interface SourceText {
  readonly text: string;
  /** Whether the file's bytes are UTF-8, which is what GitHub writes when it commits a suggestion. */
  readonly utf8: boolean;
}

interface SplitSource {
  readonly lines: readonly string[];
  readonly gitLines: readonly number[];
}

/** The commit under review, with the text of the files that its findings mention. */
export class Head {
  private readonly split = new Map<string, SplitSource>();

  constructor(
    readonly sha: string,
    private readonly sources: ReadonlyMap<string, SourceText>,
    private readonly repositoryUrl: string | undefined,
  ) {}

  /** Lines as Java counts them. */
  readonly linesOf = (path: string): readonly string[] | undefined => this.source(path)?.lines;

  readonly urlOf = (place: Place): string | undefined =>
    this.repositoryUrl &&
    permalink(`${this.repositoryUrl}/blob/${this.sha}`, { path: place.path, line: this.gitLine(place) });

  /** A lone CR ends a line for Java, but not for git. */
  gitLine({ path, line }: Place): number {
    return this.source(path)?.gitLines[line - 1] ?? line;
  }

  isUtf8(path: string): boolean {
    return this.sources.get(path)?.utf8 ?? false;
  }

  private source(path: string): SplitSource | undefined {
    const text = this.sources.get(path)?.text;
    if (text !== undefined && !this.split.has(path)) {
      const gitLines = [1];
      for (const [end] of text.matchAll(/\r\n|\r|\n/g)) gitLines.push(gitLines.at(-1)! + (end === "\r" ? 0 : 1));
      this.split.set(path, { lines: text.split(/\r\n|\r|\n/), gitLines });
    }
    return this.split.get(path);
  }
}
