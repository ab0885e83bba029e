// From what the rules observed to what is worth saying: one entry a cause.
import { append } from "../model/multimap.js";
import type { Place, SourceUnit } from "../model/source-unit.js";
import type { Report } from "../rules/rule.js";
import type { Observation } from "./checker.js";
import type { Exclusions } from "./exclusions.js";
import { exactKey, identityOf } from "./identity.js";
import { isSuppressed } from "./suppressions.js";

export interface Cause extends Observation {
  /** Every file whose check brought it up. */
  readonly origins: ReadonlySet<SourceUnit>;
  /** The causes, of any rule, that this one stands for. Its finding carries their fingerprints. */
  readonly absorbed: readonly Cause[];
}

export const RANKS = { error: 0, warning: 1, note: 2 };

export function placesOf({ place, trace = [] }: Report): Place[] {
  return [place, ...trace.map((step) => step.place)];
}

/** Every file through which an observation can meet another. */
export function involvedUnits({ report, origin }: Observation): SourceUnit[] {
  const symbols = [...report.symbols, ...identityOf(report), ...(report.explains ?? [])];
  const declarations = symbols.flatMap((symbol) => (typeof symbol === "string" ? [] : symbol.place));
  return [origin, ...[...placesOf(report), ...declarations].map(({ unit }) => unit)];
}

/** What to report, and what a suppression keeps from being reported. */
export function causesOf(
  observations: readonly Observation[],
  exclusions: Exclusions,
): { causes: Cause[]; suppressed: Cause[] } {
  // Suppressions apply before anything is joined, so that none takes a neighbour with it.
  const marked = new Set(observations.filter(isSilenced));
  const silenced = distinctCauses([...marked]);
  const suppressed = [...silenced];
  const open = distinctCauses(observations.filter((observation) => !marked.has(observation)));
  const causes: Cause[] = [];
  for (const cause of withoutExplained(open)) {
    (silenced.some((silent) => isRestatedBy(silent, cause)) ? suppressed : causes).push(cause);
  }
  return { causes: reportable(causes, exclusions), suppressed };
}

export function isSilenced({ rule, report }: Observation): boolean {
  return placesOf(report).some((place) => isSuppressed(place, rule));
}

/** One cause that stands for others too. */
export function absorbing(cause: Cause, others: readonly Cause[]): Cause {
  return { ...cause, absorbed: [...cause.absorbed, ...others.flatMap((other) => [other, ...other.absorbed])] };
}

/** Joins the observations of one cause. The outcome does not depend on their order. */
export function distinctCauses(observations: readonly Observation[]): Cause[] {
  const causes = new Map<string, Cause & { origins: Set<SourceUnit> }>();
  for (const observation of observations.toSorted(byPlainness)) {
    const { rule, report, origin } = observation;
    const key = exactKey(rule.name, report);
    const first = causes.get(key) ?? { ...observation, origins: new Set<SourceUnit>(), absorbed: [] };
    first.origins.add(origin);
    const symbols = [...new Set([...first.report.symbols, ...report.symbols])];
    const absorbs = report === first.report ? report.absorbs : first.report.absorbs?.concat(report.absorbs ?? []);
    causes.set(key, { ...first, report: { ...first.report, symbols, absorbs: absorbs ?? report.absorbs } });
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

function lineKey({ unit, start }: Place): string {
  return `${unit.path}:${unit.file.lines.lineAt(start)}`;
}

/** What does no harm today cannot stand for what does. */
function mayExplain(explainer: Cause, cause: Cause): boolean {
  return !explainer.hazard || cause.severity === "note";
}

function explainersOf({ rule, report }: Cause): readonly string[] {
  return report.explainedBy ?? rule.explainedBy ?? [];
}

/** What a graver or more exact finding already explains is absorbed by that one. */
export function withoutExplained(causes: readonly Cause[]): Cause[] {
  const covered = new Map<string, Map<unknown, Cause>>();
  for (const cause of causes.toSorted((first, second) => RANKS[first.severity] - RANKS[second.severity])) {
    const { rule, report } = cause;
    const marks = covered.get(rule.name) ?? new Map<unknown, Cause>();
    for (const mark of [...report.symbols, ...(report.explains ?? []), ...placesOf(report).map(lineKey)])
      if (!marks.has(mark)) marks.set(mark, cause);
    covered.set(rule.name, marks);
  }
  const explainers = new Map<Cause, Cause>();
  const leadsTo = (from: Cause | undefined, cause: Cause): boolean =>
    from !== undefined && (from === cause || leadsTo(explainers.get(from), cause));
  // Of causes that explain one another, the one that comes last here stands.
  for (const cause of causes.toSorted(byPlainness).reverse()) {
    const marks = [lineKey(cause.report.place), ...cause.report.symbols];
    const explainer = explainersOf(cause)
      .flatMap((name) => marks.flatMap((at) => covered.get(name)?.get(at) ?? []))
      .find((candidate) => mayExplain(candidate, cause) && !leadsTo(candidate, cause));
    if (explainer) explainers.set(cause, explainer);
  }
  const explained = new Map<Cause | undefined, Cause[]>();
  for (const cause of causes) append(explained, explainers.get(cause), cause);
  const withAbsorbed = (cause: Cause): Cause => absorbing(cause, explained.get(cause)?.map(withAbsorbed) ?? []);
  return explained.get(undefined)?.map(withAbsorbed) ?? [];
}

/** Whether another rule says of the same lines what was suppressed. A shared symbol alone may be another cause. */
function isRestatedBy(suppressed: Cause, cause: Cause): boolean {
  if (!explainersOf(cause).includes(suppressed.rule.name) || !mayExplain(suppressed, cause)) return false;
  const standsOn = ({ report }: Cause, places: readonly Place[]): boolean =>
    places.map(lineKey).includes(lineKey(report.place));
  const { report } = suppressed;
  const declarations = [...report.symbols, ...(report.explains ?? [])].map(({ place }) => place);
  return standsOn(cause, [...placesOf(report), ...declarations]) || standsOn(suppressed, placesOf(cause.report));
}

/** The causes of one rule at one place make one finding. The gravest and plainest leads each group. */
export function groupedByPlace(causes: readonly Cause[]): [Cause, ...Cause[]][] {
  const groups = new Map<string, Cause[]>();
  for (const cause of causes.toSorted(byPlainness)) {
    const { unit, start, end } = cause.report.place;
    append(groups, `${cause.rule.name} ${start} ${end} ${unit.path}`, cause);
  }
  return [...groups.values()] as [Cause, ...Cause[]][];
}

/** Drops what lies in a broken file, and moves a finding out of an excluded file where it can. */
export function reportable(causes: readonly Cause[], exclusions: Exclusions): Cause[] {
  return causes.flatMap((cause) => {
    const places = placesOf(cause.report);
    if (places.some((place) => place.unit.file.fault !== undefined)) return [];
    const place = places.find(({ unit }) => !exclusions.excludes(unit));
    return place ? [{ ...cause, report: { ...cause.report, place } }] : [];
  });
}
