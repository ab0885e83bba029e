import type { Finding } from "../analysis/results.js";
import { type AnalyzedChange, unreadFiles } from "./change.js";
import type { FileDiff } from "./diff.js";
import { findingMarkdown, headline } from "./finding-markdown.js";
import { findingMarkers, type Post, revisePost } from "./history.js";
import { count } from "./markdown.js";
import { errorsFirst, tally } from "./markdown-report.js";
import { fileKey, type Section, writeSections } from "./markers.js";
import { placeFinding, type Placement, placesOf } from "./placement.js";

/** Open findings that review bodies may hold, beyond the inline comments. The rest are annotations only. */
const MAX_IN_BODIES = 25;
/** GitHub takes 65,536 characters. The rest is room for the edits that say "fixed". */
const MAX_BODY_BYTES = 55_000;
const MAX_MARKED_FILES = 20;

export interface InlineComment extends Omit<Placement, "suggestion"> {
  readonly body: string;
}

export interface PlannedReview {
  readonly body: string;
  readonly comments: readonly InlineComment[];
}

export interface PlanOptions {
  readonly diffs: ReadonlyMap<string, FileDiff>;
  readonly posts: readonly Post[];
  /** Whether to speak of old findings in the changed files too. */
  readonly all: boolean;
  /** What a comment may stand on. The narrower choices are for when GitHub has refused an anchor. */
  readonly anchors: "ranges" | "lines" | "none";
}

/** The findings that no post of ours has named yet. */
export function unsaidFindings(change: AnalyzedChange, posts: readonly Post[], all: boolean): Finding[] {
  if (change.settings.comments === "none") return [];
  const said = new Set(posts.flatMap(findingMarkers).map(({ fingerprint }) => fingerprint));
  const { findings, existing } = change.analysis;
  return [...errorsFirst(findings), ...(all ? errorsFirst(existing) : [])].filter(
    ({ fingerprint }) => !said.has(fingerprint),
  );
}

/** The limits count what will be open on the whole pull request, so that running again adds nothing. */
export function planReview(change: AnalyzedChange, options: PlanOptions): PlannedReview | undefined {
  const { head, settings } = change;
  const revise = reviser(change);
  const posts = options.posts.map((post) => revise(post) ?? post);
  const openIn = (kind: Post["kind"]): number =>
    posts
      .filter((post) => post.kind === kind)
      .flatMap(findingMarkers)
      .filter(({ state }) => state === "open").length;
  const inlineRoom = options.anchors === "none" ? 0 : settings.maxComments - openIn("inline");
  const room = settings.maxComments + MAX_IN_BODIES - openIn("inline") - openIn("review");
  const unsaid = unsaidFindings(change, options.posts, options.all);
  const existing = new Set(change.analysis.existing);

  const comments: InlineComment[] = [];
  const inBody: Section[] = [];
  let bodyBytes = 0;
  for (const finding of unsaid.slice(0, Math.max(0, room))) {
    const old = existing.has(finding);
    const allow = { unchangedLines: old, ranges: options.anchors === "ranges" };
    const placement = options.anchors === "none" ? undefined : placeFinding(finding, head, options.diffs, allow);
    const view = { linesOf: head.linesOf, urlOf: head.urlOf, located: true };
    if (placement && comments.length < inlineRoom) {
      const { suggestion, ...anchor } = placement;
      const line = head.gitLine(finding);
      const located = finding.path !== anchor.path || line < anchor.startLine || line > anchor.line;
      const text = findingMarkdown(finding, { ...view, located, suggestion });
      const fits = Buffer.byteLength(text) <= MAX_BODY_BYTES;
      comments.push({ ...anchor, body: writeSections([marked(fits ? text : headline(finding, view), finding, old)]) });
      continue;
    }
    // What `max-comments` keeps from being a comment gets one line. The end of the room is kept for such lines.
    const full = placement ? undefined : findingMarkdown(finding, view);
    const inFull = full !== undefined && bodyBytes + Buffer.byteLength(full) <= MAX_BODY_BYTES * 0.6;
    const section = marked(inFull ? full : headline(finding, view), finding, old);
    bodyBytes += Buffer.byteLength(writeSections([section]));
    if (bodyBytes <= MAX_BODY_BYTES) inBody.push(section);
  }

  const spoken = comments.length + inBody.length;
  if (spoken === 0) return undefined;
  const opening = introduction(
    unsaid.filter((finding) => !existing.has(finding)),
    unsaid.filter((finding) => existing.has(finding)),
    unsaid.length - spoken,
    openIn("inline") + openIn("review") > 0,
  );
  return { body: writeSections([{ text: opening, marker: { kind: "review" } }, ...inBody]), comments };
}

/** Edits that say "fixed", or take that back when a finding returns. */
export function planRevisions(change: AnalyzedChange, posts: readonly Post[]): Post[] {
  const revise = reviser(change);
  return posts.flatMap((post) => revise(post) ?? []);
}

function reviser(change: AnalyzedChange): (post: Post) => Post | undefined {
  const { analysis, head } = change;
  const present = new Set([...analysis.findings, ...analysis.existing].map(({ fingerprint }) => fingerprint));
  const unread = new Set(unreadFiles(analysis).map(({ path }) => fileKey(path)));
  const changed = new Set([...change.changedPaths].map(fileKey));
  return (post) =>
    revisePost(post, ({ state, fingerprint, files, old }) => {
      if (state === "dismissed") return undefined;
      if (present.has(fingerprint)) return { state: "open" };
      // A finding also vanishes when its file cannot be read, and an old one when its file leaves the change.
      const outOfSight = files.some((file) => unread.has(file)) || (old && !files.some((file) => changed.has(file)));
      return outOfSight ? undefined : { state: "fixed", sha: head.sha };
    });
}

function marked(text: string, finding: Finding, old: boolean): Section {
  const files = [...new Set(placesOf(finding).map(({ path }) => fileKey(path)))].slice(0, MAX_MARKED_FILES);
  const { fingerprint, rule } = finding;
  return { text, marker: { kind: "finding", fingerprint, rule, state: "open", files, old } };
}

function introduction(
  fresh: readonly Finding[],
  old: readonly Finding[],
  unspoken: number,
  followsOthers: boolean,
): string {
  const found = [
    fresh.length > 0 && `${tally(fresh)} that this change introduces`,
    old.length > 0 && `${tally(old)} from before this change`,
  ];
  const rest = unspoken > 0 ? ` The check run has ${count(unspoken, "finding")} that this review leaves out.` : "";
  const besides = followsOthers ? ", besides what it has already reported" : "";
  return `**initlint** found ${found.filter(Boolean).join(", and ")}${besides}.${rest}`;
}
