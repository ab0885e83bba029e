import type { Edit, Finding, Patch } from "../../analysis/results.js";
import { errorsFirst } from "../../review/markdown-report.js";

export type Fixable = Finding & { readonly patch: Patch };

function overlap(a: Edit, b: Edit): boolean {
  return a.startLine <= b.endLine && b.startLine <= a.endLine;
}

/**
 * The patches to apply together, by file, errors first. Each was checked alone, so one that shares a line or a symbol
 * with another waits for the next analysis, as does every second patch of a file in `oneAtATime`.
 */
export function choosePatches(findings: readonly Finding[], oneAtATime: ReadonlySet<string>): Map<string, Fixable[]> {
  const chosen = new Map<string, Fixable[]>();
  const symbols = new Set<string>();
  const fixable = errorsFirst(findings).filter((finding): finding is Fixable => finding.patch !== null);
  for (const finding of fixable) {
    const { edits } = finding.patch;
    const path = edits[0]?.path ?? finding.path;
    const others = chosen.get(path) ?? [];
    const clashes = (other: Fixable): boolean =>
      oneAtATime.has(path) || other.patch.edits.some((taken) => edits.some((edit) => overlap(edit, taken)));
    if (others.some(clashes) || finding.symbols.some((symbol) => symbols.has(symbol))) continue;
    chosen.set(path, [...others, finding]);
    for (const symbol of finding.symbols) symbols.add(symbol);
  }
  return chosen;
}
