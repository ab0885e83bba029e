// Holds what a shared program records for each check to what that check reads when it has a program to itself.
import { Checker } from "../src/analysis/checker.js";
import { Exclusions } from "../src/analysis/exclusions.js";
import { LoadedSnapshot } from "../src/analysis/loading.js";
import { Fact, Reads, recording } from "../src/model/reads.js";
import { defaultSettings } from "../src/settings/settings.js";

/** Types are resolved without a record, so their headers and the lookups for them are left out. */
const RESOLUTION = ["headers", "declaring"];

/**
 * The facts that a check rests on and that are missing from its record, each as `CHECKED FILE: FILE QUESTION`. One means
 * that an answer is kept outside `model/memoized.ts`.
 */
export function unrecordedReads(snapshot, stride = 1) {
  const twin = new LoadedSnapshot(snapshot);
  const newChecker = () =>
    new Checker(
      new LoadedSnapshot(snapshot, undefined, { twin }).program,
      defaultSettings,
      new Exclusions([], snapshot),
    );
  const readsOf = (checker, path) => {
    const reads = new Reads();
    recording(reads, () => checker.check(checker.program.unitAt(path)));
    return reads;
  };
  const factsIn = (reads) => {
    const all = new Set([reads]);
    for (const { sources = [] } of all) for (const source of sources) all.add(source);
    return [...all].filter((each) => each instanceof Fact && !RESOLUTION.includes(each.question));
  };
  const nameOf = ({ path, question, key }) => `${path} ${question} ${key}`;
  const shared = newChecker();
  return shared.program.units.flatMap(({ path }, index) => {
    const reads = readsOf(shared, path);
    if (index % stride !== 0) return [];
    const recorded = new Set(factsIn(reads).map(nameOf));
    const alone = factsIn(readsOf(newChecker(), path)).map(nameOf);
    return alone.filter((fact) => !recorded.has(fact)).map((fact) => `${path}: ${fact}`);
  });
}
