// Fixes that change the order of initialization.
import type { Body } from "../model/body.js";
import type { FieldSymbol, MemberSymbol } from "../model/members.js";
import { constantOf } from "../model/constants.js";
import { writesOf } from "../model/uses.js";
import type { Node } from "../syntax/ast.js";
import { walk } from "../syntax/walk.js";
import { addModifier, move, sharesDeclaration } from "./editing.js";
import { code, codeList } from "../model/prose.js";
import { canBecomeStatic } from "./style/modifiers.js";
import { needsObject } from "../simulation/effects/fields/construction.js";
import { type Fix, firstOf } from "./fix.js";

/** The fields of its own class that some code names, in lambdas too. */
export function fieldsNamedIn(body: Body, root: Node = body.tree): Set<FieldSymbol> {
  const fields = new Set<FieldSymbol>();
  walk(root, (node) => {
    const field = node.kind === "name" || node.kind === "select" ? body.fieldOf(node) : undefined;
    if (field?.owner === body.owner) fields.add(field);
  });
  return fields;
}

/** The compiler copies a constant variable to where it is read, so it has no turn to wait for. */
export function makeConstants(fields: readonly FieldSymbol[]): Fix | undefined {
  const isConstant = (field: FieldSymbol): boolean =>
    field.body?.expression !== undefined &&
    (field.type.kind === "primitive" || field.typeRef?.name === "String") &&
    typeof constantOf(field.body, field.body.expression) === "object" &&
    !field.isFinal &&
    !field.has("volatile") &&
    field.declaration.annotations.length === 0 &&
    !sharesDeclaration(field) &&
    writesOf(field).length === 0;
  const [first] = fields;
  if (!first || !fields.every((field) => field.owner.unit === first.owner.unit && isConstant(field))) return undefined;
  return {
    description: `Make ${codeList(fields.map(({ name }) => name))} constant`,
    unit: first.owner.unit,
    replacements: fields.flatMap((field) =>
      (field.owner.isInner || field.isStatic ? ["final"] : ["static", "final"]).map((modifier) =>
        addModifier(field, modifier),
      ),
    ),
  };
}

/** The JDK's factories of values that cannot change. */
const IMMUTABLE =
  /^(?:(?:List|Set|Map)\.of|Pattern\.compile|Duration\.of\w+|Big(?:Decimal|Integer)\.valueOf|new BigDecimal)\(/;

/** A value that is the same for every object, and cannot change, is there before any constructor runs once it is static. */
export function shareValues(fields: readonly FieldSymbol[]): Fix | undefined {
  const isShareable = (field: FieldSymbol): boolean => {
    const { body, owner } = field;
    const value = body?.expression;
    return (
      (value?.kind === "call" || value?.kind === "new") &&
      IMMUTABLE.test(body!.source) &&
      value.arguments.every((each) => typeof constantOf(body!, each) === "object" && !needsObject(body!, each)) &&
      field.access === "private" &&
      field.isFinal &&
      !owner.isInner &&
      !sharesDeclaration(field) &&
      canBecomeStatic(field)
    );
  };
  const [first] = fields;
  if (!first || !fields.every((field) => field.owner === first.owner && isShareable(field))) return undefined;
  const replacements = fields.map((field) => addModifier(field, "static"));
  return {
    description: `Make ${codeList(fields.map(({ name }) => name))} static`,
    changesCalls: true,
    unit: first.owner.unit,
    replacements,
  };
}

/** Puts fields before an initializer that needs them. */
export function moveFieldsAbove(fields: readonly FieldSymbol[], anchor: MemberSymbol): Fix | undefined {
  const later = anchor.owner
    .initializationSteps(anchor.isStatic)
    .filter((step) => step.declaration.start > anchor.declaration.start);
  const fills = (step: MemberSymbol): boolean =>
    step.kind === "initializer" && fields.some(({ name }) => step.body?.mentions(name));
  const last = later.findLastIndex((step) => fills(step) || fields.some((field) => field === step));
  return firstOf(
    () => (later.some(fills) ? undefined : raise(fields, anchor)),
    () => lower(anchor, later.slice(0, last + 1)),
  );
}

/** Moves an initializer below others, none of which may name it. */
function lower(anchor: MemberSymbol, passed: readonly MemberSymbol[]): Fix | undefined {
  const last = passed.at(-1);
  const isMovable = (member: MemberSymbol): boolean =>
    member.kind !== "field" || !(member.isEnumConstant || sharesDeclaration(member));
  const names =
    anchor.kind === "field"
      ? [anchor.name]
      : anchor.owner.fields.filter((field) => !field.body && anchor.body?.mentions(field.name)).map(({ name }) => name);
  if (
    !last ||
    !isMovable(anchor) ||
    !isMovable(last) ||
    passed.some(({ body }) => names.some((name) => body?.mentions(name)))
  )
    return undefined;
  const { unit } = anchor.owner;
  const replacements = move(unit, [anchor.declaration], "below", last.declaration);
  return replacements && { description: `Move ${labelOf(anchor)} below ${labelOf(last)}`, unit, replacements };
}

function labelOf(member: MemberSymbol): string {
  return member.kind === "initializer" ? "the block" : code(member.name);
}

/** Moves fields up, along with the later fields that their own initializers name. */
function raise(fields: readonly FieldSymbol[], anchor: MemberSymbol): Fix | undefined {
  const moved = new Set(fields);
  for (const field of moved) {
    const isMovable =
      field.owner === anchor.owner && field !== anchor && !field.isEnumConstant && !sharesDeclaration(field);
    if (!isMovable || (!field.body && fields.includes(field)) || field.body?.code.declaresTypes) return undefined;
    for (const needed of field.body ? fieldsNamedIn(field.body) : []) {
      const isOrdered = needed.isStatic === field.isStatic;
      if (isOrdered && needed.declaration.start >= anchor.declaration.start) moved.add(needed);
      if (moved.has(needed) && !needed.body) return undefined;
    }
  }
  if (anchor.kind === "field" && anchor.isEnumConstant) return undefined;
  const ordered = [...moved].sort((first, second) => first.declaration.start - second.declaration.start);
  const { unit } = anchor.owner;
  const replacements = move(
    unit,
    ordered.map(({ declaration }) => declaration),
    "above",
    anchor.declaration,
  );
  return (
    replacements && {
      description: `Move ${codeList(ordered.map(({ name }) => name))} above ${labelOf(anchor)}`,
      unit,
      replacements,
    }
  );
}
