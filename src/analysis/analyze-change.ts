import type { SourceUnit } from "../model/source-unit.js";
import { defaultSettings } from "../settings/settings.js";
import { type AnalysisOptions, checkAll, coverageOf, recordsOf } from "./analyze.js";
import { type Cause, causesOf, distinctCauses, isSilenced, placesOf, reportable } from "./causes.js";
import { unitsOf, withoutCounterparts } from "./change/counterparts.js";
import { MendedBase } from "./change/mended-base.js";
import { reachOf, reachWithoutRecords } from "./change/reach.js";
import { Checker } from "./checker.js";
import { Exclusions } from "./exclusions.js";
import { findingsOf, fingerprintsOf } from "./findings.js";
import { LoadedSnapshot } from "./loading.js";
import { toPatch, verifiedPatches } from "./patches.js";
import type { Absences, ChangeAnalysis } from "./results.js";
import type { Snapshot } from "./snapshot.js";

/** Finds what `head` has and `base` has not. A cache changes how many files are checked, and never the answer. */
export function analyzeChange(base: Snapshot, head: Snapshot, options: AnalysisOptions = {}): ChangeAnalysis {
  const { settings = defaultSettings, cache } = options;
  const after = new LoadedSnapshot(head, cache, { encoding: settings.encoding, libraries: settings.libraries });
  const before = new LoadedSnapshot(base, cache, {
    encoding: settings.encoding,
    libraries: settings.libraries,
    twin: after,
  });
  // The base's attributes count, so that a change cannot declare its own files generated.
  const checker = new Checker(after.program, settings, new Exclusions(settings.exclude, base, before.program));
  const records = recordsOf(checker, options);

  const changed = after.program.units.filter(({ path, input }) => before.program.unitAt(path)?.input !== input);
  const isReplaced = ({ path, input }: SourceUnit): boolean => after.program.unitAt(path)?.input !== input;
  const mended = new MendedBase(before.program, after.program, before.program.units.filter(isReplaced));
  const replaced = mended.program.units.filter(isReplaced);
  const baseChecker = new Checker(mended.program, settings, new Exclusions(settings.exclude, base));
  const changedPaths = new Set([...changed, ...replaced].map(({ path }) => path));
  const compared = replaced.flatMap((old) => {
    const current = after.program.unitAt(old.path);
    return current ? checker.checkChange(old, current) : [];
  });
  const observed = [...checkAll(checker, changed), ...compared];
  const reach = records
    ? reachOf(changedPaths, { head: after.program, base: mended.program, records, observed })
    : reachWithoutRecords(changedPaths, after.program, mended.program);
  const roots = after.program.units.filter(({ path }) => reach.inHead(path));
  const observations = [...checkAll(checker, roots, records ? {} : options), ...compared];
  const { causes, suppressed } = causesOf(observations, checker.exclusions);

  const newAgainst = (isChecked: (path: string) => boolean): Set<Cause> => {
    const found = mended.program.units.filter(({ path }) => isChecked(path)).flatMap((unit) => baseChecker.check(unit));
    // What an error explained in the base is not new once that error is mended.
    const unexplained = distinctCauses(found.filter((observation) => !isSilenced(observation)));
    const old = reportable(unexplained, baseChecker.exclusions).filter((cause) => mended.had(cause));
    return withoutCounterparts(causes, old, new Set([...changed, ...replaced]));
  };
  // As a rule, the files that show a cause in the head showed it in the base. Only if one is left need the rest be asked.
  const witnesses = new Set(causes.flatMap(unitsOf).map(({ path }) => path));
  const isAllOld = newAgainst((path) => witnesses.has(path)).size === 0;
  const introduced = isAllOld ? new Set<Cause>() : newAgainst((path) => witnesses.has(path) || reach.inBase(path));

  const fingerprints = fingerprintsOf(causes);
  const patches = verifiedPatches(toPatch([...introduced], fingerprints, options), checker);
  const findings = findingsOf([...introduced], fingerprints, patches);
  const touchesChange = ({ report }: Cause): boolean =>
    placesOf(report).some(({ unit }) => changedPaths.has(unit.path));
  after.saveToCache();
  before.saveToCache();
  const { skipped, incomplete, stats } = coverageOf(after, checker);
  const isChanged = ({ path }: { path: string }): boolean => changedPaths.has(path);
  return {
    findings,
    existing: findingsOf(
      causes.filter((cause) => !introduced.has(cause) && touchesChange(cause)),
      fingerprints,
    ),
    absences: absencesOf(checker, changed, causes, suppressed),
    skipped,
    incomplete: incomplete.filter(isChanged),
    stats,
  };
}

function absencesOf(
  { program, exclusions, severities }: Checker,
  changed: readonly SourceUnit[],
  causes: readonly Cause[],
  suppressed: readonly Cause[],
): Absences {
  const fingerprints = fingerprintsOf(causes, suppressed);
  const excluded = [
    ...program.units.filter(({ path }) => exclusions.excludesPath(path)),
    ...changed.filter((unit) => exclusions.excludes(unit)),
  ];
  const topLevel = program.units.flatMap(({ packageName, input }) =>
    input.summary.typeNames.map((name) => (packageName === "" ? name : `${packageName}.${name}`)),
  );
  const nested = changed.flatMap((unit) => unit.allTypes(() => false)).filter((type) => type.enclosing);
  return {
    suppressed: suppressed.flatMap((cause) => fingerprints.get(cause) ?? []),
    excluded: [...new Set(excluded.map(({ path }) => path))],
    overridden: program.units.map(({ path }) => path).filter((path) => severities.isOverridden(path)),
    classes: [...topLevel, ...nested.map(({ qualifiedName }) => qualifiedName)],
  };
}
