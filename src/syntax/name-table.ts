import { type NameFilter, firstProbe, secondProbe } from "./name-filter.js";

/** Turning the filters costs about as much as this many searches through them, which a small review never makes. */
const SEARCHES_BEFORE_TURNING = 150;

/** The filters of one size, turned on their side: a row for each bit, and in it a column for each filter. */
interface Block {
  readonly mask: number;
  /** Of each column's filter among all. */
  readonly positions: readonly number[];
  readonly rowLength: number;
  readonly rows: Int32Array;
}

/** Asks many name filters one question, 32 of them at a time. */
export class NameTable<Item> {
  private blocks: readonly Block[] | undefined;
  private searches = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly filterOf: (item: Item) => NameFilter,
  ) {}

  /** The items whose filter may hold a name, in their order. */
  holding(hash: number): Item[] {
    const { items, filterOf } = this;
    if (++this.searches <= SEARCHES_BEFORE_TURNING) return items.filter((item) => filterOf(item).mayHold(hash));
    const found: number[] = [];
    for (const { mask, positions, rowLength, rows } of (this.blocks ??= blocksOf(items.map(filterOf)))) {
      const first = (firstProbe(hash) & mask) * rowLength;
      const second = (secondProbe(hash) & mask) * rowLength;
      for (let word = 0; word < rowLength; word++) {
        for (let bits = rows[first + word]! & rows[second + word]!; bits !== 0; bits &= bits - 1)
          found.push(positions[word * 32 + 31 - Math.clz32(bits & -bits)]!);
      }
    }
    return Array.from(Int32Array.from(found).sort(), (position) => items[position]!);
  }
}

function blocksOf(filters: readonly NameFilter[]): Block[] {
  return [...new Set(filters.map(({ bits }) => bits.length))].map((size) => {
    const positions = [...filters.keys()].filter((position) => filters[position]!.bits.length === size);
    const rowLength = Math.ceil(positions.length / 32);
    const rows = new Int32Array(size * 8 * rowLength);
    positions.forEach((position, column) => {
      const { bits } = filters[position]!;
      for (let byte = 0; byte < size; byte++) {
        for (let left = bits[byte]!; left !== 0; left &= left - 1)
          rows[(byte * 8 + 31 - Math.clz32(left & -left)) * rowLength + (column >> 5)]! |= 1 << column;
      }
    });
    return { mask: size * 8 - 1, positions, rowLength, rows };
  });
}
