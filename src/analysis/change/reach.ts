// Which files must be checked to tell what a change introduces.
import { append } from "../../model/multimap.js";
import type { Program } from "../../model/program.js";
import { involvedUnits } from "../causes.js";
import type { Observation } from "../checker.js";
import type { CheckRecords } from "../reuse/check-records.js";
import { changedResources, versionsOf } from "../reuse/print-store.js";

export interface Reach {
  /** Whether the check of a file of the head may bear on what is new. */
  inHead(path: string): boolean;
  /** Whether a file of the base may have observed what no file `inHead` observed there. */
  inBase(path: string): boolean;
}

interface Sides {
  readonly head: Program;
  readonly base: Program;
  /** Of the head. */
  readonly records: CheckRecords;
  /** By the checks of the changed files. */
  readonly observed: readonly Observation[];
}

/** With no records, any check may reach any file, unless the two programs are the same. */
export function reachWithoutRecords(changed: ReadonlySet<string>, head: Program, base: Program): Reach {
  const differs = changed.size > 0 || changedResources(versionsOf(base), versionsOf(head)).size > 0;
  return { inHead: () => differs, inBase: () => differs };
}

/**
 * A check that gets the same answers from both programs observes the same in both. It matters only if it observes
 * something in a file that the others speak of too, since one finding can explain, join or suppress another.
 */
export function reachOf(changed: ReadonlySet<string>, { head, base, records, observed }: Sides): Reach {
  const differing = records.differingIn(base, changed);
  const observers = new Map<string, string[]>();
  for (const { path } of head.units) for (const party of records.involvedIn(path)) append(observers, party, path);

  const needed = new Set([...changed, ...[...differing].filter((path) => records.involvedIn(path).length > 0)]);
  const spokenOf = new Set([
    ...changed,
    ...observed.flatMap(involvedUnits).map(({ path }) => path),
    ...[...needed].flatMap((path) => records.involvedIn(path)),
  ]);
  for (const party of spokenOf) {
    for (const path of observers.get(party) ?? []) {
      needed.add(path);
      for (const further of records.involvedIn(path)) spokenOf.add(further);
    }
  }
  return { inHead: (path) => needed.has(path), inBase: (path) => needed.has(path) || differing.has(path) };
}
