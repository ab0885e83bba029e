import { snapshotRole } from "../analysis/snapshot.js";
import type { Repository } from "./client.js";
import { inParallel } from "./in-parallel.js";

const SYMBOLIC_LINK = "120000";

export interface TreeFile {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  readonly size?: number;
}

/** Lists the files of commits that the analysis wants. Commits that one reader lists share their unchanged folders. */
export class TreeReader {
  private readonly listed = new Map<string, Promise<TreeFile[]>>();

  constructor(private readonly repository: Repository) {}

  /** `sha` names a commit or a tree. */
  files(sha: string): Promise<TreeFile[]> {
    if (!this.listed.has(sha)) this.listed.set(sha, this.list(sha));
    return this.listed.get(sha)!;
  }

  /** GitHub cuts a listing off at 100,000 entries. Then each folder is listed by itself. */
  private async list(sha: string): Promise<TreeFile[]> {
    const { client, name } = this.repository;
    const whole = (await client.rest.git.getTree({ ...name, tree_sha: sha, recursive: "1" })).data;
    const { tree } = whole.truncated ? (await client.rest.git.getTree({ ...name, tree_sha: sha })).data : whole;
    const files: TreeFile[] = tree
      .filter(({ type, mode, path }) => type === "blob" && mode !== SYMBOLIC_LINK && snapshotRole(path))
      .map(({ path, sha: id, size }) => ({ path, id, size }));
    const folders = whole.truncated ? tree.filter(({ type }) => type === "tree") : [];
    await inParallel(folders, async (folder) => {
      for (const file of await this.files(folder.sha)) files.push({ ...file, path: `${folder.path}/${file.path}` });
    });
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}
