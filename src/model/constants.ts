// Constant expressions (JLS 15.29) and constant variables (JLS 4.12.4).
import type { Expression } from "../syntax/ast.js";
import { type Constant, convert, foldBinary, foldUnary } from "./arithmetic.js";
import type { Body } from "./body.js";
import { typeOfLocal } from "./expression-types.js";
import { knownLibraryConstant } from "./library-constants.js";
import { literalValue } from "./literals.js";
import type { FieldSymbol } from "./members.js";
import { memoized } from "./memoized.js";
import { type JavaType, isString } from "./types.js";

/** `opaque` has the form of a constant expression and no known value, as when it names a library's field. */
export type ConstantResult = Constant | "opaque" | undefined;

const localsUnderWay = new WeakSet<object>();
const fieldsUnderWay = new Set<FieldSymbol>();

/** The value of a constant variable, which the compiler copies to wherever it is read. Nothing for other fields. */
export function constantOfField(field: FieldSymbol): ConstantResult {
  // A field whose value depends on itself is no constant.
  return field.body && !field.isEnumConstant && !fieldsUnderWay.has(field) ? valueOfField(field) : undefined;
}

const valueOfField = memoized((field: FieldSymbol): ConstantResult => {
  const { body } = field;
  fieldsUnderWay.add(field);
  try {
    return body && field.isFinal ? initialValue(body, field.type, () => body.expression) : undefined;
  } finally {
    fieldsUnderWay.delete(field);
  }
});

export function constantOf(body: Body, expression: Expression): ConstantResult {
  switch (expression.kind) {
    case "literal":
      return literalValue(expression.text);
    case "name":
    case "select":
      return constantOfName(body, expression);
    case "cast":
      return initialValue(body, body.resolveType(expression.type), () => expression.operand);
    case "unary": {
      const operand = constantOf(body, expression.operand);
      return typeof operand === "object" ? foldUnary(expression.operator, operand) : operand;
    }
    case "binary": {
      const right = constantOf(body, expression.right);
      const left = right && constantOf(body, expression.left);
      if (!left || !right) return undefined;
      return (left !== "opaque" && right !== "opaque" && foldBinary(expression.operator, left, right)) || "opaque";
    }
    case "conditional": {
      const parts = [expression.test, expression.whenTrue, expression.whenFalse].map((part) => constantOf(body, part));
      const [test, whenTrue, whenFalse] = parts;
      if (parts.includes(undefined)) return undefined;
      return typeof test === "object" ? (test.value ? whenTrue : whenFalse) : "opaque";
    }
    default:
      return undefined;
  }
}

function constantOfName(body: Body, expression: Expression): ConstantResult {
  if (expression.kind === "select") {
    const qualifier = body.meaningOf(expression.target);
    const isTypeOrUnknown = qualifier ? qualifier.kind === "class" : constantOf(body, expression.target) === "opaque";
    if (!isTypeOrUnknown) return undefined;
  }
  const meaning = body.meaningOf(expression);
  if (meaning?.kind === "field") return constantOfField(meaning.field);
  if (meaning?.kind !== "local") return knownLibraryConstant(body, expression) ?? "opaque";
  if (!meaning.variable?.isFinal || localsUnderWay.has(meaning)) return undefined;
  localsUnderWay.add(meaning);
  const value = initialValue(meaning.body, typeOfLocal(meaning), () => meaning.variable?.initializer);
  localsUnderWay.delete(meaning);
  return value;
}

/** `expression` is asked for only if the type can hold a constant, which spares most initializers a parse. */
function initialValue(
  body: Body,
  type: JavaType | undefined,
  expression: () => Expression | undefined,
): ConstantResult {
  const typeName = type?.kind === "primitive" ? type.name : isString(type) ? "String" : undefined;
  const written = typeName && expression();
  const value = written ? constantOf(body, written) : undefined;
  return typeof value === "object" && typeName ? (convert(value, typeName) ?? "opaque") : value;
}
