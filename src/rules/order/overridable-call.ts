import { fieldOfGetter } from "../../model/accessors.js";
import type { Body } from "../../model/body.js";
import { dispatch, overridersOf } from "../../model/calls.js";
import type { MethodSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isAssigned, usesOf } from "../../model/uses.js";
import type { SelfCall } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import type { Node } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import { avoidCalls } from "../../patches/order/overridable-calls.js";
import { code, codeList } from "../../model/prose.js";
import type { Report, Rule, Step } from "../rule.js";
import { OVERRIDABLE_CALL_ALIASES } from "../aliases.js";
import { isOpenToExtension } from "../../model/extension.js";
import { actor, sentence, stepsAt } from "../../simulation/telling/narration.js";
import {
  type Origin,
  constructionOrigin,
  eventsOf,
  groupBy,
  memberOf,
  originOf,
} from "../../simulation/telling/origins.js";

export const overridableCall: Rule = {
  name: "overridable-call",
  severity: "warning",
  summary: "A constructor, an initializer, `clone` or `readObject` calls a method that a subclass can override.",
  explanation: `
An override that is called during construction runs before its own class has set any field. Even where today's overrides cope
with that, the next change to one of them can break, and nothing in the subclass hints at the danger. \`clone\` and
\`readObject\` set objects up as well, and have the same trap.

By itself this is a note. It is a warning for an abstract method of a public class that nothing here extends, whose overrides are all
out of sight, and where an override that \`clone\` or \`readObject\` calls uses its own fields. Where an override does read an unset
field during construction, \`field-read-before-init\` reports that instead.`,
  remedy: `
Make the method \`final\` or \`private\`, or do the work without it. A patch assigns the field in place of a plain setter, or
adds \`final\` if nothing here overrides the method and no annotation suggests that a proxy needs to.`,
  silent: [
    "final classes (also by Lombok), records, and classes with only private constructors",
    "`super.m()`, a final overload, and a method of the outer object",
    "lambdas and method references that are only stored",
    "if nothing here overrides it: a call in test code, an inherited plain getter, a method of another build module, and a call made by an inherited helper",
    "a method that ten or more subclasses inherit and none overrides",
    "if nothing here overrides it: a class that other packages cannot extend, or whose package `module-info.java` does not export",
    "if nothing here overrides it: a concrete class of a Spring Boot, Android or desktop application with 20 files or more",
    "in `clone`, a question put to the finished original, and a copy that is made with `new`",
  ],
  example: {
    faulty: `
public class Gauge {
    private int level;

    public Gauge() { reset(); }

    public void reset() { level = 50; }
}`,
    corrected: `
public class Gauge {
    private int level;

    public Gauge() { reset(); }

    public final void reset() { level = 50; }
}`,
  },
  jls: "12.5",
  aliases: [
    ...OVERRIDABLE_CALL_ALIASES,
    "MC_OVERRIDABLE_METHOD_CALL_IN_CLONE",
    "MC_OVERRIDABLE_METHOD_CALL_IN_READ_OBJECT",
  ],
  explainedBy: ["field-read-before-init", "init-overwritten", "injected-field-in-constructor", "endless-construction"],

  *checkType(type) {
    if (type.isFinal || type.isEnum || type.isInterface) return;
    const calls = [...callsDuringConstruction(type), ...callsDuringCopying(type)].filter(
      ({ event, origin }) => isOwnCode(type, origin) && isFirstOverridable(type, event, origin),
    );
    const reported = new Set<number>();
    const byMethod = groupBy(calls, ({ event, occasion }) => `${occasion} ${event.method.name}`).filter(
      // A helper that makes several such calls is one thing to mend.
      ([{ origin }]) => !reported.has(origin.place.start) && reported.add(origin.place.start),
    );
    for (const groups of groupBy(byMethod, ([{ origin }]) => origin.member)) {
      if (groups.length > MAX_FINDINGS_A_MEMBER) yield reportHabit(type, groups);
      else for (const group of groups) yield report(type, group);
    }
  },
};

/** More calls than this in one constructor are a habit, such as filling fields through setters, and get one finding. */
const MAX_FINDINGS_A_MEMBER = 3;

interface OwnCall {
  readonly event: SelfCall;
  readonly origin: Origin;
  readonly occasion: string;
}

type Calls = readonly [OwnCall, ...OwnCall[]];

function callsDuringConstruction(type: TypeSymbol): OwnCall[] {
  const isReachableBySubclasses = (method: MethodSymbol): boolean =>
    method.access !== "private" ||
    type.unit.program.directSubtypesOf(type).some(({ topLevel }) => topLevel === type.topLevel);
  return Simulation.of(type)
    .constructions(type)
    .flatMap((run) =>
      eventsOf([run], "selfCall").flatMap((event) => {
        const origin = constructionOrigin(event.at, run.subject);
        const entry = originOf(
          event.at,
          ({ activity, self }) => activity.kind === "constructor" && activity.via === "new" && self === run.subject,
        )?.member;
        return origin && entry?.kind === "method" && isReachableBySubclasses(entry)
          ? [{ event, origin, occasion: "construction" }]
          : [];
      }),
    );
}

function callsDuringCopying(type: TypeSymbol): OwnCall[] {
  const isCopier = ({ signature, isStatic, body }: MethodSymbol): boolean =>
    !!body &&
    !isStatic &&
    (signature === "clone()"
      ? !constructsCopy(body)
      : /^readObject\((?:java\.io\.)?ObjectInputStream\)$/.test(signature));
  return type.methods.filter(isCopier).flatMap((method) =>
    eventsOf([Simulation.of(type).call(method)], "selfCall").flatMap((event) => {
      const origin = originOf(event.at, ({ caller }) => !caller?.caller);
      return origin && !(method.name === "clone" && onlyAsksOriginal(event, origin))
        ? [{ event, origin, occasion: method.name }]
        : [];
    }),
  );
}

/** A copy made with `new` has run its constructors, and is of no subclass. */
function constructsCopy(body: Body): boolean {
  return !body.mentions("super") && findAll(body.tree, "new").some((node) => body.typeOf(node) === body.owner);
}

/** The object being cloned is finished, so a question to it is safe, and so is all that a copy constructor asks of it. */
function onlyAsksOriginal({ node }: SelfCall, { member, below }: Origin): boolean {
  if (below.some(({ activity }) => activity.kind === "constructor")) return true;
  const isStatement = (part: Node): boolean => part.kind === "expression" && part.expression === node;
  return isOnThis(node) && !(member?.body && someNode(member.body.tree, isStatement));
}

function isOnThis(call: SelfCall["node"]): boolean {
  let target = call?.kind === "call" ? call.target : call;
  while (target?.kind === "cast") target = target.operand;
  return call?.kind === "call" && (!target || target.kind === "this");
}

/** A superclass answers for its own calls, and a foreign object that calls back is a matter of `this-escape`. */
function isOwnCode(type: TypeSymbol, { member, below }: Origin): boolean {
  const isOwn = (owner: TypeSymbol | undefined): boolean =>
    !owner || owner.topLevel === type.topLevel || type.isSubtypeOf(owner);
  return (
    member?.owner === type &&
    below.every((activation) => isOwn(memberOf(activation)?.owner) || memberOf(activation)?.isStatic)
  );
}

/** Whether another class's static method makes the call, having been handed `this`. */
function isCallBack(type: TypeSymbol, { below }: Origin): boolean {
  return below.some((activation) => {
    const member = memberOf(activation);
    return member?.isStatic && member.owner.topLevel !== type.topLevel;
  });
}

/** Calls made by an overridable method add nothing to the call of that method. */
function isFirstOverridable(type: TypeSymbol, { method }: SelfCall, { below, activation }: Origin): boolean {
  const passesThrough = below.some(
    ({ activity, self }) =>
      activity.kind === "method" && self === activation.self && isOverridable(type, activity.method),
  );
  if (passesThrough || !isOverridable(type, method)) return false;
  return method.isAbstract || !isFarFetched(type, method, below) || overridersBelow(type, method).length > 0;
}

/** Nobody extends a test, replaces a superclass's plain getter, or answers for what an inherited helper calls. */
function isFarFetched(type: TypeSymbol, method: MethodSymbol, below: Origin["below"]): boolean {
  // To this class, another build module is a library, whose methods it is meant to call.
  if (type.unit.isTest || method.owner.unit.module !== type.unit.module) return true;
  return (
    method.owner !== type &&
    (fieldOfGetter(method) !== undefined ||
      below.some((activation) => memberOf(activation)?.owner !== type) ||
      isLeftAlone(method))
  );
}

/** A method that this many subclasses inherit as it is, is there to be called. */
const MIN_INHERITORS = 10;

function isLeftAlone(method: MethodSymbol): boolean {
  const { owner } = method;
  return owner.unit.program.subtypesOf(owner).length >= MIN_INHERITORS && overridersOf(method).length === 0;
}

function overridersBelow(type: TypeSymbol, method: MethodSymbol): MethodSymbol[] {
  const subtypes = method.isVirtual ? type.unit.program.subtypesOf(type) : [];
  return subtypes.flatMap(({ methods }) => methods.filter((each) => each.overrides(method)));
}

function isOverridable(type: TypeSymbol, method: MethodSymbol): boolean {
  if (!method.isVirtual) return false;
  if (method.isAbstract || (method.access !== "package" && isOpenToExtension(type))) return true;
  return overridersBelow(type, method).length > 0;
}

/** An override that `clone` or `readObject` calls finds its own class's fields unfinished. */
function ownStateReadBy({ body, owner, label }: MethodSymbol): Step[] {
  const reads = owner.fields.flatMap((field) =>
    field.isStatic ? [] : usesOf(field, [owner.unit]).map((use) => ({ field, use })),
  );
  return reads
    .filter(({ use }) => use.body === body && !isAssigned(use))
    .map(({ field, use }) => ({
      place: use.body.at(use.node),
      message: `${code(label)} uses ${code(field.name)}, which is not ready then`,
    }));
}

function report(type: TypeSymbol, group: Calls): Report {
  const [{ event, origin, occasion }] = group;
  const { method } = event;
  const overriders = overridersBelow(type, method);
  const name = code(`${method.name}()`);
  const isOnOriginal = occasion === "clone" && (!event.node || isOnThis(event.node));
  const state = occasion === "construction" || isOnOriginal ? undefined : overriders.flatMap(ownStateReadBy)[0];
  const isOutOfSight =
    type.isAbstract &&
    dispatch(type, method)?.isAbstract &&
    isOpenToExtension(type) &&
    !type.unit.isTest &&
    type.unit.program.directSubtypesOf(type).length === 0;
  const who =
    overriders.length > 0
      ? `${codeList(overriders.map(({ owner }) => owner.label))} ${new Set(overriders.map(({ owner }) => owner.label)).size > 1 ? "override" : "overrides"}`
      : "a subclass can override";
  const unfinished = { construction: "set its fields", clone: "finished the copy" }[occasion] ?? "read its fields back";
  return {
    place: origin.place,
    severity: state || isOutOfSight ? "warning" : "hazard",
    message: sentence(`${actor(origin.activation)} calls ${name}, which ${who}`),
    explanation: `An override of ${name} runs here before its own class has ${unfinished}.`,
    remedy:
      method.isAbstract || overriders.length > 0
        ? "Pass the value in as a parameter, or make the call once the object is complete."
        : `Make ${name} \`final\`, or do the work without it.`,
    symbols: [method],
    identity: [type, occasion, method.name],
    trace: [
      ...stepsAt(event.at, `calls ${name} on the unfinished object`, origin.activation),
      ...(state ? [state] : []),
    ],
    related: [...group.map((call) => call.origin.place), type.place],
    explainedBy: isCallBack(type, origin) ? [...(overridableCall.explainedBy ?? []), "this-escape"] : undefined,
    fix: () => avoidCalls(type, [group]),
  };
}

function reportHabit(type: TypeSymbol, groups: readonly [Calls, ...Calls[]]): Report {
  const first = report(type, groups[0]);
  const reports = groups.map((group) => report(type, group));
  const [[{ origin, occasion }]] = groups;
  const names = codeList(groups.map(([{ event }]) => `${event.method.name}()`));
  return {
    ...first,
    severity: reports.some(({ severity }) => severity === "warning") ? "warning" : "hazard",
    message: sentence(`${actor(origin.activation)} calls ${names}, which a subclass can override`),
    remedy: "Assign the fields directly, or make these methods or the class `final`.",
    symbols: reports.flatMap(({ symbols }) => symbols),
    identity: [type, occasion],
    related: reports.flatMap(({ related = [] }) => related),
    fix: () => avoidCalls(type, groups),
  };
}
