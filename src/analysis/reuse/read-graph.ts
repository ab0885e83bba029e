// Who read what in one run, stored from each fact to its readers, so that a change costs only what it reaches.
import { Buffer } from "node:buffer";
import { append } from "../../model/multimap.js";
import { Fact, type Reads } from "../../model/reads.js";

/** The checks are the first vertices, and the facts the last, file by file. */
export interface StoredGraph {
  readonly checks: readonly string[];
  /** By path: the vertex of its first question, and all of them as JSON, which is parsed only if the file has changed. */
  readonly facts: readonly (readonly [path: string, first: number, questions: string])[];
  /** 32-bit numbers in Base64: where the readers of each vertex start, and those readers. */
  readonly starts: string;
  readonly readers: string;
}

export interface Alteration {
  readonly paths: readonly string[];
  alters(path: string, question: string): boolean;
}

export function graphOf(checks: ReadonlyMap<string, Reads>): StoredGraph {
  const numbers = new Map([...checks.values()].map((reads, index) => [reads, index]));
  const factsByPath = new Map<string, Fact[]>();
  for (const { sources } of numbers.keys()) {
    for (const source of sources) {
      if (source.lastReader === undefined) continue;
      source.lastReader = undefined;
      if (source instanceof Fact) append(factsByPath, source.path, source);
      else if (source.sources.length > 0) numbers.set(source, numbers.size);
    }
  }
  const facts = [...factsByPath].map(([path, own]) => {
    const first = numbers.size;
    for (const fact of own) numbers.set(fact, numbers.size);
    return [path, first, JSON.stringify(own.map(({ question }) => question))] as const;
  });

  const edges: number[] = [];
  const starts = new Uint32Array(numbers.size + 1);
  for (const [reads, reader] of numbers) {
    for (const source of reads.sources) {
      const number = source.lastReader === reads ? undefined : numbers.get(source);
      source.lastReader = reads;
      if (number === undefined) continue;
      edges.push(number, reader);
      starts[number]!++;
    }
  }
  for (let index = 1; index < starts.length; index++) starts[index]! += starts[index - 1]!;
  const readers = new Uint32Array(edges.length / 2);
  for (let index = 0; index < edges.length; index += 2) readers[--starts[edges[index]!]!] = edges[index + 1]!;
  return { checks: [...checks.keys()], facts, starts: encoded(starts), readers: encoded(readers) };
}

/** The checks that rest on an answer which has been altered. */
export function checksReached(graph: StoredGraph, alteration: Alteration): string[] {
  const paths = new Set(alteration.paths);
  const reached = new Set<number>();
  for (const [path, first, questions] of graph.facts) {
    if (!paths.has(path)) continue;
    (JSON.parse(questions) as string[]).forEach(
      (question, index) => alteration.alters(path, question) && reached.add(first + index),
    );
  }
  if (reached.size === 0) return [];
  const [starts, readers] = [decoded(graph.starts), decoded(graph.readers)];
  for (const vertex of reached)
    for (let at = starts[vertex]!; at < starts[vertex + 1]!; at++) reached.add(readers[at]!);
  return graph.checks.filter((_, vertex) => reached.has(vertex));
}

function encoded(numbers: Uint32Array): string {
  return Buffer.from(numbers.buffer).toString("base64");
}

function decoded(text: string): Uint32Array {
  return new Uint32Array(new Uint8Array(Buffer.from(text, "base64")).buffer);
}
