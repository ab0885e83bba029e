// What the code around an early read does to get by with the default value.
import { usesOf } from "../../model/uses.js";
import { type CatchClause, type Node, contains, simpleName } from "../../syntax/ast.js";
import { canCompleteNormally, findAll, someNode } from "../../syntax/walk.js";
import { type EarlyRead, type Point, stackOf } from "../events.js";
import { guardsOf } from "./sharing/guards.js";
import { isMarked } from "./usage/entry-points.js";

const CATCHES_NULL = new Set(["NullPointerException", "RuntimeException", "Exception", "Throwable"]);

/** Whether a test of the same class's state stands before the read. That state is as unset, so the test is there to keep it out. */
export function isBehindOwnState({ field, read: { place } }: EarlyRead): boolean {
  const use = usesOf(field, [place.unit]).find(({ node }) => node.start === place.start);
  if (!use) return false;
  const asksState = (node: Node): boolean => {
    if (node.kind === "call") return use.body.callOf(node).method?.body?.mentions(field.name) === true;
    const asked = node.kind === "name" || node.kind === "select" ? use.body.ownFieldOf(node) : undefined;
    return asked?.owner === field.owner;
  };
  return guardsOf(use).some(({ test }) => someNode(test, asksState));
}

/** Whether a static block has handed its class to other code, which may fill the annotated fields, as a loader of settings does. */
export function mayBeFilledByReflection({ field, read }: EarlyRead): boolean {
  if (!field.isStatic || field.isFinal || !isMarked(field)) return false;
  const stack = stackOf(read.activation);
  return stack.some(({ body }, depth) => {
    const { start } = stack[depth + 1]?.site ?? read.place;
    const isOwnClass = (node: Node): boolean =>
      node.kind === "classLiteral" && body?.resolveType(node.type) === field.owner;
    return (
      body !== undefined &&
      findAll(body.tree, "call").some((call) => call.end <= start && call.arguments.some(isOwnClass))
    );
  });
}

/** Whether a handler on the stack takes the exception that a null throws here, and goes on. */
export function isCaught({ activation, place }: Point): boolean {
  const stack = stackOf(activation);
  const goesOn = ({ types, body }: CatchClause): boolean =>
    types.some(({ name }) => CATCHES_NULL.has(simpleName(name))) && canCompleteNormally(body);
  return stack.some(({ body }, depth) => {
    const site = stack[depth + 1]?.site ?? place;
    return (
      body !== undefined &&
      findAll(body.tree, "try").some((each) => contains(each.body, site) && each.catches.some(goesOn))
    );
  });
}
