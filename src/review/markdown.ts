// Everything that comes from a repository or a user passes through here on its way into Markdown.

const ZERO_WIDTH_SPACE = "\u200b";
const MAX_SENTENCE = 1000;

/** Control characters could end a line or steer a terminal; bidirectional ones could reorder what a reader sees. */
export function oneLine(raw: string): string {
  return raw.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");
}

/** GitHub finds mentions, references, links and emoji after it has read the escapes, so those are broken apart. */
export function text(raw: string): string {
  return oneLine(raw)
    .replace(/@|#(?=\d)|:(?=\/\/|[\w+-]+:)|www(?=\.)|GH(?=-\d)/gi, `$&${ZERO_WIDTH_SPACE}`)
    .replace(/[\\`*_[\]<>&~$#]|!$/g, "\\$&")
    .replace(/^(\s*\d*)([-+=]|(?<=\d)[.)])/, "$1\\$2");
}

export function code(raw: string): string {
  const content = oneLine(raw) || " ";
  const ticks = "`".repeat(longestBacktickRun(content) + 1);
  const padding = /^`|`$/.test(content) ? " " : "";
  return `${ticks}${padding}${content}${padding}${ticks}`;
}

/** A sentence from the analysis, in which code stands in backticks. */
export function prose(raw: string): string {
  const parts = raw.trim().split(/`([^`]+)`/);
  return parts
    .map((part, index) => {
      if (index % 2 === 1) return code(part);
      const betweenSpans = part === "" && index > 0 && index < parts.length - 1;
      return betweenSpans ? ZERO_WIDTH_SPACE : text(part);
    })
    .join("");
}

export function sentence(raw: string): string {
  return prose(shorten(raw, MAX_SENTENCE));
}

export function fence(language: string, content: string): string {
  const ticks = "`".repeat(Math.max(3, longestBacktickRun(content) + 1));
  return content === "" ? `${ticks}${language}\n${ticks}` : `${ticks}${language}\n${content}\n${ticks}`;
}

/** The cells are Markdown already. */
export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

export function tableHead(titles: readonly string[]): string {
  return `${tableRow(titles)}\n${tableRow(titles.map(() => "---"))}`;
}

export function paragraphs(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function count(amount: number, noun: string): string {
  // `toLocaleString` would load the locale data, which a short run feels.
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function shorten(raw: string, length: number): string {
  return raw.length <= length ? raw : `${raw.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** The leading lines that fit in so many bytes, then a line that tells how many were left out. */
export function linesWithin(bytes: number, lines: readonly string[], rest: (omitted: number) => string): string {
  let used = 0;
  const fitting = lines.findIndex((line) => (used += Buffer.byteLength(line) + 1) > bytes);
  return (fitting < 0 ? lines : [...lines.slice(0, fitting), rest(lines.length - fitting)]).join("\n");
}

function longestBacktickRun(content: string): number {
  return (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
