import { analyzeFiles } from "../support/sources.js";

const filler = (folder, count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`${folder}src/main/java/F${index}.java`, `class F${index} {}`]),
  );
const launcher = (code) =>
  `public class App extends javax.swing.JFrame { public static void main(String[] a) { ${code} } }`;
const application = (code, files, size = 20) => ({
  ...filler("app/", size),
  "app/src/main/java/App.java": launcher(code),
  ...files,
});
const severities = (files) => analyzeFiles(files).findings.map(({ severity }) => severity);

const CART = `public class Cart { int total; int rate;
  public Cart(long fixed) { total = 1; }
  public Cart(int given) { total = rate * 2; rate = given; } }`;
const inApp = (name, text) => ({ [`app/src/main/java/${name}.java`]: text });
const cart = inApp("Cart", CART);

describe("a slip in an application's constructor", () => {
  it.each([
    ["is called", "new Cart(1);", {}],
    [
      "is reached through other classes",
      "Shop.open();",
      inApp("Shop", "class Shop { static void open() { Runnable r = () -> new Cart(1); } }"),
    ],
    ["is called by a subclass", "new Big();", inApp("Big", "class Big extends Cart { Big() { super(1); } }")],
    ["is named by a reference", "java.util.function.IntFunction<Cart> f = Cart::new;", {}],
    ["may be called by reflection", "Object type = Cart.class;", {}],
    ["is called by a framework's entry", "", inApp("Shop", "class Shop { @web.Route void open() { new Cart(1); } }")],
    [
      "is called by a plug-in",
      "",
      inApp("Job", "public class Job implements Runnable { public void run() { new Cart(1); } }"),
    ],
    ["is named in a layout", "", { "app/src/main/res/layout/main.xml": "<Cart/>" }],
  ])("is an error if it %s", (_, code, files) => {
    expect(severities(application(code, { ...cart, ...files }))).toEqual(["error"]);
  });

  it.each([
    ["nothing calls it", "", {}],
    ["only another overload is called", "new Cart(1L);", {}],
    ["only dead code calls it", "", inApp("Shop", "class Shop { static void open() { new Cart(1); open(); } }")],
    [
      "only a test calls it",
      "",
      { "app/src/test/java/T.java": "class T { @org.junit.Test public void t() { new Cart(1); } }" },
    ],
  ])("is a hazard if %s", (_, code, files) => {
    const findings = analyzeFiles(application(code, { ...cart, ...files })).findings.filter(({ path }) =>
      path.endsWith("Cart.java"),
    );
    expect(findings).toMatchObject([
      { severity: "note", hazard: true, explanation: expect.stringContaining("runs this code") },
    ]);
  });

  it("keeps its fingerprint when it comes into use", () => {
    const [dormant, live] = ["", "new Cart(1);"].map((code) => analyzeFiles(application(code, cart)).findings[0]);
    expect(live.fingerprint).toBe(dormant.fingerprint);
  });
});

describe("code that nothing in the repository calls", () => {
  const library = { ...filler("core/", 20), "core/src/main/java/Cart.java": CART };

  it("is in use in a library, and in a small program", () => {
    expect(severities(library)).toEqual(["error"]);
    expect(severities(application("", cart, 3))).toEqual(["error"]);
  });

  it("is in use in a library that comes with a small tool or a demo", () => {
    expect(severities(application("", library))).toEqual(["error"]);
    const demo = { ...filler("demo/", 100), "demo/src/main/java/App.java": launcher("") };
    expect(severities({ ...library, ...demo })).toEqual(["error"]);
  });

  it("is in use in a package that a module exports", () => {
    const files = (directive) => ({
      "app/src/main/java/module-info.java": `module shop { ${directive} }`,
      "app/src/main/java/shop/Cart.java": `package shop; ${CART}`,
    });
    expect(severities(application("", files("exports shop;")))).toEqual(["error"]);
    expect(severities(application("", files("")))).toEqual(["note"]);
  });

  it("is dead in a module that serves an application", () => {
    expect(severities(application("", library, 100))).toEqual(["note"]);
  });
});

it("makes a hazard of an unassigned field that only dead code reads", () => {
  const files = inApp("Log", "class Log { private StringBuilder text; void add() { text.append(1); } }");
  expect(severities(application("new Log().add();", files))).toEqual(["error"]);
  expect(severities(application("new Log();", files))).toEqual(["note"]);
});

it("takes a getter that nothing calls for a reader only where reflection reads properties", () => {
  const files = inApp(
    "Row",
    "class Row { private int size; Row(int size) { size = size; } public int getSize() { return size; } }",
  );
  expect(severities(application("new Row(1);", files))).toEqual(["note"]);
  expect(severities(application('new Row(1); new PropertyValueFactory("size");', files))).toEqual(["error"]);
});

it("makes a hazard of a use that bypasses an application's lazy getter", () => {
  const files = inApp(
    "Box",
    `import java.util.*; class Box { private List<String> items;
    List<String> items() { if (items == null) items = new ArrayList<>(); return items; }
    int drop() { return items.size(); } }`,
  );
  const all = { ...files, ...inApp("Shop", "class Shop { static Box box = new Box(); }") };
  expect(severities(application("Shop.box.drop();", all, 3))).toEqual(["warning"]);
  expect(severities(application("Shop.box.drop();", all))).toEqual(["note"]);
});

describe("what an application settles itself", () => {
  const inSmallAndWhole = (code, files) => [3, 20].map((size) => severities(application(code, files, size)));

  it("the order of a cycle", () => {
    const files = {
      ...inApp(
        "A",
        'public class A { public static final String X = new String("x"); public static final String Y = B.Z; }',
      ),
      ...inApp("B", 'public class B { public static final String Z = A.X + "z"; }'),
    };
    expect(inSmallAndWhole("System.out.println(A.Y);", files)).toEqual([["error"], ["warning"]]);
  });

  it("whether to end when a file is missing", () => {
    const files = inApp("Conf", 'class Conf { static { if (!new java.io.File("a").exists()) System.exit(1); } }');
    expect(inSmallAndWhole("new Conf();", files)).toEqual([["warning"], ["note"]]);
  });

  it("who uses a builder", () => {
    const files = inApp("Job", "@lombok.Builder class Job { int tries = 3; }");
    expect(inSmallAndWhole("", files)).toEqual([["warning"], ["note"]]);
    expect(inSmallAndWhole("Job.builder().build();", files)).toEqual([["warning"], ["warning"]]);
  });

  it("what a class is read back for", () => {
    const layer = (names) =>
      inApp(
        "Layer",
        `class Layer implements java.io.Serializable { static final long serialVersionUID = 1;
        ${names.map((name) => `transient StringBuilder ${name} = new StringBuilder(); void ${name}() { ${name}.append(1); }`).join("\n")} }`,
      );
    expect(severities(application("new Layer().a();", layer(["a"])))).toEqual(["warning"]);
    expect(severities(application("new Layer().a();", layer(["a", "b", "c"])))).toEqual(["note", "note", "note"]);
    expect(severities(application("new Layer().a(); new Kryo();", layer(["a"])))).toEqual(["note"]);
  });
});

it("leaves a warning in test code to the test", () => {
  const pair =
    "class Pair { int a, b; Pair(int a, int b) { this.a = a; } Pair() { b = 1; } int sum() { return a + b; } }";
  expect(severities({ "src/main/java/Pair.java": pair })).toEqual(["warning"]);
  expect(severities({ "src/test/java/Pair.java": pair })).toEqual(["note"]);
  expect(severities({ "src/test/java/Cart.java": CART })).toEqual(["error"]);
});

it("takes a module beside a small launcher for part of the server", () => {
  const core = { ...filler("core/", 20), "core/src/main/java/Cart.java": CART };
  const start = "@org.springframework.boot.autoconfigure.SpringBootApplication class Start {}";
  expect(severities({ ...core, "start/src/main/java/Start.java": start })).toEqual(["note"]);
  expect(severities({ ...core, "samples/src/main/java/Start.java": start })).toEqual(["error"]);
});

it("warns of an application's lazy set-up only if that waits for something", () => {
  const race = (setUp) => {
    const table = `class Table { static java.util.List<Object> rows;
      static java.util.List<Object> rows() { if (rows == null) { rows = new java.util.ArrayList<>(); rows.add(${setUp}); } return rows; } }`;
    return severities(application("new Thread(() -> Table.rows()).start(); Table.rows();", inApp("Table", table)));
  };
  expect(race('new java.io.File("rows").list()')).toEqual(["warning"]);
  expect(race('"row"')).toEqual(["note"]);
});
