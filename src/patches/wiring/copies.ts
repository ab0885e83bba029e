// Fixes that complete a copy constructor.
import { mayBeWrittenByFramework } from "../../model/frameworks.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { unboxed } from "../../model/overloads.js";
import { code, codeList } from "../../model/prose.js";
import { classNameOf, isSameType, isString } from "../../model/types.js";
import { writesOf } from "../../model/uses.js";
import { hasTypeArgumentsOf } from "../../model/written-types.js";
import { declaresExceptions } from "../../simulation/effects/fields/construction.js";
import { isCollectionName } from "../../simulation/effects/fields/destinations.js";
import { type Copy, type Reading, accessorFor } from "../../simulation/effects/fields/losses/copies.js";
import { isEmptyCollection, isGiven } from "../../simulation/effects/fields/losses/roles.js";
import { insert, replace } from "../editing.js";
import type { Fix } from "../fix.js";
import { addStatements, endOfOpening } from "../statement-edits.js";

export function readOwnField({ body, node, field }: Reading, wanted: FieldSymbol): Fix | undefined {
  const holder = "target" in node && node.target && body.unit.textOf(node.target);
  if (wanted.owner !== body.owner || field?.owner !== body.owner || !holder) return undefined;
  if (!hasTypeArgumentsOf(wanted, body.unit, field.typeRef)) return undefined;
  const name = code(wanted.name);
  const replacements = [replace(node, `${holder}.${wanted.name}`)];
  return { description: `Copy ${name}`, caution: `Check that ${name} was meant.`, unit: body.unit, replacements };
}

export function callSuperCopy({ body, original }: Copy, superCopy: MethodSymbol): Fix | undefined {
  const name = original?.name ?? "";
  const call = body.constructorCall;
  if ((call && call.arguments.length > 0) || declaresExceptions(superCopy)) return undefined;
  return {
    description: `Call ${code(`super(${name})`)}`,
    caution: "Check that the copy should have the inherited state too.",
    changesCalls: true,
    unit: body.unit,
    replacements: [call ? insert(call.end - 1, name) : addStatements(body, [`super(${name});`], undefined)],
  };
}

/** For a constructor that does not touch the fields yet. */
export function copyFields(copy: Copy, missed: readonly FieldSymbol[]): Fix | undefined {
  const { body, original, target, readings } = copy;
  if (!original || !body.isInitialization || target !== body.owner) return undefined;
  const sharesObjects = readings.some(({ stored }) =>
    stored.some(({ field, form }) => form === "same" && !isValue(field)),
  );
  const statements = missed.flatMap((field) => {
    const accessor = accessorFor(copy, field);
    if (!accessor || !field.isInheritedBy(target) || body.mentions(field.name)) return [];
    const [type, access] =
      accessor.kind === "field" ? [accessor.type, accessor.name] : [accessor.returnType, `${accessor.name}()`];
    return isSameType(type, field.type)
      ? (copyingStatement(field, `${original.name}.${access}`, sharesObjects) ?? [])
      : [];
  });
  if (statements.length < missed.length) return undefined;
  const names = codeList(missed.map(({ name }) => name));
  return {
    description: `Copy ${names}`,
    caution: `Check that a copy should have the original's ${names}.`,
    unit: body.unit,
    replacements: [addStatements(body, statements, endOfOpening(body))],
  };
}

function mayBeReplaced(field: FieldSymbol): boolean {
  return writesOf(field).length > 0 || mayBeWrittenByFramework(field);
}

/** Only values that are safe to share, and collections that the copy already has of its own. */
function copyingStatement(field: FieldSymbol, value: string, sharesObjects: boolean): string | undefined {
  const { name, type } = field;
  const startsEmpty = isEmptyCollection(field.body?.expression);
  if (startsEmpty && (field.isFinal || (field.access === "private" && !mayBeReplaced(field)))) {
    return `this.${name}.${classNameOf(type).endsWith("Map") ? "putAll" : "addAll"}(${value});`;
  }
  // What a setter stores as it comes is shared already, but only the constructor shows whether copies share too.
  const isShared = sharesObjects && type.kind !== "array" && !isCollectionName(classNameOf(type)) && isGiven(field);
  return (isValue(field) || isShared) && !field.isFinal ? `this.${name} = ${value};` : undefined;
}

function isValue({ type }: FieldSymbol): boolean {
  return unboxed(type)?.kind === "primitive" || isString(type) || (type.kind === "type" && type.isEnum);
}
