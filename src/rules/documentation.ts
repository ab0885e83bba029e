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
