// Reviews consecutive commits with one cache, as the App does, and holds each review to runs on all files.
// A full check with that cache must give what one without does.
// Usage: node bench/incremental.js GIT_REPOSITORY [COMMITS] [STRIDE]
import { execFileSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import { analyze, analyzeChange } from "../dist/analysis/index.js";
import { snapshotAt } from "./commits.js";

const [repository, count = "200", stride = "1"] = process.argv.slice(2);
const listing = ["rev-list", "--first-parent", `--max-count=${count * stride + 1}`, "HEAD", "--", "*.java"];
const commits = execFileSync("git", listing, { cwd: repository, encoding: "utf8" })
  .trim()
  .split("\n")
  .filter((_, index) => index % stride === 0)
  .reverse();

const fingerprintsIn = (findings) => findings.flatMap(({ fingerprint, absorbs }) => [fingerprint, ...absorbs]);
const nameOf = ({ rule, path, line }) => `${rule} ${path}:${line}`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The result, and the processor's time for it in seconds. */
function timed(work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1e6];
}

/** Whether the fingerprints alone bear the review out. They cannot where a finding was renamed, or got worse. */
function isPlainly(review, before, after) {
  const old = new Set(fingerprintsIn(before));
  const fresh = after.filter(({ fingerprint, absorbs }) => [fingerprint, ...absorbs].some((each) => !old.has(each)));
  const severities = new Map(before.map(({ fingerprint, severity }) => [fingerprint, severity]));
  const isUnchanged = (finding) =>
    severities.get(finding.fingerprint) === finding.severity &&
    isDeepStrictEqual(before.find(({ fingerprint }) => fingerprint === finding.fingerprint).symbols, finding.symbols);
  return after.every((each) => fresh.includes(each) || isUnchanged(each)) && isDeepStrictEqual(review.findings, fresh);
}

const cache = new Map();
const shares = [];
let [introduced, differing] = [0, 0];
let base = snapshotAt(repository, commits[0]);
let before = analyze(base).findings;
for (const commit of commits.slice(1)) {
  const head = snapshotAt(repository, commit);
  const [review, reviewSeconds] = timed(() => analyzeChange(base, head, { cache }));
  const [{ findings: after }, fullSeconds] = timed(() => analyze(head));
  const expected = isPlainly(review, before, after) ? review : analyzeChange(base, head);
  if (!isDeepStrictEqual([review.findings, review.existing], [expected.findings, expected.existing])) {
    differing++;
    console.log(`${commit} differs: ${review.findings.map(nameOf)} against ${expected.findings.map(nameOf)}`);
  }
  if (!isDeepStrictEqual(analyze(head, { cache }).findings, after)) {
    differing++;
    console.log(`${commit} differs in a full check with the cache`);
  }
  introduced += review.findings.length;
  shares.push(reviewSeconds / fullSeconds);
  console.error(
    `${commit} ${review.findings.length} new, ${reviewSeconds.toFixed(2)} s of ${fullSeconds.toFixed(2)} s`,
  );
  [base, before] = [head, after];
}
const [cold, ...warm] = shares;
console.log(`${shares.length} commits, ${base.length} files, ${introduced} new findings, ${differing} results differ`);
console.log(
  `Of a full run's time: the first review ${cold.toFixed(2)}, the median of the rest ${median(warm)?.toFixed(2)}`,
);
process.exitCode = differing > 0 ? 1 : 0;
