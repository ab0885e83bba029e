// Who gives a field a value, and when.
import type { Body } from "../../../model/body.js";
import { fieldOfLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import { memoized } from "../../../model/memoized.js";
import { append } from "../../../model/multimap.js";
import { type Use, callsOf, writesOf } from "../../../model/uses.js";
import type { Node, NodeOf } from "../../../syntax/ast.js";
import { someNode, walk } from "../../../syntax/walk.js";
import { bodiesWhere, cluesIn } from "./clues.js";
import { constructionOf, hasParameters, isNull, isOwnCall } from "./construction.js";
import { hasUntracedWrite } from "./untraced-uses.js";

/** An assignment, an increment, or a call of a setter that Lombok writes. */
type Write = NodeOf<"assign" | "increment" | "call">;

const writesIn = memoized((body: Body) => {
  const writes = new Map<FieldSymbol | undefined, Write[]>();
  walk(body.tree, (node) => {
    if (node.kind === "assign" || node.kind === "increment") append(writes, body.fieldOf(node.target), node);
    else if (node.kind === "call" && isOwnCall(body, node)) append(writes, fieldOfLombokSetter(body, node), node);
  });
  return writes;
});

/** The assignments of a field in some code, on any object. */
export function assignmentsIn(body: Body, field: FieldSymbol): NodeOf<"assign">[] {
  const writes = body.mentions(field.name) ? writesIn(body).get(field) : undefined;
  return writes?.filter((write) => write.kind === "assign") ?? [];
}

/** Whether the code itself may write the field of its object, or the static. */
export function writesField(body: Body, field: FieldSymbol): boolean {
  const isOwn = (write: Write): boolean => write.kind === "call" || field.isStatic || !!body.ownFieldOf(write.target);
  return writesIn(body).get(field)?.some(isOwn) ?? false;
}

/** Whether `new` may write the field through this constructor. Its own initializer does not count. */
export function isSetBy(constructor: MethodSymbol, field: FieldSymbol): boolean {
  return constructionOf(constructor, field.owner).some((body) => writesField(body, field));
}

/** The code of the field's own class that may assign it, told without a parse. */
export function likelyWritersOf(field: FieldSymbol): Body[] {
  return bodiesWhere(field, "assigned", "changed");
}

/** A short cut that spares most setters a parse: the code surely gives the field a value. Other code may too. */
export function plainlyAssigns(body: Body, field: FieldSymbol): boolean {
  if (body.owner === field.owner) return plainWritersOf(field).includes(body);
  return cluesIn(body, field).some(({ role }) => role === "assigned");
}

export const plainWritersOf = memoized((field: FieldSymbol): readonly Body[] => bodiesWhere(field, "assigned"));

/** The writes, anywhere, that may give a field something other than `null`. */
export function fillingsOf(field: FieldSymbol): Use<NodeOf<"assign" | "increment">>[] {
  return writesOf(field).filter(({ node }) => node.kind !== "assign" || !isNull(node.value));
}

export function usesLocals(body: Body, node: Node): boolean {
  return someNode(node, (part) => part.kind === "name" && body.localOf(part) !== undefined);
}

export function isInLambda({ ancestors }: Use<Node>): boolean {
  return ancestors.some(({ kind }) => kind === "lambda");
}

/** Whether others can call a method that takes something and plainly assigns the field. */
export function hasSetter(field: FieldSymbol): boolean {
  return plainWritersOf(field).some(
    ({ member }) =>
      member.kind === "method" && !member.isConstructor && member.access !== "private" && hasParameters(member),
  );
}

/** Whether a field can get a value once its object is constructed: from a setter, lazily, or in a callback. */
export function isSetAfterConstruction(field: FieldSymbol): boolean {
  if (!field.isFinal && hasSetter(field)) return true;
  const isLate = (write: Use<NodeOf<"assign" | "increment">>): boolean =>
    !write.body.ownFieldOf(write.node.target) ||
    isInLambda(write) ||
    !isReachedOnlyFrom(write.body, ({ isInitialization }) => isInitialization);
  return fillingsOf(field).some(isLate) || hasUntracedWrite(field);
}

/** Whether some code is a start, or a helper that its class calls only on the way from one. */
export function isReachedOnlyFrom(body: Body, isStart: (body: Body) => boolean, seen = new Set<Body>()): boolean {
  const { member } = body;
  if (seen.has(body) || isStart(body)) return true;
  // One that others can call with a value is a setter, whoever calls it today.
  if (member.kind !== "method" || member.isConstructor || (member.access !== "private" && hasParameters(member)))
    return false;
  seen.add(body);
  const isOnTheWay = (call: Use<NodeOf<"call" | "methodReference">>): boolean =>
    call.node.kind === "call" &&
    call.body.owner === body.owner &&
    isOwnCall(call.body, call.node) &&
    !isInLambda(call) &&
    isReachedOnlyFrom(call.body, isStart, seen);
  const nearby = callsOf(member, [body.unit]);
  return nearby.length > 0 && nearby.every(isOnTheWay) && callsOf(member).every(isOnTheWay);
}
