import type { RuleMetadata } from "./metadata.js";

const WHEN_ON = { error: "on by default", warning: "on by default", note: "on with `preset: strict`" };

/** A rule's page in the manual. */
export function ruleMarkdown(rule: RuleMetadata): string {
  const java = (source: string): string => `\`\`\`java\n${source.trim()}\n\`\`\``;
  const chapter = rule.jls.split(".")[0] ?? "";
  const aliases = rule.aliases.map((alias) => `\`${alias}\``).join(", ");
  const blocks = [
    `# ${rule.name}`,
    `**${rule.severity}**, ${WHEN_ON[rule.severity]}. ${rule.summary}`,
    rule.explanation.trim(),
    "## Faulty",
    java(rule.example.faulty),
    "## Corrected",
    java(rule.example.corrected),
    "## Remedy",
    rule.remedy.trim(),
    ...(rule.silent.length > 0 ? ["## Not reported", rule.silent.map((phrase) => `- ${phrase}`).join("\n")] : []),
    ...(aliases === "" ? [] : [`A suppression of ${aliases} counts for this rule too.`]),
    `See [JLS ${rule.jls}](https://docs.oracle.com/javase/specs/jls/se25/html/jls-${chapter}.html#jls-${rule.jls}).`,
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** The pages of `docs/rules/`, by file name. */
export function manualPages(rules: readonly RuleMetadata[]): Map<string, string> {
  const index = [
    "# Rules",
    "",
    "An **error** shows a wrong value, a crash or a hang, with the steps to it. A **warning** is a risk that a good reviewer",
    "would raise. A **note** is style, and is on only with `preset: strict`. An error replaces the warnings that it explains.",
    "",
    "| Rule | Severity | Reports |",
    "|---|---|---|",
    ...rules.map(({ name, severity, summary }) => `| [${name}](${name}.md) | ${severity} | ${summary} |`),
    "",
    "`npm run docs` writes these pages from the rules' source files.",
    "",
  ];
  return new Map([
    ["README.md", index.join("\n")],
    ...rules.map((rule) => [`${rule.name}.md`, ruleMarkdown(rule)] as const),
  ]);
}
