// Building blocks for fixes. They keep a file's indentation and comments.
import type { FieldSymbol, MethodSymbol } from "../model/members.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import type { Span } from "../syntax/ast.js";
import { Scanner } from "../syntax/scanner.js";
import type { Replacement } from "./fix.js";

type Declared = FieldSymbol | MethodSymbol | TypeSymbol;

const MODIFIER_ORDER = "public protected private abstract default static final transient volatile synchronized".split(
  " ",
);

export function replace({ start, end }: Span, text: string): Replacement {
  return { start, end, text };
}

export function insert(offset: number, text: string): Replacement {
  return { start: offset, end: offset, text };
}

/** The text of a span, with replacements that lie in it. */
export function rewritten(unit: SourceUnit, span: Span, replacements: readonly Replacement[]): string {
  return replacements
    .toSorted((first, second) => second.start - first.start)
    .reduce(
      (all, { start, end, text }) => all.slice(0, start - span.start) + text + all.slice(end - span.start),
      unit.textOf(span),
    );
}

/** Of the line that holds the offset. */
export function indentationAt({ file: { lines } }: SourceUnit, offset: number): string {
  return /^[ \t]*/.exec(lines.textOf(lines.lineAt(offset)))?.[0] ?? "";
}

/** One level of indentation, as the type's members show it. */
export function indentationStep({ unit, declaration }: TypeSymbol): string {
  const outer = indentationAt(unit, declaration.start);
  const inner = declaration.members
    .map(({ start }) => indentationAt(unit, start))
    .filter((each) => each.length > outer.length)
    .sort();
  // The median is that of most members, in a file that mixes tabs and spaces.
  return inner[inner.length >> 1]?.slice(outer.length) ?? "    ";
}

function textBefore({ file: { lines, text } }: SourceUnit, offset: number): string {
  return text.slice(lines.startOf(lines.lineAt(offset)), offset);
}

function textAfter({ file: { lines, text } }: SourceUnit, offset: number): string {
  return text.slice(offset, lines.endOf(lines.lineAt(offset)));
}

/** Whether only blanks or a line comment follow on the line. */
function endsLine(unit: SourceUnit, offset: number): boolean {
  return /^\s*(?:\/\/.*)?$/.test(textAfter(unit, offset));
}

/** Whether a statement or a member shares its lines with no other code. */
export function standsAlone(unit: SourceUnit, span: Span): boolean {
  return textBefore(unit, span.start).trim() === "" && endsLine(unit, span.end);
}

/** The whole lines of something that stands alone, from the comments right above it to the last line end. */
export function linesWithComments(unit: SourceUnit, span: Span): Span {
  const { lines, text } = unit.file;
  let first = lines.lineAt(span.start);
  while (first > 1) {
    const above = lines.textOf(first - 1).trim();
    const opener = above.endsWith("*/") ? text.lastIndexOf("/*", lines.endOf(first - 1) - 3) : -1;
    if (above.startsWith("//")) first--;
    else if (opener >= 0 && textBefore(unit, opener).trim() === "") first = lines.lineAt(opener);
    else break;
  }
  return { start: lines.startOf(first), end: lines.startOf(lines.lineAt(span.end) + 1) };
}

/** The lines of a span, without the indentation that `anchor` has. */
export function unindented(unit: SourceUnit, span: Span, anchor: Span = span): string[] {
  const indentation = indentationAt(unit, anchor.start);
  const lines = unit
    .textOf(span)
    .trimEnd()
    .split(/\r\n?|\n/);
  return lines.map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
}

/** Removes a statement or a member, and its lines if nothing else is on them. Comments stay. */
export function remove(unit: SourceUnit, span: Span): Replacement {
  const { lines } = unit.file;
  const after = textAfter(unit, span.end);
  if (textBefore(unit, span.start).trim() !== "" || after.trim() !== "") {
    return { start: span.start, end: span.end + after.length - after.trimStart().length, text: "" };
  }
  return { start: lines.startOf(lines.lineAt(span.start)), end: lines.startOf(lines.lineAt(span.end) + 1), text: "" };
}

/** Adds code after a statement or a member: on lines of its own if that one ends its line. */
export function insertAfter(unit: SourceUnit, anchor: Span, newLines: readonly string[]): Replacement {
  if (!endsLine(unit, anchor.end)) return insert(anchor.end, ` ${newLines.map((line) => line.trim()).join(" ")}`);
  const indentation = indentationAt(unit, anchor.start);
  const text = newLines.map((line) => `\n${line === "" ? "" : indentation + line}`).join("");
  return insert(anchor.end + textAfter(unit, anchor.end).length, text);
}

/** Moves a statement or a member, with its comments, to just above or below another. */
export function move(
  unit: SourceUnit,
  moved: readonly Span[],
  side: "above" | "below",
  anchor: Span,
): Replacement[] | undefined {
  if (![...moved, anchor].every((span) => standsAlone(unit, span))) return moveWithinLines(unit, moved, side, anchor);
  const blocks = moved.map((span) => linesWithComments(unit, span));
  const target = linesWithComments(unit, anchor);
  // What has a paragraph to itself gets one again.
  const isParagraph = (block: Span): boolean => isSetApart(unit, block);
  const gap = isParagraph(target) || blocks.every(isParagraph) ? "\n" : "";
  const text = blocks.map((block) => unit.textOf(block)).join(blocks.every(isParagraph) ? "\n" : "");
  return [
    side === "above" ? insert(target.start, text + gap) : insert(target.end, gap + text),
    ...blocks.map((block) => replace(block, "")),
  ];
}

/** For code that shares its lines. Nothing beside a comment, since there is no telling what that belongs to. */
function moveWithinLines(
  unit: SourceUnit,
  moved: readonly Span[],
  side: "above" | "below",
  anchor: Span,
): Replacement[] | undefined {
  if (moved.some((span) => hasComment(unit, linesWithComments(unit, span)))) return undefined;
  const text = moved.map((span) => unit.textOf(span)).join(" ");
  const removals = moved.map((span, index) => {
    const removal = remove(unit, span);
    const isLast = removal.start === span.start && textAfter(unit, span.end) === "" && !moved[index - 1];
    return isLast ? { ...removal, start: span.start - /\s*$/.exec(textBefore(unit, span.start))![0].length } : removal;
  });
  return [side === "above" ? insert(anchor.start, `${text} `) : insertAfter(unit, anchor, [text]), ...removals];
}

/** Whether whole lines have a blank line on one side, and a blank line or a brace on the other. */
function isSetApart({ file: { lines } }: SourceUnit, { start, end }: Span): boolean {
  const [above, below] = [lines.lineAt(start) - 1, lines.lineAt(end)].map((line) => lines.textOf(line).trim());
  return above === "" ? below === "" || below === "}" : below === "" && above!.endsWith("{");
}

/** A method, a constructor or a class as lines, with its brace where the type has its own. */
export function blockLines(type: TypeSymbol, header: string, content: readonly string[]): string[] {
  const { unit, declaration } = type;
  const before = textBefore(unit, declaration.bodyStart);
  const opening = before.trim() === "" ? [header, "{"] : [`${header}${/\s$/.test(before) ? " " : ""}{`];
  return [...opening, ...content.map((line) => (line === "" ? "" : indentationStep(type) + line)), "}"];
}

export function hasComment(unit: SourceUnit, span: Span): boolean {
  return /\/[/*]/.test(unit.textOf(span).replace(/"(?:[^"\\\n]|\\.)*"/g, ""));
}

/** Whether the field shares its declaration with others, as in `int a, b;`. */
export function sharesDeclaration(field: FieldSymbol): boolean {
  return declaredWith(field).length > 1;
}

/** All the fields of its declaration, to which a modifier or an annotation applies alike. */
export function declaredWith(field: FieldSymbol): FieldSymbol[] {
  return field.owner.fields.filter((other) => other.declaration.start === field.declaration.start);
}

/** Adds a modifier at its customary place. */
export function addModifier(symbol: Declared, modifier: string): Replacement {
  const { written, end } = modifiersOf(symbol);
  const next = written.find(({ text }) => MODIFIER_ORDER.indexOf(text) > MODIFIER_ORDER.indexOf(modifier));
  const last = written.at(-1);
  // An annotation after the modifiers belongs to the type, and stays beside it.
  return next || !last ? insert(next?.start ?? end, `${modifier} `) : insert(last.end, ` ${modifier}`);
}

export function removeModifier(symbol: Declared, modifier: string): Replacement | undefined {
  const written = modifiersOf(symbol).written.find(({ text }) => text === modifier);
  return written && remove(symbol.place.unit, written);
}

export function setAccess(symbol: Declared, access: "protected" | "public"): Replacement {
  const written = modifiersOf(symbol).written.find(({ text }) => ["private", "protected", "public"].includes(text));
  return written ? replace(written, access) : addModifier(symbol, access);
}

/** The modifiers as they are written, and where what follows them and the annotations starts. */
function modifiersOf({ place: { unit }, declaration }: Declared): { written: Replacement[]; end: number } {
  const scanner = new Scanner(unit.file.sourceOf({ start: 0, end: declaration.end }), declaration.start);
  const written: Replacement[] = [];
  for (;;) {
    const annotation = declaration.annotations.find(({ start }) => start === scanner.start);
    if (annotation) scanner.rewind(annotation.end);
    else if (MODIFIER_ORDER.includes(scanner.token)) {
      written.push(replace(scanner, scanner.token));
      scanner.next();
    } else return { written, end: scanner.start };
  }
}

/** Puts an annotation before a declaration: on a line of its own if the declaration has its lines to itself. */
export function addAnnotation({ place: { unit }, declaration }: Declared, annotation: string): Replacement {
  const separator = standsAlone(unit, declaration) ? `\n${indentationAt(unit, declaration.start)}` : " ";
  return insert(declaration.start, annotation + separator);
}

/** A field's initializer as a statement. */
export function assignmentLines({ name, body, owner, declaration }: FieldSymbol): string[] {
  const [first, ...rest] = unindented(owner.unit, body!.code, declaration);
  return [`${name} = ${first}`, ...rest].map((line, index) => (index === rest.length ? `${line};` : line));
}

/** Drops ` = value` from a field, unless a comment would go with it. */
export function removeInitializer({ body, declaration, owner }: FieldSymbol): Replacement | undefined {
  if (!body) return undefined;
  const nameEnd = declaration.nameStart + declaration.name.length;
  const between = /^((?:\s*\[\s*\])*)\s*=\s*$/.exec(owner.unit.textOf({ start: nameEnd, end: body.code.start }));
  return between ? replace({ start: nameEnd + (between[1] ?? "").length, end: body.code.end }, "") : undefined;
}

/** How to write a type in a file without touching its imports. */
export function typeNameIn(unit: SourceUnit, qualifiedName: string): string {
  const name = qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
  const meaning = unit.typeNamed(name);
  if (meaning.kind === "type") return meaning.qualifiedName === qualifiedName ? name : qualifiedName;
  const isImported = [meaning.name, ...meaning.packages.map((each) => `${each}.${name}`)].includes(qualifiedName);
  return isImported ? name : qualifiedName;
}
