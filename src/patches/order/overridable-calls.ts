// The patches of overridable-call.
import { fieldOfSetter } from "../../model/accessors.js";
import { overridersOf } from "../../model/calls.js";
import { hasRole } from "../../model/library-facts.js";
import type { MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { SelfCall } from "../../simulation/events.js";
import { type Origin, statementOf } from "../../simulation/telling/origins.js";
import type { Annotation } from "../../syntax/ast.js";
import { addModifier, replace } from "../editing.js";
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
  if (!closed.every(canBeFinal)) return undefined;
  const replacements = [
    ...assignments.flatMap((each) => each ?? []),
    ...closed.map((each) => addModifier(each, "final")),
  ];
  let description = "Call no overridable method";
  if (closed.length === 0)
    description = `Assign ${codeList(methods.map((each) => fieldOfSetter(each)?.name ?? ""))} directly`;
  else if (methods.length === 1) description = `Make ${code(`${closed[0]?.name}()`)} final`;
  return { description, unit, replacements };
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

/** Frameworks subclass annotated classes to make proxies, and so do mocks. */
function canBeFinal({ owner, isAbstract }: MethodSymbol): boolean {
  const annotations = [owner, ...owner.methods].flatMap(({ declaration }) => declaration.annotations);
  return (
    !isAbstract &&
    annotations.every((each) => hasRole(owner.unit, each, "descriptive", "nullable", "non-null", "getter", "setter"))
  );
}
