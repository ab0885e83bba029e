import { snapshotRole } from "../../analysis/snapshot.js";
import { git } from "./git.js";
import type { Project } from "./project.js";

export interface TreeEntry {
  readonly id: string;
  readonly size: number;
}

/** The records of a `-z` listing whose path lies after the first tab or, with no tab, after a two-character tag. */
function* records(listing: string): Generator<[fields: string[], path: string]> {
  for (const record of listing.split("\0")) {
    const split = record.startsWith("? ") ? 1 : record.indexOf("\t");
    const path = record.slice(split + 1);
    if (snapshotRole(path)) yield [record.slice(0, split).split(/ +/), path];
  }
}

/** A commit's regular files that the analysis wants, also outside the project's targets. */
export async function listTree(project: Project, commit: string): Promise<Map<string, TreeEntry>> {
  const files = new Map<string, TreeEntry>();
  const listing = await git(project.root, "ls-tree", "-r", "-l", "-z", commit);
  for (const [[mode = "", , id = "", size], path] of records(listing)) {
    if (mode.startsWith("100")) files.set(path, { id, size: Number(size) });
  }
  return files;
}

export interface WorkTreeEntry {
  /** Its id in the index, if git knows the file to be unmodified. */
  readonly id?: string;
  /** A sparse checkout may have left it off the disk. */
  readonly sparse?: boolean;
}

/** The tracked files that the analysis wants, and the untracked ones that are not ignored. */
export async function listWorkTree(project: Project): Promise<Map<string, WorkTreeEntry>> {
  const files = new Map<string, WorkTreeEntry>();
  const flags = ["-z", "-v", "--stage", "--cached", "--modified", "--others", "--exclude-standard"];
  for (const [[tag = "", , id], path] of records(await git(project.root, "ls-files", ...flags))) {
    if (!project.includes(path)) continue;
    // A modified file is listed again under another tag. Git doesn't look at those tagged `S` or in lower case.
    files.set(path, tag === "H" && !files.has(path) ? { id } : { sparse: tag.toUpperCase() === "S" });
  }
  return files;
}
