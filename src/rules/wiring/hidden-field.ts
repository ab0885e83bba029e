import { constantOf } from "../../model/constants.js";
import { injectionOf, mayBeWrittenByFramework } from "../../model/frameworks.js";
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { classNameOf, isSameType } from "../../model/types.js";
import { type Use, isAssigned, usesOf, writesOf } from "../../model/uses.js";
import { mayFit } from "../../model/written-types.js";
import { assignInherited } from "../../patches/wiring/hidden-fields.js";
import { chainOf, hasInitialValue } from "../../simulation/effects/fields/construction.js";
import { isNullCheck } from "../../simulation/effects/fields/dereferences.js";
import { destinationsOf, destinationsOfLocal, ownFieldsAmong } from "../../simulation/effects/fields/destinations.js";
import { isEmptyCollection, isGiven } from "../../simulation/effects/fields/losses/roles.js";
import { fieldReturnedBy, isRead, readsOf } from "../../simulation/effects/fields/reads.js";
import { fillingsOf, isSetBy } from "../../simulation/effects/fields/writes.js";
import { originOf } from "../../simulation/effects/sharing/value-flow.js";
import type { Gravity, Report, Rule } from "../rule.js";

export const hiddenField: Rule = {
  name: "hidden-field",
  severity: "warning",
  summary: "A subclass declares a field again, and inherited code goes on using the original.",
  explanation: `
Fields are not overridden. A field with the name of an inherited one is a second field: the subclass's code sees the new
one, while the superclass's code, and any code that holds the object by the superclass's type, sees the original.

It is a warning where a value goes to one of the two and code looks for it in the other. Where each class fills and
reads its own, or one parameter goes to both, it is a note.

Beside a private or a static field the repeated name is harmless, unless the subclass gives its field a value that
nothing reads while inherited code reads the original.`,
  remedy: `
Remove the declaration and assign the inherited field, or give the new field another name. The patch does the former
where the inherited field is visible, not final and of the same type, and the superclass's own value is not wiped.`,
  silent: [
    "loggers, `serialVersionUID`, and a static that is made from its own class's name",
    "a field that its own class uses, beside a private or a static one",
    "a final field that holds, under a narrower type, the very object that the constructor passes to `super(...)`",
  ],
  example: {
    faulty: `
class Animal {
    protected int legs = 4;

    int legs() { return legs; }
}

class Bird extends Animal {
    protected int legs = 2;
}`,
    corrected: `
class Animal {
    protected int legs = 4;

    int legs() { return legs; }
}

class Bird extends Animal {
    Bird() { legs = 2; }
}`,
  },
  jls: "8.3",
  aliases: ["HidingField", "java:S2387", "MF_CLASS_MASKS_FIELD", "FieldNameHidesFieldInSuperclass", "hiding"],
  explainedBy: ["unassigned-field"],

  *checkType(type) {
    if (type.ancestors.length === 1) return;
    for (const field of type.fields) {
      const original = isConventional(field) ? undefined : namesakeAbove(field);
      if (!original) continue;
      if (!field.isStatic && !original.isStatic && original.isInheritedBy(type)) {
        const isAlias = holdsSameValue(field, original);
        if (isAlias && field.isFinal) continue;
        const read = inheritedReadOf(original, type);
        yield hides(field, original, read, !isAlias && splitsOneValue(field, original, read) ? "warning" : "hazard");
      } else if (mayFit(field.type, original) && !isPlainlyRead(field) && hasValue(field) && !isRead(field)) {
        const read = inheritedReadOf(original, type);
        if (read)
          yield hides(
            field,
            original,
            read,
            holdsSameValue(field, original) || isOnlyLogged(read) || losesNothing(field, original)
              ? "hazard"
              : "warning",
          );
      }
    }
  },
};

/** Every class is meant to have its own. */
function isConventional({ name, type, isEnumConstant, isStatic, body, owner }: FieldSymbol): boolean {
  if (isStatic && (body?.mentions(owner.name) || body?.source === `"${owner.name}"`)) return true;
  const isLogger = /Log(?:ger)?$/.test(classNameOf(type));
  return isEnumConstant || isLogger || name === "serialVersionUID" || name === "serialPersistentFields";
}

function namesakeAbove({ name, owner }: FieldSymbol): FieldSymbol | undefined {
  return owner.ancestors.slice(1).flatMap(({ fields }) => fields.filter((each) => each.name === name))[0];
}

/** Two fields that each class fills and reads for itself only share a name. */
function splitsOneValue(field: FieldSymbol, original: FieldSymbol, inheritedRead: Use | undefined): boolean {
  if (injectionOf(field) || injectionOf(original)) return false;
  if (losesNothing(field, original)) return false;
  if (!hasValue(field)) return hasValue(original) && readsOf(field).some((read) => read.body.owner === field.owner);
  if (!inheritedRead || !mayFit(field.type, original) || isOnlyLogged(inheritedRead)) return false;
  if (!isRead(field) || (!hasValue(original) && !readsOf(original).some(isNullCheck))) return true;
  const [own, other] = [field, original].map(({ body }) => body?.expression && constantOf(body, body.expression));
  const isNewDefault = own !== undefined && (other !== undefined || !original.body) && fillingsOf(field).length === 0;
  if (isNewDefault || [field, original].every(({ body }) => isEmptyCollection(body?.expression))) return true;
  // The constructor is given a value for it, and keeps that from the superclass.
  const isKeptBack = ({ body: { member }, node }: Use): boolean =>
    member.kind === "method" &&
    member.isConstructor &&
    node.kind === "assign" &&
    isGiven(field) &&
    !chainOf(member).some((link) => link.owner === original.owner && isSetBy(link, original));
  return isSameType(field.type, original.type) && fillingsOf(field).some(isKeptBack);
}

/** An empty collection that no code touches, or a field whose every value is a parameter that ends in the original too. */
function losesNothing(field: FieldSymbol, original: FieldSymbol): boolean {
  if (isEmptyCollection(field.body?.expression) && usesOf(field).length === 0) return true;
  const writes = fillingsOf(field);
  const reachesOriginal = ({ body, node }: (typeof writes)[number]): boolean => {
    const given = node.kind === "assign" && body.isInitialization ? body.localOf(node.value) : undefined;
    return given !== undefined && ownFieldsAmong(destinationsOfLocal(given)).some((each) => each.field === original);
  };
  return writes.length > 0 && writes.every(reachesOriginal);
}

function isOnlyLogged(read: Use): boolean {
  const ends = destinationsOf(read);
  return ends.length > 0 && ends.every(({ kind }) => kind === "print");
}

function hasValue(field: FieldSymbol): boolean {
  return hasInitialValue(field) || fillingsOf(field).length > 0 || mayBeWrittenByFramework(field);
}

/** Two fields that construction sets to one value, for good, cannot drift apart. */
function holdsSameValue(field: FieldSymbol, original: FieldSymbol): boolean {
  const writes = writesOf(field);
  if ([...writes, ...writesOf(original)].some(({ body }) => !body.isInitialization)) return false;
  if (field.body)
    return writes.length === 0 && field.body.source === original.body?.source && !field.body.mentions("new");
  return (
    writes.length > 0 &&
    writes.every(({ body, node }) => {
      const value = node.kind === "assign" ? originOf(body, node.value) : undefined;
      const stored = value && body.localOf(value.kind === "select" && value.name === field.name ? value.target : value);
      if (!stored)
        return (
          value !== undefined &&
          (value.kind === "call" ? fieldReturnedBy(body.callOf(value).method) : body.fieldOf(value)) === original
        );
      return body.constructorCall?.arguments.some((argument) => body.localOf(argument) === stored) ?? false;
    })
  );
}

function isPlainlyRead(field: FieldSymbol): boolean {
  return readsOf(field, [field.owner.unit]).length > 0;
}

/** A read of the original, on the object itself, in a method that the subclass inherits. */
function inheritedReadOf(original: FieldSymbol, type: TypeSymbol): Use | undefined {
  const above = type.ancestors.slice(1).filter((ancestor) => ancestor.isSubtypeOf(original.owner));
  return usesOf(original, [...new Set(above.map(({ unit }) => unit))]).find((use) => {
    const { member, owner } = use.body;
    if (isAssigned(use) || !above.includes(owner) || (member.isStatic && member.kind !== "method")) return false;
    return (
      member.kind !== "method" ||
      !type.methods.some((each) => each.name === member.name && each.matchesSignatureOf(member))
    );
  });
}

function hides(field: FieldSymbol, original: FieldSymbol, read: Use | undefined, severity: Gravity): Report {
  const [name, base] = [code(field.name), code(original.owner.label)];
  const reader = read?.body.member.kind === "method" ? code(read.body.member.label) : `The code of ${base}`;
  const isAssignable = original.isInheritedBy(field.owner) && !original.isFinal && !original.isStatic;
  return {
    severity,
    place: field.place,
    message: `${name} is a second field beside ${code(original.label)}, and does not replace it`,
    explanation: `Fields are not overridden. ${reader} still sees the original, whatever this ${name} holds.`,
    remedy: isAssignable
      ? `Remove this declaration and assign the inherited ${name}, or rename this field.`
      : `Hand the value to ${base} through a constructor or an overridable method, or rename this field.`,
    symbols: [field],
    trace: [
      { place: original.place, message: `${base} declares ${name}` },
      { place: field.place, message: `${code(field.owner.label)} declares another ${name}` },
      ...(read ? [{ place: read.body.at(read.node), message: `${reader} reads the original` }] : []),
    ],
    fix: () => (isAssignable ? assignInherited(field, original) : undefined),
  };
}
