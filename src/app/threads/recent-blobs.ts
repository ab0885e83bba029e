// Asking the disk for each blob takes longer than reviewing a small push. Should one be gone after all, the thread says so.

/** Then each blob is touched again, which keeps it from being dropped as unused. */
const KEEP_MS = 10 * 60_000;

const byDirectory = new Map<string, Set<string>>();
let keptSince = 0;

/** The ids of the blobs that a folder of the cache has lately been seen to hold. */
export function recentBlobsIn(directory: string): Set<string> {
  if (Date.now() - keptSince > KEEP_MS) {
    byDirectory.clear();
    keptSince = Date.now();
  }
  const ids = byDirectory.get(directory) ?? new Set<string>();
  byDirectory.set(directory, ids);
  return ids;
}
