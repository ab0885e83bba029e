import { posix } from "node:path";
import { SourceTexts, analyzeChange, traceClass } from "../../analysis/index.js";
import type { ChangeAnalysis, TraceResult } from "../../analysis/results.js";
import type { AnalysisCache, Snapshot } from "../../analysis/snapshot.js";
import type { TreeFile } from "../../github/trees.js";
import { type SourceText, sourceTextOf } from "../../review/head.js";
import { placesOf } from "../../review/placement.js";
import type { Settings } from "../../settings/settings.js";
import { blobKey, CacheFolder } from "../../cache/cache-folder.js";

// What runs in a worker thread. The blobs are in the cache before a task starts.

export interface Tasks {
  change: {
    input: { base: readonly TreeFile[]; head: readonly TreeFile[]; settings: Settings };
    output: { analysis: ChangeAnalysis; sources: Map<string, SourceText>; withheldPaths: Set<string> };
  };
  trace: {
    input: { files: readonly TreeFile[]; className: string } & Pick<Settings, "encoding" | "libraries">;
    output: TraceResult;
  };
}

export interface Request<Name extends keyof Tasks> {
  readonly input: Tasks[Name]["input"];
  readonly cacheDirectory: string;
  /** The repository's full name. */
  readonly project: string;
  /** Why blobs could not be fetched, by id. */
  readonly refused: ReadonlyMap<string, string>;
}

export interface Response<Name extends keyof Tasks> {
  readonly output: Tasks[Name]["output"];
  /** Whether a blob was damaged or gone. The output then counts for nothing. */
  readonly lostBlob: boolean;
  readonly bytesWritten: number;
}

export function change(request: Request<"change">): Response<"change"> {
  const store = new Store(request);
  const { base, head, settings } = request.input;
  const isWithheld = ({ id }: TreeFile): boolean => request.refused.has(id);
  const withheldPaths = new Set([...base, ...head].filter(isWithheld).map(({ path }) => path));
  // Without its earlier version, all that is wrong in a file would seem new. So it counts as unchanged.
  const before = base.map((file) => (isWithheld(file) && head.find(({ path }) => path === file.path)) || file);
  const analysis = analyzeChange(store.snapshot(before), store.snapshot(head), { settings, cache: store });
  const places = [...analysis.findings, ...analysis.existing].flatMap((finding) => [
    ...placesOf(finding),
    ...(finding.patch?.edits ?? []),
  ]);
  const mentioned = new Set(places.map(({ path }) => path));
  const sources = new Map<string, SourceText>();
  const texts = new SourceTexts(store.snapshot(head), settings);
  for (const { path, id } of head) {
    const bytes = mentioned.has(path) ? store.blob(id) : undefined;
    if (bytes) sources.set(path, sourceTextOf(bytes, texts.textOf({ path, id, read: () => bytes })));
  }
  return store.response({ analysis, sources, withheldPaths });
}

export function trace(request: Request<"trace">): Response<"trace"> {
  const store = new Store(request);
  const { files, className } = chooseByPath(request.input);
  const snapshot = store.snapshot(files);
  const { encoding, libraries } = request.input;
  const result = traceClass(snapshot, className, encoding, store, libraries);
  // Letter case does not matter in a command.
  const meant = result.kind === "unknown" ? result.nearest : undefined;
  const qualifier = className.slice(0, className.lastIndexOf(".") + 1);
  const onlyCaseDiffers = meant?.toLowerCase() === className.slice(qualifier.length).toLowerCase();
  return store.response(
    onlyCaseDiffers ? traceClass(snapshot, qualifier.toLowerCase() + meant, encoding, store, libraries) : result,
  );
}

/** Two modules may each have a class of one qualified name. Then only a path can tell them apart. */
function chooseByPath({ files, className }: Tasks["trace"]["input"]): Tasks["trace"]["input"] {
  if (!files.some(({ path }) => path === className)) return { files, className };
  const name = posix.basename(className);
  return { files: files.filter(({ path }) => path === className || posix.basename(path) !== name), className: name };
}

/** About 2 KB each. */
const MAX_REMEMBERED = 50_000;
/** Summaries of files, by the folder that they came from. They outlast a task, and serve the next push. */
const memories = new Map<string, Map<string, unknown>>();

function memoryOf(directory: string): Map<string, unknown> {
  if ([...memories.values()].reduce((sum, { size }) => sum + size, memories.size) > MAX_REMEMBERED) memories.clear();
  const memory = memories.get(directory) ?? new Map<string, unknown>();
  memories.set(directory, memory);
  return memory;
}

class Store<Name extends keyof Tasks> implements AnalysisCache {
  readonly project: string;
  readonly memory: Map<string, unknown>;
  private readonly folder: CacheFolder;
  private lostBlob = false;

  constructor(private readonly request: Request<Name>) {
    this.folder = new CacheFolder(request.cacheDirectory);
    this.project = request.project;
    this.memory = memoryOf(request.cacheDirectory);
  }

  get(key: string): string | undefined {
    return this.folder.read(`analysis:${key}`)?.toString();
  }

  set(key: string, value: string): void {
    // What is worked out without a file must not be kept.
    if (this.lostBlob) return;
    try {
      this.folder.write(`analysis:${key}`, Buffer.from(value));
    } catch {
      // A full disk only costs time.
    }
  }

  blob(id: string): Buffer | undefined {
    if (this.request.refused.has(id)) return undefined;
    const bytes = this.folder.read(blobKey(id));
    this.lostBlob ||= !bytes;
    return bytes;
  }

  snapshot(files: readonly TreeFile[]): Snapshot {
    return files.map((file) => ({
      ...file,
      read: () => {
        const bytes = this.blob(file.id);
        if (!bytes) throw new Error(this.request.refused.get(file.id) ?? "the file is not in the cache");
        return bytes;
      },
    }));
  }

  response(output: Tasks[Name]["output"]): Response<Name> {
    return { output, lostBlob: this.lostBlob, bytesWritten: this.folder.bytesWritten };
  }
}
