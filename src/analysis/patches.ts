// A fix becomes a patch only after it has been tried alone, and together with the others that are offered.
import { append } from "../model/multimap.js";
import type { SourceUnit } from "../model/source-unit.js";
import { groupBy } from "../simulation/telling/origins.js";
import { type Cause, RANKS, groupedByPlace } from "./causes.js";
import type { Checker } from "./checker.js";
import type { Edit, Patch } from "./results.js";
import { overlap } from "./source-edits.js";
import { pathsOf } from "./trials/behaviour.js";
import { type Candidate, candidateOf, checkerWith } from "./trials/candidate.js";
import { type Passed, areHarmless, tryAlone, workTogether } from "./trials/trial.js";

/** Each patch of a file costs one more analysis of that file. Running `--fix` again reaches the rest. */
const MAX_PATCHES_A_FILE = 50;
/** A huge file gets fewer: its analyses together may cover this much. */
const MAX_REANALYZED = { characters: 10_000_000, types: 2000 };

export function verifiedPatches(causes: readonly Cause[], checker: Checker): Map<Cause, Patch> {
  let candidates = candidatesOf(causes, checker);
  const notes = candidates.filter(({ cause, fix }) => cause.severity === "note" && !fix.changesCalls);
  const verdicts = new Map(groupBy(notes, kindOf).flatMap((each) => judgedInBatches(each, checker)));
  const harmless = new Set(notes.filter((note) => verdicts.get(note)));
  // Runs that are too long for a batch are as long for each of its patches.
  candidates = candidates.filter((each) => !verdicts.has(each) || verdicts.get(each) !== undefined);
  const passed = new Map<Cause, Passed>();
  while (candidates.length > 0) {
    for (const result of triedAlone(candidates, harmless, checker))
      if (result.patch.safe || !passed.has(result.cause)) passed.set(result.cause, result);
    // Another remedy may pass, or may do without the side effect that makes this one unsafe.
    candidates = candidates.flatMap(({ cause, fix }) =>
      passed.has(cause) && !passed.get(cause)?.behaviour.caution
        ? []
        : checker.guarded(cause.origin, () => [candidateOf(cause, fix.otherwise?.(), checker) ?? []].flat()),
    );
  }
  return new Map(compatible([...passed.values()], harmless, checker).map(({ cause, patch }) => [cause, patch]));
}

function triedAlone(candidates: readonly Candidate[], harmless: ReadonlySet<Candidate>, checker: Checker): Passed[] {
  return groupBy(candidates, ({ isInert, cause }) => `${isInert} ${cause.severity === "note"}`)
    .flatMap(inRounds)
    .flatMap((round) => {
      const after = checkerWith(round, checker);
      return round.flatMap((each) =>
        checker.guarded(each.cause.origin, () => [tryAlone(each, checker, after, harmless.has(each)) ?? []].flat()),
      );
    });
}

/** Those of one kind need the same trial. */
function kindOf({ isInert, fix }: Candidate): string {
  if (isInert) return "inert";
  return fix.caution ? "with caution" : "plain";
}

/** Notes are many and their patches seldom fail, so all are applied at once, and judged file by file. */
function judgedInBatches(
  notes: readonly Candidate[],
  checker: Checker,
): [Candidate, isHarmless: boolean | undefined][] {
  const verdicts: [Candidate, boolean | undefined][] = [];
  for (let left = notes; left.length > 0;) {
    const batch = new Set(disjoint(left));
    const after = checkerWith([...batch], checker);
    const byFile = new Map<SourceUnit, Candidate[]>();
    for (const candidate of batch) append(byFile, candidate.fix.unit, candidate);
    for (const [unit, own] of byFile) {
      const [verdict] = checker.guarded(unit, () => [areHarmless(own, checker, after)]);
      for (const candidate of own) verdicts.push([candidate, verdict]);
    }
    left = left.filter((candidate) => !batch.has(candidate));
  }
  return verdicts;
}

/** The causes whose patches someone will see: with `patchOnly`, those that make up the finding of that fingerprint. */
export function toPatch(
  causes: readonly Cause[],
  fingerprints: ReadonlyMap<Cause, readonly string[]>,
  { patchOnly: only, skipsHazardPatches }: { patchOnly?: string; skipsHazardPatches?: boolean },
): readonly Cause[] {
  if (only === undefined) return skipsHazardPatches ? causes.filter(({ hazard }) => !hazard) : causes;
  return groupedByPlace(causes).find((group) => group.some((cause) => fingerprints.get(cause)?.includes(only))) ?? [];
}

function candidatesOf(causes: readonly Cause[], checker: Checker): Candidate[] {
  const counts = new Map<SourceUnit, number>();
  return causes
    .toSorted((first, second) => RANKS[first.severity] - RANKS[second.severity])
    .flatMap((cause) => {
      const { unit } = cause.report.place;
      const count = counts.get(unit) ?? 0;
      const found = checker.guarded(cause.origin, () => {
        const candidate = count < patchLimitOf(unit) && candidateOf(cause, cause.report.fix?.(), checker);
        return candidate ? [candidate] : [];
      });
      counts.set(unit, count + found.length);
      return found;
    });
}

function patchLimitOf(unit: SourceUnit): number {
  const { characters, types } = MAX_REANALYZED;
  return Math.min(MAX_PATCHES_A_FILE, characters / unit.file.text.length, types / unit.allTypes(() => false).length);
}

/** Trials that check different files share one patched program. */
function inRounds(candidates: readonly Candidate[]): Candidate[][] {
  const rounds: { members: Candidate[]; units: Set<SourceUnit> }[] = [];
  for (const candidate of candidates) {
    let round = rounds.find(({ units }) => candidate.units.every((unit) => !units.has(unit)));
    if (!round) rounds.push((round = { members: [], units: new Set() }));
    round.members.push(candidate);
    for (const unit of candidate.units) round.units.add(unit);
  }
  return rounds.map(({ members }) => members);
}

/** People apply suggestions in a batch. Of patches that do harm together, the graver finding's is kept. */
function compatible(passed: readonly Passed[], harmless: ReadonlySet<Candidate>, checker: Checker): Passed[] {
  const fixes = new Set([...harmless].map(({ fix }) => fix));
  // Harmless patches of one kind have been tried together already.
  const isSettled = (group: readonly Passed[]): boolean =>
    group.every((each) => fixes.has(each.fix) && kindOf(each) === kindOf(group[0]!));
  const related = groupsOf(passed);
  const groups = related.filter((group) => !isSettled(group)).map((group) => ({ group, batch: disjoint(group) }));
  const crowded = groups.filter(({ batch }) => batch.length > 1).flatMap(({ batch }) => batch);
  const all = crowded.length > 0 ? checkerWith(crowded, checker) : checker;
  const works = (batch: readonly Passed[], after?: Checker): boolean => {
    if (batch.length < 2) return true;
    const patched = after ?? checkerWith(batch, checker);
    return checker.guarded(batch[0]!.cause.origin, () => [workTogether(batch, checker, patched)])[0] === true;
  };
  const settled = related.filter(isSettled).flat();
  const tried = groups.flatMap(({ group, batch }) => {
    const kept = works(batch, all) ? [...batch] : [];
    for (const next of group) {
      if (kept.includes(next)) continue;
      // Patches that share a line are alternatives: no tool applies both.
      const paths = new Set(pathsOf(next));
      const near = disjoint([next, ...kept.filter((other) => pathsOf(other).some((path) => paths.has(path)))]);
      if (works(near)) kept.push(next);
    }
    return kept;
  });
  return [...settled, ...tried];
}

/** Patches are in one group if they involve a file in common. Each has the gravest first. */
function groupsOf(passed: readonly Passed[]): Passed[][] {
  const groupAt = new Map<string, Set<Passed>>();
  for (const next of passed) {
    const group = new Set([next, ...pathsOf(next).flatMap((path) => [...(groupAt.get(path) ?? [])])]);
    for (const path of [...group].flatMap(pathsOf)) groupAt.set(path, group);
  }
  const byGravity = (first: Passed, second: Passed): number =>
    RANKS[first.cause.severity] - RANKS[second.cause.severity] ||
    Number(second.behaviour.hasEffect) - Number(first.behaviour.hasEffect) ||
    passed.indexOf(first) - passed.indexOf(second);
  return [...new Set(groupAt.values())].map((group) => [...group].sort(byGravity));
}

function disjoint<Each extends Candidate>(patches: readonly Each[]): Each[] {
  const taken = new Map<string, Edit[]>();
  return patches.filter(({ edits }) => {
    if (edits.some((edit) => overlap([edit], taken.get(edit.path) ?? []))) return false;
    for (const edit of edits) append(taken, edit.path, edit);
    return true;
  });
}
