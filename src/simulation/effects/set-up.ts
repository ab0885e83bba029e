// Telling the code that sets an object up from the code that runs throughout its life.
import { fieldOfGetter, fieldOfSetter } from "../../model/accessors.js";
import type { Body } from "../../model/body.js";
import { overriddenBy } from "../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { memoized, memoizedBy } from "../../model/memoized.js";
import { type Use, callsOf, isAssigned, unitsUsing, usesOf, writesOf } from "../../model/uses.js";
import { type NodeOf, contains } from "../../syntax/ast.js";
import { type EarlyRead, type Point, stackOf } from "../events.js";

const MAX_CALLER_DEPTH = 3;

/** File by file, since most questions are settled by the first few. */
function* callsThatReach(method: MethodSymbol): Generator<ReturnType<typeof callsOf>[number]> {
  for (const each of [method, ...overriddenBy(method)])
    for (const unit of unitsUsing(each))
      yield* callsOf(each, [unit]).filter(({ node }) => node.target?.kind !== "super");
}

/** Whether all its callers are constructors, initializers, or such methods up to `depth` calls away, and none calls it twice. */
export function runsOnlyInSetUp(method: MethodSymbol, depth = MAX_CALLER_DEPTH): boolean {
  return depth >= 0 && hasOnlySetUpCallers(method, depth);
}

const hasOnlySetUpCallers = memoizedBy((method: MethodSymbol, depth: number): boolean => {
  // A library may call what overrides its own methods at any time.
  if (overriddenBy(method).length === 0 && method.annotation("java.lang.Override")) return false;
  const callers = new Set<Body>();
  for (const { node, ancestors, body } of callsThatReach(method)) {
    if (callers.has(body) || node.kind !== "call" || ancestors.some(({ kind }) => kind === "lambda")) return false;
    callers.add(body);
    const { member, isInitialization } = body;
    if (!isInitialization && !(member.kind === "method" && runsOnlyInSetUp(member, depth - 1))) return false;
  }
  return callers.size > 0;
});

/** Whether it is a hidden method that only the initialization which sets the field calls, on that very object. */
export function isHelperOfInitialization({ member }: Body, { owner, isStatic }: FieldSymbol): boolean {
  if (member.kind !== "method" || member.owner !== owner || member.isStatic !== isStatic) return false;
  if ([member, ...overriddenBy(member)].some(({ access }) => access === "public" || access === "protected"))
    return false;
  let isCalled = false;
  for (const { node, ancestors, body } of callsThatReach(member)) {
    const isOwn = body.isInitialization && body.isStatic === isStatic && owner.isSubtypeOf(body.owner);
    if (!isOwn || node.target || ancestors.some(({ kind }) => kind === "lambda")) return false;
    isCalled = true;
  }
  return isCalled;
}

const isCalledLater = memoized((method: MethodSymbol): boolean => {
  for (const { body } of callsThatReach(method)) if (!body.isInitialization) return !runsOnlyInSetUp(method);
  return false;
});

interface Assignment {
  readonly node: NodeOf<"assign" | "increment"> | undefined;
  readonly body: Body | undefined;
}

export function storesParameter({ node, body }: Assignment): boolean {
  const source = node?.kind === "assign" ? body?.localOf(node.value) : undefined;
  return source !== undefined && source.variable === undefined;
}

function isSetter(write: Assignment): boolean {
  return write.body?.isInitialization === false && write.body.parameters.length === 1 && storesParameter(write);
}

/** State that ordinary methods keep changing. Its default is its first value, and no gap before one. */
export function isRunningState({ field, read, write }: EarlyRead): boolean {
  if (write.node && write.node.operator !== "=" && field.type.kind === "primitive") return true;
  const [reader, writer] = [read.activation.activity, write.activation.activity];
  if (reader.kind === "method" && replacesWhatItSaw(reader.method, field, read.isTested)) return true;
  const readStack = stackOf(read.activation);
  const shared = stackOf(write.activation).findLast((activation) => readStack.includes(activation))?.activity;
  // To a static, every constructor is such a method.
  if (field.isStatic && shared?.kind === "constructor") return true;
  if (writer.kind !== "method") return writer.kind === "lambda";
  if (shared?.kind === "method") return !runsOnlyInSetUp(shared.method);
  const comesFromSuperclass = readStack.some(
    ({ activity }) =>
      activity.kind === "constructor" && activity.via === "super" && !activity.method.owner.isSubtypeOf(field.owner),
  );
  if (comesFromSuperclass && shared?.kind === "constructor" && shared.method.owner.isSubtypeOf(field.owner))
    return false;
  return !storesParameter(write) && writesOf(field).length > 1 && !runsOnlyInSetUp(writer.method);
}

function replacesWhatItSaw({ body }: MethodSymbol, field: FieldSymbol, isTested: boolean): boolean {
  return writesOf(field, field.owner.unit).some((write) => write.body === body && (isTested || isSetter(write)));
}

/** Whether the code that assigns the field asks for its old value, itself or through a getter, or does so again later. */
export function isUpdate({ field, read, write }: EarlyRead): boolean {
  const { activity, caller } = read.activation;
  const isGetter = activity.kind === "method" && fieldOfGetter(activity.method) === field;
  const asker = isGetter ? caller : read.activation;
  if (asker === write.activation || asker === write.activation.caller) return true;
  return writesOf(field).some((each) => !each.body.isInitialization && !isSetter(each));
}

/** A note of what a method last did, which only decides whether to do it again: losing it costs one repeat. */
export function isReminder(field: FieldSymbol, { activation: { activity } }: Point): boolean {
  if (activity.kind !== "method" || fieldOfSetter(activity.method)) return false;
  const reads = usesOf(field).filter((use) => !isAssigned(use));
  const writers = new Set(writesOf(field).map(({ body }) => body));
  const renews = (body: Body): boolean => writers.has(body) || body.mentions(activity.method.name);
  const decides = ({ body, node, ancestors }: Use): boolean =>
    renews(body) && ancestors.some((each) => each.kind === "if" && contains(each.test, node));
  return reads.length > 0 && reads.every(decides) && !runsOnlyInSetUp(activity.method);
}

/** Whether the repository also calls the method that stores a value from code that runs later, as it does a layout. */
export function runsAgainLater({ activation: { activity } }: Point): boolean {
  return activity.kind === "method" && !fieldOfSetter(activity.method) && isCalledLater(activity.method);
}
