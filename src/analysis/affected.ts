import type { Program } from "../model/program.js";
import type { SourceUnit } from "../model/source-unit.js";

/** The files whose findings a change can alter. */
export function affectedUnits(
  head: Program,
  changed: readonly SourceUnit[],
  replaced: readonly SourceUnit[],
): readonly SourceUnit[] {
  return changed.length + replaced.length > 0 ? head.units : [];
}
