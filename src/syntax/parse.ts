import type { Block, Code, Expression } from "./ast.js";
import { parseToCst } from "./cst.js";
import { lowerElements } from "./lower-expression.js";
import { lowerBlock } from "./lower-statement.js";
import { JavaSyntaxError } from "./scanner.js";

/** A block's tree, an initializer's expression, or an argument list as the elements of an array. */
export type ParsedCode = Block | Expression;

export function parseWithJavaParser(source: string, code: Code): ParsedCode {
  const cst = parseToCst(source, code);
  if (code.form === "block") return lowerBlock(cst);
  const elements = lowerElements(cst);
  if (code.form === "arguments") return { kind: "newArray", lengths: [], elements, start: code.start, end: code.end };
  const [value, extra] = elements;
  if (!value || extra) throw new JavaSyntaxError("expected ';'", value?.end ?? code.start);
  return value;
}
