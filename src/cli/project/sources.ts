import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { type Snapshot, snapshotRole, type SourceFile } from "../../analysis/snapshot.js";
import { printWarning } from "../terminal/streams.js";
import { findBaseCommits } from "./base-commits.js";
import { diskFiles } from "./disk-files.js";
import { listTree, listWorkTree, type TreeEntry, type WorkTreeEntry } from "./git-listing.js";
import { readBlobs } from "./git.js";
import { foldersAbove, type Project } from "./project.js";

export interface Base {
  readonly ref: string;
  /** The commit that `ref` points to. */
  readonly tip: string;
  /** The files of the merge base. */
  readonly files: Snapshot;
}

export interface Sources {
  readonly head: Snapshot;
  readonly base?: Base;
  readonly hasJava: boolean;
}

type Tree = ReadonlyMap<string, TreeEntry>;
type Index = ReadonlyMap<string, WorkTreeEntry>;

/** Git calls a file unmodified also when it converted its line ends. Then the size differs, and the id would lie. */
function withKnownId(file: SourceFile, index: Index, tree: Tree): SourceFile {
  const committed = tree.get(file.path);
  const same = committed && committed.id === index.get(file.path)?.id && committed.size === file.size;
  return same ? { ...file, id: committed.id } : file;
}

/** Reads from git only when asked, and then all of them at once. */
function committedFiles(root: string, entries: readonly [string, TreeEntry][]): SourceFile[] {
  let blobs: Map<string, Buffer> | undefined;
  return entries.map(([path, { id, size }]) => ({
    path,
    id,
    size,
    read() {
      blobs ??= readBlobs(
        root,
        entries.map(([, entry]) => entry.id),
      );
      const blob = blobs.get(id);
      if (!blob) throw new Error(`git has no object ${id}`);
      return blob;
    },
  }));
}

/** Walks the targets of which git lists no Java file: they are ignored, in a nested repository, or in none. */
async function walkUnlisted(project: Project, listed: Iterable<string>): Promise<Iterable<string>> {
  const unlisted = new Set(project.targets);
  for (const path of listed) {
    if (snapshotRole(path) === "java") for (const covered of [path, ...foldersAbove(path)]) unlisted.delete(covered);
    if (unlisted.size === 0) return [];
  }
  const walk = new (await import("./walk.js")).Walk(project.root);
  for (const target of unlisted) walk.add(target);
  for (const { path, reason } of walk.unreadable) printWarning(`skipped ${project.shownPath(path) || "."}: ${reason}`);
  return walk.paths;
}

async function readWorkTree(project: Project): Promise<SourceFile[]> {
  // Git only saves time here. It may be missing or distrust the folder, and HEAD may have no commit yet.
  const [index, tree]: [Index, Tree] = project.inRepository
    ? await Promise.all([
        listWorkTree(project).catch(() => new Map()),
        listTree(project, "HEAD").catch(() => new Map()),
      ])
    : [new Map(), new Map()];
  const paths = new Set([...index.keys(), ...(await walkUnlisted(project, index.keys()))]);
  return diskFiles(project.root, paths, true).map((file) => withKnownId(file, index, tree));
}

async function readChange(project: Project, ref: string): Promise<{ head: SourceFile[]; base: Base }> {
  if (!project.inRepository) throw new Error(`--base needs a git repository, and ${project.description} is in none`);
  const [index, { tip, tree }] = await Promise.all([
    listWorkTree(project),
    findBaseCommits(project.root, ref).then(async ({ tip, mergeBase }) => ({
      tip,
      tree: await listTree(project, mergeBase),
    })),
  ]);
  const head = diskFiles(project.root, index.keys(), false).map((file) => withKnownId(file, index, tree));
  const onDisk = new Map(head.map((file) => [file.path, file]));
  const unchanged: SourceFile[] = [];
  const changed: [string, TreeEntry][] = [];
  const newNames = new Set(head.filter(({ path }) => !tree.has(path)).map(({ path }) => posix.basename(path)));
  // A file that was moved into the targets brings its old findings along.
  const movedIn = (path: string): boolean =>
    newNames.has(posix.basename(path)) && !existsSync(join(project.root, path));
  for (const [path, committed] of tree) {
    if (!project.includes(path) && !movedIn(path)) continue;
    const [file, listed] = [onDisk.get(path), index.get(path)];
    if (file && listed?.id === committed.id) unchanged.push(file);
    else if (file || !listed?.sparse) changed.push([path, committed]);
  }
  return { head, base: { ref, tip, files: [...unchanged, ...committedFiles(project.root, changed)].sort(byPath) } };
}

function byPath(a: SourceFile, b: SourceFile): number {
  return a.path < b.path ? -1 : 1;
}

/** The project's files in the work tree and, given a ref, at the merge base with it. */
export async function readSources(project: Project, ref?: string): Promise<Sources> {
  const sources = ref === undefined ? { head: await readWorkTree(project) } : await readChange(project, ref);
  const head = sources.head.sort(byPath);
  return { ...sources, head, hasJava: head.some(({ path }) => snapshotRole(path) === "java") };
}
