// Compares how the code runs before and after a patch.
import type { FieldSymbol } from "../../model/members.js";
import type { Program } from "../../model/program.js";
import { code } from "../../model/prose.js";
import type { FinalValue, ForeignCall, Outcome, Setting } from "../../simulation/outcomes.js";
import { type Cause, placesOf } from "../causes.js";
import type { Candidate } from "./candidate.js";
import { type Entry, entriesOf, newAllowance, outcomeIn } from "./entries.js";

export interface Behaviour {
  /** What else than the cure has changed, as one sentence on what to check. */
  readonly caution: string | undefined;
  /** Whether any run ends otherwise. A precaution changes none. */
  readonly hasEffect: boolean;
  /** Whether runs were too long to compare. */
  readonly isCutShort: boolean;
  /** How the patched code ends, with nothing masked. Of the values, only those that have changed are kept. */
  readonly outcomes: ReadonlyMap<Entry, Outcome>;
  readonly setting: Setting;
}

/**
 * Nothing, if the patch does harm: it brings a crash, loses a value, or changes a value, an exception or a call to
 * foreign code that its cure is not about.
 */
export function behaviourOf(batch: readonly Candidate[], before: Program, after: Program): Behaviour | undefined {
  const fieldsOf = (causes: readonly Cause[]): Set<string> =>
    new Set(
      causes
        .flatMap((cause) => [cause, ...cause.absorbed])
        .flatMap(({ report }) => report.symbols)
        .flatMap((symbol) => (symbol.kind === "field" ? withHidden(symbol) : [])),
    );
  const causes = batch.map(({ cause }) => cause);
  // A note has shown no wrong value, so its patch has none to change.
  const bugs = causes.filter(({ severity }) => severity !== "note");
  const deferred = batch.flatMap(({ fix }) => fix.defers ?? []).map(({ qualifiedName }) => qualifiedName);
  const masked = new Set([...fieldsOf(bugs), ...deferred]);
  const setting = { paths: new Set(batch.flatMap(pathsOf)), masked: new Set<string>(), cured: fieldsOf(causes) };
  // Where the fault is that some code does not run, the cure is whatever that code does.
  const mayChangeValues = bugs.some(({ report }) => report.symbols.some(({ kind }) => kind !== "field"));
  const mayChangeCalls = batch.some(({ fix }) => fix.changesCalls);
  const entries = new Map(batch.flatMap(entriesOf).map((entry) => [JSON.stringify(entry), entry]));

  const outcomes = new Map<Entry, Outcome>();
  const allowance = newAllowance();
  let hasEffect = false;
  let caution: string | undefined;
  for (const entry of entries.values()) {
    const bothIn = (each: Setting): (Outcome | undefined)[] => {
      const old = outcomeIn(before, entry, each, allowance);
      return [old, old && outcomeIn(after, entry, each, allowance)];
    };
    const [old, now] = bothIn(setting);
    if (!old || !now) continue;
    const changed = [...now.values].filter(([path, value]) => differ(old.values.get(path) ?? value, value));
    outcomes.set(entry, { ...now, values: new Map(changed), calls: [], hooks: [] });
    if (failsAnew(old, now) || losesValue(old, now)) return undefined;
    hasEffect ||= changedValues(old, now).length > 0 || callCaution(old.calls, now.calls) !== undefined;

    const [oldRest, nowRest] = masked.size > 0 ? bothIn({ ...setting, masked }) : [old, now];
    if (!oldRest?.completes || !nowRest?.completes) continue;
    const changes = changedValues(oldRest, nowRest);
    if (!mayChangeValues && changes.some(([was]) => was.isAssigned || !mayChangeCalls)) return undefined;
    const throws = throwCaution(entry, oldRest, nowRest);
    if (!mayChangeCalls && (throws ?? callCaution(...besideCure(oldRest.calls, nowRest.calls)))) return undefined;
    caution ??=
      (changes[0] && `Check that ${code(changes[0][1].field)} should change too.`) ??
      throws ??
      callCaution(oldRest.calls, nowRest.calls) ??
      callCaution(oldRest.hooks.map(bareCall), nowRest.hooks.map(bareCall));
  }
  const isCutShort = allowance.isExceeded;
  if (isCutShort) caution ??= "Check that nothing else changes: the code is too long to simulate in full.";
  return { caution, hasEffect, isCutShort, outcomes, setting };
}

/** The files that a patch or its finding involves. */
export function pathsOf({ cause, units }: Candidate): string[] {
  return [...units, ...placesOf(cause.report).map(({ unit }) => unit)].map(({ path }) => path);
}

/** The field and those that it hides, which its author takes for one. */
function withHidden({ owner, name }: FieldSymbol): string[] {
  return owner.lineage.flatMap((type) => type.findField(name)?.qualifiedName ?? []);
}

/** A crash that gives way to a read of a collection before it is filled has only become silent. */
export function failsAnew(before: Outcome, after: Outcome): boolean {
  const wasReadUnfilled = (field: string): boolean => before.readUnfilled.has(field) && !before.crashes.has(field);
  return (
    (before.completes && !after.completes) ||
    [...after.crashes].some((field) => !before.crashes.has(field)) ||
    [...after.readUnfilled].some((field) => !after.crashes.has(field) && !wasReadUnfilled(field))
  );
}

/** An argument that was kept is kept nowhere now, or a collection has lost elements. */
function losesValue(before: Outcome, after: Outcome): boolean {
  if (!before.completes || !after.completes) return false;
  const kept = new Set([...after.values.values()].map(({ text }) => text));
  return [...before.values].some(([path, { isArgument, text, size = 0 }]) => {
    const now = after.values.get(path);
    return now?.text !== undefined && isArgument ? !kept.has(text) : (now?.size ?? Infinity) < size;
  });
}

/** What is unknown on either side counts as unchanged. */
export function differ(first: FinalValue, second: FinalValue): boolean {
  const isOther = <Part>(one?: Part, other?: Part): boolean =>
    one !== undefined && other !== undefined && one !== other;
  return isOther(first.text, second.text) || isOther(first.size, second.size);
}

function changedValues(before: Outcome, after: Outcome): [was: FinalValue, now: FinalValue][] {
  return [...before.values].flatMap(([path, was]): [FinalValue, FinalValue][] => {
    const now = after.values.get(path);
    return now && !was.isMasked && differ(was, now) ? [[was, now]] : [];
  });
}

function throwCaution({ typeName, signature }: Entry, before: Outcome, after: Outcome): string | undefined {
  if (after.throwCount <= before.throwCount) return undefined;
  return `Check that ${signature ? code(signature) : `the initialization of ${code(typeName)}`} may now throw.`;
}

type Call = Pick<ForeignCall, "name" | "args" | "isMasked">;

function bareCall(name: string): Call {
  return { name, args: [], isMasked: false };
}

/** What computes a cured value moves with that value, unless it takes turns with other calls, as reads of one stream do. */
function besideCure(old: readonly ForeignCall[], now: readonly ForeignCall[]): [Call[], Call[]] {
  const shared = new Set([...old, ...now].flatMap(({ channel, feedsCure }) => (feedsCure ? [] : channel)));
  const rest = (calls: readonly ForeignCall[]): Call[] =>
    calls
      .filter(({ channel, isStore }) => !isStore && shared.has(channel))
      .map((call) => ({ ...call, args: [String(call.feedsCure), ...call.args] }));
  return [rest(old), rest(now)];
}

function callCaution(all: readonly Call[], allNow: readonly Call[]): string | undefined {
  const cured = new Set([...all, ...allNow].flatMap(({ name, isMasked }) => (isMasked ? [name] : [])));
  const [old, now] = [all.filter(({ name }) => !cured.has(name)), allNow.filter(({ name }) => !cured.has(name))];
  const label = ({ name }: Call): string => code(`${name}(…)`);
  const countOf = (calls: readonly Call[], { name }: Call): number => calls.filter((call) => call.name === name).length;
  for (let index = 0; index < Math.max(old.length, now.length); index++) {
    const [was, is] = [old[index], now[index]];
    if (was?.name === is?.name && was?.args.every((arg, at) => !arg || (is?.args[at] ?? arg) === arg)) continue;
    if (is && countOf(now, is) > countOf(old, is)) return `Check that ${label(is)} may be called here.`;
    if (was && countOf(now, was) < countOf(old, was)) return `Check that nothing needs ${label(was)} to run here.`;
    if (was?.name === is?.name) return `Check the arguments that ${label(is!)} now gets.`;
    return `Check that ${label(is ?? was!)} may run before ${label(was ?? is!)}.`;
  }
  return undefined;
}
