// The fixes here are written by the test, good and bad, so that the trial is tested apart from the rules' remedies.
import { describe, expect, test } from "@jest/globals";
import { Checker } from "../../src/analysis/checker.js";
import { Exclusions } from "../../src/analysis/exclusions.js";
import { LoadedSnapshot } from "../../src/analysis/loading.js";
import { verifiedPatches } from "../../src/analysis/patches.js";
import { firstOf } from "../../src/patches/fix.js";
import { defaultSettings } from "../../src/settings/settings.js";
import { snapshotOf, withPatch } from "../support/sources.js";

/** Each fix has `cures`, a field's name or nothing for a note, and `changes`: `[old, new]` texts in any of the files. */
function tried(files, ...fixes) {
  const { program } = new LoadedSnapshot(snapshotOf(files), undefined);
  const checker = new Checker(program, defaultSettings, new Exclusions([], []));
  const fields = program.units.flatMap((unit) => unit.allTypes(() => false)).flatMap((type) => type.fields);
  const causes = fixes.map(({ cures, changes, ...traits }, index) => {
    const [first, ...elsewhere] = changes.map(([old, text]) => {
      const unit = program.units.find(({ file }) => file.text.includes(old));
      const start = unit.file.text.indexOf(old);
      return { unit, replacements: [{ start, end: start + old.length, text }] };
    });
    const report = {
      place: first.unit.at(first.replacements[0]),
      symbols: fields.filter(({ name }) => name === cures),
      identity: [String(index)],
      fix: () => ({ ...first, elsewhere, ...traits, description: "Change it" }),
    };
    return { rule: { name: "made-up" }, report, severity: cures ? "error" : "note", origin: first.unit, absorbed: [] };
  });
  const patches = verifiedPatches(causes, checker);
  expect([...checker.incomplete.values()].filter((reason) => !reason.endsWith("out of budget"))).toEqual([]);
  return causes.map((cause) => patches.get(cause));
}

const verdictOf = (patch) => (!patch ? "withheld" : patch.safe ? "safe" : patch.caution);

const METER = `public class Meter {
  private static int made = 0;
  private int rate;
  private int total;
  private int limit = 5;
  private String unit;
  private Object owner;
  protected int step = 1;
  private final java.util.List<String> marks = new java.util.ArrayList<>();
  public Meter(Object owner, Bus bus) {
    this.owner = owner;
    marks.add("zero");
    rate = 1;
    total = rate * 2;
    if (rate > 1) bus.warn();
    bus.open();
    bus.send("ready");
  }
  public void reset() { synchronized (marks) { rate = 0; } }
  int rate() { return rate; }
}`;

test.each([
  ["changes the cured value and what follows from it", "rate", "rate = 1;", "rate = 3;", "safe"],
  ["changes a private field's modifiers", undefined, "private int limit", "private final int limit", "safe"],
  ["adds a private method", undefined, "int rate() {", "private void idle() {} int rate() {", "safe"],
  ["changes another value", "rate", "limit = 5", "limit = 6", "withheld"],
  ["changes any value for a note", undefined, "rate = 1;", "rate = 3;", "withheld"],
  ["drops an argument", "owner", "this.owner = owner;", 'this.owner = "nobody";', "withheld"],
  ["drops elements", "marks", 'marks.add("zero");', "", "withheld"],
  ["dereferences an unset field", "rate", "rate = 1;", "rate = unit.length();", "withheld"],
  ["always throws", "rate", 'bus.send("ready");', "throw new IllegalStateException();", "withheld"],
  [
    "makes a method final",
    undefined,
    "public void",
    "public final void",
    "Check that no other code overrides `Meter.reset()`.",
  ],
  ["removes a field", undefined, "protected int step = 1;", "", "Check that no other code uses `Meter.step`."],
  [
    "changes a signature",
    undefined,
    "int rate() {",
    "long rate() {",
    "Check that other code fits the new declaration of `Meter.rate()`.",
  ],
  [
    "adds a public method",
    undefined,
    "int rate() {",
    "public void idle() {} int rate() {",
    "Check that other code is meant to see `Meter.idle()`.",
  ],
  [
    "takes another lock",
    undefined,
    "synchronized (marks)",
    "synchronized (this)",
    "Check that the changed locking in `Meter.reset()` suits its callers and cannot deadlock.",
  ],
  ["does not parse", "rate", "rate = 1;", "rate = * 1;", "withheld"],
  ["declares a member twice", undefined, "private String unit;", "private String unit, unit;", "withheld"],
  ["makes an assigned field final", undefined, "private int rate;", "private final int rate;", "withheld"],
  ["brings a new finding", "rate", "int rate() {", "private Meter(int step) { step = step; } int rate() {", "withheld"],
])("a patch that %s", (_, cures, old, text, verdict) => {
  expect(tried({ "Meter.java": METER }, { cures, changes: [[old, text]] }).map(verdictOf)).toEqual([verdict]);
});

test.each([
  ["changes a static", "rate", "made = 0", "made = 1", "Check that `Meter.made` should change too."],
  [
    "sets a field that was unset",
    "rate",
    "rate = 1;",
    'rate = 1; unit = "m";',
    "Check that `Meter.unit` should change too.",
  ],
  [
    "may throw",
    "rate",
    "rate = 1;",
    "rate = 1; if (owner == null) throw new IllegalStateException();",
    "Check that `new Meter(Object, Bus)` may now throw.",
  ],
  [
    "reorders foreign calls",
    "rate",
    'bus.open();\n    bus.send("ready");',
    'bus.send("ready"); bus.open();',
    "Check that `send(…)` may run before `open(…)`.",
  ],
  ["drops a foreign call", "rate", "bus.open();", ";", "Check that nothing needs `open(…)` to run here."],
  ["adds one", "rate", "bus.open();", "bus.close(); bus.open();", "Check that `close(…)` may be called here."],
  ["gives one another value", "rate", '"ready"', '"set"', "Check the arguments that `send(…)` now gets."],
])("a patch that %s is withheld, unless running other code is its cure", (_, cures, old, text, caution) => {
  const verdict = (changesCalls) => tried({ "Meter.java": METER }, { cures, changes: [[old, text]], changesCalls });
  expect([false, true].flatMap(verdict).map(verdictOf)).toEqual(["withheld", caution]);
});

describe("moving an assignment up", () => {
  const verdict = (first, second) => {
    const source = `final class Row { int width, rate; Row(Input in) { ${first} ${second} } }`;
    const changes = [[`${first} ${second}`, `${second} ${first}`]];
    return verdictOf(tried({ "Row.java": source }, { cures: "rate", changes })[0]);
  };

  test("takes along the call that computes the value", () => {
    expect(verdict("width = Font.measure();", "rate = in.next();")).toBe(
      "Check that `next(…)` may run before `measure(…)`.",
    );
  });

  test("does not change the order of two reads of one object", () => {
    expect(verdict("width = in.next();", "rate = in.next();")).toBe("withheld");
    expect(verdict("in.skip();", "rate = in.next();")).toBe("withheld");
  });
});

test("a remedy that fails gives way to the next, and so does one with a side effect", () => {
  const source = "final class Row { int rate, limit = 5; Row() { Font.load(); rate = Bus.next(); } }";
  const { program } = new LoadedSnapshot(snapshotOf({ "Row.java": source }), undefined);
  const [unit] = program.units;
  const fixOf = (old, text) => () => {
    const start = source.indexOf(old);
    return { description: text, unit, replacements: [{ start, end: start + old.length, text }] };
  };
  const offered = (...remedies) => {
    const [field] = unit.types[0].fields;
    const report = { place: field.place, symbols: [field], fix: () => firstOf(...remedies) };
    const cause = { rule: { name: "made-up" }, report, severity: "error", origin: unit, absorbed: [] };
    return verifiedPatches([cause], new Checker(program, defaultSettings, new Exclusions([], []))).get(cause)
      .description;
  };
  const [harmful, safe] = [fixOf("limit = 5", "limit = 6"), fixOf("int rate", "int rate = 1")];
  const unsafe = fixOf("Font.load(); rate = Bus.next();", "rate = Bus.next(); Font.load();");
  expect(offered(harmful, unsafe)).toBe(unsafe().description);
  expect(offered(unsafe, harmful, safe)).toBe(safe().description);
});

test("a note gets a precaution, and no guess", () => {
  const fix = { changes: [["private int limit", "private final int limit"]], caution: "Check it." };
  const verdict = (isPrecaution) => tried({ "Meter.java": METER }, { ...fix, isPrecaution });
  expect([false, true].flatMap(verdict).map(verdictOf)).toEqual(["withheld", "Check it."]);
});

test("a fix's own caution makes its patch unsafe", () => {
  const fix = { cures: "rate", changes: [["rate = 1;", "rate = 3;"]], caution: "Check that 3 was meant." };
  expect(tried({ "Meter.java": METER }, fix).map(verdictOf)).toEqual(["Check that 3 was meant."]);
});

test("a call that a subclass elsewhere may override is foreign", () => {
  const verdict = (modifiers) => {
    const source = `${modifiers} class Tag { private int n; public Tag() { setN(1); } public void setN(int n) { this.n = n; } }`;
    return verdictOf(tried({ "Tag.java": source }, { changes: [["setN(1);", "n = 1;"]] })[0]);
  };
  expect(["public", "public final"].map(verdict)).toEqual(["Check that nothing needs `setN(…)` to run here.", "safe"]);
});

test("a private field counts where the default serialVersionUID depends on it", () => {
  const verdict = (more) =>
    verdictOf(
      tried(
        { "Tag.java": `class Tag implements java.io.Serializable { private int size = 1; ${more} }` },
        { changes: [["private int", "private final int"]] },
      )[0],
    );
  expect(verdict("")).toBe("Check that no serialized `Tag` has to be read again.");
  expect(verdict("private static final long serialVersionUID = 1;")).toBe("safe");
});

test("a crash may not become a read of a list that is yet to be filled", () => {
  const [main, list, fill] = [
    "static Team MAIN = new Team();",
    "static List<String> ALL = new ArrayList<>();",
    'static { ALL.add("a"); }',
  ];
  const files = { "Team.java": `import java.util.*; class Team { ${main} ${list} ${fill} int count = ALL.size(); }` };
  const moved = (...members) => ({ cures: "ALL", changes: [[`${main} ${list} ${fill}`, members.join(" ")]] });
  expect(tried(files, moved(list, main, fill)).map(verdictOf)).toEqual(["withheld"]);
  expect(tried(files, moved(list, fill, main)).map(verdictOf)).toEqual(["safe"]);
});

describe("across files", () => {
  const files = {
    "Base.java": "class Base {\n  private int width;\n  Base() { width = 1; }\n  void draw() {}\n}",
    "Wide.java": "class Wide extends Base {\n  private int height;\n  Wide() { super(); }\n  void paint() {}\n}",
  };

  test("one patch edits both", () => {
    const changes = [
      ["Base() { width = 1; }", "Base(int width) { this.width = width; }"],
      ["super();", "super(2);"],
    ];
    const [patch] = tried(files, { cures: "width", changes });
    expect(verdictOf(patch)).toBe("Check that no other code uses `Base()`.");
    expect(Object.values(withPatch(files, patch))).toEqual([
      expect.stringContaining("Base(int width)"),
      expect.stringContaining("super(2);"),
    ]);
  });

  test("of two that do not compile together, the graver finding's is offered", () => {
    const sealing = { changes: [["void draw", "final void draw"]] };
    const overriding = { cures: "height", changes: [["void paint", "void draw"]] };
    expect(tried(files, sealing).map(Boolean)).toEqual([true]);
    expect(tried(files, sealing, overriding).map(Boolean)).toEqual([false, true]);
  });

  test("of two that undo each other, one is offered", () => {
    const above = { cures: "width", changes: [["width = 1;", "width = 2;"]] };
    const undoing = {
      cures: "width",
      changes: [
        ["private int width;", "private int width; void narrow() { width--; }"],
        ["super();", "super(); narrow();"],
      ],
    };
    const apart = { cures: "height", changes: [["private int height;", "private int height = 3;"]] };
    const lines = { ...files, "Base.java": files["Base.java"].replace(";\n", ";" + "\n".repeat(12)) };
    expect(tried(lines, undoing).map(Boolean)).toEqual([true]);
    expect(tried(lines, above, undoing, apart).map(Boolean)).toEqual([true, false, true]);
  });
});

test("a trial that is cut short makes a cure unsafe, and leaves a note without a patch", () => {
  const calls = Array.from({ length: 200 }, (_, index) => `void m${index}() { m${index + 1}(); }`).join("\n");
  const files = {
    "Deep.java": `final class Deep { private int rate = 1; private int limit = 2; Deep() { m0(); }\n${calls} void m200() {} }`,
  };
  expect(tried(files, { cures: "rate", changes: [["rate = 1", "rate = 3"]] }).map(verdictOf)).toEqual([
    "Check that nothing else changes: the code is too long to simulate in full.",
  ]);
  expect(tried(files, { changes: [["limit = 2", "limit = 1 + 1"]] }).map(verdictOf)).toEqual(["withheld"]);
});
