import type { Program } from "../model/program.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { catalogue } from "../rules/catalogue.js";
import type { Severity } from "../rules/metadata.js";
import type { Report, Rule } from "../rules/rule.js";
import type { Settings } from "../settings/settings.js";
import { Simulation } from "../simulation/simulation.js";
import { isStackOverflow } from "../syntax/scanner.js";
import { asHazardIfDormant } from "./dormancy.js";
import type { Exclusions } from "./exclusions.js";
import { Severities } from "./severities.js";

/** A report, with the rule that made it and the file whose check brought it up. */
export interface Observation {
  readonly rule: Rule;
  readonly report: Report;
  readonly severity: Severity;
  readonly hazard: boolean;
  readonly origin: SourceUnit;
}

/** Runs the rules that the settings turn on, one file at a time. */
export class Checker {
  /** Why the check of a file may have missed something. */
  readonly incomplete = new Map<SourceUnit, string>();
  readonly severities: Severities;
  private readonly rules: readonly Rule[];
  private readonly observations = new Map<SourceUnit, readonly Observation[]>();

  constructor(
    readonly program: Program,
    readonly settings: Settings,
    readonly exclusions: Exclusions,
    rules: readonly Rule[] = catalogue,
  ) {
    this.severities = new Severities(settings);
    this.rules = rules.filter((rule) => this.severities.isOnSomewhere(rule.name, rule.severity));
  }

  check(unit: SourceUnit): readonly Observation[] {
    let found = this.observations.get(unit);
    if (!found) {
      const types = this.guarded(unit, () => (this.exclusions.excludes(unit) ? [] : typesToCheck(unit)));
      const reportsOf = (rule: Rule): Report[] => {
        const reports = rule.checkFile ? [...rule.checkFile(unit)] : [];
        if (rule.checkNotes && this.severities.isOnSomewhere(rule.name, "note"))
          for (const report of rule.checkNotes(unit)) reports.push(report);
        if (rule.checkType) for (const type of types) for (const report of rule.checkType(type)) reports.push(report);
        return reports;
      };
      this.observations.set(unit, (found = types.length === 0 ? [] : this.observe(unit, reportsOf)));
      const unfinished = Simulation.of({ unit }).incomplete.get(unit);
      if (unfinished) this.incomplete.set(unit, `the simulation of ${unfinished.label} ran out of budget`);
    }
    return found;
  }

  checkChange(before: SourceUnit, after: SourceUnit): Observation[] {
    return this.exclusions.excludes(after)
      ? []
      : this.observe(after, (rule) => [...(rule.checkChange?.(before, after) ?? [])]);
  }

  private observe(origin: SourceUnit, reportsOf: (rule: Rule) => Report[]): Observation[] {
    const observations: Observation[] = [];
    for (const rule of this.rules) {
      for (const report of this.guarded(origin, () => reportsOf(rule).map((each) => asHazardIfDormant(rule, each)))) {
        const grade = this.severities.of(rule.name, report.severity ?? rule.severity, report.place.unit.path);
        if (grade) observations.push({ rule, report, ...grade, origin });
      }
    }
    return observations;
  }

  /** One file that defeats the analysis must not cost the others their findings. */
  guarded<Item>(unit: SourceUnit, work: () => Item[]): Item[] {
    try {
      return work();
    } catch (error) {
      this.incomplete.set(
        unit,
        isStackOverflow(error) ? "its code is nested too deeply" : `internal error: ${String(error)}`,
      );
      return [];
    }
  }
}

function typesToCheck(unit: SourceUnit): TypeSymbol[] {
  const hasState = ({ declaration }: TypeSymbol): boolean =>
    declaration.members.some(({ kind }) => kind === "field" || kind === "initializer");
  return unit.allTypes(({ code }) => code.declaresNewMembers).filter((type) => !type.isAnonymous || hasState(type));
}
