// The files that the records were made of: the version of each, and its print.
import { crc32 } from "node:zlib";
import { append } from "../../model/multimap.js";
import type { Program } from "../../model/program.js";
import type { AnalysisCache } from "../snapshot.js";
import { digestOf, readEntry, writeEntry } from "./entries.js";
import { type FilePrint, printOf } from "./file-print.js";

/** A review reads and writes the few that hold a changed file. */
const SHARDS = 256;

export interface Versions {
  /** Null where nothing vouches for the content. */
  readonly files: readonly (readonly [path: string, version: string | null])[];
  /** A digest for each kind. */
  readonly resources: Readonly<Record<string, string>>;
}

export function versionsOf({ index, resources }: Program): Versions {
  const kinds = new Map<string, string[]>();
  for (const each of resources.all) append(kinds, each.kind, `${each.path} ${each.module} ${each.id ?? each.text}`);
  return {
    files: index.inputs.map(({ path, version }) => [path, version ?? null]),
    resources: Object.fromEntries([...kinds].map(([kind, list]) => [kind, digestOf(JSON.stringify(list))])),
  };
}

export function changedPaths(before: Versions | undefined, after: Versions): string[] {
  const others = new Map(before?.files);
  for (const [path, version] of after.files) {
    if (version !== null && others.get(path) === version) others.delete(path);
    else others.set(path, version);
  }
  return [...others.keys()];
}

export function changedResources(before: Versions | undefined, { resources }: Versions): Set<string> {
  const kinds = Object.keys({ ...before?.resources, ...resources });
  return new Set(kinds.filter((kind) => before?.resources[kind] !== resources[kind]));
}

export class PrintStore {
  private readonly shards = new Map<string, Map<string, FilePrint>>();

  constructor(
    private readonly cache: AnalysisCache,
    private readonly prefix: string,
  ) {}

  /** Nothing, if the cache has lost one of the prints, or another run has replaced it. */
  read(paths: readonly string[], { files }: Versions): Map<string, FilePrint | undefined> | undefined {
    const versions = new Map(files);
    const prints = paths.map((path) => [path, versions.has(path) ? this.shardOf(path).get(path) : undefined] as const);
    return prints.every(([path, print]) => print?.version === versions.get(path)) ? new Map(prints) : undefined;
  }

  update(paths: readonly string[], program: Program, keepsOthers: boolean): void {
    const keys = new Set(paths.map((path) => this.keyOf(path)));
    if (!keepsOthers) for (const key of keys) this.shards.set(key, new Map());
    for (const path of paths) {
      const input = program.unitAt(path)?.input;
      if (input) this.shardOf(path).set(path, printOf(input));
      else this.shardOf(path).delete(path);
    }
    for (const key of keys) writeEntry(this.cache, key, [...(this.shards.get(key) ?? [])]);
  }

  private shardOf(path: string): Map<string, FilePrint> {
    const key = this.keyOf(path);
    let shard = this.shards.get(key);
    if (!shard) this.shards.set(key, (shard = new Map(readEntry<[string, FilePrint][]>(this.cache, key))));
    return shard;
  }

  private keyOf(path: string): string {
    return `${this.prefix}-prints-${crc32(path) % SHARDS}`;
  }
}
