// The static type of an expression (JLS 15), as far as the repository tells it.
import type { Expression, NodeOf } from "../syntax/ast.js";
import type { Body } from "./body.js";
import { instantiatedType } from "./calls.js";
import { literalValue } from "./literals.js";
import type { Local } from "./locals.js";
import { unboxed } from "./overloads.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type JavaType, STRING, external, isSameType, isString, primitive } from "./types.js";

const BOOLEAN = primitive("boolean");
const INT = primitive("int");
const RESULTS_BY_NAME = new Map([
  ["toString", STRING],
  ["hashCode", INT],
  ["equals", BOOLEAN],
  ["getClass", external("java.lang.Class")],
]);

export function inferType(body: Body, expression: Expression): JavaType | undefined {
  switch (expression.kind) {
    case "literal": {
      const value = literalValue(expression.text);
      return !value ? { kind: "null" } : value.type === "String" ? STRING : primitive(value.type);
    }
    case "name":
    case "select": {
      const meaning = body.meaningOf(expression);
      if (meaning?.kind === "local") return typeOfLocal(meaning);
      if (meaning?.kind === "field") return memberType(meaning.field.type, meaning.field.owner, body);
      return expression.kind === "select" && !meaning && body.typeOf(expression.target)?.kind === "array"
        ? INT
        : undefined;
    }
    case "this":
      return expression.qualifier ? body.resolveType(expression.qualifier) : body.owner;
    case "super": {
      const named = expression.qualifier ? body.resolveType(expression.qualifier) : body.owner;
      return named.kind === "type" && !named.isInterface ? (named.superclass ?? external("java.lang.Object")) : named;
    }
    case "call":
      return resultOf(body, expression);
    case "new":
      return expression.body ? body.localTypeOf(expression.body) : instantiatedType(body, expression);
    case "newArray":
    case "cast":
    case "typeName":
      return expression.type && body.resolveType(expression.type);
    case "index": {
      const array = body.typeOf(expression.array);
      return array?.kind === "array" ? array.element : undefined;
    }
    case "assign":
    case "increment":
      return body.typeOf(expression.target);
    case "unary":
      return expression.operator === "!" ? BOOLEAN : promoted(body.typeOf(expression.operand), INT);
    case "binary":
      return resultOfOperator(body, expression);
    case "conditional": {
      const [first, second] = [body.typeOf(expression.whenTrue), body.typeOf(expression.whenFalse)];
      if (isSameType(first, second)) return first;
      const other = first?.kind === "null" ? second : second?.kind === "null" ? first : undefined;
      return other && other.kind !== "primitive" ? other : promoted(first, second);
    }
    case "instanceOf":
      return BOOLEAN;
    case "classLiteral":
      return external("java.lang.Class");
    default:
      return undefined;
  }
}

export function typeOfLocal({ body, typeRef, variable }: Local): JavaType | undefined {
  if (typeRef) return body.resolveType(typeRef);
  return variable?.initializer && body.typeOf(variable.initializer);
}

/** Outside its class, a member's type variable stands for a type argument, which the model does not track. */
function memberType(type: JavaType | undefined, owner: TypeSymbol, body: Body): JavaType | undefined {
  return type?.kind === "variable" && !type.bound && owner !== body.owner ? undefined : type;
}

function resultOf(body: Body, call: NodeOf<"call">): JavaType | undefined {
  const { method, searched } = body.callOf(call);
  if (method) return memberType(method.returnType, method.owner, body);
  if (searched?.kind === "type" && searched.isEnum) {
    if (call.name === "values") return { kind: "array", element: searched };
    if (call.name === "valueOf") return searched;
    if (call.name === "name" || call.name === "ordinal") return call.name === "name" ? STRING : INT;
  }
  return RESULTS_BY_NAME.get(call.name);
}

function resultOfOperator(body: Body, { operator, left, right }: NodeOf<"binary">): JavaType | undefined {
  if (/^(?:[=!<>]=|[<>]|&&|\|\|)$/.test(operator)) return BOOLEAN;
  const second = body.typeOf(right);
  if (operator === "+" && isString(second)) return STRING;
  const first = body.typeOf(left);
  if (operator === "+" && isString(first)) return STRING;
  if (isSameType(unboxed(first), BOOLEAN)) return BOOLEAN;
  return promoted(first, /^(?:<<|>>)/.test(operator) ? INT : second);
}

/** Numeric promotion (JLS 5.6). */
function promoted(first: JavaType | undefined, second: JavaType | undefined): JavaType | undefined {
  const [left, right] = [unboxed(first), unboxed(second)];
  if (left?.kind !== "primitive" || right?.kind !== "primitive") return undefined;
  return primitive(["double", "float", "long"].find((name) => left.name === name || right.name === name) ?? "int");
}
