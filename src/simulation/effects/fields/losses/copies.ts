// What code that fills a new object from an old one takes along: a copy constructor, `copy()`, `withX()`, `toBuilder()`.
import type { Body } from "../../../../model/body.js";
import { dispatch } from "../../../../model/calls.js";
import type { Local } from "../../../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { type Use, isAssigned, usesOf } from "../../../../model/uses.js";
import { mayFit } from "../../../../model/written-types.js";
import type { Node, NodeOf } from "../../../../syntax/ast.js";
import { findAll } from "../../../../syntax/walk.js";
import { parentOf, usesIn } from "../../sharing/callers.js";
import { nullTestOf } from "../../sharing/guards.js";
import { alwaysThrows, calleesOf, handoversIn, hasParameters, isOwnCall, withHelpers } from "../construction.js";
import { isNullCheck } from "../dereferences.js";
import { type Stored, destinationsOf } from "../destinations.js";
import { usesOfLocal } from "../local-uses.js";
import { fieldReturnedBy } from "../reads.js";
import { builds } from "./builders.js";
import { bareName, namesakeIn, stateOf } from "./namesakes.js";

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
export const MIN_KEPT_OF_OTHER_TYPE = 3;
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
  const selectionsOf = ({ name }: Local): number => body.source.split(`${name}.`).length - 1;
  const isSole = isConstructor && body.parameters.length === 1;
  const parameters = body.parameters.filter((each) => isSole || selectionsOf(each) > 1);
  const mayCopyItself =
    !isConstructor && !method.isStatic && /\bnew\b|uilder\(/.test(body.source) && !body.source.includes("return this;");
  if (parameters.length === 0 && !(mayCopyItself && namesMuchOf(owner, body))) return;
  const made = isConstructor || method.name === "clone" ? owner : method.returnType;
  if (made?.kind !== "type") return;
  for (const parameter of parameters) {
    const source = method.parameterTypes[body.parameters.indexOf(parameter)];
    if (source?.kind !== "type") continue;
    const mayCopy = areKin(source, made)
      ? isConstructor || namesMuchOf(source, body)
      : isConstructor && selectionsOf(parameter) >= MIN_KEPT_OF_OTHER_TYPE;
    if (mayCopy) yield [source, parameter];
  }
  if (mayCopyItself && areKin(owner, made) && namesMuchOf(owner, body)) yield [owner];
}

const variableNamesOf = memoized((type: TypeSymbol): readonly string[] =>
  stateOf(type).flatMap((field) =>
    field.has("transient") || (field.body && field.isFinal) ? [] : bareName(field.name),
  ),
);

/** Whether the code names enough of the fields to pass for a copy. */
function namesMuchOf(type: TypeSymbol, body: Body): boolean {
  const names = variableNamesOf(type);
  if (names.length < 2) return type.isInterface;
  const text = body.source.toLowerCase();
  return names.filter((name) => text.includes(name)).length * 2 + 1 >= names.length;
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
      else if (!(call && parent === call && goesToCopyAbove(use, call)) && !isOnlyChecked(use)) return undefined;
    }
  }
  return accesses.filter((access) => !isAssigned(access));
}

/** A superclass that keeps the object itself links to it. */
function goesToCopyAbove({ body, node }: Use, call: NodeOf<"constructorCall">): boolean {
  if (call.keyword !== "super") return false;
  const parameter = body.constructorOf(call)?.body?.parameters[call.arguments.indexOf(node)];
  const isKept = ({ body, ancestors }: Use): boolean => {
    const parent = ancestors.at(-1);
    return parent?.kind === "assign" && body.ownFieldOf(parent.target) !== undefined;
  };
  return !parameter || !usesOfLocal(parameter).some(isKept);
}

function isOnlyChecked(use: Use): boolean {
  return isNullCheck(use) && !["call", "select", "assign", "variable"].includes(use.ancestors.at(-2)?.kind ?? "");
}

export function ownAccessesIn(body: Body): Use[] {
  const isOwn = (node: Node): boolean =>
    node.kind === "call"
      ? (!node.target || body.isThis(node.target)) && isOwnCall(body, node) && !body.callOf(node).method?.isStatic
      : (node.kind === "name" || node.kind === "select") && body.ownFieldOf(node) !== undefined;
  return (usesIn(body, isOwn) as Use[]).filter((access) => !isAssigned(access));
}

export function isNullTest({ node, ancestors }: Use): boolean {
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
export function readingAt(access: Use, source: TypeSymbol, target: TypeSymbol): Reading | undefined {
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
