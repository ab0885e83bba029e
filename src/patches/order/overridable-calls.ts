// The patches of overridable-call.
import { fieldOfSetter } from "../../model/accessors.js";
import type { Body } from "../../model/body.js";
import { overridersOf } from "../../model/calls.js";
import { hasRole } from "../../model/library-facts.js";
import type { MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { calleesOf, isOwnCall, withHelpers } from "../../simulation/effects/fields/construction.js";
import type { SelfCall } from "../../simulation/events.js";
import { type Origin, statementOf } from "../../simulation/telling/origins.js";
import type { Annotation, Node } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { addModifier, linesWithComments, replace } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { fieldNameAt } from "../statement-edits.js";

interface Call {
  readonly event: SelfCall;
  readonly origin: Origin;
}

/** Each group holds the calls of one method. */
export function avoidCalls(type: TypeSymbol, groups: readonly (readonly [Call, ...Call[]])[]): Fix | undefined {
  const methods = groups.map(([{ event }]) => event.method);
  if (methods.some((method) => method.owner !== type || overridersOf(method).length > 0)) return undefined;
  const { unit } = type;
  const assignments = groups.map(assignDirectly);
  const closed = methods.filter((_, index) => !assignments[index]);
  // To seal several methods at once is a matter of design.
  if (closed.length > (methods.length > 1 ? 0 : 1) || !closed.every((each) => canBeFinal(each) && endsTheCalls(each)))
    return undefined;
  const replacements = [
    ...assignments.flatMap((each) => each ?? []),
    ...closed.map((each) => addModifier(each, "final")),
  ];
  const fields = codeList(methods.map((each) => fieldOfSetter(each)?.name ?? ""));
  const description = closed[0] ? `Make ${code(`${closed[0].name}()`)} final` : `Assign ${fields} directly`;
  const names = codeList(methods.map(({ name }) => `${name}()`));
  const caution =
    closed.length > 0 ? undefined : `Check that no subclass counts on its own ${names} being called here.`;
  return {
    description,
    unit,
    replacements,
    caution: type.isExported ? caution : undefined,
    isPrecaution: true,
    isSureCure: true,
  };
}

function assignDirectly(calls: readonly [Call, ...Call[]]): Replacement[] | undefined {
  const { method } = calls[0].event;
  const { unit } = method.owner;
  const { annotations, parameters } = method.declaration;
  // An annotation may add a check, a lock or an interceptor to the assignment.
  const isInert = (each: Annotation): boolean => hasRole(unit, each, "descriptive", "nullable");
  const isPlain = [...annotations, ...parameters.flatMap((each) => each.annotations)].every(isInert);
  const field = !isPlain || method.isVarargs || method.has("synchronized") ? undefined : fieldOfSetter(method);
  const replacements = new Map<number, Replacement>();
  for (const { event, origin } of calls) {
    const [statement, body] = [statementOf(origin), origin.member?.body];
    const argument = event.node?.kind === "call" ? event.node.arguments[0] : undefined;
    if (!field || !argument || !body || statement?.kind !== "expression" || statement.expression !== event.node)
      return undefined;
    const assignment = `${fieldNameAt(body, field, statement.start)} = ${unit.textOf(argument)}`;
    replacements.set(statement.start, replace(statement.expression, assignment));
  }
  return [...replacements.values()];
}

/**
 * Not what is offered to subclasses: a documented method, or one of a class that is written to be extended. Frameworks
 * subclass annotated classes to make proxies, and so do mocks.
 */
function canBeFinal({ owner, access, isAbstract, declaration }: MethodSymbol): boolean {
  const { unit } = owner;
  const isDocumented = unit.textOf({ ...linesWithComments(unit, declaration), end: declaration.start }).includes("/**");
  if (access !== "package" && (isDocumented || owner.isAbstract)) return false;
  const annotations = [owner, ...owner.methods].flatMap(({ declaration }) => declaration.annotations);
  return (
    !isAbstract &&
    annotations.every((each) => hasRole(owner.unit, each, "descriptive", "nullable", "non-null", "getter", "setter"))
  );
}

/** Whether it calls nothing in turn that a subclass can override, and hands the object to no code that might. */
function endsTheCalls(method: MethodSymbol): boolean {
  const isClosed = (each: MethodSymbol): boolean =>
    each === method || each.isStatic || each.access === "private" || each.has("final");
  const opens = (body: Body, node: Node): boolean => {
    if (node.kind === "this")
      return !["select", "call", "return", "synchronized"].includes(body.parentOf(node)?.kind ?? "");
    if (node.kind !== "call") return false;
    if (node.arguments.some(({ kind }) => kind === "this") || node.target?.kind === "super") return true;
    const callees = calleesOf(body, node);
    return isOwnCall(body, node) && (callees.length === 0 || !callees.every(isClosed));
  };
  return !!method.body && !withHelpers([method.body]).some((body) => someNode(body.tree, (node) => opens(body, node)));
}
