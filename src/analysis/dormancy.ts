// A slip in code that an application never runs does no harm today, whatever the rule that found it.
import type { Report, Rule } from "../rules/rule.js";
import { isNeverRead, isNeverRun } from "../simulation/effects/usage/dead-code.js";

export function asHazardIfDormant(rule: Rule, report: Report): Report {
  const severity = report.severity ?? rule.severity;
  const reason = severity === "error" || severity === "warning" ? dormancyOf(report) : undefined;
  return reason ? { ...report, severity: "hazard", explanation: `${report.explanation} ${reason}` } : report;
}

function dormancyOf({ place, symbols }: Report): string | undefined {
  if (isNeverRun(place)) return "Nothing in the application runs this code today.";
  const isUnread = symbols.length > 0 && symbols.every((symbol) => symbol.kind === "field" && isNeverRead(symbol));
  return isUnread ? "Today only code that the application never runs reads the value." : undefined;
}
