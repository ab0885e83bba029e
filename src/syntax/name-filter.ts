import { Buffer } from "node:buffer";

/** A Bloom filter of the names in a file: it may claim a name that is absent, and never denies one that is there. */
export class NameFilter {
  private readonly mask: number;

  private constructor(readonly bits: Uint8Array) {
    this.mask = bits.length * 8 - 1;
  }

  static forTextOfLength(length: number): NameFilter {
    return new NameFilter(new Uint8Array(2 ** Math.min(14, Math.max(7, Math.ceil(Math.log2(length / 24))))));
  }

  static fromBase64(text: string): NameFilter {
    return new NameFilter(Buffer.from(text, "base64"));
  }

  toBase64(): string {
    return Buffer.from(this.bits).toString("base64");
  }

  add(hash: number): void {
    const { bits, mask } = this;
    const first = firstProbe(hash) & mask;
    const second = secondProbe(hash) & mask;
    bits[first >> 3] = (bits[first >> 3] ?? 0) | (1 << (first & 7));
    bits[second >> 3] = (bits[second >> 3] ?? 0) | (1 << (second & 7));
  }

  mayHold(hash: number): boolean {
    const { bits, mask } = this;
    const first = firstProbe(hash) & mask;
    if (((bits[first >> 3] ?? 0) & (1 << (first & 7))) === 0) return false;
    const second = secondProbe(hash) & mask;
    return ((bits[second >> 3] ?? 0) & (1 << (second & 7))) !== 0;
  }
}

export function firstProbe(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> 14;
}

export function secondProbe(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 14;
}
