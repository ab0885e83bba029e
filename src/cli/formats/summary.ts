import { SEVERITIES } from "../../review/markdown-report.js";
import { count } from "../../review/markdown.js";
import { type Colors, paintSeverity } from "../terminal/style.js";
import type { Report } from "./report.js";

/** The closing lines of the text format. */
export function summary({ analysis, existing, fixed }: Report, colors: Colors): string[] {
  const { findings, skipped, incomplete, stats } = analysis;
  const tally = SEVERITIES.flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    const noun = existing === undefined ? severity : `new ${severity}`;
    return amount > 0 ? [paintSeverity(colors, severity)(count(amount, noun))] : [];
  });
  const verdict = tally.join(", ") || colors.green(existing === undefined ? "No findings" : "No new findings");
  const lines = [colors.bold(`${verdict} in ${count(stats.files, "file")} (${count(stats.lines, "line")}).`)];

  if (fixed) lines.push(`Fixed ${count(fixed.length, "finding")}.`);
  if (existing) lines.push(`Not shown: ${count(existing, "finding")} that the base has too.`);
  if (skipped.length > 0) lines.push(`Skipped ${count(skipped.length, "file")}.`);
  if (incomplete.length > 0) lines.push(`The analysis of ${count(incomplete.length, "file")} is incomplete.`);
  const patches = findings.filter(({ patch }) => patch).length;
  if (patches > 0 && !fixed) lines.push(colors.dim(`--fix can patch ${count(patches, "finding")}.`));
  const [first] = findings;
  if (first) lines.push(colors.dim(`To read about a rule: initlint explain ${first.rule}`));
  return lines;
}
