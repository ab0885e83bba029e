import { readdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

export function cacheFolder(env: NodeJS.ProcessEnv, platform = process.platform): string {
  if (env.INITLINT_DATA_DIR) return resolve(env.INITLINT_DATA_DIR, "check-cache");
  const configured = env.XDG_CACHE_HOME || (platform === "win32" ? env.LOCALAPPDATA : undefined);
  const usual = (): string => join(homedir(), platform === "darwin" ? "Library/Caches" : ".cache");
  const folder = join(configured && isAbsolute(configured) ? configured : usual(), "initlint");
  // An empty HOME would put the cache into the analyzed tree.
  if (!isAbsolute(folder)) throw new Error("no home folder");
  return folder;
}

/** Removes the packs that were used longest ago, and what a killed run left, until the rest fit the limits. */
export function prune(folder: string, maxBytes: number, maxFiles: number): void {
  const files = readdirSync(folder)
    .filter((name) => /\.(pack|tmp)$/.test(name))
    .map((name) => ({ file: join(folder, name), stats: statSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let size = 0;
  for (const [rank, { file, stats }] of files.entries()) {
    size += stats.size;
    if (size > maxBytes || rank >= maxFiles) rmSync(file, { force: true });
  }
}
