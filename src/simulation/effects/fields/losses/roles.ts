// What part a field plays in its object, judging by how it is used.
import { servesApplication } from "../../../../model/applications.js";
import type { Body } from "../../../../model/body.js";
import { annotationWith } from "../../../../model/library-facts.js";
import type { Local } from "../../../../model/locals.js";
import { hasLombokSetter } from "../../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import { classNameOf, isNamed } from "../../../../model/types.js";
import { type Use, callsOf, writesOf } from "../../../../model/uses.js";
import { typeArgumentsOf } from "../../../../model/written-types.js";
import { type Expression, type Node, simpleName } from "../../../../syntax/ast.js";
import { someNode } from "../../../../syntax/walk.js";
import { guardsOf } from "../../sharing/guards.js";
import { originOf } from "../../sharing/value-flow.js";
import { isDefaultValue, isOwnCall, needsObject } from "../construction.js";
import { isAddition, isCollectionName } from "../destinations.js";
import { fieldReturnedBy, isOpenToOthers, readsOf } from "../reads.js";
import { summaryOf } from "../summaries.js";
import { fillingsOf, isReachedOnlyFrom, usesLocals, writesField } from "../writes.js";
import { builderOf, builds } from "./builders.js";

const NOT_STATE = ["java.lang.ref.WeakReference", "java.lang.ref.SoftReference", "java.beans.PropertyChangeSupport"];

/** What a database gives to each row. */
const IDENTITY = new Set(["Id", "GeneratedValue", "Version"]);

export function isEmptyCollection(value: Expression | undefined): boolean {
  return (
    value?.kind === "new" &&
    !value.body &&
    isCollectionName(value.type.name) &&
    value.arguments.every(({ kind }) => kind === "literal")
  );
}

/** Whether it holds what some caller passes. */
export function isGiven(field: FieldSymbol): boolean {
  const isPassed = ({ body, node }: Use): boolean =>
    node.kind === "assign" &&
    isParameter(body.localOf(node.value)) &&
    body.member.kind === "method" &&
    (body.isInitialization || body.member.access !== "private");
  return hasLombokSetter(field) || fillingsOf(field).some(isPassed);
}

function isParameter(local: Local | undefined): boolean {
  return local !== undefined && local.variable === undefined;
}

/**
 * A `part` is given to a constructor or a builder, and a `setting` to a method; the object's own code changes neither.
 * `state` is what it works out as it runs.
 */
export const roleOf = memoized((field: FieldSymbol): "part" | "setting" | "state" => {
  if (isGenerated(field)) return "part";
  const sources = [...fillingsOf(field), ...additionsTo(field)].map((write) => sourceOf(write, field));
  // A collection of its own kind links it to its neighbours.
  if (sources.includes("state") || typeArgumentsOf(field.owner.unit, field.typeRef) === `<${field.owner.name}>`)
    return "state";
  if (sources.includes("part")) return "part";
  return sources.includes("setting") || isSetFromOutside(field) ? "setting" : "state";
});

/** Nothing for a write that tells nothing: a first value, a reset, or a copy from another object. */
function sourceOf({ body, node, ancestors }: Use, field: FieldSymbol): "part" | "setting" | "state" | undefined {
  const { member, isInitialization, owner } = body;
  const parent = ancestors.at(-1);
  const values =
    node.kind === "assign"
      ? [node.value]
      : node.kind !== "increment" && parent?.kind === "call"
        ? parent.arguments
        : [];
  const has = (test: (part: Expression) => boolean): boolean =>
    values.some((value) =>
      someNode(value, (part) => (part.kind === "name" || part.kind === "select" || part.kind === "call") && test(part)),
    );
  const isItself = (part: Expression): boolean =>
    body.fieldOf(part) === field || (part.kind === "call" && fieldReturnedBy(body.callOf(part).method) === field);
  if (
    node.kind === "assign" &&
    node.operator === "=" &&
    has(isItself) &&
    (isInitialization || !body.ownFieldOf(node.target))
  )
    return undefined;
  const isPassed = has((part) => isParameter(body.localOf(originOf(body, part))));
  if (isInitialization) return isPassed ? "part" : undefined;
  if (member.kind !== "method" || isEmptyCollection(values[0])) return undefined;
  if (!owner.isSubtypeOf(field.owner)) return builds(owner, field.owner) ? "part" : "setting";
  // As `enable()`.
  const isSwitch = values[0]?.kind === "literal" && body.statements.length <= 2 && body.parameters.length === 0;
  if (!isPassed) return isSwitch ? "setting" : "state";
  const isOwnWork = (call: Use<Node>): boolean =>
    call.node.kind === "call" &&
    !call.body.isInitialization &&
    isOwnCall(call.body, call.node) &&
    call.node.arguments.some((each) => needsObject(call.body, each) || call.body.localOf(each)?.variable);
  if (has((part) => !!body.ownFieldOf(part) && !isItself(part)) || callsOf(member, [body.unit]).some(isOwnWork))
    return "state";
  if (builderOf(owner)) return "part";
  return servesApplication(owner.unit) && isOnlyFedResults(member) ? "state" : "setting";
}

/** Whether every caller of a setter hands it, on an object that it has not just made, a value that it has worked out. */
function isOnlyFedResults(setter: MethodSymbol): boolean {
  const calls = callersOf(setter).filter(({ body }) => !body.unit.isTest);
  const isVariable = (body: Body, part: Node): boolean =>
    part.kind === "name" && (!!body.localOf(part)?.variable || !!body.ownFieldOf(part));
  const feedsResult = ({ body, node }: Use<Node>): boolean =>
    node.kind === "call" &&
    !body.isInitialization &&
    !!node.target &&
    originOf(body, node.target).kind !== "new" &&
    node.arguments.some((each) => someNode(each, (part) => isVariable(body, part)));
  return calls.length > 0 && calls.every(feedsResult);
}

/** The calls of a method, and of those that it overrides. */
export function callersOf(method: MethodSymbol): Use<Node>[] {
  const overridden = method.owner.ancestors
    .flatMap((type) => type.declaredMethods(method.name))
    .filter((each) => method.overrides(each));
  return [method, ...overridden].flatMap((each) => callsOf(each));
}

function additionsTo(field: FieldSymbol): Use[] {
  return isCollectionName(classNameOf(field.type)) ? readsOf(field, [field.owner.unit]).filter(isAddition) : [];
}

/** Whether a constructor that a record or Lombok writes takes it. */
function isGenerated({ owner, body, isFinal }: FieldSymbol): boolean {
  return (
    owner.isRecord ||
    (!body && annotationWith(owner, isFinal ? "required-constructor" : "builder", "full-constructor") !== undefined)
  );
}

function isSetFromOutside(field: FieldSymbol): boolean {
  return !field.isFinal && ((isOpenToOthers(field) && !field.body) || hasLombokSetter(field));
}

/** Whether two objects can differ in the field at all. */
export function varies(field: FieldSymbol): boolean {
  if (isGenerated(field) || isSetFromOutside(field)) return true;
  const isReset = ({ node }: Use): boolean => node.kind === "assign" && isDefaultValue(node.value);
  const writes = writesOf(field).filter((write) => field.body !== undefined || !isReset(write));
  if (!field.body && writes.length === 0) return false;
  if (writes.some(({ body, node }) => !body.isInitialization || usesLocals(body, node))) return true;
  return isCollectionName(classNameOf(field.type)) && readsOf(field).some(mayChangeCollection);
}

function mayChangeCollection(use: Use): boolean {
  return !use.body.isInitialization && (isAddition(use) || use.ancestors.at(-1)?.kind === "return");
}

export { isAddition };

/** A link to a neighbour, a listener, a cache, or scratch space: a copy is better off without the original's. */
export function belongsToOneObject(field: FieldSymbol): boolean {
  const { type, owner } = field;
  if (field.declaration.annotations.some(({ name }) => IDENTITY.has(simpleName(name)))) return true;
  if (type === owner || isNamed(type, ...NOT_STATE) || holdsListeners(field)) return true;
  const changes = fillingsOf(field).filter(({ body }) => !body.isInitialization);
  if (changes.some(fillsOnFirstUse) || isMemoTable(field)) return true;
  const isCompared = ({ ancestors }: Use): boolean => ancestors.at(-1)?.kind === "binary";
  // A count of modifications is only ever raised, and compared with an earlier one.
  const isVersion =
    changes.length > 0 && changes.every(({ node }) => node.kind === "increment" && node.operator === "++");
  if (isVersion && readsOf(field).some((use) => use.body.owner !== owner && isCompared(use))) return true;
  const needsOldValue = ({ body }: Use): boolean =>
    !isReachedOnlyFrom(body, (each) => !summaryOf(each).uses.read.has(field) && summaryOf(each).founds.has(field));
  const reads = readsOf(field);
  return reads.length > 0 && !reads.some(needsOldValue);
}

/** A listener can only be told things: its interface's methods return nothing. */
function holdsListeners({ owner, type, typeRef }: FieldSymbol): boolean {
  const held =
    typeArgumentsOf(owner.unit, typeRef)
      .match(/[\x80-\uffff\w$]+/g)
      ?.map(owner.scope) ?? [];
  return [type, ...held].some((each) => {
    if (each.kind !== "type") return /(?:Listener|Observer)(?:List)?$/.test(classNameOf(each));
    const methods = each.ancestors.flatMap((ancestor) => ancestor.methods);
    return (
      each.isInterface &&
      methods.length > 0 &&
      methods.every(({ declaration }) => declaration.returnType?.name === "void")
    );
  });
}

/** A setter may test a field too, but it stores what it is given. */
function fillsOnFirstUse(write: Use): boolean {
  const { body, node } = write;
  if (node.kind !== "assign" || isParameter(body.localOf(node.value))) return false;
  const field = body.fieldOf(node.target);
  const isAccessor = body.member.kind === "method" && body.member.declaration.returnType?.name !== "void";
  // An empty collection that is made on demand is then filled with state.
  if (node.value.kind === "literal" || isEmptyCollection(node.value) || (node.operator !== "=" && !isAccessor))
    return false;
  return guardsOf(write).some(({ test }) =>
    someNode(test, (part) => {
      const tested = part.kind === "name" || part.kind === "select" ? body.ownFieldOf(originOf(body, part)) : undefined;
      return (
        tested !== undefined &&
        (tested === field || (writesField(body, tested) && (isAccessor || body.parameters.length === 0)))
      );
    }),
  );
}

/** A map that gets its entries only where they are looked up and found missing. */
function isMemoTable(field: FieldSymbol): boolean {
  const callsIn = readsOf(field).map(({ body, ancestors }) => ({ body, call: ancestors.at(-1) }));
  const named = (name: string): Body[] =>
    callsIn.flatMap(({ body, call }) => (call?.kind === "call" && call.name === name ? body : []));
  const fillers = [...named("put"), ...named("computeIfAbsent")];
  const looksUp = (body: Body): boolean =>
    body.mentions("return") && [...named("get"), ...named("computeIfAbsent")].includes(body);
  return fillers.length > 0 && fillers.every(looksUp);
}
