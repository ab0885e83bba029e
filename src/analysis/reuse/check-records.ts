// Remembers what the check of each file read, and whether it observed anything.
import { append } from "../../model/multimap.js";
import type { Program } from "../../model/program.js";
import { Reads, recording } from "../../model/reads.js";
import type { SourceUnit } from "../../model/source-unit.js";
import { involvedUnits } from "../causes.js";
import type { Checker } from "../checker.js";
import type { AnalysisCache } from "../snapshot.js";
import { Difference } from "./difference.js";
import { contextOf, digestOf, readEntry, writeEntry } from "./entries.js";
import { printOf } from "./file-print.js";
import { PrintStore, type Versions, changedPaths, changedResources, versionsOf } from "./print-store.js";
import { type StoredGraph, checksReached, graphOf } from "./read-graph.js";

/** Each run adds a graph. Past this many, the one that serves the fewest files goes, and those are checked again. */
const MAX_GRAPHS = 16;

/** The slot of its graph, then the files that take part in what it observed. */
type StoredCheck = readonly [slot: number, ...involved: string[]];

interface StoredRecords extends Versions {
  /** By slot, the digest of the run that made the graph. */
  readonly runs: readonly (string | null)[];
  readonly checks: readonly (readonly [path: string, StoredCheck])[];
}

/** A record for each file of one program. It must be made before anything else is asked of that program. */
export class CheckRecords {
  private readonly key: string;
  private readonly checks = new Map<string, StoredCheck>();
  private readonly graphs = new Map<number, StoredGraph & { readonly run: string }>();

  /** Checks those of the `units` that have no record which still holds. */
  constructor(
    units: readonly SourceUnit[],
    private readonly checker: Checker,
    private readonly cache: AnalysisCache,
    onProgress?: (done: number, total: number) => void,
  ) {
    this.key = `checks-2-${digestOf(`${contextOf(checker.settings)} ${cache.project ?? ""}`)}`;
    const prints = new PrintStore(cache, this.key);
    const stored = readEntry<StoredRecords>(cache, this.key);
    const isUsable = stored !== undefined && this.carryOver(stored, prints);
    const missing = units.filter(({ path }) => !this.checks.has(path));
    if (missing.length > 0) this.record(missing, onProgress);

    const versions = versionsOf(checker.program);
    const changed = changedPaths(isUsable ? stored : undefined, versions);
    if (missing.length + changed.length === 0 && changedResources(stored, versions).size === 0) return;
    prints.update(changed, checker.program);
    const runs = Array.from({ length: MAX_GRAPHS + 1 }, (_, slot) => this.graphs.get(slot)?.run ?? null);
    writeEntry(cache, this.key, { ...versions, runs, checks: [...this.checks] } satisfies StoredRecords);
  }

  /** The paths of the files that take part in what a check observed. Empty if that is nothing. */
  involvedIn(path: string): readonly string[] {
    const [, ...involved] = this.checks.get(path) ?? [0];
    return involved;
  }

  /** The files whose check may go otherwise in another program, which differs in the `changed` files. */
  differingIn(other: Program, changed: Iterable<string>): Set<string> {
    const { program } = this.checker;
    const prints = [...changed].map((path) => {
      const unit = program.unitAt(path);
      return [path, unit && printOf(unit.input)] as const;
    });
    const resources = changedResources(versionsOf(program), versionsOf(other));
    return this.reachedBy(new Difference(other, new Map(prints), resources), resources);
  }

  private reachedBy(difference: Difference, resources: ReadonlySet<string>): Set<string> {
    // Lombok's settings bear on what members a type has, which is kept without a record.
    if (resources.has("lombok")) return new Set(this.checks.keys());
    return new Set(
      [...this.graphs].flatMap(([slot, graph]) =>
        checksReached(graph, difference).filter((path) => this.checks.get(path)?.[0] === slot),
      ),
    );
  }

  /** Takes over the stored checks that still hold. False if what they were made of is no longer known. */
  private carryOver(stored: StoredRecords, store: PrintStore): boolean {
    const { program } = this.checker;
    const versions = versionsOf(program);
    const prints = store.read(changedPaths(stored, versions), stored);
    if (!prints) return false;
    for (const [slot, run] of stored.runs.entries()) {
      const graph = run && readEntry<StoredGraph & { run: string }>(this.cache, `${this.key}-graph-${slot}`);
      if (graph && graph.run === run) this.graphs.set(slot, graph);
    }
    for (const [path, check] of stored.checks) if (this.graphs.has(check[0])) this.checks.set(path, check);
    const resources = changedResources(stored, versions);
    for (const path of this.reachedBy(new Difference(program, prints, resources), resources)) this.checks.delete(path);

    const served = new Map<number, string[]>();
    for (const [path, [slot]] of this.checks) append(served, slot, path);
    const spare = [...served].sort(([, first], [, second]) => second.length - first.length).slice(MAX_GRAPHS);
    for (const path of spare.flatMap(([, paths]) => paths)) this.checks.delete(path);
    for (const [slot] of spare) served.delete(slot);
    for (const slot of this.graphs.keys()) if (!served.has(slot)) this.graphs.delete(slot);
    return true;
  }

  private record(units: readonly SourceUnit[], onProgress?: (done: number, total: number) => void): void {
    const { checker } = this;
    const readsOf = new Map<string, Reads>();
    const involved = new Map<string, Set<string>>();
    for (const unit of units) {
      const reads = new Reads();
      const observed = recording(
        reads,
        () => (unit.facts.note("text"), unit.facts.note("headers"), checker.check(unit)),
      );
      const parties = [...observed.flatMap(involvedUnits), ...(checker.incomplete.has(unit) ? [unit] : [])];
      involved.set(unit.path, new Set(parties.map(({ path }) => path)));
      readsOf.set(unit.path, reads);
      onProgress?.(readsOf.size, units.length);
    }
    const graph = graphOf(readsOf);
    // A syntax error that only some checks come upon takes the findings of others with it.
    for (const { path } of checker.program.index.inputs.filter((input) => input.hasLateFault))
      for (const reader of checksReached(graph, { paths: [path], alters: () => true })) involved.get(reader)?.add(path);

    let slot = 0;
    while (this.graphs.has(slot)) slot++;
    const stored = { ...graph, run: digestOf(JSON.stringify([versionsOf(checker.program), graph.checks])) };
    this.graphs.set(slot, stored);
    writeEntry(this.cache, `${this.key}-graph-${slot}`, stored);
    for (const [path, parties] of involved) this.checks.set(path, [slot, ...parties]);
  }
}
