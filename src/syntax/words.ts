// Finding a word in source text, which spares parsing the code that lacks it.
import { isWordCharacter } from "./scanner.js";

/** Where it next stands as a whole word, in a comment or a string too; -1 if nowhere. */
export function indexOfWord(source: string, word: string, from = 0): number {
  for (let at = word === "" ? -1 : source.indexOf(word, from); at >= 0; at = source.indexOf(word, at + 1)) {
    if (!isWordCharacter(source.charCodeAt(at - 1)) && !isWordCharacter(source.charCodeAt(at + word.length))) return at;
  }
  return -1;
}

export function offsetsOfWord(source: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = indexOfWord(source, word); at >= 0; at = indexOfWord(source, word, at + 1)) offsets.push(at);
  return offsets;
}

/** Whether one of the ascending offsets is at least `start` and below `end`. */
export function hasBetween(offsets: readonly number[], start: number, end: number): boolean {
  let low = 0;
  for (let high = offsets.length; low < high;) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! < start) low = middle + 1;
    else high = middle;
  }
  return low < offsets.length && offsets[low]! < end;
}
