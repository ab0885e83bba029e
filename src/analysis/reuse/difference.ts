// Which questions a program answers otherwise than the one of which prints were taken.
import type { Program } from "../../model/program.js";
import { type Lookup, SourceIndex } from "../../model/source-index.js";
import { type UnitInput, isMatch } from "../../model/source-unit.js";
import type { Span } from "../../syntax/ast.js";
import type { JavaFile } from "../../syntax/java-file.js";
import { NameFilter } from "../../syntax/name-filter.js";
import { hasBetween, offsetsOfWord } from "../../syntax/words.js";
import { type FilePrint, type Part, type PartPrint, partsOf, printOf } from "./file-print.js";

/** What has changed in one file, in its text or in what its names mean. */
class FileChange {
  /** Whether no answer holds but those that its text alone gives. */
  isThorough = false;
  /** Each with a blank and its key. */
  readonly questions = new Set<string>();
  readonly changedParts = new Set<Part>();
  readonly file: JavaFile | undefined;
  readonly parts: readonly Part[];
  /** Lombok makes members of other names from one declaration. */
  readonly mayUseLombok: boolean;

  constructor(readonly input: UnitInput | undefined) {
    this.file = input?.open();
    this.parts = this.file ? partsOf(this.file) : [];
    this.mayUseLombok = this.file?.text.includes("lombok") ?? false;
  }

  note({ kind, name }: Pick<Part, "kind" | "name">, isDeclaration: boolean): void {
    this.questions.add("text ").add(`code ${name}`);
    if (isDeclaration) this.questions.add(`member ${name}`).add("members ");
    if (isDeclaration && kind === "field") this.questions.add("fields ");
  }

  /** Whether a search finds code that it did not find, as it is now, before. */
  shows(clue: string | RegExp): boolean {
    const { file } = this;
    const spansOf = ({ code, declaration }: Part): Span[] =>
      declaration.kind === "enumConstant" && declaration.body ? [declaration] : code ? [code] : [];
    const parts = this.isThorough ? this.parts : [...this.changedParts];
    return file !== undefined && parts.flatMap(spansOf).some((span) => isMatch(file, span, clue));
  }
}

export class Difference {
  private readonly changes = new Map<string, FileChange>();
  /** The simple names that may now mean another type, or one with other supertypes. */
  private readonly shiftedNames = new Set<string>();
  private readonly before: SourceIndex;
  private readonly after: SourceIndex;

  /** `prints` has the earlier version, if there was one, of each file that differs. */
  constructor(
    private readonly program: Program,
    prints: ReadonlyMap<string, FilePrint | undefined>,
    private readonly changedResources: ReadonlySet<string>,
  ) {
    const inputAt = (path: string): UnitInput | undefined => program.index.find("path", path)[0];
    this.before = new SourceIndex([...prints].flatMap(([path, print]) => (print ? inputOfPrint(path, print) : [])));
    this.after = new SourceIndex([...prints.keys()].flatMap((path) => inputAt(path) ?? []));
    for (const [path, print] of prints) this.compare(print, this.changeOf(path, inputAt(path)));
    for (const name of this.shiftedNames)
      for (const input of program.index.find("mentioning", name)) this.shift(this.changeOf(input.path, input), name);
  }

  /** The files of which some answer may differ. The empty path is the index. */
  get paths(): string[] {
    return this.changes.size + this.changedResources.size === 0 ? [] : ["", ...this.changes.keys()];
  }

  alters(path: string, question: string, key: string): boolean {
    const change = this.changes.get(path);
    if (!change) return path === "" && this.altersLookup(question, key);
    if (question === "word") return change.shows(key);
    if (question === "pattern") return change.shows(new RegExp(key.slice(key.indexOf(" ") + 1), key.split(" ", 1)[0]));
    return change.isThorough || change.questions.has(`${question} ${key}`);
  }

  private altersLookup(question: string, key: string): boolean {
    if (question === "all") return true;
    if (question === "resources") return this.changedResources.has(key);
    const digits = question.search(/\d/);
    const lookup = (digits < 0 ? question : question.slice(0, digits)) as Lookup | "holding";
    const find = (index: SourceIndex): readonly UnitInput[] =>
      lookup === "holding"
        ? index.inputs.filter(({ summary }) => summary.names.mayHold(+key))
        : index.find(lookup, key);
    const [before, after] = [find(this.before), find(this.after)];
    if (digits < 0) return before.length !== after.length || before.some((old, at) => !isAlike(old, after[at]));
    const [count, amount] = [find(this.program.index).length, Number(question.slice(digits))];
    return count >= amount !== count - after.length + before.length >= amount;
  }

  private changeOf(path: string, input: UnitInput | undefined): FileChange {
    let change = this.changes.get(path);
    if (!change) this.changes.set(path, (change = new FileChange(input)));
    return change;
  }

  private compare(old: FilePrint | undefined, change: FileChange): void {
    const current = change.input && printOf(change.input);
    change.questions.add("text ");
    if (!old || !current || frameOf(old) !== frameOf(current)) {
      for (const [, kind, name] of old?.parts ?? []) if (kind === "header") this.shiftedNames.add(name);
      return this.shiftTypes(change, change.parts);
    }
    const [oldParts, newParts] = [byKey(old), byKey(current)];
    const kept = (print: FilePrint, other: ReadonlyMap<string, PartPrint>): string =>
      print.parts.flatMap(([key]) => (other.has(key) ? key : [])).join();
    change.isThorough ||= kept(old, newParts) !== kept(current, oldParts);
    for (const [key, kind, name] of old.parts) {
      if (newParts.has(key)) continue;
      change.note({ kind, name }, true);
      if (kind === "header") change.isThorough = this.shiftedNames.add(name).size > 0;
    }
    for (const part of change.parts) {
      const [before, after] = [oldParts.get(part.key), newParts.get(part.key)];
      if (before?.[4] !== after?.[4]) this.notePart(change, part, before?.[3] !== after?.[3]);
    }
    const imports = [...old.imports, ...current.imports];
    if (old.imports.join() !== current.imports.join()) change.questions.add("imports ");
    for (const name of imports.filter((each) => old.imports.includes(each) !== current.imports.includes(each)))
      this.shiftWithin(change, name.slice(name.lastIndexOf(".") + 1));
  }

  private notePart(change: FileChange, part: Part, isDeclaration: boolean): void {
    if (part.kind === "header") {
      this.shiftTypes(
        change,
        change.parts.filter(({ key }) => `${key}/`.startsWith(`${part.key}/`)),
      );
    } else {
      change.changedParts.add(part);
      change.note(part, isDeclaration);
      change.isThorough ||= isDeclaration && change.mayUseLombok;
    }
  }

  private shiftTypes(change: FileChange, parts: readonly Part[]): void {
    change.isThorough = true;
    for (const { kind, name } of parts) if (kind === "header") this.shiftedNames.add(name);
  }

  /** An import that goes through the name hands its new meaning on to what it imports. */
  private shift(change: FileChange, shifted: string): void {
    this.shiftWithin(change, shifted);
    for (const { name, onDemand } of change.file?.unit.imports ?? []) {
      const words = name.split(".");
      if (!words.includes(shifted)) continue;
      if (onDemand) this.shiftTypes(change, change.parts);
      else this.shiftWithin(change, words.at(-1) ?? "");
    }
  }

  private shiftWithin(change: FileChange, name: string): void {
    const offsets = offsetsOfWord(change.file?.sourceOf({ start: 0, end: Infinity }) ?? "", name);
    for (const part of change.parts) {
      const { start, end } = part.whole;
      if (!hasBetween(offsets, start, end)) continue;
      const { code } = part;
      this.notePart(
        change,
        part,
        !code || hasBetween(offsets, start, code.start) || hasBetween(offsets, code.end, end),
      );
    }
  }
}

/** What bears on the meaning of every name in the file. */
function frameOf({ module, summary, imports }: FilePrint): string {
  return JSON.stringify([module, summary.packageName, summary.fault, imports.filter((name) => name.endsWith("*"))]);
}

function byKey({ parts }: FilePrint): Map<string, PartPrint> {
  return new Map(parts.map((part) => [part[0], part]));
}

/** This much of a file is known without opening it. */
function isAlike({ path, module, summary }: UnitInput, other: UnitInput | undefined): boolean {
  return path === other?.path && module === other.module && summary.packageName === other.summary.packageName;
}

function inputOfPrint(path: string, { module, summary }: FilePrint): UnitInput {
  const open = (): never => {
    throw new Error(`only a print of ${path} is left`);
  };
  return { path, module, summary: { ...summary, names: NameFilter.fromBase64(summary.names) }, open };
}
