// Where a slip does no harm today, whatever the rule that found it.
import { frameworkRules } from "../rules/frameworks/index.js";
import type { Report, Rule } from "../rules/rule.js";
import { isNeverRead, isNeverRun } from "../simulation/effects/usage/dead-code.js";

export function asHazardIfDormant(rule: Rule, report: Report): Report {
  const severity = report.severity ?? rule.severity;
  if (severity !== "error" && severity !== "warning") return report;
  // Short of proof, a test is its own judge. The rules on frameworks tell of set-up that it silently goes without.
  const isLeftToTest = severity === "warning" && report.place.unit.isTest && !frameworkRules.includes(rule);
  const reason = isLeftToTest ? "This is test code, which fails if it matters." : dormancyOf(report);
  return reason ? { ...report, severity: "hazard", explanation: `${report.explanation} ${reason}` } : report;
}

function dormancyOf({ place, symbols }: Report): string | undefined {
  if (isNeverRun(place)) return "Nothing in the application runs this code today.";
  const isUnread = symbols.length > 0 && symbols.every((symbol) => symbol.kind === "field" && isNeverRead(symbol));
  return isUnread ? "Today only code that the application never runs reads the value." : undefined;
}
