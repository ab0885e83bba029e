// Which of today's findings each of our earlier posts speaks of, and what has become of the others.
import { fingerprintsWithName } from "../analysis/identity.js";
import type { Finding } from "../analysis/results.js";
import { Severities } from "../analysis/severities.js";
import { catalogue } from "../rules/catalogue.js";
import type { Severity } from "../rules/metadata.js";
import { type AnalyzedChange, unreadFiles } from "./change.js";
import { findingMarkers, type Post, revisePost, type StateChange } from "./history.js";
import { SEVERITIES } from "./markdown-report.js";
import { type FindingMarker, keyOf } from "./markers.js";
import { placesOf } from "./placement.js";

const MAX_MARKED = 20;

interface Match {
  readonly finding: Finding;
  /** The marker's own finding is now a part of this one. */
  readonly isAbsorbed: boolean;
}

export class Ledger {
  private readonly markers: readonly FindingMarker[];
  /** By the fingerprint in a marker. */
  private readonly matches = new Map<string, Match>();
  private readonly unread: ReadonlySet<string>;
  private readonly changed: ReadonlySet<string>;
  private readonly excluded: ReadonlySet<string>;
  /** Paths by their keys. */
  private readonly overridden: ReadonlyMap<string, string>;
  private readonly severities: Severities;

  constructor(
    private readonly change: AnalyzedChange,
    posts: readonly Post[],
  ) {
    const { analysis, changedPaths } = change;
    this.markers = posts.flatMap(findingMarkers);
    this.unread = new Set(unreadFiles(analysis).map(({ path }) => keyOf(path)));
    this.changed = new Set([...changedPaths].map(keyOf));
    this.excluded = new Set(analysis.absences?.excluded.map(keyOf));
    this.overridden = new Map(analysis.absences?.overridden?.map((path) => [keyOf(path), path]));
    this.severities = new Severities(change.settings);
    const findings = [...analysis.findings, ...analysis.existing];
    for (const finding of findings) {
      for (const fingerprint of finding.absorbs ?? []) this.matches.set(fingerprint, { finding, isAbsorbed: true });
    }
    for (const finding of findings) this.matches.set(finding.fingerprint, { finding, isAbsorbed: false });
    this.matchRenamed(findings, posts);
  }

  /** Whether a post has said enough of it. A folded note that has come to do harm needs a thread after all. */
  isSaid(finding: Finding): boolean {
    return this.speakingOf(finding, ({ folded }) => !folded).length > 0;
  }

  /** To wave a harmless note away is not to accept the harm that comes of it later. */
  isDismissed(finding: Finding): boolean {
    return this.speakingOf(finding, ({ severity }) => severity !== "note").some(({ state }) => state === "dismissed");
  }

  /** The post as it should read now, or nothing if it does. */
  revise(post: Post): Post | undefined {
    return revisePost(post, (marker) => {
      const match = this.matches.get(marker.fingerprint);
      if (!match) return marker.state === "dismissed" ? undefined : this.fateOf(marker);
      const { finding, isAbsorbed } = match;
      const isRenamed = !isAbsorbed && finding.fingerprint !== marker.fingerprint;
      const identity = isRenamed
        ? { ...this.identityOf(finding), formerly: marker.formerly ?? marker.fingerprint }
        : undefined;
      if (marker.state === "dismissed") return { state: "kept", identity };
      const isMilder = isGraver(marker.severity, finding.severity);
      const now = isMilder || (!isAbsorbed && isGraver(finding.severity, marker.severity)) ? finding : undefined;
      return { state: "open", now, identity };
    });
  }

  /** The part of a marker by which its finding is known again. */
  identityOf(finding: Finding): Pick<FindingMarker, "fingerprint" | "files" | "like" | "classes"> {
    // A file that is excluded already says nothing of why the finding goes away.
    const files = [...new Set(placesOf(finding).map(({ path }) => keyOf(path)))].filter((at) => !this.excluded.has(at));
    return {
      fingerprint: finding.fingerprint,
      files: files.slice(0, MAX_MARKED),
      like: finding.likeness?.key,
      classes: finding.likeness?.classes.slice(0, MAX_MARKED).map(keyOf),
    };
  }

  /** A marker stands for a graver finding only if that is its very own, and `outlasts` lets it. */
  private speakingOf(finding: Finding, outlasts: (marker: FindingMarker) => boolean): FindingMarker[] {
    return this.markers.filter((marker) => {
      const match = this.matches.get(marker.fingerprint);
      if (match?.finding !== finding) return false;
      return !isGraver(finding.severity, marker.severity) || (!match.isAbsorbed && outlasts(marker));
    });
  }

  /** The same slip in a class that has taken the place of one that is gone. */
  private matchRenamed(findings: readonly Finding[], posts: readonly Post[]): void {
    const standing = this.markers.filter(({ state }) => state === "open" || state === "dismissed");
    const lost = standing.filter(({ fingerprint }) => !this.matches.has(fingerprint));
    if (lost.length === 0) return;
    const declared = new Set(this.change.analysis.absences?.classes.map(keyOf));
    const named = new Set(this.markers.map(({ fingerprint }) => this.matches.get(fingerprint)?.finding));
    for (const { fingerprint, rule, like, classes = [], files } of lost) {
      if (this.matches.has(fingerprint) || files.some((file) => this.unread.has(file))) continue;
      const formerNames = like ? [] : this.goneClassesIn(posts.filter(({ body }) => body.includes(fingerprint)));
      const finding = findings.find((candidate) => {
        const { likeness } = candidate;
        if (named.has(candidate) || !likeness) return false;
        // The first release marked no likeness. Its comment names the class, and the fingerprint bears the name out.
        if (!like)
          return (
            candidate.rule === rule &&
            formerNames.some((name) => fingerprintsWithName(likeness, name).includes(fingerprint))
          );
        if (likeness.key !== like) return false;
        const own = likeness.classes.map(keyOf);
        return classes.every((name) => own.includes(name) || !declared.has(name));
      });
      if (finding) this.matches.set(fingerprint, { finding, isAbsorbed: false });
      named.add(finding);
    }
  }

  /** The words that could name a class, and name none in the head. */
  private goneClassesIn(posts: readonly Post[]): string[] {
    const declared = new Set(
      this.change.analysis.absences?.classes.map((name) => name.slice(name.lastIndexOf(".") + 1)),
    );
    const words = new Set(posts.flatMap(({ body }) => body.match(/(?<=[`.])\p{Lu}[\p{L}\p{N}_$]*/gu) ?? []));
    return [...words].filter((word) => !declared.has(word));
  }

  private fateOf({ fingerprint, rule, severity, files, old }: FindingMarker): StateChange | undefined {
    const { analysis, head } = this.change;
    const { sha } = head;
    const isStyle = catalogue.find(({ name }) => name === rule)?.severity === "note" && severity === "note";
    const path = this.overridden.get(files[0] ?? "");
    if (!this.severities.of(rule, isStyle ? "note" : "warning", path)) return { state: "off", sha };
    if (analysis.absences?.suppressed.includes(fingerprint)) return { state: "suppressed", sha };
    if (files.some((file) => this.excluded.has(file))) return { state: "excluded", sha };
    // A finding also vanishes when its file cannot be read, and an old one when its file leaves the change.
    const isOutOfSight = files.some((at) => this.unread.has(at)) || (old && !files.some((at) => this.changed.has(at)));
    return isOutOfSight ? undefined : { state: "fixed", sha };
  }
}

/** The change's findings that someone has dismissed. */
export function dismissedFingerprints(posts: readonly Post[], change: AnalyzedChange): Set<string> {
  const ledger = new Ledger(change, posts);
  const { findings, existing } = change.analysis;
  const dismissed = [...findings, ...existing].filter((finding) => ledger.isDismissed(finding));
  return new Set(dismissed.map(({ fingerprint }) => fingerprint));
}

function isGraver(first: Severity | undefined, second: Severity | undefined): boolean {
  return first !== undefined && second !== undefined && SEVERITIES.indexOf(first) < SEVERITIES.indexOf(second);
}
