import type { Settings } from "../../settings/settings.js";
import type { Analysis } from "../results.js";
import { type AnalysisCache, MAX_FILE_BYTES, type Snapshot, type SourceFile } from "../snapshot.js";
import { contextOf, digestOf, readEntry, writeEntry } from "./entries.js";

const KEY = "last-result-1";

/** Gives the last analysis again, if it was of the same files under the same settings. */
export function unlessUnchanged(
  snapshot: Snapshot,
  settings: Settings,
  cache: AnalysisCache,
  analyze: (snapshot: Snapshot) => Analysis,
  skipsHazardPatches = false,
): Analysis {
  // A file that cannot be read now may be readable next time, with the same id.
  let hasFailedToRead = false;
  const files = snapshot.map((file) => {
    let bytes: Uint8Array | undefined;
    const read = (): Uint8Array => {
      try {
        return bytes ?? file.read();
      } catch (error) {
        hasFailedToRead = true;
        throw error;
      }
    };
    // What is hashed is what is analyzed, even if the file is saved in between.
    const version = file.id ?? versionOf(file, () => (bytes = read()));
    return { file: { ...file, read }, version };
  });
  const inputs = digestOf(
    JSON.stringify([contextOf(settings), skipsHazardPatches, files.map(({ file, version }) => [file.path, version])]),
  );
  const last = readEntry<{ inputs: string; analysis: Analysis }>(cache, KEY);
  if (last?.inputs === inputs) return last.analysis;
  const analysis = analyze(files.map(({ file }) => file));
  if (!hasFailedToRead) writeEntry(cache, KEY, { inputs, analysis });
  return analysis;
}

function versionOf({ size = 0 }: SourceFile, read: () => Uint8Array): string {
  try {
    return size > MAX_FILE_BYTES ? "oversized" : digestOf(read());
  } catch {
    return "unreadable";
  }
}
