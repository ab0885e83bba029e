// The simulated memory. Branches share it: each runs in turn, is undone, and their outcomes are then joined.

/** One mutable place. Its content is replaced, never changed in place. */
export class Cell<Content> {
  constructor(
    public content: Content,
    /** What is known of the content when it may be either of two. */
    readonly join: (first: Content, second: Content) => Content,
    /** On the state's clock. Infinite for a cell that no callee can see. */
    readonly born: number,
    /** What is known of it after any number of further rounds of a loop. */
    readonly widen: (content: Content) => Content = (content) => content,
  ) {}
}

type AnyCell = Cell<unknown>;

/** What one path has written since some mark. */
export type Changes = ReadonlyMap<AnyCell, unknown>;

export class State {
  private clock = 0;
  private trail: { readonly cell: AnyCell; readonly previous: unknown }[] = [];
  /** Ascending in both fields: after `time`, the oldest cell to change was born at `born`. */
  private readonly oldestChanges: { readonly time: number; readonly born: number }[] = [];

  tick(): number {
    return ++this.clock;
  }

  get mark(): number {
    return this.trail.length;
  }

  write<Content>(cell: Cell<Content>, content: Content): void {
    if (cell.content === content) return;
    this.trail.push({ cell: cell as AnyCell, previous: cell.content });
    this.replace(cell as AnyCell, content);
  }

  changesSince(mark: number): Changes {
    const changes = new Map<AnyCell, unknown>();
    for (const { cell } of this.trail.slice(mark)) changes.set(cell, cell.content);
    return changes;
  }

  undoTo(mark: number): void {
    for (const { cell, previous } of this.trail.splice(mark).reverse()) this.replace(cell, previous);
  }

  /** Goes on from where any one of the paths ended. The state must be back at their mark. */
  joinAll(paths: readonly Changes[]): void {
    for (const cell of new Set(paths.flatMap((changes) => [...changes.keys()]))) {
      const contents = paths.map((changes) => (changes.has(cell) ? changes.get(cell) : cell.content));
      this.write(
        cell,
        contents.reduce((first, second) => (first === second ? first : cell.join(first, second))),
      );
    }
  }

  /** Forgets the exact contents of what has changed since the mark and is older than `time`. Says whether any was. */
  widenSince(mark: number, time: number): boolean {
    const before = this.mark;
    for (const cell of this.changesSince(mark).keys()) {
      if (cell.born < time || cell.born === Infinity) this.write(cell, cell.widen(cell.content));
    }
    return this.mark > before;
  }

  /** Keeps, on every path, what has been written since the mark to cells born after `time`. */
  commit(mark: number, time: number): void {
    for (const entry of this.trail.splice(mark))
      if (entry.cell.born < time || entry.cell.born === Infinity) this.trail.push(entry);
  }

  /** Whether everything that existed at `time` is still as it was. */
  isUnchangedSince(time: number): boolean {
    let oldest = Infinity;
    for (let index = this.oldestChanges.length - 1; index >= 0; index--) {
      const change = this.oldestChanges[index];
      if (!change || change.time < time) break;
      oldest = change.born;
    }
    return oldest > time;
  }

  private replace(cell: AnyCell, content: unknown): void {
    cell.content = content;
    if (cell.born === Infinity) return;
    while ((this.oldestChanges.at(-1)?.born ?? -1) >= cell.born) this.oldestChanges.pop();
    this.oldestChanges.push({ time: this.clock, born: cell.born });
  }
}
