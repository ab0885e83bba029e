import { distance } from "fastest-levenshtein";

const SHORTEST_FRAGMENT = 3;

/** The candidate that a mistyped or shortened word most likely means, or nothing if none is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let holder: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 2)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const apart = distance(typed, known);
    // Short words are close even with no letter in common.
    if (apart < Math.min(bestDistance, Math.max(typed.length, known.length))) [best, bestDistance] = [candidate, apart];
    if (typed.length >= SHORTEST_FRAGMENT && known.includes(typed)) holder ??= candidate;
  }
  return best ?? holder;
}
