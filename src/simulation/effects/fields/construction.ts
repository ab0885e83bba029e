// Which code runs on an object while it is constructed, and who constructs it.
import type { Body } from "../../../model/body.js";
import { delegateOf, dispatch } from "../../../model/calls.js";
import { literalValue } from "../../../model/literals.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import type { Use } from "../../../model/uses.js";
import { unitsNaming } from "../../../model/written-types.js";
import type { Expression, Node, NodeOf } from "../../../syntax/ast.js";
import { findAll, someNode } from "../../../syntax/walk.js";
import { creationsOf as creationsOfType, usesIn } from "../sharing/callers.js";
import { memoized } from "../../../model/memoized.js";

export function isNull(expression: Expression | undefined): boolean {
  if (expression?.kind === "cast") return isNull(expression.operand);
  return expression?.kind === "literal" && expression.text === "null";
}

/** Whether a field's declaration gives it something other than `null`, `0` or `false`. */
export function hasInitialValue({ body, type }: FieldSymbol): boolean {
  const isDefault = type.kind === "primitive" ? isDefaultValue : isNull;
  // Only a short initializer can be such a literal, so the others need no parse.
  return body !== undefined && (body.source.length > 8 || !isDefault(body.expression));
}

export function isDefaultValue(expression: Expression | undefined): boolean {
  const value = expression?.kind === "literal" ? literalValue(expression.text) : undefined;
  return value ? value.type !== "String" && !value.value : isNull(expression);
}

/** Whether the field holds `null` until some statement assigns it. */
export function startsNull(field: FieldSymbol): boolean {
  return !field.isEnumConstant && field.type.kind !== "primitive" && !hasInitialValue(field);
}

/** JLS 4.12.5. */
export function defaultValueOf({ type }: FieldSymbol): string {
  if (type.kind !== "primitive") return "null";
  return type.name === "boolean" ? "false" : "0";
}

export function instanceFieldsOf(type: TypeSymbol): FieldSymbol[] {
  return type.fields.filter((field) => !field.isStatic);
}

/** Whether a constructor starts with `this(...)`. */
export function delegatesToSibling({ body }: MethodSymbol): boolean {
  return body?.constructorCall?.keyword === "this";
}

export function hasParameters(method: MethodSymbol): boolean {
  return method.declaration.parameters.length > 0;
}

export function declaresExceptions({ owner, declaration }: MethodSymbol): boolean {
  const header = { start: declaration.nameStart, end: declaration.body?.start ?? declaration.end };
  return owner.unit.file.mentions(header, "throws");
}

/** Whether a call's receiver is `this`, or the class of `this`. */
export function isOwnCall(body: Body, call: NodeOf<"call">): boolean {
  if (!call.target) return body.callOf(call).searched === body.owner;
  const meaning = body.meaningOf(call.target);
  return body.isThis(call.target) || (meaning?.kind === "class" && meaning.type === body.owner);
}

/** The method that a call means, or all that it may mean. */
export function calleesOf(body: Body, call: NodeOf<"call">): readonly MethodSymbol[] {
  const { method, candidates } = body.callOf(call);
  return method ? [method] : candidates;
}

/** Some code and the methods of the same object that it may call, directly or not; on a given class, the overrides too. */
export function withHelpers(roots: readonly Body[], on?: TypeSymbol): Body[] {
  const found = new Set(roots);
  for (const body of found) {
    for (const helper of helpersOf(body)) {
      for (const each of [helper, on && dispatch(on, helper)]) if (each?.body) found.add(each.body);
    }
  }
  return [...found];
}

const helpersOf = memoized((body: Body): MethodSymbol[] => [
  ...findAll(body.tree, "call", { inLambdas: true }).flatMap((call) =>
    isOwnCall(body, call) ? calleesOf(body, call) : [],
  ),
  ...findAll(body.tree, "methodReference", { inLambdas: true }).flatMap(({ target, name }) =>
    body.isThis(target) ? body.owner.findMethods(name) : [],
  ),
]);

/** Where code hands `this` to other code, which can then do anything with the object. */
export const handoversIn = memoized((body: Body): Use<Node>[] =>
  body.mentions("this")
    ? usesIn(body, (node) => node.kind === "this" && body.isThis(node)).filter(({ node, ancestors }) => {
        const parent = ancestors.at(-1);
        if (parent?.kind === "call") return parent.target !== node;
        return parent !== undefined && !["select", "return", "binary", "synchronized"].includes(parent.kind);
      })
    : [],
);

export function initializersOf(type: TypeSymbol, isStatic = false): Body[] {
  return type.initializationSteps(isStatic).flatMap(({ body }) => body ?? []);
}

/** A constructor and those that it runs through `this(...)` and `super(...)`, as far as they can be told. */
export function chainOf(constructor: MethodSymbol): MethodSymbol[] {
  const chain = new Set([constructor]);
  for (const link of chain) {
    const next = delegateOf(link);
    if (next) chain.add(next);
  }
  return [...chain];
}

/** All that `new` runs through one constructor, in its class and those above, up to and including `top`. */
export function constructionOf(constructor: MethodSymbol, top = constructor.owner): Body[] {
  const chain = chainOf(constructor).filter(({ owner }) => owner.isSubtypeOf(top));
  const roots = chain.flatMap(({ body, owner }) => [...(body ? [body] : []), ...initializersOf(owner)]);
  return withHelpers(roots, constructor.owner);
}

/** The `new`, `this(...)` and `super(...)` expressions that run a constructor, outside tests unless it is in one. */
export const creationsOf = memoized((constructor: MethodSymbol) => {
  const { owner } = constructor;
  const isNear = constructor.access === "private" || owner.enclosingBody;
  const name = owner.name.replaceAll("$", "\\$");
  const clue = new RegExp(`(?<![\\w$])(?:${name}\\s*[(<]|(?:this|super)\\s*\\()`);
  return (isNear ? [owner.unit] : unitsNaming(owner))
    .filter((unit) => owner.unit.isTest || !unit.isTest)
    .flatMap((unit) => unit.bodiesMatching(clue))
    .flatMap((body) =>
      [...findAll(body.tree, "new", { inLambdas: true }), ...findAll(body.tree, "constructorCall")]
        .filter((node) => body.constructorOf(node) === constructor)
        .map((node) => ({ body, node })),
    );
});

/** Enum constants, `::new` and an implicit `super()` count too. */
export function isCalled(constructor: MethodSymbol): boolean {
  const { owner } = constructor;
  if (owner.isEnum || creationsOf(constructor).length > 0) return true;
  const heirs = owner.unit.program.directSubtypesOf(owner).flatMap(({ constructors }) => constructors);
  return (
    heirs.some((each) => delegateOf(each) === constructor) ||
    creationsOfType(owner).uses.some(({ node }) => node.kind === "methodReference")
  );
}

/** Whether other files use the class, and no code makes it through this constructor. */
export function isBypassed(constructor: MethodSymbol): boolean {
  return !isCalled(constructor) && unitsNaming(constructor.owner).length > 1;
}

/** An empty constructor beside others, which no code runs: a mapper makes the object, and then fills its fields. */
export function isForReflection(constructor: MethodSymbol): boolean {
  const { body, owner } = constructor;
  const isEmpty = body?.statements.length === Number(body?.constructorCall?.keyword === "super");
  if (hasParameters(constructor) || !isEmpty) return false;
  const heirs = owner.unit.program.directSubtypesOf(owner).flatMap(({ constructors }) => constructors);
  const callers = creationsOf(constructor).filter(({ node }) => node.kind === "new" || node.keyword === "this");
  return (
    callers.length === 0 &&
    heirs.every((each) => delegateOf(each) !== constructor || (!each.isImplicit && isForReflection(each))) &&
    owner.constructors.some((each) => each !== constructor && isCalled(each))
  );
}

/**
 * Whether a constructor spells out that its object does without something, as for a sentinel or a list's head.
 * The users of such an object know which methods to leave alone.
 */
export function buildsSpecialVariant({ body, access }: MethodSymbol): boolean {
  if (!body?.mentions("null")) return false;
  const passed = body.constructorCall?.keyword === "this" ? body.constructorCall.arguments : [];
  const nulls = passed.filter(isNull).length;
  if (nulls > 0 && (access === "private" || (nulls > 1 && nulls < passed.length))) return true;
  return findAll(body.tree, "assign").some(({ target, value }) => isNull(value) && body.ownFieldOf(target)?.isFinal);
}

/** Whether the code does nothing but refuse to run. */
export function alwaysThrows(body: Body | undefined): boolean {
  return body !== undefined && body.mentions("throw") && body.statements.some(({ kind }) => kind === "throw");
}

/** The constructors that are written out and can succeed. */
export function workingConstructorsOf(type: TypeSymbol): MethodSymbol[] {
  return type.constructors.filter(({ body }) => body && !alwaysThrows(body));
}

/** Whether some code uses `this`, openly or through a field or a method. */
export function needsObject(body: Body, code: Node): boolean {
  return someNode(
    code,
    (node) =>
      node.kind === "this" ||
      (node.kind === "name" && body.ownFieldOf(node) !== undefined) ||
      (node.kind === "call" && isOwnCall(body, node) && !body.callOf(node).method?.isStatic),
  );
}
