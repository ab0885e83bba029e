import { basename, resolve } from "node:path";
import { initlint, medians, pmd, time } from "./runs.js";

export function wholeRepositories(folders, withCache) {
  const ratios = folders.map((folder) => {
    const name = basename(resolve(folder));
    const first = withCache && initlint(folder)();
    const runners = [pmd(folder), initlint(folder, ["--no-cache"]), ...(withCache ? [initlint(folder)] : [])];
    const [theirs, ours, warm] = medians(...runners);
    const against = (run) =>
      `${time(run)}, ${run.megabytes} MB, ${(theirs.seconds / run.seconds).toFixed(2)} times as fast`;
    console.log(`${name}: PMD ${time(theirs)}; with no cache ${against(ours)}`);
    if (withCache) console.log(`  filling the cache ${against(first)}; unchanged ${against(warm)}`);
    return { name, ratio: theirs.seconds / ours.seconds };
  });
  const [worst, next] = ratios.sort((first, second) => first.ratio - second.ratio);
  if (next) console.log(`The worst of ${ratios.length}: ${worst.name}, ${worst.ratio.toFixed(2)} times as fast`);
}
