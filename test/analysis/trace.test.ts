import { expect, test } from "@jest/globals";
import { traceClass } from "../../src/analysis/index.js";
import { snapshotOf } from "../support/sources.js";

const snapshot = snapshotOf({
  "shop/Base.java":
    "package shop;\nabstract class Base {\n static int made = 1;\n Base() { load(); }\n abstract void load();\n}",
  "shop/Cart.java": `package shop;
class Cart extends Base {
  static final String NAME = "cart";
  int limit = 5;
  String title = null;
  void load() { title = "up to " + limit; }
  static class Line { }
}`,
  "web/Broken.java": "class Broken {",
  "web/Line.java": "package web; class Line { }",
});

test("lists the class's initialization and each construction in order, with what goes wrong marked", () => {
  const { trace } = traceClass(snapshot, "Cart");
  const lines = trace.sections.flatMap(({ title, steps }) => [
    title,
    ...steps.map(
      ({ depth, message, line, mark }) => `${" ".repeat(depth + 1)}${message} :${line}${mark ? ` ${mark}` : ""}`,
    ),
  ]);
  expect(lines).toEqual([
    "Class `Cart`",
    " The initialization of `Cart` :2",
    "  The initialization of `Base` :2",
    "   sets `Base.made` to `1` :3",
    '  sets `Cart.NAME` to `"cart"` (a constant, which readers see from the start) :3',
    "`new Cart()`",
    " `Cart()` :2",
    "  `Base()` :4",
    "   `Cart.load()` :6",
    "    reads `Cart.limit`, which is still `0` :6 early-read",
    '    sets `Cart.title` to `"up to 0"` :6',
    "  sets `Cart.limit` to `5` :4",
    "  sets `Cart.title` to `null` :5 overwritten",
  ]);
});

test("takes a qualified or nested name, and says when a name is unknown or ambiguous", () => {
  expect(traceClass(snapshot, "shop.Cart$Line").trace.className).toBe("shop.Cart.Line");
  expect(traceClass(snapshot, "Crat")).toEqual({ kind: "unknown", nearest: "Cart" });
  expect(traceClass(snapshot, "Broken").skipped.path).toBe("web/Broken.java");
  expect(traceClass(snapshot, "Line")).toEqual({
    kind: "ambiguous",
    candidates: ["shop.Cart.Line (shop/Cart.java)", "web.Line (web/Line.java)"],
  });
});
