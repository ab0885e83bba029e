// The App's way from a job to its plan, with its thread and its disk cache. GitHub's answers come from a clone, at once.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { readLimits } from "../../dist/app/config.js";
import { AnalysisPool } from "../../dist/app/threads/analysis-pool.js";
import { CommitAnalyzer } from "../../dist/app/threads/commit-analyzer.js";
import { CacheFolder, blobKey } from "../../dist/cache/cache-folder.js";
import { checkReport } from "../../dist/review/check-report.js";
import { planReview } from "../../dist/review/plan.js";
import { defaultSettings } from "../../dist/settings/settings.js";
import { snapshotAt } from "../commits.js";
import { scratch } from "./runs.js";

export class Worker {
  #cache = new CacheFolder(join(scratch, "worker"));
  #trees = new Map();
  #clone;
  #pool;
  #analyzer;

  constructor(clone, env = {}) {
    const limits = readLimits({ INITLINT_THREADS: "1", ...env });
    const getTree = async ({ tree_sha }) => ({ data: { tree: this.#trees.get(tree_sha) } });
    const repository = { client: { rest: { git: { getTree } } }, name: { owner: "bench", repo: "bench" } };
    this.#clone = clone;
    this.#pool = new AnalysisPool(limits, console.error);
    this.#analyzer = new CommitAnalyzer(repository, this.#cache, this.#pool, limits);
  }

  review(base, head) {
    const listing = (commit) => {
      const sha = execFileSync("git", ["rev-parse", commit], { cwd: this.#clone, encoding: "utf8" }).trim();
      return this.add(sha, snapshotAt(this.#clone, sha));
    };
    return this.reviewAdded(listing(base), listing(head));
  }

  /** Makes a commit known, with its blobs as if they had been fetched. A file with a `size` is only listed. */
  add(sha, files) {
    for (const { id, size, read } of files)
      if (size === undefined && !this.#cache.touch(blobKey(id))) this.#cache.write(blobKey(id), read());
    const entryOf = ({ path, id, read, size = read().length }) => ({
      type: "blob",
      mode: "100644",
      path,
      sha: id,
      size,
    });
    this.#trees.set(sha, files.map(entryOf));
    return sha;
  }

  async reviewAdded(baseSha, headSha) {
    const start = performance.now();
    const settings = { settings: defaultSettings, problems: [] };
    const change = await this.#analyzer.change({ baseSha, headSha }, settings, new AbortController().signal);
    checkReport(change, new Set(), false);
    planReview(change, { diffs: new Map(), posts: [], all: false, anchors: "ranges" });
    return { seconds: (performance.now() - start) / 1000 };
  }

  close() {
    return this.#pool.close();
  }
}
