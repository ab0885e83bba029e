// Who read what in one run, stored from each fact to its readers, so that a change costs only what it reaches.
import { Buffer } from "node:buffer";
import { append } from "../../model/multimap.js";
import { Fact, type Reads, UNSEEN } from "../../model/reads.js";

/** The checks are the first vertices, and the facts the last, file by file. */
export interface StoredGraph {
  readonly checks: readonly string[];
  /** By path: the vertex of its first fact, and a line for each with its question, a blank and its key. */
  readonly facts: readonly (readonly [path: string, first: number, lines: string])[];
  /** Where the readers of each vertex start. */
  readonly starts: Numbers;
  readonly readers: Numbers;
}

/** Numbers in base 64 with so many digits each, so that one can be read without decoding the rest. */
type Numbers = readonly [width: number, digits: string];
const ZERO = "0".charCodeAt(0);
/** The vertex of an answer that read nothing. */
const LEFT_OUT = -2;

export interface Alteration {
  readonly paths: readonly string[];
  alters(path: string, question: string, key: string): boolean;
}

export function graphOf(checks: ReadonlyMap<string, Reads>): StoredGraph {
  const answers = [...checks.values()];
  const factsByPath = new Map<string, Fact[]>();
  for (const { sources } of answers) {
    for (const source of sources) {
      if (source.vertex !== UNSEEN) continue;
      source.vertex = LEFT_OUT;
      if (source instanceof Fact) append(factsByPath, source.path, source);
      else if (source.sources.length > 0) source.vertex = answers.push(source) - 1;
    }
  }
  let vertices = answers.length;
  const facts = [...factsByPath].map(([path, own]) => {
    for (const fact of own) fact.vertex = vertices++;
    return [path, vertices - own.length, own.map(lineOf).join("\n")] as const;
  });

  const eachEdge = (visit: (source: number, reader: number) => void): void => {
    const lastReaders = new Int32Array(vertices).fill(-1);
    answers.forEach(({ sources }, reader) => {
      for (const { vertex } of sources) {
        if (vertex === LEFT_OUT || lastReaders[vertex] === reader) continue;
        lastReaders[vertex] = reader;
        visit(vertex, reader);
      }
    });
  };
  const starts = new Uint32Array(vertices + 1);
  eachEdge((source) => starts[source]!++);
  for (let vertex = 1; vertex <= vertices; vertex++) starts[vertex]! += starts[vertex - 1]!;
  const readers = new Uint32Array(starts[vertices]!);
  eachEdge((source, reader) => (readers[--starts[source]!] = reader));
  return {
    checks: [...checks.keys()],
    facts,
    starts: encoded(starts, readers.length),
    readers: encoded(readers, answers.length),
  };
}

/** The checks that rest on an answer which has been altered. */
export function checksReached({ checks, facts, starts, readers }: StoredGraph, alteration: Alteration): string[] {
  const paths = new Set(alteration.paths);
  const reached = new Set<number>();
  for (const [path, first, lines] of facts) {
    if (!paths.has(path)) continue;
    lines.split("\n").forEach((line, index) => {
      const blank = line.indexOf(" ");
      if (alteration.alters(path, line.slice(0, blank), line.slice(blank + 1))) reached.add(first + index);
    });
  }
  for (const vertex of reached)
    for (let at = numberAt(starts, vertex), end = numberAt(starts, vertex + 1); at < end; at++)
      reached.add(numberAt(readers, at));
  return checks.filter((_, vertex) => reached.has(vertex));
}

/** A key that is no line, such as an odd path, gives way to the question that every change alters. */
function lineOf({ path, question, key }: Fact): string {
  return !key.includes("\n") ? `${question} ${key}` : path === "" ? "all " : "text ";
}

function encoded(numbers: Uint32Array, greatest: number): Numbers {
  const width = Math.ceil(greatest.toString(2).length / 6);
  const digits = Buffer.alloc(numbers.length * width);
  numbers.forEach((number, index) => {
    for (let place = 0; place < width; place++) digits[index * width + place] = ZERO + ((number >>> (6 * place)) & 63);
  });
  return [width, digits.toString("latin1")];
}

function numberAt([width, digits]: Numbers, index: number): number {
  let number = 0;
  for (let place = 0; place < width; place++)
    number |= (digits.charCodeAt(index * width + place) - ZERO) << (6 * place);
  return number;
}
