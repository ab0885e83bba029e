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

const BUILD_FILES = new Set(["pom.xml", "build.gradle", "build.gradle.kts"]);

/** Why the analysis wants a file. Of a `build` file only the path counts: it is never read. */
export function snapshotRole(path: string): "java" | "attributes" | "build" | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  if (name.endsWith(".java")) return "java";
  if (name === ".gitattributes") return "attributes";
  return BUILD_FILES.has(name) ? "build" : undefined;
}

/** Keeps what was learnt of a file, by blob id, between runs. It may lose entries; a damaged one is ignored. */
export interface AnalysisCache {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}
