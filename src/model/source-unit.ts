import type { Annotation, Import, Span } from "../syntax/ast.js";
import type { JavaFile } from "../syntax/java-file.js";
import type { NameFilter } from "../syntax/name-filter.js";
import type { FileSummary } from "../syntax/summary.js";
import { hasBetween, offsetsOfWord } from "../syntax/words.js";
import type { Body } from "./body.js";
import type { Program } from "./program.js";
import { Facts, type FileQuestion, isRecording, unrecorded } from "./reads.js";
import { isTestPath } from "./source-index.js";
import { TypeSymbol } from "./type-symbol.js";
import { resolveInFile } from "./type-names.js";
import { type ClassType, isNamed } from "./types.js";
import { watched } from "./watched-file.js";

export interface UnitInput {
  readonly path: string;
  /** The folder of the build module that holds the file. */
  readonly module: string;
  readonly summary: FileSummary;
  /** The same for two inputs at one path only if they read the same. */
  readonly version?: string;
  /** Whether parsing a body has shown a syntax error that the summary does not know of. */
  readonly hasLateFault?: boolean;
  open(): JavaFile;
}

/** A stretch of some file. */
export interface Place extends Span {
  readonly unit: SourceUnit;
}

/** One file of a program. It is opened when its declarations are first needed. */
export class SourceUnit {
  readonly path: string;
  readonly module: string;
  readonly packageName: string;
  readonly facts: Facts<FileQuestion>;
  private opened: JavaFile | undefined;
  private watchedFile: JavaFile | undefined;
  private declaredTypes: readonly TypeSymbol[] | undefined;
  private isInTestFolder: boolean | undefined;
  private readonly patternMatches = new Map<RegExp, boolean>();
  private readonly resolved = new Map<string, ClassType>();

  constructor(
    readonly program: Program,
    readonly input: UnitInput,
  ) {
    this.path = input.path;
    this.facts = new Facts(input.path);
    this.module = input.module;
    this.packageName = input.summary.packageName;
  }

  /** Reading a span within a member depends on that member, and anything else on the whole text. */
  get file(): JavaFile {
    return isRecording() ? (this.watchedFile ??= watched(this.plainFile, this.facts)) : this.plainFile;
  }

  /** Nothing read from it is recorded. It is for resolving names, and for the text of declarations that one has in hand. */
  get plainFile(): JavaFile {
    return (this.opened ??= this.input.open());
  }

  get imports(): readonly Import[] {
    this.facts.note("imports");
    return this.plainFile.unit.imports;
  }

  get names(): Pick<NameFilter, "mayHold"> {
    const { names } = this.input.summary;
    return isRecording()
      ? { mayHold: (hash) => (this.program.facts.note("holding", String(hash)), names.mayHold(hash)) }
      : names;
  }

  get isTest(): boolean {
    return (this.isInTestFolder ??= isTestPath(this.path));
  }

  /** The folder that its package's folders lie in, with a final slash unless it is the root. */
  get sourceRoot(): string {
    const folder = this.path.slice(0, this.path.lastIndexOf("/") + 1);
    const packageFolder = `${this.packageName.replaceAll(".", "/")}/`;
    return folder.endsWith(packageFolder) ? folder.slice(0, -packageFolder.length) : folder;
  }

  /** The top-level types. */
  get types(): readonly TypeSymbol[] {
    this.facts.note("headers");
    return (this.declaredTypes ??= this.plainFile.unit.types.map((declaration) => new TypeSymbol(this, declaration)));
  }

  at({ start, end }: Span): Place {
    return { unit: this, start, end };
  }

  textOf({ start, end }: Span): string {
    if (isRecording()) this.file.sourceOf({ start, end });
    return this.plainFile.text.slice(start, end);
  }

  /** Whether its source matches a pattern. The answer is kept for as long as the pattern is the same object. */
  matches(pattern: RegExp): boolean {
    this.facts.note("text");
    let found = this.patternMatches.get(pattern);
    if (found === undefined)
      this.patternMatches.set(pattern, (found = pattern.test(this.plainFile.sourceOf({ start: 0, end: Infinity }))));
    return found;
  }

  /** What a simple type name means at the top level of this file. */
  typeNamed(name: string): ClassType {
    let type = this.resolved.get(name);
    if (!type) {
      // An import may name a member of a type whose header needs this very lookup.
      this.resolved.set(name, { kind: "external", name, packages: [] });
      this.resolved.set(name, (type = resolveInFile(this, name)));
    }
    return type;
  }

  /** The first of the annotations that is one of the named types, going by this file's imports. */
  findAnnotation(annotations: readonly Annotation[], ...qualifiedNames: readonly string[]): Annotation | undefined {
    if (annotations.length === 0) return undefined;
    return annotations.find(({ name }) => {
      if (!qualifiedNames.some((qualified) => qualified.endsWith(name))) return false;
      const [first = "", ...rest] = name.split(".");
      const owners = qualifiedNames.map((qualified) =>
        qualified.split(".", qualified.split(".").length - rest.length).join("."),
      );
      return qualifiedNames.includes(name) || isNamed(this.typeNamed(first), ...owners);
    });
  }

  /**
   * The file's named types, enum constant bodies, and the local and anonymous classes in code that `enters` accepts.
   * Finding those takes a parse, so `enters` should turn down what it can. A named type whose span is not wanted is left
   * out with all that it holds.
   */
  allTypes(enters: (body: Body) => boolean, isWanted: (span: Span) => boolean = () => true): TypeSymbol[] {
    const found: TypeSymbol[] = [];
    const add = (type: TypeSymbol): void => {
      if (!type.isAnonymous && !isWanted(type.declaration)) return;
      found.push(type);
      type.memberTypes.forEach(add);
      if (type.isEnum) for (const field of type.fields) if (field.constantBody) add(field.constantBody);
      for (const body of type.bodies) if (body.code.declaresTypes && enters(body)) body.localTypes.forEach(add);
    };
    this.types.forEach(add);
    return found;
  }

  /** The types, at any depth, whose source holds a word, and some anonymous ones besides. */
  typesWithin(word: string): TypeSymbol[] {
    this.facts.note("headers");
    const matches = this.search(word);
    const types = matches ? unrecorded(() => this.allTypes(({ code }) => matches(code), matches)) : [];
    for (const { enclosingBody } of types) enclosingBody?.noteRead();
    return types;
  }

  /** The bodies, at any depth, whose source holds a word or matches a pattern. Only these need parsing. */
  bodiesMatching(wordOrPattern: string | RegExp): Body[] {
    const matches = this.search(wordOrPattern);
    if (!matches) return [];
    const bodies: Body[] = [];
    unrecorded(() => {
      for (const type of this.allTypes(
        ({ code }) => matches(code),
        typeof wordOrPattern === "string" ? matches : undefined,
      ))
        for (const body of type.bodies) if (matches(body.code)) bodies.push(body);
    });
    for (const body of bodies) body.noteRead();
    return bodies;
  }

  /** A test for spans, unless the whole file fails it. */
  private search(clue: string | RegExp): ((span: Span) => boolean) | undefined {
    if (typeof clue === "string") this.facts.note("word", clue);
    else if (isRecording()) this.facts.note("pattern", `${clue.flags} ${clue.source}`);
    const file = this.plainFile;
    const source = file.sourceOf({ start: 0, end: Infinity });
    if (typeof clue !== "string") return source.search(clue) < 0 ? undefined : (span) => isMatch(file, span, clue);
    const offsets = offsetsOfWord(source, clue);
    return offsets.length === 0 ? undefined : ({ start, end }) => hasBetween(offsets, start, end);
  }
}

export function isMatch(file: JavaFile, span: Span, wordOrPattern: string | RegExp): boolean {
  return typeof wordOrPattern === "string"
    ? file.mentions(span, wordOrPattern)
    : file.sourceOf(span).search(wordOrPattern) >= 0;
}
