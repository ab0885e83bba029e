// Method calls (JLS 15.12.4).
import { OBJECT_METHODS } from "../../model/calls.js";

import type { Body } from "../../model/body.js";
import type { MethodSymbol } from "../../model/members.js";
import type { JavaType } from "../../model/types.js";
import type { Expression, NodeOf } from "../../syntax/ast.js";
import { initializeClass } from "../lifecycle/class-initialization.js";
import { applyClosure } from "./closures.js";
import { expose, exposeStatics } from "../effects/escapes.js";
import type { Work } from "../effects/watch.js";
import { dereference, enclosingInstance, evaluate, evaluateAll } from "./expressions.js";
import { type FramePoint, readField } from "./fields.js";
import { asAnswerToInput } from "./lost-tests.js";
import { horizonFor } from "./horizon.js";
import { arrayOf } from "../values/items.js";
import { callLibrary, isModelled, noteRegistration } from "../jdk/library.js";
import type { CodeFrame, Frame, Machine } from "./machine.js";
import { execute } from "./statements.js";
import { followAll, possibleTargetsOf, targetOf } from "./targets.js";
import { withMonitor } from "../jdk/threads.js";
import {
  ANY,
  type Value,
  assignedTo,
  dependingOn,
  derive,
  isNonNull,
  isSuspect,
  computedFrom,
  lostValue,
  passedOn,
  unknown,
} from "../values/values.js";

/** A call whose receiver and arguments have been evaluated. */
export interface Call {
  readonly name: string;
  /** The compile-time declaration, if the repository has it. */
  readonly method: MethodSymbol | undefined;
  /** The static type in which the method was looked up. */
  readonly searched: JavaType | undefined;
  readonly receiver: Value | undefined;
  readonly args: readonly Value[];
  readonly at: FramePoint;
  readonly isSuper?: boolean;
  readonly node?: NodeOf<"call">;
}

export interface CallHistory {
  count: number;
  readonly results: Map<string, { readonly time: number; readonly value: Value }>;
}

/** From this many calls of one method on, a repeated call is answered from memory. */
const CALLS_BEFORE_MEMOIZING = 4;
/** From this many on, arguments are no longer told apart. */
const CALLS_BEFORE_GENERALIZING = 64;
/** Where a library's type decides between overloads, each is run, and only what they share is claimed. */
const MAX_OVERLOADS_FOLLOWED = 4;
const MAX_RECURSION = { withKnownArguments: 8, otherwise: 2 };

export function evaluateCall(machine: Machine, frame: CodeFrame, node: NodeOf<"call">): Value {
  const { body } = frame;
  const { method, candidates, possible, searched } = body.callOf(node);
  const receiver = receiverOf(machine, frame, node.target, method, searched);
  const values = evaluateAll(machine, frame, node.arguments);
  if (!machine.flow.isReachable) return ANY;
  const at = { activation: frame, place: body.at(node) };
  const isAmbiguous =
    !method && candidates.some(({ parameterTypes, isVarargs }) => isVarargs || parameterTypes.length === values.length);
  if (isAmbiguous && searched?.kind === "type" && !searched.externalSuperclass && !isModelled(searched)) {
    if (candidates.every((each) => each.isStatic && each.owner === searched)) initializeClass(machine, searched, at);
    const given = {
      name: node.name,
      searched,
      receiver,
      args: values,
      at,
      isSuper: node.target?.kind === "super",
      node,
    };
    const areAlike = possible.every((each) => !each.isVarargs && each.isStatic === possible[0]?.isStatic);
    const isFollowed = areAlike && possible.length > 1 && possible.length <= MAX_OVERLOADS_FOLLOWED;
    return isFollowed
      ? followAll(machine, possible, (each) => call(machine, { ...given, method: each }))
      : skip(machine, given);
  }
  const lastType = (): JavaType | undefined => node.arguments.slice(-1).map((last) => body.typeOf(last))[0];
  const args = method && !isModelled(method.owner) ? packArguments(machine, method, values, lastType) : values;
  return call(machine, {
    name: node.name,
    method,
    searched,
    receiver,
    args,
    at,
    isSuper: node.target?.kind === "super",
    node,
  });
}

function receiverOf(
  machine: Machine,
  frame: CodeFrame,
  target: Expression | undefined,
  method: MethodSymbol | undefined,
  searched: JavaType | undefined,
): Value | undefined {
  if (target) return frame.body.meaningOf(target)?.kind === "class" ? undefined : evaluate(machine, frame, target);
  if (method?.isStatic || searched?.kind !== "type" || !frame.self) return undefined;
  return enclosingInstance(frame, (type) => type === searched);
}

export function call(machine: Machine, given: Call): Value {
  const { method, receiver, args, at } = given;
  if (!machine.flow.isReachable) return ANY;
  if (receiver && !method?.isStatic) dereference(machine, receiver, at);
  if (receiver?.kind === "closure" && isFunctionalMethod(given)) return applyClosure(machine, receiver, args, at);
  if (method?.isStatic && !isModelled(method.owner)) {
    initializeClass(machine, method.owner, at);
    return asAnswerToInput(method, args, invoke(machine, method, undefined, args, at));
  }
  const target = targetOf(machine, given);
  if (receiver && receiver === machine.subject && !given.isSuper) {
    const declared = method ?? target;
    if (declared?.isVirtual) machine.events.push({ kind: "selfCall", method: declared, at, node: given.node });
  }
  if (target && !isModelled(target.owner)) return invoke(machine, target, receiver, args, at);
  const targets = possibleTargetsOf(machine, given);
  if (targets.length > 0) return followAll(machine, targets, (each) => invoke(machine, each, receiver, args, at));
  noteRegistration(machine, given);
  if (!method || isModelled(method.owner)) return callLibrary(machine, given);
  expose(machine, receiver, args);
  machine.watch?.noteWork(machine, given, "unseen");
  return dependingOn(resultOfUnseen(given), receiver);
}

function isFunctionalMethod({ method, name }: Call): boolean {
  return method
    ? method.isAbstract
    : !OBJECT_METHODS.has(name) && !/^(?:and|or|negate|compose|reversed|andThen|then[A-Z].*)$/.test(name);
}

/** The result of a call that is not followed. A getter is taken to give the same answer twice. */
export function resultOfUnseen({ receiver, name, args }: Call): Value {
  if (name === "toString") return { ...computedFrom(receiver), isNonNull: true };
  // How many children a widget has that was made here is settled by the program, and is no input.
  const isMadeHere =
    receiver?.kind === "instance" ||
    (receiver?.kind === "opaque" && receiver.libraryClass !== undefined && !receiver.source);
  if (isMadeHere && /^get\w*Count$/.test(name)) return lostValue();
  // So is the state of a library's superclass, while the object is still being made.
  if (receiver?.kind === "instance" && receiver.isUnderConstruction && args.length === 0 && /^is[A-Z]/.test(name))
    return lostValue();
  if (receiver?.kind !== "opaque") return unknown();
  if (args.length === 0 && /^(?:is|get)[A-Z]/.test(name)) return derive(receiver, `${name}()`);
  if (!/^(?:is|get|has)/.test(name)) receiver.derived?.clear();
  return { kind: "opaque", source: receiver.source, lost: receiver.lost === "all" ? "all" : undefined };
}

function skip(machine: Machine, work: Work): Value {
  expose(machine, work.receiver, work.args);
  exposeStatics(machine);
  machine.watch?.noteWork(machine, work, "unseen");
  return dependingOn(lostValue(), work.receiver);
}

export function invoke(
  machine: Machine,
  method: MethodSymbol,
  self: Value | undefined,
  given: readonly Value[],
  at: FramePoint,
): Value {
  const { body, owner } = method;
  const caller = at.activation;
  const component = method.isImplicit ? owner.findField(method.name) : undefined;
  if (component) return readField(machine, component, self, at);
  const horizon = horizonFor(machine, caller, owner, method, [self, ...given]);
  if (!machine.flow.isReachable) return ANY;
  if (
    !body ||
    horizon === undefined ||
    isTooRecursive(method, given, caller) ||
    !machine.canEnter(caller) ||
    body.isBroken
  ) {
    return skip(machine, { name: method.name, receiver: self, args: given, at });
  }

  let history = machine.calls.get(method);
  if (!history) machine.calls.set(method, (history = { count: 0, results: new Map() }));
  const isGeneralized = ++history.count > CALLS_BEFORE_GENERALIZING;
  const args = isGeneralized
    ? given.map((value) => (value.kind === "constant" && value.type !== "boolean" ? ANY : value))
    : given;
  const key = history.count > CALLS_BEFORE_MEMOIZING && !machine.task ? keyOf(machine, [self, ...args]) : undefined;
  const remembered = key === undefined ? undefined : history.results.get(key);
  if (remembered && machine.state.isUnchangedSince(remembered.time)) {
    machine.hazards++;
    const { value } = remembered;
    if (value.kind === "constant" || value.kind === "null" || value === self) return value;
    if (value.kind === "opaque" || isGeneralized)
      return dependingOn(
        { kind: "opaque", isNonNull: isNonNull(value), lost: value.kind === "opaque" ? value.lost : "all" },
        value,
      );
  }

  const time = machine.state.tick();
  const frame = machine.enter({ kind: "method", method }, caller, at.place, self, body, horizon);
  bindParameters(machine, frame, body, args);
  const run = (): Value =>
    runBody(machine, frame, time, () => body.statements.forEach((statement) => execute(machine, frame, statement)));
  const result = method.has("synchronized")
    ? withMonitor(machine, self ?? { kind: "class", type: owner }, { activation: frame, place: method.place }, run)
    : run();
  const value = assignedTo(method.declaration.returnType, result);
  if (caller.activity.kind === "library" && isSuspect(value))
    machine.watch?.noteWork(
      machine,
      { name: "", receiver: undefined, args: [value], at: { activation: frame, place: method.place } },
      "unseen",
    );
  if (key !== undefined && machine.flow.isReachable && !machine.flow.isSuspect)
    history.results.set(key, { time, value });
  return value;
}

/** Runs the code of a method or a lambda, and gives what it returns. */
export function runBody(machine: Machine, frame: Frame, since: number, run: () => void): Value {
  const returnTo = (frame.returnTo = machine.flow.newTarget());
  run();
  const value = machine.flow.arriveAt(returnTo);
  machine.state.commit(returnTo.mark, since);
  return value;
}

function isTooRecursive(method: MethodSymbol, args: readonly Value[], caller: Frame): boolean {
  let depth = 0;
  for (let frame: Frame | undefined = caller; frame && !startsAfresh(frame); frame = frame.caller) {
    if (frame.activity.kind === "method" && frame.activity.method === method) depth++;
  }
  const isKnown = args.length > 0 && args.every(({ kind }) => kind === "constant");
  return depth >= (isKnown ? MAX_RECURSION.withKnownArguments : MAX_RECURSION.otherwise);
}

/** Recursion through a class's initialization or a new object has bounds of its own. */
function startsAfresh({ activity }: Frame): boolean {
  return activity.kind === "class" || (activity.kind === "constructor" && activity.via === "new");
}

export function bindParameters(machine: Machine, frame: Frame, body: Body, args: readonly Value[]): void {
  body.parameters.forEach((parameter, index) => {
    machine.declare(frame, parameter, passedOn(assignedTo(parameter.typeRef, args[index] ?? unknown())));
  });
}

/** Gathers the trailing arguments of a variable-arity call into an array (JLS 15.12.4.2). */
export function packArguments(
  machine: Machine,
  method: MethodSymbol,
  values: readonly Value[],
  lastType: () => JavaType | undefined,
): readonly Value[] {
  if (!method.isVarargs) return values;
  const fixed = method.parameterTypes.length - 1;
  if (values.length === fixed + 1) {
    const kind = lastType()?.kind;
    if (kind === "array" || kind === "null") return values;
    if (!kind) return [...values.slice(0, fixed), unknown()];
  }
  return [...values.slice(0, fixed), arrayOf(machine, values.slice(fixed))];
}

/** Equal for lists of values that a callee cannot tell apart. */
export function keyOf({ identities }: Pick<Machine, "identities">, values: readonly (Value | undefined)[]): string {
  const keys = values.map((value) => {
    if (!value || value.kind === "null") return "null";
    if (value.kind === "constant") return `${value.type} ${String(value.value)}`;
    if (
      value.kind === "opaque" &&
      !value.items &&
      !value.exactType &&
      !value.functions &&
      !value.task &&
      !value.keepsSubject
    )
      return isSuspect(value) ? "!" : "?";
    const identity = value.kind === "class" ? value.type : value;
    if (!identities.has(identity)) identities.set(identity, identities.size);
    return identities.get(identity);
  });
  return keys.join("\0");
}
