// Fixes that bring an object back whole from a stream.
import type { FieldSymbol } from "../../model/members.js";
import { unboxed } from "../../model/overloads.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type JavaType, isString } from "../../model/types.js";
import { instanceFieldsOf, needsObject } from "../../simulation/effects/fields/construction.js";
import { isSerializable } from "../../simulation/effects/fields/serialization.js";
import { someNode } from "../../syntax/walk.js";
import { blockLines, insert, insertAfter, removeModifier, sharesDeclaration, standsAlone } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { Imports } from "../imports.js";
import { addStatements } from "../statement-edits.js";
import { addEmptyConstructor, madeStatic } from "./constructors.js";

/** A superclass with state must be written too: an empty constructor would end the crash and lose that state. */
export function makeRestorable(base: TypeSymbol): Fix | undefined {
  const { unit } = base;
  const fields = base.lineage.flatMap(instanceFieldsOf);
  if (fields.length === 0 && !base.isInner) return addEmptyConstructor(base, "protected");
  const family = [base, ...unit.program.subtypesOf(base)].filter((type) => type.isInner);
  const statics = family.every((type) => type.enclosing === base.enclosing) ? madeStatic(family) : undefined;
  const isWritable = (field: FieldSymbol): boolean => !field.has("transient") && isSerializableType(field.type);
  if (base.superclass || !fields.every(isWritable) || (base.isInner && !statics)) return undefined;
  const imports = new Imports(unit);
  const addition = addInterface(base, imports.nameOf("java.io.Serializable"));
  return (
    addition && {
      description: `Make ${code(base.label)} ${base.isInner ? "static and " : ""}serializable`,
      unit,
      replacements: [...(base.isInner ? (statics ?? []) : []), addition, ...imports.replacements],
    }
  );
}

function isSerializableType(type: JavaType | undefined): boolean {
  if (!type) return false;
  if (type.kind === "array") return isSerializableType(type.element);
  return (
    unboxed(type)?.kind === "primitive" ||
    isString(type) ||
    (type.kind === "type" && (type.isEnum || isSerializable(type)))
  );
}

function addInterface(type: TypeSymbol, name: string): Replacement | undefined {
  const { nameStart, bodyStart, interfaces } = type.declaration;
  const header = type.unit.textOf({ start: nameStart, end: bodyStart }).trimEnd();
  if (type.has("sealed") || header.includes("/")) return undefined;
  return insert(nameStart + header.length, `${interfaces.length > 0 ? "," : " implements"} ${name}`);
}

/** Repeats in `readObject` an initializer that needs nothing of the object. */
export function restoreOnRead(field: FieldSymbol): Fix | undefined {
  const { owner, name, body: initializer } = field;
  const { unit } = owner;
  const value = initializer?.expression;
  if (value?.kind !== "new" || !initializer || value.body || initializer.source.includes("\n")) return undefined;
  if (needsObject(initializer, value) || someNode(value, ({ kind }) => kind === "call")) return undefined;
  if (field.isFinal && (sharesDeclaration(field) || !field.has("final"))) return undefined;
  const assignment = `${name === "in" ? "this." : ""}${name} = ${initializer.source};`;
  const [reader] = owner.declaredMethods("readObject");
  const last = owner.declaration.members.at(-1);
  const imports = new Imports(unit);
  let addition: Replacement | undefined;
  if (reader?.body) {
    const { body } = reader;
    const defaults = body.statements.find((each) => unit.file.mentions(each, "defaultReadObject"));
    if (!body.localAt(name, body.code.end - 1)) addition = addStatements(body, [assignment], defaults);
  } else if (last && standsAlone(unit, last)) {
    const [stream, failure] = ["ObjectInputStream", "IOException"].map((each) => imports.nameOf(`java.io.${each}`));
    const header = `private void readObject(${stream} in) throws ${failure}, ClassNotFoundException`;
    addition = insertAfter(unit, last, ["", ...blockLines(owner, header, ["in.defaultReadObject();", assignment])]);
  }
  return (
    addition && {
      description: `Create ${code(name)} again in \`readObject\``,
      caution: `Check that a new ${code(name)} will do for an object that is read back.`,
      changesCalls: true,
      unit,
      replacements: [removeModifier(field, "final") ?? [], addition, imports.replacements].flat(),
    }
  );
}
