import type { Declared } from "../syntax/encodings/decodings.js";
import type { ParseStore } from "../syntax/java-file.js";
import { NameFilter } from "../syntax/name-filter.js";
import type { ParsedCode } from "../syntax/parse.js";
import type { FileSummary } from "../syntax/summary.js";
import { readEntry, writeEntry } from "./reuse/entries.js";
import type { AnalysisCache } from "./snapshot.js";

/** Raise it with any change to the summary, the syntax tree or what counts as a syntax error. */
const FORMAT_VERSION = 5;

type StoredSummary = Omit<FileSummary, "names"> & {
  readonly names: string;
  readonly className: string;
  /** The declared encodings that it was read under. Absent for plain ASCII, which reads the same under all. */
  readonly declared?: string;
};

type DecodedSummary = Omit<StoredSummary, "names"> & FileSummary;

/** One file's entries in the cache: its summary, and the trees that java-parser made of its code. */
export class FileCache implements ParseStore {
  /** As in the summary that was read or set. */
  declaredEncodings: string | undefined;
  private trees: Record<string, ParsedCode> | undefined;
  private hasNewTrees = false;

  constructor(
    private readonly cache: AnalysisCache,
    private readonly blobId: string,
    /** The summary of a compact source file depends on the file's name. */
    private readonly className: string,
    private readonly declared: Declared,
  ) {}

  summary(): FileSummary | undefined {
    const remembered = this.cache.memory?.get(this.keyOf("summary")) as DecodedSummary | undefined;
    const stored = remembered ?? this.decoded(this.read("summary"));
    if (stored?.className !== this.className) return undefined;
    if (stored.declared !== undefined && stored.declared !== this.declared().join()) return undefined;
    this.declaredEncodings = stored.declared;
    return stored;
  }

  setSummary(summary: FileSummary, isAscii: boolean): void {
    const declared = (this.declaredEncodings = isAscii ? undefined : this.declared().join());
    const stored = { ...summary, names: summary.names.toBase64(), className: this.className, declared };
    this.write("summary", stored);
    // Its names are slices that would keep the whole text alive.
    if (this.cache.memory) this.decoded(structuredClone(stored));
  }

  get(key: string): ParsedCode | undefined {
    return (this.trees ??= this.read<Record<string, ParsedCode>>("trees") ?? {})[key];
  }

  set(key: string, parsed: ParsedCode): void {
    (this.trees ??= {})[key] = parsed;
    this.hasNewTrees = true;
  }

  saveTrees(): void {
    try {
      if (this.hasNewTrees) this.write("trees", this.trees);
    } catch (error) {
      // A tree too deep to serialize is parsed again next time.
      if (!(error instanceof RangeError)) throw error;
    }
    this.hasNewTrees = false;
  }

  private decoded(stored: StoredSummary | undefined): DecodedSummary | undefined {
    const decoded = stored && { ...stored, names: NameFilter.fromBase64(stored.names) };
    if (decoded) this.cache.memory?.set(this.keyOf("summary"), decoded);
    return decoded;
  }

  private read<Value>(entry: string): Value | undefined {
    return readEntry(this.cache, this.keyOf(entry));
  }

  private write(entry: string, value: unknown): void {
    writeEntry(this.cache, this.keyOf(entry), value);
  }

  private keyOf(entry: string): string {
    return `${this.blobId}-${entry}-${FORMAT_VERSION}`;
  }
}
