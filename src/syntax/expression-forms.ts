// Expression nodes that both readers of code build.
import { type Expression, type Span, type TypeRef, dottedName } from "./ast.js";

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"];

/** How tightly each binary operator binds, from 1. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index + 1] as const)),
);

export function binary(operator: string, left: Expression, right: Expression): Expression {
  return { kind: "binary", operator, left, right, start: left.start, end: right.end };
}

export function prefixed(operator: string, operand: Expression, start: number): Expression {
  const { end } = operand;
  return operator === "++" || operator === "--"
    ? { kind: "increment", operator, isPrefix: true, target: operand, start, end }
    : { kind: "unary", operator, operand, start, end };
}

export function invocation(callee: Expression, args: Expression[], { start, end }: Span): Expression | undefined {
  if (callee.kind === "this") return { kind: "constructorCall", keyword: "this", arguments: args, start, end };
  if (callee.kind !== "name" && callee.kind !== "select") return undefined;
  const { name } = callee;
  const target = callee.kind === "select" ? callee.target : undefined;
  if (name === "super")
    return { kind: "constructorCall", keyword: "super", outer: target, arguments: args, start, end };
  return { kind: "call", target, name, nameStart: callee.end - name.length, arguments: args, start, end };
}

/** Names that turn out to be a type, as before `.class`. */
export function asType(expression: Expression): TypeRef | undefined {
  if (expression.kind === "typeName") return expression.type;
  const name = dottedName(expression);
  return name === undefined ? undefined : { name, dimensions: 0, start: expression.start, end: expression.end };
}
