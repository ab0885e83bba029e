import type { ResourceKind } from "../model/resources.js";
import { settingsText } from "../settings/decode.js";

export interface SourceFile {
  /** Relative to the repository's root, with `/`. */
  readonly path: string;
  /** The git blob id of the bytes, if the caller knows it. It spares reading a file that is cached or unchanged. */
  readonly id?: string;
  /** In bytes, if the caller knows it. It spares reading an oversized file. */
  readonly size?: number;
  /** Called only when the analysis needs the file, perhaps twice. If it throws, the file is skipped with that message. */
  read(): Uint8Array;
}

/** The files of one commit or work tree for which `snapshotRole` gives a role. */
export type Snapshot = readonly SourceFile[];

/** Larger files are skipped. The largest source in the JDK's `java.base` has under 1 MB. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

const ROLES_BY_NAME = new Map<string, Role>([
  [".gitattributes", "attributes"],
  [".editorconfig", "editorconfig"],
  ["pom.xml", "build"],
  ["build.gradle", "build"],
  ["build.gradle.kts", "build"],
  // These show that there is a build, and mark no module.
  ["settings.gradle", "workspace"],
  ["settings.gradle.kts", "workspace"],
  ["build.xml", "workspace"],
  ["MODULE.bazel", "workspace"],
  ["WORKSPACE", "workspace"],
]);
const RESOURCE =
  /(?:^|\/)(?:(?<services>META-INF\/services\/[^/]+)|(?<lombok>lombok\.config)|(?<fxml>[^/]+\.fxml)|(?<layout>res\/layout(?:-[^/]+)?\/[^/]+\.xml)|(?<manifest>AndroidManifest\.xml))$/;

export type Role = "java" | "attributes" | "editorconfig" | "build" | "workspace" | "resource";

/** Why the analysis wants a file. Any but a Java file is read only if a question about it comes up. */
export function snapshotRole(path: string): Role | undefined {
  if (path.endsWith(".java")) return "java";
  return ROLES_BY_NAME.get(path.slice(path.lastIndexOf("/") + 1)) ?? (resourceKind(path) && "resource");
}

export function resourceKind(path: string): ResourceKind | undefined {
  const kinds = RESOURCE.exec(path)?.groups;
  return kinds && (Object.keys(kinds) as ResourceKind[]).find((kind) => kinds[kind]);
}

/** For files that only add to the analysis, which goes on without one that is oversized or cannot be read. */
export function textOrNothing(file: SourceFile): string {
  try {
    return (file.size ?? 0) > MAX_FILE_BYTES ? "" : settingsText(file.read());
  } catch {
    return "";
  }
}

export function classNameOfPath(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1, -".java".length);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Keeps what was learnt of a file, by blob id, between runs. It may lose entries; a damaged one is ignored. */
export interface AnalysisCache {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  /** Tells apart the repositories that share a cache, so that none replaces the records of another's checks. */
  readonly project?: string;
  /** A process that stays can keep decoded entries here, of those whose key fixes their value. */
  readonly memory?: Map<string, unknown>;
}
