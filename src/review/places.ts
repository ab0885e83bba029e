import { code } from "./markdown.js";

export interface Place {
  readonly path: string;
  readonly line: number;
}

/** Where a place can be seen on the web, if anywhere. */
export type UrlOf = (place: Place) => string | undefined;

export function shortPlace({ path, line }: Place): string {
  return `${path.slice(path.lastIndexOf("/") + 1)}:${line}`;
}

export function placeMarkdown(place: Place, urlOf?: UrlOf, label = `${place.path}:${place.line}`): string {
  const url = urlOf?.(place);
  return url === undefined ? code(label) : `[${code(label)}](${url})`;
}

/** `commitUrl` is like `https://github.com/owner/repo/blob/SHA`. */
export function permalink(commitUrl: string, { path, line }: Place): string {
  const encoded = [...Buffer.from(path)]
    .map((byte) => {
      const character = String.fromCharCode(byte);
      return /[\w./-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
    })
    .join("");
  return `${commitUrl}/${encoded}#L${line}`;
}
