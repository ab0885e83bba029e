import type { FieldSymbol } from "../model/members.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { Span } from "../syntax/ast.js";

/** An insertion has an empty span. Lines in `text` end with `\n`, which becomes the file's line end. */
export interface Replacement extends Span {
  readonly text: string;
}

export interface FileChange {
  readonly unit: SourceUnit;
  readonly replacements: readonly Replacement[];
}

export interface Fix extends FileChange {
  readonly description: string;
  /** Changes to other files that belong to it. */
  readonly elsewhere?: readonly FileChange[];
  /**
   * Only for a fix that guesses at intent: one sentence on what to check, such as "Check that `height` was meant."
   * It makes the patch unsafe. The analysis itself sees a change to the API or to locking.
   */
  readonly caution?: string;
  /** Its caution is no guess at what the code should compute. Of the fixes with a caution, a note gets only these. */
  readonly isPrecaution?: boolean;
  /**
   * The cure is that some code runs which did not, or runs at another time. Any other fix must leave the calls to
   * foreign code, the exceptions and the other fields as they are.
   */
  readonly changesCalls?: boolean;
  /** The fields that construction leaves to a later method once it is applied. */
  readonly defers?: readonly FieldSymbol[];
  /** Its remedy has made sure that the finding goes and no other comes, so the rules are not asked again. */
  readonly isSureCure?: boolean;
  /** The remedy to try if this one fails its trial. */
  readonly otherwise?: () => Fix | undefined;
}

/** The first of the remedies that applies, with the others to fall back on. */
export function firstOf(...remedies: (() => Fix | undefined)[]): Fix | undefined {
  for (const [index, remedy] of remedies.entries()) {
    const fix = remedy();
    if (fix) return { ...fix, otherwise: () => firstOf(() => fix.otherwise?.(), ...remedies.slice(index + 1)) };
  }
  return undefined;
}

/** One fix of changes to any number of files. */
export function fixAcross(description: string, changes: readonly FileChange[], caution?: string): Fix | undefined {
  const [first, ...elsewhere] = changes;
  return first && { description, unit: first.unit, replacements: first.replacements, elsewhere, caution };
}
