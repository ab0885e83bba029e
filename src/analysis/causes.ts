// From what the rules observed to what is worth saying: one entry a cause.
import type { Place, SourceUnit } from "../model/source-unit.js";
import type { Report } from "../rules/rule.js";
import type { Observation } from "./checker.js";
import type { Exclusions } from "./exclusions.js";
import { exactKey } from "./identity.js";
import { isSuppressed } from "./suppressions.js";

export interface Cause extends Observation {
  /** Every file whose check brought it up. */
  readonly origins: ReadonlySet<SourceUnit>;
}

const RANKS = { error: 0, warning: 1, note: 2 };

export function placesOf({ place, trace = [] }: Report): Place[] {
  return [place, ...trace.map((step) => step.place)];
}

/** Joins the observations of one cause. The outcome does not depend on their order. */
export function distinctCauses(observations: readonly Observation[]): Cause[] {
  const causes = new Map<string, Cause & { origins: Set<SourceUnit> }>();
  for (const observation of observations.toSorted(byPlainness)) {
    const { rule, report, origin } = observation;
    const key = exactKey(rule.name, report);
    const first = causes.get(key) ?? { ...observation, origins: new Set<SourceUnit>() };
    first.origins.add(origin);
    const symbols = [...new Set([...first.report.symbols, ...report.symbols])];
    causes.set(key, { ...first, report: { ...first.report, symbols } });
  }
  return [...causes.values()];
}

function byPlainness(first: Observation, second: Observation): number {
  return (
    RANKS[first.severity] - RANKS[second.severity] ||
    (first.report.trace?.length ?? 0) - (second.report.trace?.length ?? 0) ||
    byPlace(first.report.place, second.report.place) ||
    compareText(first.origin.path, second.origin.path)
  );
}

export function byPlace(first: Place, second: Place): number {
  return compareText(first.unit.path, second.unit.path) || first.start - second.start;
}

export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}

/** Drops what a graver or more exact finding already explains. */
export function withoutExplained(causes: readonly Cause[]): Cause[] {
  const lineOf = ({ unit, start }: Place): string => `${unit.path}:${unit.file.lines.lineAt(start)}`;
  const covered = new Map<string, Set<unknown>>();
  for (const { rule, report } of causes) {
    const marks = covered.get(rule.name) ?? new Set();
    for (const mark of [...report.symbols, ...(report.explains ?? []), ...placesOf(report).map(lineOf)])
      marks.add(mark);
    covered.set(rule.name, marks);
  }
  return causes.filter(({ rule, report }) => {
    const marks = [...report.symbols, lineOf(report.place)];
    return !(report.explainedBy ?? rule.explainedBy)?.some((name) =>
      marks.some((mark) => covered.get(name)?.has(mark)),
    );
  });
}

/** Drops what is suppressed or lies in a broken file, and moves a finding out of an excluded file where it can. */
export function reportable(causes: readonly Cause[], exclusions: Exclusions): Cause[] {
  return causes.flatMap((cause) => {
    const places = placesOf(cause.report);
    if (places.some((place) => place.unit.file.fault !== undefined || isSuppressed(place, cause.rule))) return [];
    const place = places.find(({ unit }) => !exclusions.excludes(unit));
    return place ? [{ ...cause, report: { ...cause.report, place } }] : [];
  });
}
