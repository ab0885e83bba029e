// Where a value comes from, and where it goes.
import type { Body } from "../../../model/body.js";
import type { Local } from "../../../model/locals.js";
import type { FieldSymbol } from "../../../model/members.js";
import { type Use, isAssigned } from "../../../model/uses.js";
import type { Expression, Node, NodeOf } from "../../../syntax/ast.js";
import { findAll } from "../../../syntax/walk.js";
import { usesOfLocal } from "../fields/local-uses.js";
import { memoized } from "../../../model/memoized.js";
import { callersOf } from "./callers.js";

const MAX_USES = 200;

const assignmentsIn = memoized((body: Body): NodeOf<"assign">[] => findAll(body.tree, "assign", { inLambdas: true }));

/** The values that a local variable is given above an offset, in source order. */
export function valuesOf(local: Local, offset: number): Expression[] {
  const { body, variable } = local;
  const assigned = assignmentsIn(body)
    .filter(({ target, end }) => end <= offset && body.localOf(target) === local)
    .map(({ value }) => value);
  return variable?.initializer && variable.initializer.end <= offset ? [variable.initializer, ...assigned] : assigned;
}

/** Where a value comes from, past casts, chained assignments and the latest assignment of a local. */
export function originOf(body: Body, value: Expression): Expression {
  if (value.kind === "cast") return originOf(body, value.operand);
  if (value.kind === "assign") return originOf(body, value.value);
  const local = body.localOf(value);
  const latest = local?.body === body ? valuesOf(local, value.start).at(-1) : undefined;
  return latest ? originOf(body, latest) : value;
}

export interface Landing extends Use {
  /** The calls that are under way there, outermost first. */
  readonly calls: readonly Use[];
}

interface Route {
  /** A mention at which a variable is let go, such as a test or a new value. By default, the latter. */
  readonly endsAt?: (mention: Use) => boolean;
  /** The reads to go on with, once the value is in a field. By default, none. */
  readonly readsOf?: (field: FieldSymbol, store: Use) => readonly Use[];
}

/** Each expression that gives the same value later: past casts and variables, into callees and back to callers. */
export function* landingsOf(starts: readonly (Use | Landing)[], route: Route = {}): Generator<Landing> {
  const queue = starts.map((start) => ({ calls: [], ...start }));
  const seen = new Set<Node>();
  for (const landing of queue) {
    if (seen.has(landing.node)) continue;
    if (seen.add(landing.node).size > MAX_USES) return;
    yield landing;
    queue.push(...nextLandings(landing, route));
  }
}

function nextLandings(landing: Landing, { endsAt = isAssigned, readsOf }: Route): Landing[] {
  const { body, node, ancestors, calls } = landing;
  const parent = ancestors.at(-1);
  const through = (mentions: readonly Use[], via = calls): Landing[] => {
    const end = mentions.findIndex(endsAt);
    return mentions.slice(0, end < 0 ? undefined : end).map((mention) => ({ ...mention, calls: via }));
  };
  const later = (local: Local | undefined): Landing[] =>
    local ? through(usesOfLocal(local).filter((mention) => mention.node.start > node.end)) : [];
  const field = fieldGiven(landing);
  const stored = field && readsOf ? through(readsOf(field, landing), []) : [];
  switch (parent?.kind) {
    case "variable":
      return later(body.localAt(parent.name, parent.start));
    case "assign":
    case "cast":
    case "conditional": {
      if (node === (parent.kind === "assign" ? parent.target : parent.kind === "conditional" && parent.test)) return [];
      const whole = { body, node: parent, ancestors: ancestors.slice(0, -1), calls };
      if (parent.kind !== "assign") return [whole];
      const isStatement = ancestors.at(-2)?.kind === "expression";
      return parent.operator !== "=" ? [] : isStatement ? [...stored, ...later(body.localOf(parent.target))] : [whole];
    }
    case "return": {
      if (ancestors.some(({ kind }) => kind === "lambda")) return [];
      const callers = calls.length > 0 ? calls.slice(-1) : callersOf(body).uses;
      return callers.flatMap((use) =>
        use.node.kind === "call" ? [{ ...use, node: use.node, calls: calls.slice(0, -1) }] : [],
      );
    }
    case "call":
    case "new": {
      const position = parent.arguments.indexOf(node);
      const callee =
        position < 0 ? undefined : parent.kind === "call" ? body.callOf(parent).method : body.constructorOf(parent);
      const isSpread = callee?.isVarargs && position >= callee.parameterTypes.length - 1;
      const parameter = isSpread ? undefined : callee?.body?.parameters[position];
      const call = { body, node: parent, ancestors: ancestors.slice(0, -1) };
      return parameter ? through(usesOfLocal(parameter), [...calls, call]) : [];
    }
    default:
      return stored;
  }
}

/** The field that an expression is assigned to, or is the initializer of. */
export function fieldGiven({ body, node, ancestors }: Use): FieldSymbol | undefined {
  const parent = ancestors.at(-1);
  if (!parent) return body.member.kind === "field" ? body.member : undefined;
  return parent.kind === "assign" && parent.value === node ? body.fieldOf(parent.target) : undefined;
}
