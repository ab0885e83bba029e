import { topLevelBlocks } from "./markdown-parser.js";

export type Command =
  | { readonly name: "review"; readonly all: boolean }
  | { readonly name: "explain"; readonly rule?: string }
  | { readonly name: "trace"; readonly className: string }
  | { readonly name: "ignore"; readonly reason: string }
  | { readonly name: "help" };

const MAX_COMMAND_LENGTH = 1000;

/** The first line of a comment that starts with `/initlint`. Quotes, code and HTML command nothing. */
export function parseCommand(body: string): Command | undefined {
  if (!/\/initlint/i.test(body)) return undefined;
  for (const { line, source } of plainLines(body)) {
    const words = /^\s*\/initlint(?:\s+(.*))?$/is.exec(line);
    if (words) return commandOf(wordsOf(words[1] ?? ""), source);
  }
  return undefined;
}

function wordsOf(text: string): string[] {
  return text.slice(0, MAX_COMMAND_LENGTH).trim().split(/\s+/);
}

function commandOf([verb = "", ...words]: readonly string[], source: string): Command {
  const argument = words.join(" ");
  switch (verb.toLowerCase()) {
    case "review":
      return /^(all)?$/i.test(argument) ? { name: "review", all: argument !== "" } : { name: "help" };
    case "explain":
      return { name: "explain", rule: words[0]?.toLowerCase() };
    case "trace":
      return words[0] === undefined ? { name: "help" } : { name: "trace", className: words[0] };
    case "ignore": {
      // As it was typed: read as Markdown, `List<String>` would lose its type and a link its address.
      const typed = /^[ \t]*\/initlint\s+ignore[^\S\n](.*)/im.exec(source)?.[1];
      return { name: "ignore", reason: typed === undefined ? argument : wordsOf(typed).join(" ") };
    }
    default:
      return { name: "help" };
  }
}

/** Each line as a reader sees it, with the Markdown of its paragraph. */
function* plainLines(body: string): Generator<{ line: string; source: string }> {
  let openElements = 0;
  for (const block of topLevelBlocks(body)) {
    const lines = [""];
    for (const token of block.type === "inline" ? (block.children ?? []) : [block]) {
      // A blank line ends a block of HTML for Markdown, but not the quote that its tag has opened.
      if (token.type.startsWith("html_")) {
        for (const [, end] of token.content.matchAll(/<(\/?)(?:blockquote|pre|code)\b/gi)) {
          openElements = Math.max(0, openElements + (end ? -1 : 1));
        }
      }
      if (token.type.endsWith("break")) lines.push("");
      else if (openElements > 0) continue;
      // Code may be a command's argument, but not its start.
      else if (token.type === "code_inline") lines.push(`${lines.pop()?.trimStart() || "`"}${token.content}`);
      else if (token.type === "text") lines.push(`${lines.pop()}${token.content}`);
    }
    for (const line of lines) yield { line, source: block.content };
  }
}
