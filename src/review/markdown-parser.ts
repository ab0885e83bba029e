import MarkdownIt from "markdown-it";

const parser = new MarkdownIt({ html: true });

/** The blocks that stand in a comment itself, and not within a quote, a list or a table. */
export function topLevelBlocks(body: string): ReturnType<typeof parser.parse> {
  // A paragraph's content is a token of its own, one level down.
  return parser.parse(body, {}).filter((token) => token.level === (token.type === "inline" ? 1 : 0));
}
