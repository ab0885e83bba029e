import { code, paragraphs, prose, shorten } from "./markdown.js";
import { type FindingMarker, readSections, type Section, writeSections } from "./markers.js";

/** Something that we wrote on the pull request. */
export interface Post {
  readonly kind: "inline" | "review";
  readonly id: number;
  readonly body: string;
}

export type StateChange =
  | { readonly state: "open" }
  | { readonly state: "fixed"; readonly sha: string }
  | { readonly state: "dismissed"; readonly by: string; readonly reason: string };

const FOLD_START = "<details><summary>What was reported</summary>\n\n";
const FOLD_END = "\n\n</details>";

export function findingMarkers(post: Pick<Post, "body">): FindingMarker[] {
  return readSections(post.body).flatMap(({ marker }) => (marker?.kind === "finding" ? [marker] : []));
}

export function dismissedFingerprints(posts: readonly Post[]): Set<string> {
  const dismissed = posts.flatMap(findingMarkers).filter(({ state }) => state === "dismissed");
  return new Set(dismissed.map(({ fingerprint }) => fingerprint));
}

export function answers(body: string, commentId: number): boolean {
  return readSections(body).some(({ marker }) => marker?.kind === "answer" && marker.to === commentId);
}

/** The post with its findings in the states that `changeOf` gives, or nothing if they are in those states already. */
export function revisePost(post: Post, changeOf: (marker: FindingMarker) => StateChange | undefined): Post | undefined {
  const before = readSections(post.body);
  const after = before.map((section): Section => {
    if (section.marker?.kind !== "finding") return section;
    const change = changeOf(section.marker);
    if (!change || change.state === section.marker.state) return section;
    return { text: restate(section.text, change), marker: { ...section.marker, state: change.state } };
  });
  return after.every((section, index) => section === before[index])
    ? undefined
    : { ...post, body: writeSections(after) };
}

function restate(current: string, change: StateChange): string {
  const start = current.indexOf(FOLD_START);
  const folded = start >= 0 && current.endsWith(FOLD_END);
  const report = folded ? current.slice(start + FOLD_START.length, -FOLD_END.length) : current;
  if (change.state === "open") return report;
  const status =
    change.state === "fixed"
      ? `**Fixed** as of ${code(change.sha.slice(0, 7))}.`
      : `**Dismissed** by ${code(change.by)}${change.reason ? `: ${prose(shorten(change.reason, 500))}` : "."}`;
  // Nobody should commit the suggestion any more.
  return paragraphs(status, FOLD_START + report.replace(/^(`{3,})suggestion$/m, "$1java") + FOLD_END);
}
