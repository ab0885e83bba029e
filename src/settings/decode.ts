/** YAML 1.2, section 5.2: a byte-order mark tells UTF-16, and so does the zero byte of a first ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/**
 * A settings file as editors save it, turned into what a parser takes. Line numbers stay true. A legacy code page is
 * not guessed: its letters become U+FFFD, which does no harm in a comment.
 */
export function settingsText(source: Uint8Array | string): string {
  const text = typeof source === "string" ? source : new TextDecoder(encodingOf(source)).decode(source);
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00A0", " ");
}
