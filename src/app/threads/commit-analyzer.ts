import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { ChangeAnalysis, TraceResult } from "../../analysis/results.js";
import { MAX_FILE_BYTES, snapshotRole } from "../../analysis/snapshot.js";
import { fetchBlobs } from "../../github/blobs.js";
import type { Repository } from "../../github/client.js";
import { readSettings } from "../../github/settings-file.js";
import { type TreeFile, TreeReader } from "../../github/trees.js";
import type { AnalyzedChange } from "../../review/change.js";
import { Head } from "../../review/head.js";
import { count } from "../../review/markdown.js";
import type { ParsedSettings } from "../../settings/parse.js";
import type { AnalysisPool } from "./analysis-pool.js";
import type { Tasks } from "./analysis-thread.js";
import { blobKey, type CacheFolder } from "../../cache/cache-folder.js";
import type { Limits } from "../config.js";
import { Hopeless } from "../jobs/hopeless.js";
import { recentBlobsIn } from "./recent-blobs.js";

const NOTHING: ChangeAnalysis = {
  findings: [],
  existing: [],
  skipped: [],
  incomplete: [],
  stats: { files: 0, lines: 0 },
};

export interface CommitRange {
  /** Without one, all is new. */
  readonly baseSha: string | undefined;
  readonly headSha: string;
  readonly repositoryUrl: string | undefined;
}

type Commits = ReadonlyMap<string, readonly TreeFile[]>;

/** Brings commits from GitHub into the cache, and has the pool analyze them. */
export class CommitAnalyzer {
  constructor(
    private readonly repository: Repository,
    private readonly cache: CacheFolder,
    private readonly pool: AnalysisPool,
    private readonly limits: Limits,
  ) {}

  /** The two trees say what has changed. A pull request's list of files is cut off, and is tied to no commit. */
  async change(range: CommitRange, { settings, problems }: ParsedSettings, stop: AbortSignal): Promise<AnalyzedChange> {
    const trees = new TreeReader(this.repository);
    const head = await trees.files(range.headSha);
    const base = range.baseSha === undefined ? [] : await trees.files(range.baseSha);
    const differing = [...pathsOnlyIn(head, base), ...pathsOnlyIn(base, head)];
    const changedPaths = new Set(differing.filter((path) => snapshotRole(path) === "java"));
    // A layout or a list of services can bring a finding about in Java that stays as it is.
    const isInert = changedPaths.size === 0 && !differing.some((path) => snapshotRole(path) === "resource");
    const commits = new Map([[range.headSha, head]]);
    if (range.baseSha !== undefined) commits.set(range.baseSha, base);
    const { analysis, sources, withheldPaths } = isInert
      ? { analysis: NOTHING, sources: new Map(), withheldPaths: new Set<string>() }
      : await this.run("change", { base, head, settings }, commits, stop);
    const shown = new Head(range.headSha, sources, range.repositoryUrl);
    return { analysis, head: shown, changedPaths, withheldPaths, settings, settingsProblems: problems };
  }

  async trace(sha: string, className: string): Promise<TraceResult> {
    const files = await new TreeReader(this.repository).files(sha);
    const { encoding, libraries } = (await readSettings(this.repository)).settings;
    return this.run(
      "trace",
      { files, className, encoding, libraries },
      new Map([[sha, files]]),
      this.repository.signal,
    );
  }

  private async run<Name extends keyof Tasks>(
    name: Name,
    input: Tasks[Name]["input"],
    commits: Commits,
    stop: AbortSignal,
  ): Promise<Tasks[Name]["output"]> {
    const { owner, repo } = this.repository.name;
    for (const verify of [false, true]) {
      const refused = await this.fillCache(commits, verify);
      const request = { input, cacheDirectory: this.cache.directory, project: `${owner}/${repo}`, refused };
      const response = await this.pool.run(name, request, stop);
      this.cache.bytesWritten += response.bytesWritten;
      if (!response.lostBlob) return response.output;
    }
    throw new Error("The cache keeps losing files.");
  }

  /** Reading every entry is slow, so `verify` is for when one has turned out damaged. */
  private async fillCache(commits: Commits, verify: boolean): Promise<Map<string, string>> {
    const refused = new Map<string, string>();
    const seen = new Set<string>();
    const present = recentBlobsIn(this.cache.directory);
    const store = (id: string, bytes: Uint8Array): void => this.cache.write(blobKey(id), bytes);
    for (const [commit, files] of commits) {
      const wanted = files.filter(({ size = 0 }) => size <= MAX_FILE_BYTES);
      this.checkSize(wanted.filter(isJava), "Java");
      this.checkSize(
        wanted.filter((file) => !isJava(file)),
        "build or resource",
      );
      const missing: TreeFile[] = [];
      for (const file of wanted) {
        if (seen.has(file.id)) continue;
        if (seen.add(file.id).size % 200 === 0) await yieldToEvents();
        const key = blobKey(file.id);
        if (!(verify ? this.cache.read(key) : present.has(file.id) || this.cache.touch(key))) missing.push(file);
      }
      const reasons = await fetchBlobs(this.repository, { commit, missing, total: wanted.length, store });
      for (const [id, reason] of reasons) refused.set(id, reason);
    }
    for (const id of seen) if (!refused.has(id)) present.add(id);
    return refused;
  }

  private checkSize(files: readonly TreeFile[], kind: string): void {
    const { repositoryFiles, repositoryBytes } = this.limits;
    if (files.length > repositoryFiles) {
      throw new Hopeless(`The repository has more than the limit of ${count(repositoryFiles, `${kind} file`)}.`);
    }
    if (files.reduce((sum, { size = 0 }) => sum + size, 0) > repositoryBytes) {
      throw new Hopeless(
        `The repository has more than the limit of ${repositoryBytes / 1024 ** 2} MB of ${kind} files.`,
      );
    }
  }
}

function isJava({ path }: TreeFile): boolean {
  return snapshotRole(path) === "java";
}

function pathsOnlyIn(files: readonly TreeFile[], others: readonly TreeFile[]): string[] {
  const ids = new Map(others.map(({ path, id }) => [path, id]));
  return files.filter(({ path, id }) => ids.get(path) !== id).map(({ path }) => path);
}
