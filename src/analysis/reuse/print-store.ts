// The files that the records were made of: the version of each, and its print.
import { Buffer } from "node:buffer";
import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { append } from "../../model/multimap.js";
import type { Program } from "../../model/program.js";
import type { AnalysisCache } from "../snapshot.js";
import { digestOf, readEntry, writeEntry } from "./entries.js";
import { type FilePrint, printOf } from "./file-print.js";

/** A review reads and writes the few that hold a changed file. */
const SHARDS = 256;
/** Runs at the same time each write their own, and either may be the last to write the records. */
const VERSIONS_KEPT = 3;

type Shard = Map<string, readonly FilePrint[]>;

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
  constructor(
    private readonly cache: AnalysisCache,
    private readonly prefix: string,
  ) {}

  /** Nothing, if the cache has lost one of the prints. */
  read(paths: readonly string[], { files }: Versions): Map<string, FilePrint | undefined> | undefined {
    const versions = new Map(files);
    const prints = new Map<string, FilePrint | undefined>();
    for (const [key, own] of this.byShard(paths)) {
      const shard = this.shardAt(key);
      for (const path of own) {
        const print = shard.get(path)?.find(({ version }) => version === versions.get(path));
        if (!print && versions.has(path)) return undefined;
        prints.set(path, print);
      }
    }
    return prints;
  }

  update(paths: readonly string[], program: Program): void {
    for (const [key, own] of this.byShard(paths)) {
      const shard = this.shardAt(key);
      for (const path of own) {
        const input = program.unitAt(path)?.input;
        const print = input && printOf(input);
        const others = shard.get(path)?.filter(({ version }) => version !== print?.version) ?? [];
        if (print) shard.set(path, [print, ...others].slice(0, VERSIONS_KEPT));
        else shard.delete(path);
      }
      writeEntry(this.cache, key, deflateRawSync(JSON.stringify([...shard]), { level: 1 }).toString("base64"));
    }
  }

  private shardAt(key: string): Shard {
    const stored = readEntry<string>(this.cache, key);
    return new Map(stored ? (JSON.parse(inflateRawSync(Buffer.from(stored, "base64")).toString()) as Shard) : []);
  }

  private byShard(paths: readonly string[]): Map<string, string[]> {
    const shards = new Map<string, string[]>();
    for (const path of paths) append(shards, `${this.prefix}-prints-${crc32(path) % SHARDS}`, path);
    return shards;
  }
}
