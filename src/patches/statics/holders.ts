// Fixes that move static fields into a nested class, which the JVM initializes apart from the enclosing one.
import type { Body } from "../../model/body.js";
import { constantOfField } from "../../model/constants.js";
import type { FieldSymbol } from "../../model/members.js";
import { codeList } from "../../model/prose.js";
import type { SourceUnit } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type Use, usesOf } from "../../model/uses.js";
import {
  blockLines,
  hasComment,
  indentationAt,
  remove,
  insert,
  insertAfter,
  linesWithComments,
  replace,
  sharesDeclaration,
  standsAlone,
  typeNameIn,
  unindented,
} from "../editing.js";
import { type FileChange, type Fix, type Replacement, fixAcross } from "../fix.js";
import { fieldsNamedIn } from "../reordering.js";

/**
 * The fields take along those that their initializers name. A private one moves. Any other stays as a second name for
 * the holder's, so that only the code which `needsEarly` has to change.
 */
export function moveIntoHolder(wanted: readonly FieldSymbol[], needsEarly: (body: Body) => boolean): Fix | undefined {
  const moved = new Set(wanted);
  for (const { body } of moved)
    for (const named of body ? fieldsNamedIn(body) : []) if (constantOfField(named) === undefined) moved.add(named);
  const owner = wanted[0]?.owner;
  const fields = owner?.fields.filter((field) => moved.has(field)) ?? [];
  const last = fields.at(-1);
  if (!owner || !last || fields.length < moved.size || owner.isInner || !fields.every(isMovable)) return undefined;
  const { unit } = owner;
  const uses = fields.flatMap((field) =>
    usesOf(field).filter(
      ({ body }) => !fields.some((each) => each.body === body) && (field.access === "private" || needsEarly(body)),
    ),
  );
  const units = new Set([unit, ...uses.map(({ body }) => body.unit)]);
  const holder = ["Holder", `${owner.name}Holder`].find((name) => ![...units].some((each) => mentions(each, name)));
  if (!holder || uses.some(({ body, node }) => node.kind === "select" && body.meaningOf(node.target)?.kind !== "class"))
    return undefined;

  const access = accessFor(owner, uses);
  const content = fields.flatMap((field) => declarationIn(field, access === "public " ? access : ""));
  const header = `${owner.isInterface ? "" : `${access}static `}final class ${holder}`;
  const lines = blockLines(owner, header, content);
  const indentation = indentationAt(unit, last.declaration.start);
  const next = unit.file.lines.textOf(unit.file.lines.lineAt(last.declaration.end) + 1).trim();
  const gap = next === "" || next === "}" ? [] : [""];
  const own = fields.flatMap((field): Replacement[] => {
    if (field.access !== "private") {
      const alias = replace(field.body!.code, `${holder}.${field.name}`);
      return field === last ? [alias, insertAfter(unit, field.declaration, ["", ...lines, ...gap])] : [alias];
    }
    if (!standsAlone(unit, field.declaration))
      return [
        field === last
          ? replace(field.declaration, lines.map((line) => line.trim()).join(" "))
          : remove(unit, field.declaration),
      ];
    const text = field === last ? [...lines, ...gap].map((line) => `${line && indentation + line}\n`).join("") : "";
    return [replace(linesWithComments(unit, field.declaration), text)];
  });
  const changes: FileChange[] = [{ unit, replacements: own }, ...uses.map((use) => qualified(use, owner, holder))];
  return fixAcross(`Move ${codeList(fields.map(({ name }) => name))} into a holder class`, changes);
}

function isMovable(field: FieldSymbol): boolean {
  const { body, owner, declaration, access } = field;
  const isPlain = access === "private" || (field.isFinal && declaration.annotations.length === 0);
  return (
    isPlain &&
    field.isStatic &&
    !field.isEnumConstant &&
    !!body &&
    !body.source.includes('"""') &&
    !sharesDeclaration(field) &&
    (standsAlone(owner.unit, declaration) || !hasComment(owner.unit, linesWithComments(owner.unit, declaration)))
  );
}

function mentions({ file }: SourceUnit, name: string): boolean {
  return file.mentions({ start: 0, end: file.text.length }, name);
}

/** The least that the holder's users need. */
function accessFor(owner: TypeSymbol, uses: readonly Use[]): "private " | "" | "public " {
  if (uses.every(({ body }) => body.owner.topLevel === owner.topLevel)) return "private ";
  return uses.every(({ body }) => body.unit.packageName === owner.unit.packageName) ? "" : "public ";
}

/** As lines without the indentation of the class's members. A private field brings its comments and modifiers. */
function declarationIn(field: FieldSymbol, access: string): string[] {
  const {
    declaration,
    owner: { unit },
    typeRef,
  } = field;
  if (field.access === "private")
    return unindented(
      unit,
      standsAlone(unit, declaration) ? linesWithComments(unit, declaration) : declaration,
      declaration,
    );
  const [first, ...rest] = unindented(unit, { start: typeRef!.start, end: declaration.end });
  return [`${access}static final ${first}`, ...rest];
}

function qualified({ body, node }: Use, owner: TypeSymbol, holder: string): FileChange {
  const { unit } = body;
  if (node.kind === "select") return { unit, replacements: [insert(node.end - node.name.length, `${holder}.`)] };
  let type: TypeSymbol | undefined = body.owner;
  while (type && type !== owner) type = type.enclosing;
  const outer = type ? "" : `${typeNameIn(unit, owner.qualifiedName)}.`;
  return { unit, replacements: [insert(node.start, `${outer}${holder}.`)] };
}
