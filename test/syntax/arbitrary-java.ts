import fc from "fast-check";

const name = fc.constantFrom("a", "count", "$x", "record", "größe", "to");
const typeName = fc.constantFrom(
  "int",
  "String",
  "int[]",
  "java.util.List<String>",
  "Map<String, List<int[]>>",
  "Map.Entry<?, ? extends T>",
);
const literal = fc.constantFrom(
  "1",
  "0x1F",
  "2L",
  "1.5e-3f",
  "'}'",
  "'\\''",
  '"{"',
  '"\\"}"',
  '"// no"',
  "true",
  "null",
  '"""\n  }"\n  """',
);
const gap = fc.constantFrom(" ", " ", " ", "\n", " /* } */ ", ' // "{\n');

/** Fills a template's holes from arbitraries. */
const form = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
const list = (item, separator, maxLength = 3) => fc.array(item, { maxLength }).map((items) => items.join(separator));

export const { expression, statement, block, member } = fc.letrec((tie) => {
  const [e, o, s, b] = [tie("expression"), tie("operand"), tie("statement"), tie("block")];
  const operator = fc.constantFrom("+", "-", "*", "<", ">", "<=", "==", "!=", "&&", "||", "&", "<<", ">>", ">>>");
  return {
    operand: fc.oneof(
      { maxDepth: 3, depthIdentifier: "code" },
      fc.oneof(name, literal),
      form`(${e})`,
      form`${name}.call(${list(e, ", ")})`,
      form`this.${name}[${e}]`,
      form`new HashMap<String, Integer>(${list(e, ", ")})`,
      form`new int[] {${list(e, ", ")}}`,
      form`new Task() { ${list(tie("member"), " ", 2)} }`,
      form`Util.<String, T>make()`,
      form`((${typeName}) ${name})`,
      fc.constantFrom("int[].class", "Outer.this", "a++", "super.size()"),
    ),
    expression: fc.oneof(
      { maxDepth: 3, depthIdentifier: "code" },
      o,
      form`${o}${gap}${operator} ${o} ${operator}${gap}${o}`,
      form`${fc.constantFrom("!", "-", "~")}${o}`,
      form`${o} ? ${e} : ${o}`,
      form`${name} ${fc.constantFrom("=", "+=", ">>>=")} ${e}`,
      form`${name} instanceof String text && ${o}`,
      form`${fc.constantFrom("x", "()", "(x, y)", "(int x)")} -> ${fc.oneof(e, b)}`,
      fc.constantFrom("String::valueOf", "int[]::new", "this::run", "List<String>::size"),
      form`switch (${name}) { case 1, 2 -> ${o}; default -> { yield ${literal}; } }`,
    ),
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: "code" },
      form`call(${e});`,
      form`${typeName} local = ${e}, other[];`,
      form`final var local = ${e};`,
      form`if (${e})${gap}${s.map((each) => `{ ${each} }`)} else ${b}`,
      form`for (int i = 0; ${e}; i++, --j) ${b}`,
      form`outer: for (${typeName} each : ${e}) { continue outer; }`,
      form`do ${b} while (${e});`,
      form`try (Reader in = ${e}) ${b} catch (A | b.C failure) ${b} finally ${b}`,
      form`switch (${e}) { case 1: case A: ${s} break; default: }`,
      form`switch (${name}) { case Point(int x, var y) when x > 0 -> ${b} default -> throw ${o}; }`,
      form`switch (${e}) { case A, B -> call(${e}); case 3 -> ${b} default -> throw ${o}; }`,
      form`return switch (${name}) { case 1, 2 -> ${e}; default -> ${o}; };`,
      form`synchronized (${e}) { return ${e}; }`,
      form`class Local extends Base { ${tie("member")} }`,
    ),
    block: form`{${gap}${list(s, " ")}${gap}}`,
    member: fc.oneof(
      { maxDepth: 3, depthIdentifier: "code" },
      form`private ${typeName} first = ${e},${gap}second, third[] = {};`,
      form`@Note(value = {"}", "("}) static <T extends A & B> ${typeName} run(final ${typeName} x, T... rest) throws E ${b}`,
      form`static ${b}`,
      form`enum Kind { A(${e}), @Old B { ${tie("member")} }; abstract void go(); }`,
      form`sealed interface Shape permits A { default void draw() ${b} }`,
      form`record Pair<T>(T left, int... right) implements Shape { Pair ${b} }`,
    ),
  };
});
