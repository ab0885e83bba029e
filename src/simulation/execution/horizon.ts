// How far the simulation follows calls into other classes. Real constructors reach half of a code base, and almost none
// of it comes back to the class in question. Past the horizon a call is followed only if it is relevant.
import type { MethodSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { holdsSubject, isInert } from "../effects/escapes.js";
import { mayDependOn, mayMention } from "../effects/relevance.js";
import type { Frame, Machine } from "./machine.js";
import { type Value, isSuspect, originOf } from "../values/values.js";

/** The steps that one excursion from the class's own code into other code may take. */
const ALLOWANCES = { classInitialization: 500, withSubject: 300, creation: 100, other: 25 };
/** A method of another class is followed this often in a run. Fields only get set as time goes on, so later calls show less. */
const MAX_FOREIGN_ENTRIES = 10;

/** Of the methods that cannot reach the object under construction, only those this short in characters are followed. */
const MAX_UNRELATED_LENGTH = 200;

/** After this many steps, a run follows only calls that have the subject, or that the first class's own code makes. */
const MAX_STEPS_ELSEWHERE = 2000;

/** The step count up to which the callee's own calls are followed, or nothing if this call is not. */
export function horizonFor(
  machine: Machine,
  caller: Frame,
  owner: TypeSymbol,
  callee: MethodSymbol | undefined,
  values: readonly (Value | undefined)[],
): number | undefined {
  if (machine.isScouting && isBesideThePoint(machine, owner, values)) return void (machine.hasPassedOver = true);
  const horizon = affordableHorizon(machine, caller, owner, callee, values);
  if (horizon !== undefined || !callee || (machine.foreignEntries.get(callee) ?? 0) > MAX_FOREIGN_ENTRIES)
    return horizon;
  if (!isRelevant(machine, callee, values)) return undefined;
  countEntry(machine, callee);
  return machine.ownSteps + ALLOWANCES.other;
}

/** Whether code of this class has no way to a class under way: neither by name, nor by what it is given. */
function isBesideThePoint(
  { initializing }: Machine,
  owner: TypeSymbol,
  values: readonly (Value | undefined)[],
): boolean {
  return !initializing.some(({ type }) => mayDependOn(owner, type)) && values.every(tellsNothing);
}

function tellsNothing(value: Value | undefined): boolean {
  return isInert(value) && !originOf(value) && !(value?.kind === "opaque" && value.isFrozen);
}

/** Whether the callee is handed the subject, or may name what leads to it or to a class under way. */
function isRelevant(machine: Machine, callee: MethodSymbol, [self, ...args]: readonly (Value | undefined)[]): boolean {
  const { subject, initializing, escapes } = machine;
  // A class that was set off on the way has a run of its own.
  if (!subject) return initializing[0] !== undefined && mayMention(callee, [initializing[0].type.name]);
  if (args.includes(subject)) return true;
  const holders =
    self?.kind === "instance" ? [...self.fields].filter(([, cell]) => cell.content.value === subject) : [];
  const homes = escapes.flatMap(({ home }) => home ?? []);
  return mayMention(
    callee,
    [...holders.map(([field]) => field), ...homes].map(({ name }) => name),
  );
}

function countEntry({ foreignEntries }: Machine, callee: MethodSymbol): number {
  const entries = (foreignEntries.get(callee) ?? 0) + 1;
  foreignEntries.set(callee, entries);
  return entries;
}

function affordableHorizon(
  machine: Machine,
  caller: Frame,
  owner: TypeSymbol,
  callee: MethodSymbol | undefined,
  values: readonly (Value | undefined)[],
): number | undefined {
  const { subject, ownSteps } = machine;
  const [self] = values;
  if (machine.watch && values.some(isSuspect)) return Math.max(caller.horizon, ownSteps + ALLOWANCES.withSubject);
  if (subject ? self === subject : machine.initializing[0]?.type.topLevel === owner.topLevel) return caller.horizon;
  if (!subject && machine.initializing.length > 1 && machine.nestedSteps > MAX_STEPS_ELSEWHERE) return undefined;
  if (!subject && isOfRunningClass(machine, owner)) return caller.horizon;
  if (callee?.isConstructor && owner === subject?.type) return ownSteps + ALLOWANCES.creation;
  if (ownSteps > caller.horizon || (subject && ownSteps > MAX_STEPS_ELSEWHERE && !values.includes(subject)))
    return undefined;

  const isOwnCode = subject?.type.lineage.some(({ topLevel }) => topLevel === owner.topLevel) === true;
  if (isOwnCode && (owner.isInner || holdsSubject(machine, values))) return caller.horizon;
  const reachesSubject = machine.escapes.some(({ to }) => to === "static") || holdsSubject(machine, values);
  const length = callee?.body && !callee.isConstructor ? callee.body.code.end - callee.body.code.start : 0;
  if (subject && !reachesSubject && !isOwnCode && length > MAX_UNRELATED_LENGTH) return undefined;
  if (callee) {
    if (
      countEntry(machine, callee) > MAX_FOREIGN_ENTRIES &&
      !values.some((value) => value && (value.kind === "closure" || value === subject))
    )
      return undefined;
  }
  if (caller.horizon !== Infinity) return caller.horizon;
  if (!subject) return ownSteps + ALLOWANCES.classInitialization;
  return (
    ownSteps +
    (reachesSubject ? ALLOWANCES.withSubject : callee?.isConstructor ? ALLOWANCES.creation : ALLOWANCES.other)
  );
}

function isOfRunningClass({ initializing }: Machine, { topLevel }: TypeSymbol): boolean {
  return initializing.some(({ type }) => type.topLevel === topLevel);
}
