// `static` and `final` on a field.
import { hasConstantInitializer, hasDefaultInitializer } from "../../model/constant-variables.js";
import { annotationWith } from "../../model/library-facts.js";
import type { FieldSymbol } from "../../model/members.js";
import { codeList } from "../../model/prose.js";
import { usesOf } from "../../model/uses.js";
import { fieldReturnedBy } from "../../simulation/effects/fields/reads.js";
import { couldBeFinal } from "../../simulation/effects/fields/single-assignment.js";
import { mayBeSetByReflection } from "../../simulation/effects/fields/unseen-writes.js";
import { type Node, contains, simpleName } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { addModifier, declaredWith, removeInitializer } from "../editing.js";
import type { Fix } from "../fix.js";

export function makeStatic(field: FieldSymbol): Fix | undefined {
  const fields = declaredWith(field);
  if (!fields.every((each) => hasConstantInitializer(each) && canBecomeStatic(each))) return undefined;
  const description = `Make ${codeList(fields.map(({ name }) => name))} static`;
  return { description, unit: field.owner.unit, replacements: [addModifier(field, "static")] };
}

/** Mappers and Lombok pass over static fields. */
export function isProperty({ declaration, owner }: FieldSymbol): boolean {
  const isAnnotated = declaration.annotations.some(
    ({ name }) => !/^(?:Suppress\w+|Deprecated)$/.test(simpleName(name)),
  );
  return isAnnotated || annotationWith(owner, "getter") !== undefined;
}

/** For an instance field with a constant initializer. */
export function canBecomeStatic(field: FieldSymbol): boolean {
  const { owner, access, body } = field;
  if (!body || isProperty(field) || owner.inheritsFrom("java.io.Serializable")) return false;
  if (owner.isExported && (access === "public" || access === "protected")) return false;
  const needsInstance = someNode(body.tree, (node) => node.kind === "name" && body.fieldOf(node)?.isStatic === false);
  return !needsInstance && usesOf(field).every(({ node }) => node.kind === "name");
}

export function makeFinal(field: FieldSymbol): Fix | undefined {
  const fields = declaredWith(field);
  if (!fields.every((each) => each === field || couldBeFinal(each))) return undefined;
  const removals = fields.filter(hasDefaultInitializer).map(removeInitializer);
  const constants = fields.filter((each) => !hasDefaultInitializer(each) && hasConstantInitializer(each));
  const mustStayVariable = (each: FieldSymbol): boolean =>
    isBeanProperty(each) || decidesLoop(each) || mayBeSetByReflection(each);
  if (!removals.every((removal) => removal !== undefined) || constants.some(mustStayVariable)) return undefined;
  const isShared = constants.length === fields.length && !field.isStatic && fields.every(canBecomeStatic);
  const modifiers = isShared ? "static final" : "final";
  return {
    description: `Make ${codeList(fields.map(({ name }) => name))} ${modifiers}`,
    unit: field.owner.unit,
    replacements: [...modifiers.split(" ").map((modifier) => addModifier(field, modifier)), ...removals],
  };
}

/** A constant condition makes the loop's body, or the code after it, unreachable (JLS 14.22). */
function decidesLoop(field: FieldSymbol): boolean {
  return usesOf(field).some(({ body, node, ancestors }) => {
    const varies = (part: Node): boolean => part.kind === "call" || (part.kind === "name" && !!body.localOf(part));
    return ancestors.some(
      (each) => each.kind === "loop" && each.test && contains(each.test, node) && !someNode(each.test, varies),
    );
  });
}

/** Readers of a constant variable get a copy of its value, and would miss what a mapper stores there. */
function isBeanProperty(field: FieldSymbol): boolean {
  const { owner, isStatic } = field;
  const hasGetter =
    annotationWith(owner, "getter") ??
    owner.methods.find((method) => method.access === "public" && fieldReturnedBy(method) === field);
  return !isStatic && owner.isExported && hasGetter !== undefined;
}
