import type { SourceUnit } from "../../model/source-unit.js";
import { type Cause, distinctCauses, withoutExplained } from "../causes.js";
import type { Checker } from "../checker.js";
import { stableKey } from "../identity.js";
import type { Patch } from "../results.js";
import { type Behaviour, behaviourOf, differ, failsAnew } from "./behaviour.js";
import { type Candidate, counterpartOf } from "./candidate.js";
import { newAllowance, outcomeIn } from "./entries.js";
import { surfaceCaution } from "./surface.js";
import { hasNewConflict, parses } from "./validity.js";

/** A candidate that has passed its trial alone. */
export interface Passed extends Candidate {
  readonly patch: Patch;
  readonly behaviour: Behaviour;
}

const UNCHANGED: Behaviour = {
  caution: undefined,
  hasEffect: false,
  isCutShort: false,
  outcomes: new Map(),
  setting: { paths: new Set(), masked: new Set(), cured: new Set() },
};

/**
 * `after` has the candidate applied, and no other that touches its files. With `isHarmless`, a batch that holds it has
 * been found to cure and to change no run, and only its declarations are left to compare.
 */
export function tryAlone(
  candidate: Candidate,
  before: Checker,
  after: Checker,
  isHarmless: boolean,
): Passed | undefined {
  const behaviour = isHarmless
    ? isValid([candidate], after, candidate.patched) && UNCHANGED
    : behaviourIfCured([candidate], before, after);
  if (!behaviour || isUnproven([candidate], behaviour)) return undefined;
  const { fix, edits, patched } = candidate;
  const surface = patched.map((unit) => surfaceCaution(unit, counterpartOf(unit, after))).find(Boolean);
  const caution = fix.caution ?? surface ?? behaviour.caution ?? null;
  return { ...candidate, behaviour, patch: { description: fix.description, edits, safe: caution === null, caution } };
}

/** Whether the patches of these notes, all applied, cure them and leave every run as it was. Nothing, if the runs are too long to tell. */
export function areHarmless(batch: readonly Candidate[], before: Checker, after: Checker): boolean | undefined {
  const behaviour = behaviourIfCured(batch, before, after);
  if (behaviour?.isCutShort) return undefined;
  // A patch with a caution of its own is shown with that one.
  const isWarnedOf = batch.every(({ fix }) => fix.caution);
  return Boolean(behaviour && !behaviour.hasEffect && (isWarnedOf || !behaviour.caution));
}

/** Whether they still cure when all are applied, and each value ends as one of them alone would leave it. */
export function workTogether(batch: readonly Passed[], before: Checker, after: Checker): boolean {
  const active = batch.filter(({ isInert }) => !isInert);
  if (!isValid(batch, after)) return false;
  const tried = active.filter(({ behaviour }) => behaviour !== UNCHANGED);
  if (active.length < 2 || tried.length === 0) return true;
  if (!cures(tried, before, after) || !behaviourOf(active, before.program, after.program)) return false;
  const allowance = newAllowance();
  return batch.every(({ behaviour: { outcomes, setting } }) =>
    [...outcomes].every(([entry, alone]) => {
      const [old, together] = [before, after].map(({ program }) => outcomeIn(program, entry, setting, allowance));
      if (!together) return true;
      if (failsAnew(alone, together)) return false;
      // A value that two patches change may end as neither leaves it, but it must not be the wrong one again.
      return [...alone.values].every(([path, cured]) => {
        const [was, now] = [old?.values.get(path), together.values.get(path)];
        return !was || !now || !differ(was, cured) || differ(was, now) || now.text === undefined;
      });
    }),
  );
}

function isValid(
  batch: readonly Candidate[],
  after: Checker,
  units: readonly SourceUnit[] = batch.flatMap((each) => each.units),
): boolean {
  const patched = [...new Set(batch.flatMap((candidate) => candidate.patched))];
  return (
    patched.every((unit) => parses(unit, counterpartOf(unit, after))) &&
    [...new Set(units)].every((unit) => !hasNewConflict(unit, counterpartOf(unit, after)))
  );
}

/** A note is not worth a patch whose trial did not get to the end. */
function isUnproven(batch: readonly Candidate[], { isCutShort }: Behaviour): boolean {
  return isCutShort && batch.every(({ cause }) => cause.severity === "note");
}

/** The cheapest test comes first: the rules may search the whole program. */
function behaviourIfCured(batch: readonly Candidate[], before: Checker, after: Checker): Behaviour | undefined {
  const behaviour = isValid(batch, after) ? behaviourOf(batch, before.program, after.program) : undefined;
  return behaviour && (isUnproven(batch, behaviour) || cures(batch, before, after, behaviour.isCutShort))
    ? behaviour
    : undefined;
}

/** A note's patch must change no run, so it can bring no finding to a subclass. Where runs are too long, theirs are too. */
function unitsToCheck({ cause, isInert, patched, units }: Candidate, isCutShort: boolean): readonly SourceUnit[] {
  if (isInert) return [cause.origin];
  return cause.severity === "note" || isCutShort ? [cause.origin, ...patched] : units;
}

/** Whether the findings are gone, and no other has come. */
function cures(batch: readonly Candidate[], before: Checker, after: Checker, isCutShort = false): boolean {
  const patched = batch.flatMap((candidate) => candidate.patched);
  const doubted = batch.filter(({ fix }) => !fix.isSureCure);
  const units = [...new Set(doubted.flatMap((each) => unitsToCheck(each, isCutShort)))];

  const keyOf = ({ rule, report }: Cause): string => stableKey(rule.name, report);
  const allowed = distinctCauses(units.flatMap((unit) => before.check(unit))).map(keyOf);
  const take = (cause: Cause): boolean => {
    const index = allowed.indexOf(keyOf(cause));
    return index >= 0 && allowed.splice(index, 1).length > 0;
  };
  for (const { cause } of doubted) take(cause);
  const remaining = withoutExplained(distinctCauses(units.flatMap((unit) => after.check(counterpartOf(unit, after)))));
  // A note is no reason to withhold the cure for a bug, nor is one of style for a hazard.
  const cured = new Set(batch.map(({ cause }) => keyOf(cause)));
  const curesBug = batch.some(({ cause }) => cause.severity !== "note");
  const curesHazard = batch.some(({ cause }) => cause.hazard);
  return (
    remaining.every(
      (left) =>
        take(left) ||
        (left.severity === "note" && !cured.has(keyOf(left)) && (curesBug || (curesHazard && !left.hazard))),
    ) && patched.every((unit) => before.incomplete.has(unit) || !after.incomplete.has(counterpartOf(unit, after)))
  );
}
