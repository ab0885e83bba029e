export type Severity = "error" | "warning" | "note";

/** What users read about a rule. `initlint rules`, `initlint explain` and `docs/rules/` are made from it. */
export interface RuleMetadata {
  readonly name: string;
  /** The usual severity. Some rules raise or lower single findings. */
  readonly severity: Severity;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: what goes wrong, and why. */
  readonly explanation: string;
  /** Markdown: how to mend it, and when a patch is offered. */
  readonly remedy: string;
  /** Cases that look alike and are not reported, one Markdown phrase each. */
  readonly silent: readonly string[];
  /** Complete Java sources. The tests hold the rule to them. */
  readonly example: { readonly faulty: string; readonly corrected: string };
  /** The section of the Java Language Specification, such as "12.5". */
  readonly jls: string;
  /** Other tools' names for the same hazard, honoured in suppressions. */
  readonly aliases: readonly string[];
}
