import type { Severity } from "../rules/metadata.js";

// Everything here is plain data. Lines and columns start at 1. In prose, code stands in `backticks`; that code comes
// from the analyzed sources, so whoever renders it must keep it text.

export interface TraceStep {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/** Replaces whole lines. `text` has the file's line ends and no final one; an empty `text` removes the lines. */
export interface Edit {
  readonly path: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly text: string;
}

/** The edits must be applied together. They may span files: those of one file are adjacent, and in order. */
export interface Patch {
  readonly description: string;
  readonly edits: readonly Edit[];
  /** False if it changes what other code can compile against, changes locking, or guesses at intent. */
  readonly safe: boolean;
  /** For an unsafe patch, one sentence on what to check before taking it. */
  readonly caution: string | null;
}

export interface DiagramEdge {
  readonly from: string;
  readonly to: string;
  readonly label: string;
}

/** What is left of a finding's identity when its classes are renamed. */
export interface Likeness {
  /** Unrelated findings may share it. */
  readonly key: string;
  /** The qualified names that the key leaves out. */
  readonly classes: readonly string[];
  /** The text that the fingerprint is made of, with the names of those classes. */
  readonly spelling?: string;
}

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  /** A note of a hazard that does no harm today. The `hazards` setting places it. False once `rules` sets a severity. */
  readonly hazard: boolean;
  /** One line: what is wrong. */
  readonly message: string;
  /** A sentence or two: why it happens here. */
  readonly explanation: string;
  /** What to do, in words. */
  readonly remedy: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** One past the last character. */
  readonly endColumn: number;
  readonly symbols: readonly string[];
  /** Hexadecimal, and unique within one analysis. */
  readonly fingerprint: string;
  /** The fingerprints of the findings, of any rule, that this one explains or has merged with. */
  readonly absorbs?: readonly string[];
  readonly likeness?: Likeness;
  readonly trace: readonly TraceStep[];
  /** Further lines that take part, such as declarations. A comment can stand there when no step is in the diff. */
  readonly related: readonly { readonly path: string; readonly line: number }[];
  readonly patch: Patch | null;
  /** Who waits for or initializes whom. Empty unless the finding is a cycle or a deadlock. */
  readonly diagram: readonly DiagramEdge[];
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

export interface Analysis {
  /** Ordered by path, line and column. */
  readonly findings: readonly Finding[];
  /** Files that could not be read or parsed. */
  readonly skipped: readonly SkippedFile[];
  /** Files in which the simulation ran out of budget, so that a finding may be missing. */
  readonly incomplete: readonly SkippedFile[];
  readonly stats: { readonly files: number; readonly lines: number };
}

/** `findings` holds only what the change introduces. */
export interface ChangeAnalysis extends Analysis {
  /** Findings that the base has too, and that lie or have a step in a changed file. */
  readonly existing: readonly Finding[];
  /** What tells why an earlier finding is absent. Left out where nothing was analyzed. */
  readonly absences?: Absences;
}

export interface Absences {
  /** The fingerprints that suppressions silence. */
  readonly suppressed: readonly string[];
  /** The paths of the excluded files, and of the generated ones that the change touches. */
  readonly excluded: readonly string[];
  /** The paths that `overrides` give severities of their own. */
  readonly overridden?: readonly string[];
  /** The qualified names of all top-level classes, and of the nested ones in changed files. */
  readonly classes: readonly string[];
}

export interface InitializationStep extends TraceStep {
  /** How deep the step is nested, from 0. */
  readonly depth: number;
  readonly mark?: "early-read" | "overwritten";
}

export interface InitializationTrace {
  /** The qualified name. */
  readonly className: string;
  /** The class's initialization, then one section for each constructor, and one for each framework's phases. */
  readonly sections: readonly { readonly title: string; readonly steps: readonly InitializationStep[] }[];
  readonly incomplete: boolean;
}

export type TraceResult =
  | { readonly kind: "traced"; readonly trace: InitializationTrace }
  | { readonly kind: "unknown"; readonly nearest: string | undefined; readonly skipped?: SkippedFile }
  | { readonly kind: "ambiguous"; readonly candidates: readonly string[] };
