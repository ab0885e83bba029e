// The constants of the JDK that code most often compares with.
import type { Expression } from "../syntax/ast.js";
import { type Constant, intConstant } from "./arithmetic.js";
import type { Body } from "./body.js";
import { classNameOf, isNamed } from "./types.js";

const LIMITS = new Map<string, Constant>([
  ["Integer.MIN_VALUE", intConstant(-(2 ** 31))],
  ["Integer.MAX_VALUE", intConstant(2 ** 31 - 1)],
  ["Long.MIN_VALUE", { kind: "constant", type: "long", value: -(2n ** 63n) }],
  ["Long.MAX_VALUE", { kind: "constant", type: "long", value: 2n ** 63n - 1n }],
]);

export function knownLibraryConstant(body: Body, expression: Expression): Constant | undefined {
  if (expression.kind !== "select" || !expression.name.endsWith("_VALUE")) return undefined;
  const owner = body.meaningOf(expression.target);
  if (owner?.kind !== "class" || !isNamed(owner.type, "java.lang.Integer", "java.lang.Long")) return undefined;
  return LIMITS.get(`${classNameOf(owner.type)}.${expression.name}`);
}
