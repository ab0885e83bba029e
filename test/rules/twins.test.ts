import { describe, expect, test } from "@jest/globals";
import { runOnJvm } from "../../harness/jvm/jvm.js";
import { analyzeFiles } from "../support/sources.js";
import { describeWithJdk } from "../support/tools.js";
import { aloud, runnable, twinsOf, wordsOf } from "../support/twins.js";

function spokenOn({ files }) {
  const { findings, skipped, incomplete } = analyzeFiles(files);
  expect([...skipped, ...incomplete]).toEqual([]);
  return aloud(findings);
}

describe.each(["harm", "depth", "wiring", "life", "consequences"])("the twins of %s", (kind) => {
  const twins = twinsOf(kind);

  test.each(twins.map((twin) => [twin.name, twin]))("%s", (_, { word, faulty, twin }) => {
    expect(spokenOn(faulty).map(wordsOf).join("\n")).toContain(word);
    expect(spokenOn(twin).map(({ message }) => message)).toEqual([]);
  });

  describeWithJdk("on a JVM", () => {
    test("each side prints what its head says", () => {
      // The judge takes a pause of more than a second for a hang, and keeps a program off the system's class loader.
      const canRun = ({ files, prints }) =>
        !["?", "hangs"].includes(prints) && !Object.values(files)[0].includes("ClassLoader");
      const runs = twins.filter(({ faulty }) => canRun(faulty));
      const sides = runs.flatMap(({ name, faulty, twin }) => [faulty, twin].map((side) => ({ name, ...side })));
      const verdicts = runOnJvm(sides.map(({ name, files }) => runnable(name, files)));
      expect(verdicts.map(({ errors, outputs }, index) => [sides[index].name, errors || outputs[0]])).toEqual(
        sides.map(({ name, prints }) => [name, prints]),
      );
    }, 600_000);
  });
});
