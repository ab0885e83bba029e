import { createHash } from "node:crypto";
import { topLevelBlocks } from "./markdown-parser.js";

export interface FindingMarker {
  readonly kind: "finding";
  readonly fingerprint: string;
  readonly rule: string;
  readonly state: "open" | "fixed" | "dismissed";
  /** The `fileKey` of each file that takes part. */
  readonly files: readonly string[];
  /** The base had it too. */
  readonly old: boolean;
}

/** A hidden line that ends a section of one of our comments and says what that section is. It holds no user's text. */
export type Marker = FindingMarker | { readonly kind: "review" } | { readonly kind: "answer"; readonly to: number };

export interface Section {
  readonly text: string;
  /** Absent for text after the last marker, which someone else has added. */
  readonly marker?: Marker;
}

export function fileKey(path: string): string {
  return createHash("sha256").update(path).digest("hex").slice(0, 8);
}

export function writeSections(sections: readonly Section[]): string {
  return sections
    .map(({ text, marker }) => (marker ? `${text}\n\n<!-- initlint:v1 ${JSON.stringify(marker)} -->` : text))
    .join("\n\n");
}

/** The body is parsed as Markdown, so that a marker within quoted source code counts for nothing. */
export function readSections(body: string): Section[] {
  const lines = body.split(/\r\n|\r|\n/);
  const sections: Section[] = [];
  let start = 0;
  for (const block of topLevelBlocks(body)) {
    const marker = block.type === "html_block" ? parseMarker(block.content) : undefined;
    if (!marker || !block.map) continue;
    sections.push({ text: lines.slice(start, block.map[0]).join("\n").trim(), marker });
    start = block.map[1];
  }
  const rest = lines.slice(start).join("\n").trim();
  return rest === "" ? sections : [...sections, { text: rest }];
}

function parseMarker(html: string): Marker | undefined {
  const json = /^<!-- initlint:v1 (\{.*\}) -->\s*$/.exec(html)?.[1];
  if (json === undefined) return undefined;
  try {
    const marker = JSON.parse(json) as Marker;
    // People with write access can edit our comments.
    return marker.kind !== "finding" || Array.isArray(marker.files) ? marker : undefined;
  } catch {
    return undefined;
  }
}

export function mayHoldMarker(body: string | null | undefined): boolean {
  return body?.includes("<!-- initlint:") ?? false;
}
