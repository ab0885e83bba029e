import { execFileSync } from "node:child_process";
import { snapshotRole } from "../dist/analysis/snapshot.js";
import { readBlobs } from "../dist/cli/project/git.js";

export function snapshotAt(repository, commit) {
  const listing = execFileSync("git", ["ls-tree", "-r", "-z", commit], {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const files = [...listing.matchAll(/100\d+ blob (\w+)\t([^\0]+)/g)].filter(([, , path]) => snapshotRole(path));
  const blobs = readBlobs(
    repository,
    files.map(([, id]) => id),
  );
  return files.map(([, id, path]) => ({ id, path, read: () => blobs.get(id) }));
}
