import type { Expression } from "./ast.js";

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
