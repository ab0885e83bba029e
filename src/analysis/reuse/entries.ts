// How the analysis keeps values in its cache.
import { hash, randomUUID } from "node:crypto";
import { crc32 } from "node:zlib";
import type { Settings } from "../../settings/settings.js";
import type { AnalysisCache } from "../snapshot.js";

/** The bundler defines it as a hash of the sources. Without that, no result outlasts the process. */
declare const BUILD_ID: string | undefined;
const build = typeof BUILD_ID === "string" ? BUILD_ID : randomUUID();

const CHECKSUM_LENGTH = 8;
const PRESENTATION = new Set<string>([
  "failOn",
  "failOnIncomplete",
  "skip",
  "only",
  "dismissOnResolve",
  "hazards",
  "comments",
  "maxComments",
  "drafts",
] satisfies (keyof Settings)[]);

/** Nothing, if the entry is absent or damaged. */
export function readEntry<Value>(cache: AnalysisCache, key: string): Value | undefined {
  const stored = cache.get(key);
  const json = stored?.slice(CHECKSUM_LENGTH);
  return json && stored?.startsWith(checksumOf(json)) ? (JSON.parse(json) as Value) : undefined;
}

export function writeEntry(cache: AnalysisCache, key: string, value: unknown): void {
  const json = JSON.stringify(value);
  cache.set(key, checksumOf(json) + json);
}

export function digestOf(content: string | Uint8Array, length = 16): string {
  return hash("sha256", content, "base64url").slice(0, length);
}

/** All that a result rests on besides the files: this build's rules, and the settings that bear on findings. */
export function contextOf(settings: Settings): string {
  return digestOf(JSON.stringify([build, Object.entries(settings).filter(([key]) => !PRESENTATION.has(key))]));
}

function checksumOf(text: string): string {
  return crc32(text).toString(16).padStart(CHECKSUM_LENGTH, "0");
}
