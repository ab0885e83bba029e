import type { SourceUnit } from "../model/source-unit.js";
import { type Settings, defaultSettings } from "../settings/settings.js";
import { causesOf, compareText } from "./causes.js";
import { Checker, type Observation } from "./checker.js";
import { Exclusions } from "./exclusions.js";
import { findingsOf, fingerprintsOf } from "./findings.js";
import { LoadedSnapshot } from "./loading.js";
import { toPatch, verifiedPatches } from "./patches.js";
import type { Analysis } from "./results.js";
import { CheckRecords } from "./reuse/check-records.js";
import { unlessUnchanged } from "./reuse/last-result.js";
import type { AnalysisCache, Snapshot } from "./snapshot.js";

export interface AnalysisOptions {
  readonly settings?: Settings;
  readonly cache?: AnalysisCache;
  /** A fingerprint. Only that finding gets a patch, which no other can then crowd out. */
  readonly patchOnly?: string;
  /** Hazards get no patch, which saves their trials where nothing shows them. */
  readonly skipsHazardPatches?: boolean;
  /** Called after each file is checked. */
  onProgress?(done: number, total: number): void;
}

/** Analyzes all the files of a snapshot as one program. */
export function analyze(snapshot: Snapshot, options: AnalysisOptions = {}): Analysis {
  const { settings = defaultSettings, cache } = options;
  const run = (files: Snapshot): Analysis => analyzeAfresh(files, settings, options);
  return cache && !options.patchOnly
    ? unlessUnchanged(snapshot, settings, cache, run, options.skipsHazardPatches)
    : run(snapshot);
}

function analyzeAfresh(snapshot: Snapshot, settings: Settings, options: AnalysisOptions): Analysis {
  const { cache } = options;
  const loaded = new LoadedSnapshot(snapshot, cache, { encoding: settings.encoding, libraries: settings.libraries });
  const checker = new Checker(loaded.program, settings, new Exclusions(settings.exclude, snapshot));
  const records = recordsOf(checker, options);
  const observing = loaded.program.units.filter(({ path }) => !records || records.involvedIn(path).length > 0);
  const observations = checkAll(checker, observing, records ? {} : options);
  const { causes } = causesOf(observations, checker.exclusions);
  const fingerprints = fingerprintsOf(causes);
  const patches = verifiedPatches(toPatch(causes, fingerprints, options), checker);
  const findings = findingsOf(causes, fingerprints, patches);
  loaded.saveToCache();
  return { findings, ...coverageOf(loaded, checker) };
}

export function recordsOf(checker: Checker, options: AnalysisOptions): CheckRecords | undefined {
  const units = checker.program.units.filter(({ path }) => !checker.exclusions.excludesPath(path));
  return options.cache && new CheckRecords(units, checker, options.cache, (...count) => options.onProgress?.(...count));
}

export function checkAll(checker: Checker, units: readonly SourceUnit[], options: AnalysisOptions = {}): Observation[] {
  return units.flatMap((unit, index) => {
    const observations = checker.check(unit);
    options.onProgress?.(index + 1, units.length);
    return observations;
  });
}

export function coverageOf(loaded: LoadedSnapshot, checker: Checker): Omit<Analysis, "findings"> {
  return {
    skipped: loaded.skipped.filter(({ path }) => !checker.exclusions.excludesPath(path)),
    incomplete: [...checker.incomplete]
      .map(([{ path }, reason]) => ({ path, reason }))
      .sort((first, second) => compareText(first.path, second.path)),
    stats: loaded.stats,
  };
}
