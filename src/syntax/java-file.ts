import type { Code, CompilationUnit, Span } from "./ast.js";
import type { OutlineNotes } from "./code-skipper.js";
import { utf8Codec } from "./encodings/codec.js";
import { type Declared, type Decoding, decodings } from "./encodings/decodings.js";
import { Lines } from "./lines.js";
import { NameFilter } from "./name-filter.js";
import { Outliner } from "./outline.js";
import { type ParsedCode, parseWithJavaParser } from "./parse.js";
import { parsePlainCode } from "./plain-code.js";
import { JavaSyntaxError, Scanner, isStackOverflow } from "./scanner.js";
import { smooth } from "./smoothing.js";
import { indexOfWord } from "./words.js";

/** Trees that java-parser made for these very bytes, by their encoding and the offset of their code. */
export interface ParseStore {
  get(key: string): ParsedCode | undefined;
  set(key: string, parsed: ParsedCode): void;
}

const EMPTY_UNIT: CompilationUnit = { packageName: "", packageEnd: 0, imports: [], types: [] };

/** One Java file: outlined at once, with each piece of code parsed when it is first asked for. */
export class JavaFile {
  /** As saved, for excerpts and patches. */
  readonly text: string;
  readonly unit: CompilationUnit = EMPTY_UNIT;
  readonly names: NameFilter;
  readonly supertypeNames: ReadonlySet<string>;
  /** The first syntax error met, with its line. */
  fault: string | undefined;

  /** What the scanner reads. It has the offsets of `text`. */
  private readonly source: string = "";
  private readonly parsed = new Map<number, ParsedCode | undefined>();
  private lineIndex: Lines | undefined;

  /** Reads bytes in the likeliest encoding that makes them Java. */
  static read(bytes: Uint8Array, className: string, declared: Declared, store?: ParseStore): JavaFile {
    let likeliest: JavaFile | undefined;
    for (const decoding of decodings(bytes, declared)) {
      const file = new JavaFile(decoding, className, store);
      if (!file.fault) return file;
      likeliest ??= file;
    }
    return likeliest ?? JavaFile.ofText("", className);
  }

  static ofText(text: string, className: string): JavaFile {
    const codec = utf8Codec(text);
    return new JavaFile({ codec, encoding: "utf8", byteOrderMarkLength: 0 }, className, undefined);
  }

  private constructor(
    readonly decoding: Decoding,
    className: string,
    private readonly store: ParseStore | undefined,
  ) {
    this.text = decoding.codec.text;
    const names = (this.names = NameFilter.forTextOfLength(this.text.length));
    const notes: OutlineNotes = { supertypeNames: new Set(), suspects: [] };
    this.supertypeNames = notes.supertypeNames;
    try {
      this.source = smooth(this.text);
      const unit = new Outliner(new Scanner(this.source, 0, (hash) => names.add(hash)), notes).compilationUnit(
        className,
      );
      this.confirm(notes.suspects);
      if (!this.fault) this.unit = unit;
    } catch (error) {
      // A stray token earlier on is the likelier cause of unmatched brackets.
      this.confirm(notes.suspects);
      this.noteFault(error);
    }
  }

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text));
  }

  /** The tree of some code, or nothing if it has a syntax error. */
  parse(code: Code): ParsedCode | undefined {
    let tree = this.parsed.get(code.start);
    if (tree || this.parsed.has(code.start)) return tree;
    try {
      tree = parsePlainCode(this.source, code) ?? this.storedOrParsed(code);
    } catch (error) {
      this.noteFault(error);
    }
    this.parsed.set(code.start, tree);
    return tree;
  }

  /** The source with `\u` escapes translated, for cheap tests that spare a parse. It may hold comments. */
  sourceOf(span: Span): string {
    return this.source.slice(span.start, span.end);
  }

  /** Whether a word stands in the span. It may say so of a word in a comment or a string. */
  mentions(span: Span, word: string): boolean {
    return indexOfWord(this.sourceOf(span), word) >= 0;
  }

  /** The span's tokens, free of comments and layout. */
  tokensOf(span: Span): string[] {
    const tokens: string[] = [];
    const scanner = new Scanner(this.source, span.start);
    for (; scanner.start < span.end && !scanner.at("<end>"); scanner.next()) tokens.push(scanner.image);
    return tokens;
  }

  private storedOrParsed(code: Code): ParsedCode {
    const key = `${this.decoding.encoding}:${code.start}`;
    let tree = this.store?.get(key);
    if (tree) return tree;
    tree = parseWithJavaParser(this.source, code);
    this.store?.set(key, tree);
    return tree;
  }

  private confirm(suspects: readonly Code[]): void {
    for (const suspect of suspects) {
      try {
        if (!this.fault) this.parse(suspect);
      } catch (error) {
        this.noteFault(isStackOverflow(error) ? new JavaSyntaxError("nested too deeply", suspect.start) : error);
      }
    }
  }

  private noteFault(error: unknown): void {
    if (!(error instanceof JavaSyntaxError)) throw error;
    const line = this.lines.lineAt(error.offset);
    const guess = /\P{ASCII}/u.test(this.lines.textOf(line)) && this.decoding.guesses?.[0];
    const advice = guess ? ` (the file was guessed to be ${guess}; if it is not, set \`encoding\`)` : "";
    this.fault ??= `line ${line}: ${error.message}${advice}`;
  }
}
