import { Program } from "../../model/program.js";
import type { SourceUnit, UnitInput } from "../../model/source-unit.js";
import type { Fix } from "../../patches/fix.js";
import { catalogue } from "../../rules/catalogue.js";
import type { Rule } from "../../rules/rule.js";
import { styleRules } from "../../rules/style/index.js";
import { JavaFile } from "../../syntax/java-file.js";
import { summarize } from "../../syntax/summary.js";
import type { Cause } from "../causes.js";
import { Checker } from "../checker.js";
import type { Edit } from "../results.js";
import { classNameOfPath } from "../snapshot.js";
import { editText, editsByPath, editsOf } from "../source-edits.js";

/** The subclasses checked again after a patch to their superclass. */
const MAX_DEPENDENTS = 8;
const INERT = /\b(?:final|volatile|synchronized)\b|\s/g;

/** A fix that has yet to be tried. */
export interface Candidate {
  readonly cause: Cause;
  readonly fix: Fix;
  readonly edits: readonly Edit[];
  /** The files that it changes. */
  readonly patched: readonly SourceUnit[];
  /** The files to check again. */
  readonly units: readonly SourceUnit[];
  /** It changes only modifiers that no run depends on. */
  readonly isInert: boolean;
}

/** The first of a fix and its fallbacks that can be written as edits. */
export function candidateOf(cause: Cause, first: Fix | undefined, checker: Checker): Candidate | undefined {
  for (let fix = first; fix; fix = fix.otherwise?.()) {
    // A note has shown no harm, so nothing justifies a guess at what the code should do.
    const isGuess = cause.severity === "note" && fix.caution !== undefined && !fix.isPrecaution;
    const candidate = isGuess ? undefined : asCandidate(cause, fix, checker);
    if (candidate) return candidate;
  }
  return undefined;
}

function asCandidate(cause: Cause, fix: Fix, { exclusions, program }: Checker): Candidate | undefined {
  const changes = [fix, ...(fix.elsewhere ?? [])].filter(({ replacements }) => replacements.length > 0);
  const patched = [...new Set(changes.map(({ unit }) => unit))];
  const edits: Edit[] = [];
  for (const unit of patched) {
    const replacements = changes.flatMap((change) => (change.unit === unit ? change.replacements : []));
    const own = exclusions.excludes(unit) ? undefined : editsOf({ unit, replacements });
    if (!own) return undefined;
    edits.push(...own);
  }
  if (edits.length === 0) return undefined;
  const dependents = patched
    .flatMap(({ types }) => types.flatMap(({ name }) => program.unitsExtending(name)))
    .slice(0, MAX_DEPENDENTS);
  const units = [...new Set([...patched, cause.origin, cause.report.place.unit, ...dependents])];
  const essence = (text: string): string => text.replace(INERT, "");
  const isInert = changes.every(({ unit, replacements }) =>
    replacements.every((each) => essence(unit.textOf(each)) === essence(each.text)),
  );
  return { cause, fix, edits, patched, units, isInert };
}

/** The program with all these applied. Their edits must not overlap. It runs the rules that they could set off. */
export function checkerWith(candidates: readonly Candidate[], { program, settings, exclusions }: Checker): Checker {
  const rules = [...new Set(candidates.flatMap(rulesAtStake))];
  const byPath = editsByPath(candidates.flatMap(({ edits }) => edits));
  const inputs = program.units.map((unit): UnitInput => {
    const { path, module } = unit;
    const edits = byPath.get(path);
    if (!edits) return unit.input;
    const file = JavaFile.ofText(editText(unit.file.text, edits), classNameOfPath(path));
    return { path, module, summary: summarize(file), open: () => file };
  });
  return new Checker(new Program(inputs, program.resources.all, program.libraries), settings, exclusions, rules);
}

function rulesAtStake({ cause, fix, isInert }: Candidate): readonly Rule[] {
  if (fix.isSureCure) return [];
  // Where every run is as it was, only a rule on style can have something new to say.
  const keepsRuns = cause.severity === "note" && !fix.changesCalls;
  return [cause.rule, ...(keepsRuns ? styleRules : isInert ? [] : catalogue)];
}

/** The unit of the same path in a patched program. */
export function counterpartOf({ path }: SourceUnit, { program }: Checker): SourceUnit {
  return program.unitAt(path)!;
}
