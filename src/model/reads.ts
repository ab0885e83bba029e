// What an answer rests on, so that a result can be kept for as long as that stays the same.

/** The `vertex` of what has not yet been numbered for storing. */
export const UNSEEN = -1;

/** All that was read while something was worked out: facts, and other answers with their own reads. */
export class Reads {
  sources: Source[] = [];
  /** Spares most repeats in `sources`. */
  lastReader: Reads | undefined;
  vertex = UNSEEN;

  /** The least that stands for it once nothing more is added. A large program has hundreds of thousands. */
  settled(): Source | undefined {
    if (this.sources.length < 2) return this.sources[0];
    this.sources = [...new Set(this.sources)].slice();
    return this;
  }
}

export type Source = Reads | Fact;

/**
 * A question to one file. The last four have a key. Members go by their name, and an initializer block has the empty one.
 *
 * What a type's name means, and so what its supertypes are, may be kept without a record: a change to a header counts
 * as a change to all that names the type.
 */
export type FileQuestion =
  "text" | "imports" | "headers" | "members" | "fields" | "member" | "code" | "word" | "pattern";

/** A question whose answer comes straight from a file, or with the empty path, from the program's index. */
export class Fact {
  lastReader: Reads | undefined;
  vertex = UNSEEN;

  constructor(
    readonly path: string,
    readonly question: string,
    readonly key: string,
  ) {}
}

/** The facts of one file or index, each made once. */
export class Facts<Question extends string> {
  private known: Map<Question, Map<string, Fact>> | undefined;

  constructor(private readonly path: string) {}

  note(question: Question, key = ""): void {
    if (reader) dependOn(this.of(question, key));
  }

  of(question: Question, key: string): Fact {
    let byKey = (this.known ??= new Map<Question, Map<string, Fact>>()).get(question);
    if (!byKey) this.known.set(question, (byKey = new Map<string, Fact>()));
    let fact = byKey.get(key);
    if (!fact) byKey.set(key, (fact = new Fact(this.path, question, key)));
    return fact;
  }
}

let reader: Reads | undefined;

export function isRecording(): boolean {
  return reader !== undefined;
}

export function dependOn(source: Source): void {
  if (!reader || source.lastReader === reader) return;
  source.lastReader = reader;
  reader.sources.push(source);
}

/** Adds what `work` reads to `reads`. An answer that was kept outside of any recording tells of no reads. */
export function recording<Result>(reads: Reads, work: () => Result): Result {
  const outer = reader;
  reader = reads;
  try {
    return work();
  } finally {
    reader = outer;
  }
}

/** For work that reads far more than its result rests on. The caller notes a question that covers it. */
export function unrecorded<Result>(work: () => Result): Result {
  return reader ? recording(new Reads(), work) : work();
}
