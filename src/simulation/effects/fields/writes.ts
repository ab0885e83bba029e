// Who gives a field a value, and when.
import type { Body } from "../../../model/body.js";
import { fieldOfLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import { append } from "../../../model/multimap.js";
import { type Use, callsOf, writesOf } from "../../../model/uses.js";
import type { Node, NodeOf } from "../../../syntax/ast.js";
import { someNode, walk } from "../../../syntax/walk.js";
import { constructionOf, hasParameters, isNull, isOwnCall } from "./construction.js";
import { memoized } from "../../../model/memoized.js";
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

const namesBeforeEquals = memoized(
  ({ source }: Body) => new Set(source.match(/(?<![\w$])[\w$]+(?=[\s)]*(?:[-+*]?=(?!=)|\+\+|--))/g)),
);

/** The code of the field's own class that may assign it, told without a parse. */
export function likelyWritersOf(field: FieldSymbol): Body[] {
  return field.owner.bodies.filter((body) => namesBeforeEquals(body).has(field.name));
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const PLAIN_ASSIGNMENT = /(?:[;{}]|\)\s|\belse\s)\s*(this\.)?([\w$]+)\s*=(?!=|\s*null\s*;|\s*(?:this\.)?\2\s*[.+])/g;
const DECLARATION = /(?<=[\w$>\]])(?<!\breturn|\belse)\s+([\w$]+)\s*[;=,]/g;

const plainlyAssignedIn = memoized(({ source, parameters }: Body) => {
  const text = source.replace(COMMENT, "");
  const locals = [...parameters.map(({ name }) => name), ...[...text.matchAll(DECLARATION)].map(([, name]) => name)];
  return new Set(
    [...text.matchAll(PLAIN_ASSIGNMENT)].map(([, own, name]) => (own || !locals.includes(name) ? name : "")),
  );
});

/** A short cut that spares most setters a parse: the code surely gives the field a value. Other code may too. */
export function plainlyAssigns(body: Body, { name }: FieldSymbol): boolean {
  return namesBeforeEquals(body).has(name) && plainlyAssignedIn(body).has(name);
}

export function plainWritersOf(field: FieldSymbol): Body[] {
  return field.owner.bodies.filter((body) => plainlyAssigns(body, field));
}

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

/** Whether a field can get a value once its object is constructed: from a setter, lazily, or in a callback. */
export function isSetAfterConstruction(field: FieldSymbol): boolean {
  const isSetter = ({ member }: Body): boolean =>
    member.kind === "method" && !member.isConstructor && member.access !== "private" && hasParameters(member);
  if (!field.isFinal && plainWritersOf(field).some(isSetter)) return true;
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
