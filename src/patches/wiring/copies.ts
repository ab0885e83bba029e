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
import { type Copy, type Reading, copiedInterfaceOf, getterIn } from "../../simulation/effects/fields/losses/copies.js";
import { isEmptyCollection, isGiven } from "../../simulation/effects/fields/losses/roles.js";
import { insert, replace } from "../editing.js";
import type { Fix } from "../fix.js";
import { addStatements, endOfOpening } from "../statement-edits.js";

export function readOwnField({ body, node, field }: Reading, wanted: FieldSymbol): Fix | undefined {
  const holder = node.target && body.unit.textOf(node.target);
  if (wanted.owner !== body.owner || field?.owner !== body.owner || !holder) return undefined;
  if (!hasTypeArgumentsOf(wanted, body.unit, field.typeRef)) return undefined;
  const name = code(wanted.name);
  const replacements = [replace(node, `${holder}.${wanted.name}`)];
  return { description: `Copy ${name}`, caution: `Check that ${name} was meant.`, unit: body.unit, replacements };
}

export function callSuperCopy({ original: { body, name } }: Copy, superCopy: MethodSymbol): Fix | undefined {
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

export function copyFields({ original, constructor }: Copy, missed: readonly FieldSymbol[]): Fix | undefined {
  const { body } = original;
  const face = copiedInterfaceOf(constructor);
  const statements = missed.flatMap((field) => {
    const getter = face && getterIn(face, constructor.owner, field);
    if (face && !isSameType(getter?.returnType, field.type)) return [];
    return copyingStatement(field, `${original.name}.${getter ? `${getter.name}()` : field.name}`) ?? [];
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
function copyingStatement(field: FieldSymbol, value: string): string | undefined {
  const { name, type } = field;
  const startsEmpty = isEmptyCollection(field.body?.expression);
  if (startsEmpty && (field.isFinal || (field.access === "private" && !mayBeReplaced(field)))) {
    return `this.${name}.${classNameOf(type).endsWith("Map") ? "putAll" : "addAll"}(${value});`;
  }
  const isValue = unboxed(type)?.kind === "primitive" || isString(type) || (type.kind === "type" && type.isEnum);
  // What a setter stores as it comes is shared already.
  const isShared = type.kind !== "array" && !isCollectionName(classNameOf(type)) && isGiven(field);
  return (isValue || isShared) && !field.isFinal ? `this.${name} = ${value};` : undefined;
}
