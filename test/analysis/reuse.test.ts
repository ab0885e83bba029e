import { createHash } from "node:crypto";
import { describe, expect, test } from "@jest/globals";
import { generateProgram, withoutMarks } from "../../harness/jvm/programs.js";
import { randomFrom } from "../../harness/jvm/random.js";
import { editedAtRandom, filesOfTwins } from "../../harness/edits.js";
import { unnoticedChanges, unrecordedReads } from "../../harness/recorded-reads.js";
import { analyze, analyzeChange } from "../../src/analysis/index.js";
import { defaultSettings } from "../../src/settings/settings.js";
import { snapshotOf } from "../support/sources.js";
import { twinsOf } from "../support/twins.js";

const fingerprintsIn = (findings) => findings.flatMap(({ fingerprint, absorbs }) => [fingerprint, ...absorbs]);

/** With ids, so that a file is read only when it is opened. */
function watched(files, reads = new Set()) {
  return snapshotOf(files).map(({ path, read }) => ({
    path,
    id: createHash("sha1").update(read()).digest("hex"),
    read: () => (reads.add(path), read()),
  }));
}

/** Reviews each step of a history with one cache, and holds that to runs on all files. Gives the number of new findings. */
function replay(title, versions) {
  const [cache, cacheOfChecks] = [new Map(), new Map()];
  const snapshots = versions.map((files) => watched(files));
  const full = snapshots.map((snapshot) => analyze(snapshot).findings);
  expect(snapshots.map((snapshot) => analyze(snapshot, { cache: cacheOfChecks }).findings)).toEqual(full);
  let introduced = 0;
  for (let step = 1; step < snapshots.length; step++) {
    const [base, head] = [snapshots[step - 1], snapshots[step]];
    const review = analyzeChange(base, head, { cache });
    expect({ title, step, ...review }).toEqual({ title, step, ...analyzeChange(base, head) });
    const known = fingerprintsIn([...full[step - 1], ...review.findings, ...review.existing]);
    expect(known).toEqual(expect.arrayContaining(full[step].map(({ fingerprint }) => fingerprint)));
    expect(fingerprintsIn(full[step])).toEqual(expect.arrayContaining(review.findings.map((each) => each.fingerprint)));
    introduced += review.findings.length;
  }
  return introduced;
}

describe("a review equals a full run on the head, less the base", () => {
  test("along random histories of generated programs", () => {
    let introduced = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const random = randomFrom(seed);
      const whole = withoutMarks(generateProgram(seed).files);
      const versions = [whole];
      for (let step = 0; step < 5; step++) {
        const path = random.pick(Object.keys(whole));
        const { [path]: current, ...others } = versions.at(-1);
        const emptied = whole[path].replace(/(int [mh]\d\(boolean on\) \{)\n[^]*?\n {4}\}/g, (method, opening) =>
          random.chance(0.6) ? `${opening} return 1; }` : method,
        );
        const edited = current === whole[path] ? emptied : whole[path];
        versions.push(random.chance(0.2) ? others : { ...others, [path]: edited });
      }
      introduced += replay(`seed ${seed}`, [...versions, whole]);
    }
    expect(introduced).toBeGreaterThan(5);
  });

  test.each(["harm", "wiring", "depth"])("between the %s twins, with a file for each class", (kind) => {
    const counts = filesOfTwins(twinsOf(kind)).map(({ name, faulty, twin }) => replay(name, [faulty, twin, faulty]));
    expect(counts.filter(Boolean).length).toBeGreaterThan(3);
  });

  // In each, `Box.java` stays as it is, and only its check can see that its constructor has come to fail.
  const box = (header, call) => ({
    "p/Box.java": `package p; ${header} class Box { final String name; int size; Box() { size = ${call}; name = "".trim(); } }`,
  });
  const [harmless, harmful] = ["{ return 0; }", "{ return box.name.length(); }"];
  const scales = {
    "p/Safe.java": `package p; public class Safe { public static int of(Box box) ${harmless} }`,
    "p/Risky.java": `package p; public class Risky { public static int of(Box box) ${harmful} }`,
  };
  test.each([
    [
      "a closer overload",
      box("", "Scale.of(this)"),
      "class Scale { static int of(Object any) { return 0; } <> }",
      "",
      `static int of(Box box) ${harmful}`,
    ],
    [
      "a method that hides one",
      box("", "Scale.of(this)"),
      "class Scale extends Safe { <> }",
      "",
      `public static int of(Box box) ${harmful}`,
    ],
    ["another superclass", box("", "Scale.of(this)"), "class Scale extends <> {}", "Safe", "Risky"],
    [
      "another superclass further up",
      { ...box("", "Low.of(this)"), "p/Low.java": "package p; class Low extends Scale {}" },
      "class Scale extends <> {}",
      "Safe",
      "Risky",
    ],
    [
      "another import",
      box("", "Scale.by(this)"),
      "import static p.<>.of; class Scale { static int by(Box box) { return of(box); } }",
      "Safe",
      "Risky",
    ],
    [
      "another import on demand",
      box("", "Scale.by(this)"),
      "import static p.<>.*; class Scale { static int by(Box box) { return of(box); } }",
      "Safe",
      "Risky",
    ],
    [
      "a member class that shadows another",
      box("", "Scale.by(this)"),
      "class Scale { <> static int by(Box box) { return Safe.of(box); } }",
      "",
      "static class Safe extends Risky {}",
    ],
    [
      "a class that shadows an imported one",
      box("import q.*;", "Other.of(this)"),
      "class Scale {} <>",
      "",
      "class Other extends Risky {}",
    ],
    [
      "another type argument",
      { ...box("", "Scale.ONE.held.of(this)"), "p/Holder.java": "package p; class Holder<T> { T held; }" },
      "class Scale extends Holder<<>> { static Scale ONE = new Scale(); }",
      "Safe",
      "Risky",
    ],
    [
      "another constant",
      box("", "Scale.ON ? Risky.of(this) : 0"),
      "class Scale { static final boolean ON = <>; }",
      "false",
      "true",
    ],
    [
      "a method of an enum constant",
      box("", "Scale.ONE.of(this)"),
      `enum Scale { ONE { <> }; int of(Box box) ${harmless} }`,
      "",
      `int of(Box box) ${harmful}`,
    ],
  ])("after %s", (title, files, text, before, after) => {
    const version = (part) => ({ ...scales, ...files, "p/Scale.java": `package p; ${text.replace("<>", part)}` });
    expect(replay(title, [before, `${before} `, after].map(version))).toBe(1);
  });
});

test.each(["harm", "wiring", "depth", "frameworks"])("no kept answer hides what it read of the %s twins", (kind) => {
  for (const { faulty } of filesOfTwins(twinsOf(kind))) expect(unrecordedReads(snapshotOf(faulty))).toEqual([]);
});

test("a check whose record outlasts a random edit reads and says the same as before", () => {
  const random = randomFrom(1);
  const programs = filesOfTwins(twinsOf("depth")).map(({ faulty }) => faulty);
  const results = programs.flatMap((files) => {
    const [whole, edited] = [files, editedAtRandom(files, random)].map(snapshotOf);
    return [unnoticedChanges(whole, edited), unnoticedChanges(edited, whole)];
  });
  expect(results.flatMap(({ unnoticed }) => unnoticed)).toEqual([]);
  expect(results.flatMap(({ kept }) => kept).length).toBeGreaterThan(30);
});

describe("among 300 files", () => {
  const bystanders = Object.fromEntries(
    Array.from({ length: 300 }, (_, index) => [`other/C${index}.java`, `class C${index} { final int size = 1; }`]),
  );
  const shop = (result) => ({
    ...bystanders,
    "a/Cart.java": `class Cart { final int size; final String name;
      Cart(String name) { size = new Till().count(this); this.name = name; } }`,
    "b/Till.java": "class Till { int count(Cart cart) { return new Scale().weigh(cart); } }",
    "c/Scale.java": `class Scale { int weigh(Cart cart) { return ${result}; } }`,
  });

  test("a change that a constructor reaches through two objects is found, and a warm review opens no bystander", () => {
    const [cache, reads] = [new Map(), new Set()];
    const review = (before, after) => analyzeChange(watched(before, reads), watched(after, reads), { cache }).findings;
    expect(review(shop("0"), shop("1"))).toEqual([]);
    reads.clear();
    expect(review(shop("1"), shop("cart.name.length()"))).toMatchObject([{ symbols: ["Cart.name"] }]);
    expect([...reads].filter((path) => path in bystanders).length).toBeLessThan(5);
  });

  test("with no cache, a change to no Java file or resource has nothing checked", () => {
    const totals = [];
    const head = watched({ ...shop("0"), "README.md": "" });
    const { stats } = analyzeChange(watched(shop("0")), head, { onProgress: (_, total) => totals.push(total) });
    expect([stats.files, totals]).toEqual([303, []]);
  });

  test("an edit to a method that no check has read has only its own file checked again", () => {
    const cache = new Map();
    const checked = (result) => {
      const scale = `class Scale { int weigh(Cart cart) { return 0; } int tare() { return ${result}; } }`;
      const totals = [];
      analyze(watched({ ...shop("0"), "c/Scale.java": scale }), {
        cache,
        onProgress: (_, total) => totals.push(total),
      });
      return totals[0];
    };
    expect(["1", "2"].map(checked)).toEqual([303, 1]);
  });

  test("records outlast many runs, the loss of any entry, and another repository's use of the cache", () => {
    const cache = new Map();
    const files = (count) => Object.fromEntries(Object.entries(shop("0")).slice(-count - 3));
    for (let count = 0; count < 20; count++) analyze(watched(files(count)), { cache });
    const faulty = watched({ ...files(20), "c/Scale.java": shop("cart.name.length()")["c/Scale.java"] });
    for (const lost of [...cache.keys()].filter((key) => key.startsWith("checks-")))
      expect(analyze(faulty, { cache: new Map([...cache].filter(([key]) => key !== lost)) }).findings).toHaveLength(1);

    const totals = [];
    analyze(watched(files(1)), {
      cache: { get: (key) => cache.get(key), set: (...entry) => cache.set(...entry), project: "other" },
    });
    analyze(watched(files(20)), { cache, onProgress: (_, total) => totals.push(total) });
    expect(totals[0]).toBeLessThan(5);
  });

  test("a second check reads nothing, unless a file or a setting has changed", () => {
    const [cache, reads] = [new Map(), new Set()];
    const faulty = shop("cart.name.length()");
    const first = analyze(watched(faulty), { cache });
    expect(analyze(watched(faulty, reads), { cache })).toEqual(first);
    expect([first.findings.length, reads.size]).toEqual([1, 0]);
    const settings = { ...defaultSettings, exclude: ["a", "b", "c"] };
    expect(analyze(watched(faulty), { cache, settings }).findings).toEqual([]);
    expect(analyze(snapshotOf(faulty), { cache })).toEqual(first);
    expect(analyze(snapshotOf(shop("0")), { cache }).findings).toEqual([]);
  });
});

test("an answer that nobody writes a field ends with the file that does", () => {
  const lamp = { "Lamp.java": "class Lamp { static String name; static int size() { return name.length(); } }" };
  const named = { ...lamp, "Shop.java": 'class Shop { void open() { Lamp.name = "desk"; } }' };
  expect(replay("a writer comes and goes", [lamp, named, lamp, named, lamp])).toBe(2);
});

test("a result is not kept if a file could not be read", () => {
  const cache = new Map();
  const [file] = watched({ "Box.java": "class Box { int size; Box(int size) { size = size; } }" });
  const read = () => {
    throw new Error("busy");
  };
  expect(analyze([{ ...file, read }], { cache }).skipped).toHaveLength(1);
  expect(analyze([file], { cache }).findings).toHaveLength(1);
});

test("a record ends with a change to the resources that its check listed", () => {
  const java = {
    "Tax.java": "public interface Tax {}",
    "Flat.java": "class Flat implements Tax { final String name = Taxes.PREFIX.trim(); }",
    "Taxes.java": `class Taxes { static { for (Tax tax : java.util.ServiceLoader.load(Tax.class)) tax.hashCode(); }
      static final String PREFIX = "tax".trim(); }`,
  };
  const listing = (text) => ({ ...java, "META-INF/services/Tax": text });
  expect(replay("a provider is listed", [java, listing(""), listing("Flat")])).toBe(1);
});
