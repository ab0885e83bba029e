// A file as digests of its parts: enough to tell, without its text, in what another version differs.
import type { UnitInput } from "../../model/source-unit.js";
import { nameOfMember } from "../../model/watched-file.js";
import type { Code, Member, Span, TypeDeclaration } from "../../syntax/ast.js";
import type { JavaFile } from "../../syntax/java-file.js";
import type { FileSummary } from "../../syntax/summary.js";
import { digestOf } from "./entries.js";

/** A part is compared with one other only, so 60 bits will do. */
const DIGEST_LENGTH = 10;

/** A type's header, or a member with any classes in its code. */
export interface Part {
  /** Unique in the file. Namesakes are numbered. */
  readonly key: string;
  readonly kind: "header" | "field" | "method";
  readonly name: string;
  readonly whole: Span;
  readonly code: Code | undefined;
  readonly declaration: TypeDeclaration | Member;
}

export type PartPrint = readonly [key: string, kind: Part["kind"], name: string, declaration: string, whole: string];

export interface FilePrint {
  readonly version: string | null;
  readonly module: string;
  readonly summary: Omit<FileSummary, "names"> & { readonly names: string };
  /** With `.*` where they are on demand. */
  readonly imports: readonly string[];
  readonly parts: readonly PartPrint[];
}

export function printOf(input: UnitInput): FilePrint {
  const file = input.open();
  const { module, summary, version = null } = input;
  let last = { start: -1, whole: "" };
  const parts = partsOf(file).map((part): PartPrint => {
    const { key, kind, name, code, whole: span } = part;
    // The declarators of `int a, b;` share one span, and there may be thousands.
    if (span.start === last.start) return [key, kind, name, last.whole, last.whole];
    const whole = digestOf(file.text.slice(span.start, span.end), DIGEST_LENGTH);
    last = { start: span.start, whole };
    return [key, kind, name, code ? digestOf(declarationOf(file, part, code), DIGEST_LENGTH) : whole, whole];
  });
  const imports = file.unit.imports.map(
    ({ isStatic, name, onDemand }) => `${isStatic ? "static " : ""}${name}${onDemand ? ".*" : ""}`,
  );
  return { version, module, summary: { ...summary, names: summary.names.toBase64() }, imports, parts };
}

/** In the order of the text. */
export function partsOf(file: JavaFile): Part[] {
  const parts: Part[] = [];
  const counts = new Map<string, number>();
  const add = (declaration: Member, owner: string): void => {
    const name = nameOfMember(declaration);
    const kind = declaration.kind === "type" ? "header" : "parameters" in declaration ? "method" : "field";
    const stem = `${owner}/${kind[0]}${name}`;
    const count = counts.get(stem) ?? 0;
    counts.set(stem, count + 1);
    const key = count === 0 ? stem : `${stem}#${count}`;
    const whole = declaration.kind === "type" ? { start: declaration.start, end: declaration.bodyStart } : declaration;
    parts.push({ key, kind, name, whole, code: codeOf(declaration), declaration });
    if (declaration.kind === "type") for (const member of declaration.members) add(member, key);
  };
  for (const type of file.unit.types) add(type, "");
  return parts;
}

function codeOf(member: Member): Code | undefined {
  if (member.kind === "type") return undefined;
  return member.kind === "field" ? member.initializer : member.kind === "enumConstant" ? member.arguments : member.body;
}

function declarationOf({ text }: JavaFile, { whole }: Part, code: Code): string {
  return `${text.slice(whole.start, code.start)}\0${text.slice(code.end, whole.end)}`;
}
