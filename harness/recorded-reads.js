// Holds the records of checks to what each check reads and reports when it has a program to itself.
import { Checker } from "../src/analysis/checker.js";
import { Exclusions } from "../src/analysis/exclusions.js";
import { LoadedSnapshot } from "../src/analysis/loading.js";
import { CheckRecords } from "../src/analysis/reuse/check-records.js";
import { Fact, Reads, recording } from "../src/model/reads.js";
import { defaultSettings } from "../src/settings/settings.js";

/** Types are resolved without a record, so their headers and the lookups for them are left out. */
const RESOLUTION = ["headers", "declaring"];

/** Gives a function that makes a checker with a fresh program. */
function checkersOf(snapshot) {
  const twin = new LoadedSnapshot(snapshot);
  return () =>
    new Checker(
      new LoadedSnapshot(snapshot, undefined, { twin }).program,
      defaultSettings,
      new Exclusions([], snapshot),
    );
}

/** The facts that a check rests on, and what it says. */
function courseOf(checker, checked) {
  const all = new Set([new Reads()]);
  const observations = recording([...all][0], () => checker.check(checker.program.unitAt(checked)));
  for (const { sources = [] } of all) for (const source of sources) all.add(source);
  const facts = [...all].filter((each) => each instanceof Fact && !RESOLUTION.includes(each.question));
  return new Set([
    ...facts.map(({ path, question, key }) => `${checked} reads ${path} ${question} ${key}`),
    ...observations.map(({ severity, report }) => `${checked} says ${severity} ${report.message}`),
  ]);
}

const onlyIn = (course, other) => [...course].filter((line) => !other.has(line));

/** What is missing from the records of a shared program. A read means that an answer is kept outside `model/memoized.ts`. */
export function unrecordedReads(snapshot, stride = 1) {
  const newChecker = checkersOf(snapshot);
  const shared = newChecker();
  return shared.program.units.flatMap(({ path }, index) => {
    const recorded = courseOf(shared, path);
    return index % stride === 0 ? onlyIn(courseOf(newChecker(), path), recorded) : [];
  });
}

/** The files whose records are taken to hold after a change, and what their checks then do that is new. */
export function unnoticedChanges(before, after) {
  const [newBefore, newAfter] = [checkersOf(before), checkersOf(after)];
  const [checker, { program }] = [newBefore(), newAfter()];
  const textAt = ({ index }, path) => index.find("path", path)[0]?.open().text;
  const paths = new Set([...checker.program.units, ...program.units].map(({ path }) => path));
  const changed = [...paths].filter((path) => textAt(checker.program, path) !== textAt(program, path));
  const differing = new CheckRecords(checker.program.units, checker, new Map()).differingIn(program, changed);
  const kept = [...paths].filter((path) => !differing.has(path) && !changed.includes(path));
  return { kept, unnoticed: kept.flatMap((path) => onlyIn(courseOf(newAfter(), path), courseOf(newBefore(), path))) };
}
