// What one use makes of a value that is null.
import { effectOfCall } from "../../../model/library-facts.js";
import { isLibraryStatic } from "../../../model/library-statics.js";
import { unboxed } from "../../../model/overloads.js";
import { isString } from "../../../model/types.js";
import { type Use, isDereferenced } from "../../../model/uses.js";
import type { Expression, Node } from "../../../syntax/ast.js";
import { isNull } from "./construction.js";
import { usesOfLocal } from "./local-uses.js";

/** What libraries call their tests of an argument. */
const LIBRARY_NULL_TEST = /^(?:is|has|nonNull$|ofNullable$|require|check|assert|not[A-Z])/;

/** Whether a use throws if it is null: by a member access, a `switch`, or unboxing. */
export function failsOnNull(use: Use): boolean {
  const parent = use.ancestors.at(-1);
  switch (parent?.kind) {
    case "switch":
    case "switchExpression":
      return !parent.cases.some(({ constants }) => constants.some(isNull));
    case "binary":
      if (parent.operator === "+") return use.body.typeOf(parent)?.kind === "primitive";
      return /^(?:[-*/%<>]|[<>]=|&&|\|\|)$/.test(parent.operator);
    case "variable":
      return parent.type !== undefined && use.body.resolveType(parent.type).kind === "primitive";
    case "return": {
      const { member } = use.body;
      const isOwn = use.ancestors.every(({ kind }) => kind !== "lambda");
      return isOwn && member.kind === "method" && member.returnType?.kind === "primitive";
    }
    case "if":
    case "conditional":
      return parent.test === use.node;
    case "unary":
    case "increment":
      return true;
    case "assign":
      return (
        parent.operator !== "=" &&
        !isString(use.body.typeOf(parent.target)) &&
        unboxed(use.body.typeOf(parent.target))?.kind === "primitive"
      );
    case "new":
      return parent.arguments[0] === use.node && effectOfCall(use.body, parent) === "rejects-null";
    case "call":
      if (parent.arguments[0] === use.node) return effectOfCall(use.body, parent) === "rejects-null";
      return isDereferenced(use) && !isLibraryStatic(use.body.typeOf(use.node), parent.name);
    case "select":
      // A library's constant, as in `calendar.YEAR`, needs no object.
      return isDereferenced(use) && (use.body.fieldOf(parent) !== undefined || !/^[A-Z][A-Z\d_]+$/.test(parent.name));
    default:
      return isDereferenced(use);
  }
}

/** Whether a use would put the word `null` into a string. */
export function isConcatenated({ body, ancestors }: Use): boolean {
  const parent = ancestors.at(-1);
  const isSum = (parent?.kind === "binary" || parent?.kind === "assign") && parent.operator.startsWith("+");
  return isSum && isString(body.typeOf(parent));
}

export function isNullCheck(use: Use): boolean {
  const { body, node, ancestors } = use;
  const parent = ancestors.at(-1);
  if (parent?.kind !== "call" || parent.target === node) return isCompared(use);
  const parameter = body.callOf(parent).method?.body?.parameters[parent.arguments.indexOf(node)];
  return parameter ? usesOfLocal(parameter).some(isCompared) : LIBRARY_NULL_TEST.test(parent.name);
}

/** Whether code asks if the value is there, at once or through a local, and goes on either way. A number is compared. */
export function isTested(use: Use<Node>): boolean {
  const { body, node, ancestors } = use;
  const parent = ancestors.at(-1);
  if (parent?.kind === "variable") {
    const local = body.localAt(parent.name, parent.start);
    return local !== undefined && usesOfLocal(local).some(isNullCheck);
  }
  if (parent?.kind === "binary" && /^(?:[=!<>]=|[<>])$/.test(parent.operator))
    return isCompared(use as Use) || body.typeOf(node as Expression)?.kind === "primitive";
  return isNullCheck(use as Use) && !(parent && effectOfCall(body, parent) === "rejects-null");
}

function isCompared({ ancestors }: Use): boolean {
  const parent = ancestors.at(-1);
  return parent?.kind === "binary" ? isNull(parent.left) || isNull(parent.right) : parent?.kind === "instanceOf";
}
