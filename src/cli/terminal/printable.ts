// Control characters can drive a terminal, and the marks of text direction can reorder what it shows.
const UNSAFE = /(?![\t\n])[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Text from sources or paths that stays text on a terminal. Each replacement is as long as what it replaces. */
export function printableLine(text: string): string {
  return text.replace(UNSAFE, "\uFFFD").replaceAll("\n", "\uFFFD");
}

export function printable(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => printableLine(line))
    .join("\n");
}

/** A line of source. Tabs become spaces, since a gutter before them would shift their stops. */
export function printableCode(line: string): string {
  return printableLine(line).replaceAll("\t", "    ");
}
