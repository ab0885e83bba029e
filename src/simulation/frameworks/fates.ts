// Whether a moment is sure to come, and what becomes of a null or a zero that it gives.
import type { Body } from "../../model/body.js";
import { effectOfCall, libraryMembersOf } from "../../model/library-facts.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol } from "../../model/members.js";
import { type Use, isAssigned, isDereferenced, usesOf, writesOf } from "../../model/uses.js";
import { type Expression, type Node, contains } from "../../syntax/ast.js";
import { hasLombokSetter } from "../../model/lombok.js";
import { someNode } from "../../syntax/walk.js";
import { isTested } from "../effects/fields/dereferences.js";
import { usesIn } from "../effects/sharing/callers.js";
import { guardsOf } from "../effects/sharing/guards.js";
import { type Moment, callersOf } from "./course.js";

/** `guarded`: a test on the object's own state may be there to keep it from coming too early. */
export type Certainty = "sure" | "conditional" | "guarded";

export function certaintyOf(moment: Moment): Certainty {
  if (moment.isDeferred) return "guarded";
  let certainty: Certainty = "sure";
  const name = "name" in moment.node ? moment.node.name : "";
  for (const use of [...callersOf(moment), moment]) {
    const tests = guardsOf(use).map(({ test }) => test);
    for (const node of use.ancestors) {
      if (node.kind === "switch" || node.kind === "switchExpression") tests.push(node.selector);
      else if (node.kind === "forEach" && node.body.start <= use.node.start) tests.push(node.iterable);
      else if (node.kind === "catch" || node.kind === "assert") return "guarded";
      else if (
        node.kind === "try" &&
        node.catches.some(({ types }) => types.some((type) => CATCHES_SLIPS.test(type.name)))
      )
        certainty = "conditional";
    }
    if (tests.some((test) => someNode(test, (node) => asksForState(use, node, name)))) return "guarded";
    if (tests.length > 0) certainty = "conditional";
  }
  return certainty;
}

const CATCHES_SLIPS = /(?:^|\.)(?:Throwable|(?:Runtime|NullPointer|IllegalState)?Exception)$/;

function asksForState({ body, caller }: Moment, node: Node, name: string): boolean {
  if ("name" in node && node.name === name) return true;
  if (node.kind === "call")
    return body.callOf(node).method !== undefined || (!node.target && /^(?:is|has)[A-Z]/.test(node.name));
  if (node.kind !== "name" && node.kind !== "select") return false;
  const [local, field] = [body.localOf(node), body.fieldOf(node)];
  // Only what the framework itself passes is an input.
  return local
    ? local.variable !== undefined || caller !== undefined
    : field !== undefined && !(field.isStatic && field.isFinal);
}

export interface Fate {
  /** `kept`: it stays in a field that something reads. `passed`: it goes to code that we cannot see. */
  readonly kind: "crash" | "kept" | "passed";
  readonly use: Use<Node>;
  /** The field that holds it on the way. */
  readonly field?: FieldSymbol;
}

const MAX_HOPS = 5;

/** Nothing, if the value is tested, dropped, logged or replaced. */
export function fateOf(moment: Moment, value: "null" | "zero"): Fate | undefined {
  return follow(moment, { isNull: value === "null", caller: moment.caller, hops: 0 });
}

interface Trail {
  readonly isNull: boolean;
  /** Where a `return` leads. */
  readonly caller: Moment | undefined;
  readonly hops: number;
}

function follow(use: Use<Node>, trail: Trail): Fate | undefined {
  const { body, node, ancestors } = use;
  const parent = ancestors.at(-1);
  if (trail.hops > MAX_HOPS) return undefined;
  if (trail.isNull && isDereferenced(use as Use)) return { kind: "crash", use };
  const next = { ...trail, hops: trail.hops + 1 };
  if (!parent) return body.member.kind === "field" ? inField(body.member, use, next) : undefined;
  const above = { body, node: parent, ancestors: ancestors.slice(0, -1) };
  switch (parent.kind) {
    case "cast":
      return follow(above, trail);
    case "binary":
      return /^[-+*/]$/.test(parent.operator) ? follow(above, { ...trail, isNull: false }) : undefined;
    case "variable":
      return inLocal(body.localAt(parent.name, parent.start), parent.end, next);
    case "assign": {
      if (parent.value !== node || parent.operator !== "=") return undefined;
      const field = body.fieldOf(parent.target);
      return field ? inField(field, above, next) : inLocal(body.localOf(parent.target), parent.end, next);
    }
    case "return":
      return trail.caller && follow(trail.caller, { ...next, caller: trail.caller.caller });
    case "call":
    case "new":
    case "constructorCall": {
      const index = parent.arguments.indexOf(node as Expression);
      if (index < 0) return undefined;
      const callee = parent.kind === "call" ? body.callOf(parent).method : body.constructorOf(parent);
      if (callee)
        return callee.isVarargs
          ? undefined
          : inLocal(callee.body?.parameters[index], 0, { ...next, caller: undefined });
      const effect = effectOfCall(body, parent);
      if (effect === "rejects-null" && trail.isNull) return { kind: "crash", use: above };
      const isLookedAt = effect === "logs" || body.unit.program.libraries.isNullSafe(libraryMembersOf(body, parent));
      return isLookedAt ? undefined : { kind: "passed", use: above };
    }
    default:
      return undefined;
  }
}

function inLocal(local: Local | undefined, from: number, trail: Trail): Fate | undefined {
  if (!local) return undefined;
  const { body } = local;
  return firstFate(
    laterUses(body, from, (node) => node.kind === "name" && body.localOf(node) === local),
    trail,
  );
}

function laterUses(body: Body, from: number, isMatch: (node: Node) => boolean): Use<Node>[] {
  return usesIn(body, (node) => node.start >= from && isMatch(node));
}

/** Of uses in their order, up to one that tests the variable or assigns it. A crash outranks the rest. */
function firstFate(uses: readonly Use<Node>[], trail: Trail): Fate | undefined {
  let found: Fate | undefined;
  for (const use of uses) {
    if (isAssigned(use as Use) || isTested(use)) break;
    const fate =
      guardsOf(use).length > 0 && use.body.member.kind === "method" && trail.hops > 1 ? undefined : follow(use, trail);
    if (fate?.kind === "crash") return fate;
    found ??= fate;
  }
  return found;
}

function inField(field: FieldSymbol, write: Use<Node>, trail: Trail): Fate | undefined {
  const { body, node } = write;
  const isCorrected = writesOf(field).some((other) => other.node !== node) || hasLombokSetter(field);
  if (isCorrected) {
    const isField = (each: Node): boolean =>
      (each.kind === "name" || each.kind === "select") && body.fieldOf(each) === field;
    const [next] = laterUses(body, node.end, isField);
    const isNext =
      next &&
      body.statements.some(
        (each, index) => contains(each, node) && contains(body.statements[index + 1] ?? each, next.node),
      );
    return isNext && trail.isNull && isDereferenced(next as Use) ? { kind: "crash", use: next, field } : undefined;
  }
  const reads = usesOf(field).filter((use) => !isAssigned(use));
  const checking = new Set(trail.isNull ? reads.filter(isTested).map((use) => use.body) : []);
  const unchecked = reads.filter((use) => !checking.has(use.body));
  const crash = trail.isNull && checking.size === 0 ? unchecked.find(isDereferenced) : undefined;
  const reader = crash ?? unchecked[0];
  return reader && { kind: crash ? "crash" : "kept", use: reader, field };
}
