// Java's operators on known values. Each gives nothing where the result is not certain, or where Java would throw.

export type Constant = { readonly kind: "constant" } & (
  | { readonly type: "byte" | "short" | "char" | "int" | "float" | "double"; readonly value: number }
  | { readonly type: "long"; readonly value: bigint }
  | { readonly type: "boolean"; readonly value: boolean }
  | { readonly type: "String"; readonly value: string }
);

/** The longest string constant that a class file holds. Doubling a string in a loop must not exhaust memory. */
const MAX_STRING_LENGTH = 65_535;

const TRUE: Constant = { kind: "constant", type: "boolean", value: true };
const FALSE: Constant = { kind: "constant", type: "boolean", value: false };

export function booleanConstant(value: boolean): Constant {
  return value ? TRUE : FALSE;
}

export function stringConstant(value: string): Constant {
  return { kind: "constant", type: "String", value };
}

export function intConstant(value: number): Constant {
  return { kind: "constant", type: "int", value: value | 0 };
}

/** Whether a field starts with this value (JLS 4.12.5). */
export function isDefaultConstant({ value }: Constant): boolean {
  return value === false || value === 0n || Object.is(value, 0);
}

/** As Java source. */
export function constantText({ type, value }: Constant): string {
  if (type === "String") return JSON.stringify(value);
  if (type === "char") return value < 32 ? `'\\${value.toString(8)}'` : `'${String.fromCharCode(value)}'`;
  return (type === "float" || type === "double") && Number.isInteger(value) ? value.toFixed(1) : String(value);
}

/** A cast or an assignment to a primitive type or `String` (JLS 5.1.2, 5.1.3). */
export function convert(constant: Constant, type: string): Constant | undefined {
  if (constant.type === type) return constant;
  if (constant.type === "String" || constant.type === "boolean") return undefined;
  const { value } = constant;
  if (type === "double" || type === "float") {
    return { kind: "constant", type, value: type === "float" ? Math.fround(Number(value)) : Number(value) };
  }
  if (typeof value === "number" && !(Math.abs(value) <= 2 ** 31 - Number(value > 0))) return undefined;
  const whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
  switch (type) {
    case "long":
      return { kind: "constant", type, value: whole };
    case "char":
      return { kind: "constant", type, value: Number(BigInt.asUintN(16, whole)) };
    case "byte":
    case "short":
    case "int":
      return { kind: "constant", type, value: Number(BigInt.asIntN({ byte: 8, short: 16, int: 32 }[type], whole)) };
    default:
      return undefined;
  }
}

export function foldUnary(operator: string, operand: Constant): Constant | undefined {
  if (operand.type === "boolean") return booleanConstant(!operand.value);
  if (operator === "~") return foldBinary("^", operand, intConstant(-1));
  return foldBinary("*", operand, intConstant(operator === "-" ? -1 : 1));
}

export function foldBinary(operator: string, left: Constant, right: Constant): Constant | undefined {
  if (left.type === "String" || right.type === "String") return operator === "+" ? concatenate(left, right) : undefined;
  if (left.type === "boolean" || right.type === "boolean") {
    const [first, second] = [left.value === true, right.value === true];
    if (operator.startsWith("&")) return booleanConstant(first && second);
    return booleanConstant(operator.startsWith("|") ? first || second : (first === second) === (operator === "=="));
  }
  const comparison = compare(operator, left.value, right.value);
  if (comparison !== undefined) return booleanConstant(comparison);
  if (left.type === "int" && right.type === "int" && (operator === "+" || operator === "-")) {
    return intConstant(operator === "+" ? left.value + right.value : left.value - right.value);
  }
  const types = /^(?:<<|>>)/.test(operator) ? [left.type] : [left.type, right.type];
  if (types.includes("double") || types.includes("float")) {
    const value = floating(operator, Number(left.value), Number(right.value));
    return convert({ kind: "constant", type: "double", value }, types.includes("double") ? "double" : "float");
  }
  if (!Number.isInteger(Number(right.value))) return undefined;
  const bits = types.includes("long") ? 64 : 32;
  const exact = integral(operator, BigInt(left.value), BigInt(right.value), bits);
  if (exact === undefined) return undefined;
  const value = BigInt.asIntN(bits, exact);
  return bits === 64 ? { kind: "constant", type: "long", value } : intConstant(Number(value));
}

/** Nothing if the operator is no comparison. */
export function compare(operator: string, left: number | bigint, right: number | bigint): boolean | undefined {
  switch (operator) {
    case "<":
      return left < right;
    case ">":
      return left > right;
    case "<=":
      return left <= right;
    case ">=":
      return left >= right;
    case "==":
    case "!=":
      return (left <= right && left >= right) === (operator === "==");
    default:
      return undefined;
  }
}

function concatenate(...parts: readonly Constant[]): Constant | undefined {
  if (parts.some(({ type }) => type === "float" || type === "double")) return undefined;
  // `+` copies nothing, which keeps a long chain of literals linear.
  const text = parts.reduce(
    (sum, { type, value }) => sum + (type === "char" ? String.fromCharCode(value) : String(value)),
    "",
  );
  return text.length > MAX_STRING_LENGTH ? undefined : stringConstant(text);
}

function floating(operator: string, left: number, right: number): number {
  return { "+": left + right, "-": left - right, "*": left * right, "/": left / right }[operator] ?? left % right;
}

function integral(operator: string, left: bigint, right: bigint, bits: number): bigint | undefined {
  const distance = right & BigInt(bits - 1);
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right === 0n ? undefined : left / right;
    case "%":
      return right === 0n ? undefined : left % right;
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return left << distance;
    case ">>":
      return left >> distance;
    case ">>>":
      return BigInt.asUintN(bits, left) >> distance;
    default:
      return undefined;
  }
}
