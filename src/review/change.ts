import type { ChangeAnalysis, SkippedFile } from "../analysis/results.js";
import type { Settings } from "../settings/settings.js";
import type { Head } from "./head.js";

/** What is known of a change once it has been analyzed. */
export interface AnalyzedChange {
  readonly analysis: ChangeAnalysis;
  readonly head: Head;
  /** The Java files that were added, altered or removed. */
  readonly changedPaths: ReadonlySet<string>;
  /** The files of which GitHub would not give a version. */
  readonly withheldPaths: ReadonlySet<string>;
  readonly settings: Settings;
  readonly settingsProblems: readonly string[];
}

/** The files in which a finding may have been missed. */
export function unreadFiles(analysis: ChangeAnalysis): SkippedFile[] {
  return [...analysis.skipped, ...analysis.incomplete];
}
