// What code that fills a new object from an old one takes along: a copy constructor, `copy()`, `withX()`, `toBuilder()`.
import type { Body } from "../../../../model/body.js";
import { dispatch } from "../../../../model/calls.js";
import { constantOf } from "../../../../model/constants.js";
import { injectionOf } from "../../../../model/frameworks.js";
import type { Local } from "../../../../model/locals.js";
import { hasLombokSetter } from "../../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { isSameType } from "../../../../model/types.js";
import { type Use, callsOf, isAssigned, usesOf } from "../../../../model/uses.js";
import { mayFit } from "../../../../model/written-types.js";
import type { Node } from "../../../../syntax/ast.js";
import { findAll, someNode } from "../../../../syntax/walk.js";
import { parentOf, usesIn } from "../../sharing/callers.js";
import { nullTestOf } from "../../sharing/guards.js";
import {
  alwaysThrows,
  calleesOf,
  constructionOf,
  creationsOf,
  handoversIn,
  instanceFieldsOf,
  hasParameters,
  isNull,
  isOwnCall,
  withHelpers,
} from "../construction.js";
import { isNullCheck } from "../dereferences.js";
import { type Stored, destinationsOf, destinationsOfLocal, isAddition } from "../destinations.js";
import { usesOfLocal } from "../local-uses.js";
import { fieldReturnedBy, isObservable } from "../reads.js";
import { assignmentsIn, fillingsOf, isSetBy, writesField } from "../writes.js";
import { builds } from "./builders.js";
import { bareName, namesakeIn, stateOf } from "./namesakes.js";
import { belongsToOneObject, callersOf, isEmptyCollection, isGiven, roleOf, varies } from "./roles.js";

/** A look at the original, through a field or a method. Its fields are named by their counterparts in the copy. */
export interface Reading extends Use {
  /** The field that it gives as it is. */
  readonly field: FieldSymbol | undefined;
  readonly consulted: readonly FieldSymbol[];
  readonly stored: readonly Stored[];
}

export interface Copy {
  readonly method: MethodSymbol;
  readonly body: Body;
  /** Absent where a method copies its own object. */
  readonly original: Local | undefined;
  readonly source: TypeSymbol;
  readonly target: TypeSymbol;
  readonly readings: readonly Reading[];
  /** The fields that get their counterparts' values. */
  readonly kept: ReadonlySet<FieldSymbol>;
  /** Whether `super(...)` gets the original or something from it. */
  readonly feedsSuperclass: boolean;
}

/** A wrapper or a view takes a few values of another type too. */
const MIN_KEPT_OF_OTHER_TYPE = 3;
/** The methods of the JDK and of Lombok that copy every field. */
const COPIES_ALL = /\b(?:clone|toBuilder)\s*\(/;

export function takesOwnType({ owner, parameterTypes }: MethodSymbol): boolean {
  return parameterTypes.length === 1 && parameterTypes[0] === owner;
}

/** The copy of a constructor that takes nothing but an object of its own kind. */
export function copyMadeBy(constructor: MethodSymbol): Copy | undefined {
  const [type, other] = constructor.parameterTypes;
  const copy = !other && type?.kind === "type" && constructor.owner.isSubtypeOf(type) ? copyIn(constructor) : undefined;
  return copy?.target === constructor.owner ? copy : undefined;
}

/** Whether two classes stand for the same state: one extends or builds the other. */
export function areKin(first: TypeSymbol, second: TypeSymbol): boolean {
  return first.isSubtypeOf(second) || second.isSubtypeOf(first) || builds(first, second) || builds(second, first);
}

/** Nothing for code that links to its argument, as a child to its parent, or hands it to unknown code. */
export const copyIn = memoized((method: MethodSymbol): Copy | undefined => {
  for (const [source, original] of originalsOf(method)) {
    const copy = method.body && !alwaysThrows(method.body) && copyOf(method, method.body, source, original);
    if (copy) return copy;
  }
  return undefined;
});

/** The objects that a method may copy, told without a parse. */
function* originalsOf(method: MethodSymbol): Iterable<[TypeSymbol, Local?]> {
  const { body, owner, isConstructor, declaration } = method;
  if (!body || !(isConstructor || /^\p{Lu}/u.test(declaration.returnType?.name ?? ""))) return;
  const made = isConstructor || method.name === "clone" ? owner : method.returnType;
  if (made?.kind !== "type") return;
  for (const [index, parameter] of body.parameters.entries()) {
    const isSole = isConstructor && body.parameters.length === 1;
    const selections = body.source.split(`${parameter.name}.`).length - 1;
    const source = isSole || selections > 1 ? method.parameterTypes[index] : undefined;
    if (source?.kind !== "type") continue;
    if (
      areKin(source, made)
        ? isConstructor || namesMuchOf(source, body)
        : isConstructor && selections >= MIN_KEPT_OF_OTHER_TYPE
    )
      yield [source, parameter];
  }
  if (isConstructor || method.isStatic || !/\bnew\b|uilder\(/.test(body.source) || body.source.includes("return this;"))
    return;
  if (areKin(owner, made) && namesMuchOf(owner, body)) yield [owner];
}

/** Whether the code names enough of the fields to pass for a copy. */
function namesMuchOf(type: TypeSymbol, body: Body): boolean {
  const fields = stateOf(type).filter((field) => !field.has("transient") && !(field.isFinal && field.body));
  const text = body.source.toLowerCase();
  const named = fields.filter(({ name }) => text.includes(bareName(name))).length;
  return type.isInterface || (named > 0 && fields.length > 1 && named * 2 + 1 >= fields.length);
}

function copyOf(method: MethodSymbol, body: Body, source: TypeSymbol, original: Local | undefined): Copy | undefined {
  const accesses = original ? accessesThrough(original) : handoversIn(body).length === 0 && ownAccessesIn(body);
  const target = accesses && targetOf(method, body, source, accesses);
  if (!target) return undefined;
  const readings = accesses.flatMap((access) => readingAt(access, source, target) ?? []);
  if (readings.length < accesses.length) return undefined;
  // A call as `original.copyInto(this)` keeps all that it consults.
  const keptBy = ({ consulted, stored, node }: Reading): readonly FieldSymbol[] =>
    node.kind === "call" && node.arguments.some((each) => each.kind === "this")
      ? consulted
      : consulted.filter((field) => stored.some((each) => each.field === field));
  // A number that is worked out from its like, as `depth = parent.depth + 1`, marks a relative.
  const isRelative = (reading: Reading): boolean =>
    reading.field?.type.kind === "primitive" &&
    reading.ancestors.at(-1)?.kind === "binary" &&
    keptBy(reading).length > 0;
  const kept = new Set(readings.flatMap(keptBy));
  const call = body.constructorCall;
  const uses = original ? usesOfLocal(original) : [];
  const feedsSuperclass = call?.keyword === "super" && uses.some(({ ancestors }) => ancestors.includes(call));
  const replaced = source === target ? body.parameters.length - Number(!!original) : 0;
  const isCopy =
    method.isConstructor && takesOwnType(method)
      ? kept.size > 0 || feedsSuperclass || uses.length === 0
      : source === target || builds(source, target) || builds(target, source)
        ? kept.size > 0 && readings.length + replaced > 1
        : kept.size >= MIN_KEPT_OF_OTHER_TYPE;
  if (!isCopy || readings.some(isRelative)) return undefined;
  return { method, body, original, source, target, readings, kept, feedsSuperclass };
}

/** Nothing, if the object goes where its fields cannot be followed. */
function accessesThrough(original: Local): Use[] | undefined {
  const call = original.body.constructorCall;
  const accesses: Use[] = [];
  const holders = new Set([original]);
  for (const holder of holders) {
    for (const mention of usesOfLocal(holder)) {
      // As in `requireNonNull(original).name`.
      const isReadOn = isNullCheck(mention) && mention.ancestors.at(-1)?.kind === "call" && !isOnlyChecked(mention);
      const use = isReadOn ? (parentOf(mention) as Use) : mention;
      const { body, node, ancestors } = use;
      const parent = ancestors.at(-1);
      if ((parent?.kind === "select" || parent?.kind === "call") && parent.target === node) {
        accesses.push({ body, node: parent, ancestors: ancestors.slice(0, -1) });
        continue;
      }
      const helper = parent?.kind === "call" && isOwnCall(body, parent) && body.callOf(parent).method?.body;
      const passed = helper && helper.parameters[parent.arguments.indexOf(node)];
      if (passed) holders.add(passed);
      else if (!(parent === call && call?.keyword === "super") && !isOnlyChecked(use)) return undefined;
    }
  }
  return accesses.filter((access) => !isAssigned(access));
}

function isOnlyChecked(use: Use): boolean {
  return isNullCheck(use) && !["call", "select", "assign", "variable"].includes(use.ancestors.at(-2)?.kind ?? "");
}

function ownAccessesIn(body: Body): Use[] {
  const isOwn = (node: Node): boolean =>
    node.kind === "call"
      ? (!node.target || body.isThis(node.target)) && isOwnCall(body, node) && !body.callOf(node).method?.isStatic
      : (node.kind === "name" || node.kind === "select") && body.ownFieldOf(node) !== undefined;
  return (usesIn(body, isOwn) as Use[]).filter((access) => !isAssigned(access));
}

function isNullTest({ node, ancestors }: Use): boolean {
  return nullTestOf(ancestors.at(-1) ?? node)?.operand === node;
}

function storesOf(access: Use): Stored[] {
  return destinationsOf(access).filter((end) => end.kind === "field");
}

/** The class of the new object: the one under construction, or the one in which values land under their own names. */
function targetOf(
  method: MethodSymbol,
  body: Body,
  source: TypeSymbol,
  accesses: readonly Use[],
): TypeSymbol | undefined {
  const { owner, isConstructor } = method;
  if (isConstructor && !builds(owner, source)) return owner;
  const filled = accesses.flatMap((access) => {
    const name = "name" in access.node ? bareName(access.node.name) : "";
    return storesOf(access).filter(({ field }) => bareName(field.name) === name && areKin(field.owner, source));
  });
  const made = [...(isConstructor ? [owner] : []), ...findAll(body.tree, "new").map((node) => body.typeOf(node))];
  const holder = filled[0]?.field.owner;
  const target = holder && made.find((type) => type?.kind === "type" && type.isSubtypeOf(holder));
  if (target?.kind === "type") return target;
  // A method that fills an object which it has not made updates it, and may well leave the rest as it is.
  return isConstructor || (holder && (builds(holder, source) || /uilder\(/.test(body.source))) ? holder : undefined;
}

/** Nothing for a call that may take any part of the original. */
function readingAt(access: Use, source: TypeSymbol, target: TypeSymbol): Reading | undefined {
  const { body, node } = access;
  const type = target.isSubtypeOf(source) ? target : source;
  const counterpartOf = (field: FieldSymbol): FieldSymbol | undefined =>
    target.isSubtypeOf(field.owner) ? field : namesakeIn(target, field.name);
  const name = "name" in node ? node.name : "";
  const methods = node.kind === "call" ? calleesOf(body, node).map((each) => dispatch(type, each) ?? each) : [];
  const reached = withHelpers(
    methods.flatMap((each) => each.body ?? []),
    type,
  );
  const read = node.kind === "call" ? fieldReturnedBy(methods[0]) : body.fieldOf(node);
  // A getter without code is an interface's, a record's or Lombok's.
  const field = (read && counterpartOf(read)) ?? (read || reached.length === 0 ? namesakeIn(target, name) : undefined);
  if (!field && (COPIES_ALL.test(`${name}(`) || reached.some((code) => /\b(?:super|this)\.clone\(/.test(code.source))))
    return undefined;
  const isUsed = (each: FieldSymbol): boolean =>
    reached.some((code) => code.mentions(each.name) && usesOf(each, [code.unit]).some((use) => use.body === code));
  const consulted = field ? [field] : [namesakeIn(target, name), ...stateOf(type).filter(isUsed).map(counterpartOf)];
  const stored = (isNullTest(access) ? [] : storesOf(access)).filter(
    (each) => target.isSubtypeOf(each.field.owner) && (each.isOwn || !body.isInitialization || target !== body.owner),
  );
  return { ...access, field, consulted: consulted.flatMap((each) => each ?? []), stored };
}

/** How the original offers the value for a field of the copy, as `.name` or `.getName()`. */
export function accessorFor(
  { source, target, body }: Copy,
  field: FieldSymbol,
): FieldSymbol | MethodSymbol | undefined {
  const held = source.isSubtypeOf(field.owner) ? field : namesakeIn(source, field.name);
  if (held === field || (held?.owner.topLevel === body.owner.topLevel && mayFit(held.type, field))) return held;
  const gives = (method: MethodSymbol): boolean =>
    !hasParameters(method) &&
    !method.isStatic &&
    (target.isSubtypeOf(source)
      ? fieldReturnedBy(dispatch(target, method)) === field
      : bareName(method.name) === bareName(field.name) && mayFit(method.returnType, field));
  const getter = source.ancestors.flatMap(({ methods }) => methods).find(gives);
  return getter ?? (held && held.access !== "private" && mayFit(held.type, field) ? held : undefined);
}

/** The readings that fill one field from another of its type. A reversal, which keeps nothing in place, is meant. */
export function misfilledBy(copy: Copy): { reading: Reading; wanted: FieldSymbol }[] {
  const { readings, kept } = copy;
  const moves = readings.flatMap((reading) =>
    reading.stored.filter(({ form }) => form !== "derived").map(({ field }) => ({ reading, wanted: field })),
  );
  const isWhole = copy.body.parameters.length === Number(!!copy.original);
  return moves.filter(({ reading: { field, stored }, wanted }) => {
    if (!isWhole || !field || !isSameType(wanted.type, field.type) || stored.some((each) => each.field === field))
      return false;
    if (moves.some((move) => move.reading.field === wanted && move.wanted === field))
      return kept.size > 0 && copy.method.isConstructor;
    return !readings.some(({ consulted }) => consulted.includes(wanted)) && accessorFor(copy, wanted) !== undefined;
  });
}

/** Whether the copy lacks a part of the original's state: not a cache, a link, a listener or a fresh value. */
export function isLostBy(copy: Copy, field: FieldSymbol): boolean {
  const { readings, body } = copy;
  // What another constructor works out from a copied value is only a default, if callers can replace it.
  const isDefault = (store: Stored): boolean =>
    store.form === "derived" && store.body !== body && !field.isFinal && isGiven(field);
  const fillsIt = ({ stored, consulted }: Reading): boolean =>
    stored.some((store) => store.field === field && (consulted.includes(field) || !isDefault(store)));
  if (field.has("transient") || readings.some(fillsIt) || injectionOf(field)) return false;
  const isConsulted = readings.some(({ consulted }) => consulted.includes(field));
  if (!isMiscopied(copy, field) && (isConsulted || isGivenAnew(copy, field))) return false;
  return accessorFor(copy, field) !== undefined && varies(field) && !belongsToOneObject(field);
}

/**
 * Whether the gaps look like an oversight. A copy may leave the progress behind, or be made for a purpose that needs
 * only some of the state; then it misses much, or nothing that callers have chosen.
 */
export function isOversight(copy: Copy, missed: readonly FieldSymbol[]): boolean {
  const observable = missed.filter(isObservable);
  if (!standOut(copy, observable, missed)) return false;
  return standOut(
    copy,
    observable.filter((field) => !isSetByEveryCaller(copy.method, field)),
    missed,
  );
}

/** `open` are those of the missed fields whose loss can show. */
function standOut(copy: Copy, open: readonly FieldSymbol[], missed: readonly FieldSymbol[]): boolean {
  const { method, body, source, target, kept, readings } = copy;
  if (open.some((field) => isMiscopied(copy, field))) return true;
  // A builder that starts from a product is there to have all its options.
  const isWhole = body.parameters.length === Number(!!copy.original) && (method.isConstructor || builds(target, source));
  if (!isWhole && !method.isConstructor && missed.length > 1) return false;
  const chosen = open.filter((field) => roleOf(field) !== "state");
  const isSingle = missed.length === 1 && chosen.length === 1;
  if (!areKin(source, target)) return isSingle && kept.size > MIN_KEPT_OF_OTHER_TYPE && !chosen.some(isSetAnywhere);
  if (!isWhole) {
    if (method.isConstructor && chosen.length === missed.length && missed.length * 8 <= kept.size) return true;
    const onlyCopies =
      readings.every(({ field }) => field && kept.has(field)) &&
      (method.isConstructor || body.parameters.every((each) => each === copy.original || destinationsOfLocal(each).every(({ kind, form }) => kind !== "field" || form !== "derived")));
    return isSingle && onlyCopies && !chosen.some((field) => belongsToVariant(field, kept));
  }
  const fresh = instanceFieldsOf(target).filter(
    (field) => !kept.has(field) && !missed.includes(field) && varies(field),
  );
  const areMost = (fields: readonly FieldSymbol[]): boolean => fields.length * 2 > missed.length;
  if (areMost(chosen.filter((field) => roleOf(field) === "part")))
    return missed.length <= kept.size + 2 && fresh.length <= kept.size + 1;
  // With nothing of its own copied, the class may leave that to a method.
  if (kept.size === 0) return areMost(chosen) && missed.length === 1 && fresh.length === 0;
  if (missed.length === 1) return isSingle || (open.length === 1 && !fresh.some((field) => isSetBy(method, field)));
  return (
    chosen.length * 2 >= missed.length &&
    (missed.length * 3 <= kept.size || (chosen.length === 2 && missed.length === 2 && fresh.length === 0))
  );
}

/** Only a constructor that does without some of the copied fields takes it, as for a failure in place of a result. */
function belongsToVariant(field: FieldSymbol, kept: ReadonlySet<FieldSymbol>): boolean {
  const takers = field.owner.constructors.filter(({ body }) => body?.parameters.some((each) => fills(each, field)));
  const takesKept = ({ body }: MethodSymbol): boolean =>
    [...kept].every((other) => roleOf(other) !== "part" || body?.parameters.some((each) => fills(each, other)));
  return takers.length > 0 && !takers.some(takesKept);
}

function fills(parameter: Local, field: FieldSymbol): boolean {
  return destinationsOfLocal(parameter).some((end) => end.kind === "field" && end.field === field);
}

/** Other than in a setter that nothing calls. */
function isSetAnywhere(field: FieldSymbol): boolean {
  const isIdle = ({ body: { member, isInitialization } }: Use): boolean =>
    member.kind === "method" && !isInitialization && callersOf(member).length === 0;
  return hasLombokSetter(field) || !fillingsOf(field).every(isIdle);
}

function isSetByEveryCaller(method: MethodSymbol, field: FieldSymbol): boolean {
  const calls = method.isConstructor ? creationsOf(method) : method.access === "private" ? callsOf(method) : [];
  const sets = (body: Body, node: Node): boolean =>
    node.kind === "assign"
      ? body.fieldOf(node.target) === field
      : node.kind === "call" && node.arguments.length > 0 && bareName(node.name) === bareName(field.name);
  return (
    calls.length > 0 &&
    calls.every(({ body, node }) => someNode(body.tree, (each) => each.end > node.end && sets(body, each)))
  );
}

/** A constructor fills the field, but only tests the original's for `null`, or takes its own, as in `items = copyOf(items)`. */
function isMiscopied({ body, source, target, readings }: Copy, field: FieldSymbol): boolean {
  const looks = readings.filter(({ consulted }) => consulted.includes(field));
  if (!body.isInitialization) return false;
  if (looks.length > 0 && looks.every(isNullTest)) return writesField(body, field);
  return ownAccessesIn(body).some((access) => {
    const reading = source === target ? readingAt(access, source, target) : undefined;
    return reading?.field === field && reading.stored.some((each) => each.field === field);
  });
}

/** Whether the code shows that the field is to have a value of its own. */
function isGivenAnew({ method, body, original, target, feedsSuperclass }: Copy, field: FieldSymbol): boolean {
  if (field.isFinal && field.body && !isEmptyCollection(field.body.expression)) return true;
  if (withHelpers([body]).some((each) => writesField(each, field) || assignmentsIn(each, field).length > 0))
    return true;
  if (body.isInitialization && usesOf(field, [body.unit]).some((use) => use.body === body && isAddition(use)))
    return true;
  const isFilled = (parameter: Local): boolean => parameter !== original && fills(parameter, field);
  if (body.parameters.some(isFilled)) return true;
  const constructors = method.isConstructor
    ? [method]
    : findAll(body.tree, "new").flatMap((node) => body.constructorOf(node) ?? []);
  const construction = constructors
    .filter(({ owner }) => owner === target)
    .flatMap((each) => constructionOf(each, feedsSuperclass ? target.lineage.at(-1) : field.owner));
  // The superclass's copy constructor may call an override that stores it.
  if (feedsSuperclass && construction.some((each) => !each.isInitialization && writesField(each, field))) return true;
  const isWorkedOut = (code: Body): boolean =>
    assignmentsIn(code, field).some(
      ({ value }) => !isNull(value) && !isEmptyCollection(value) && !constantOf(code, value) && !code.localOf(value),
    );
  if (!field.isFinal && construction.some(isWorkedOut) && roleOf(field) === "state") return true;
  // A constructor that takes only the original has no reason to pass `null` for a part.
  if (method.isConstructor && body.parameters.length === 1) return false;
  return someNode(body.tree, (node) => {
    if ("name" in node && bareName(node.name) === bareName(field.name)) return true;
    const isCreation = node.kind === "new" || node.kind === "constructorCall";
    const callee = isCreation ? body.constructorOf(node) : node.kind === "call" ? body.callOf(node).method : undefined;
    if (callee?.isImplicit || callee?.declaration.isCompact) return callee.isConstructor && callee.owner.isRecord;
    return (
      !!callee?.body && (callee.body.parameters.some(isFilled) || (!isCreation && writesField(callee.body, field)))
    );
  });
}
