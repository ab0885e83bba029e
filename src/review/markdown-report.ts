import type { Analysis, Finding, SkippedFile } from "../analysis/results.js";
import { findingMarkdown } from "./finding-markdown.js";
import { code, count, paragraphs, prose, shorten } from "./markdown.js";

export const SEVERITIES = ["error", "warning", "note"] as const;

/** A whole analysis as one document, with a final line end. */
export function markdownReport(analysis: Analysis, linesOf: (path: string) => readonly string[] | undefined): string {
  const fileList = (title: string, files: readonly SkippedFile[]): string | false =>
    files.length > 0 && paragraphs(`### ${title}`, files.map(skippedItem).join("\n"));
  const findings = errorsFirst(analysis.findings).map((finding) =>
    findingMarkdown(finding, { linesOf, located: true }),
  );
  const report = paragraphs(
    `## initlint: ${tally(analysis.findings)}`,
    findings.join("\n\n---\n\n"),
    fileList("Skipped files", analysis.skipped),
    fileList("Files analyzed in part", analysis.incomplete),
  );
  return `${report}\n`;
}

/** Such as "2 errors, 1 warning". */
export function tally(findings: readonly Finding[]): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [count(amount, severity)] : [];
  });
  return counts.join(", ") || "no findings";
}

export function errorsFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

export function skippedItem({ path, reason }: SkippedFile): string {
  return `- ${code(path)}: ${prose(shorten(reason, 300))}`;
}
