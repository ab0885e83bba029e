// Who looks at a field.
import type { Body } from "../../../model/body.js";
import { isOverridden } from "../../../model/calls.js";
import { mayBeWrittenByFramework } from "../../../model/frameworks.js";
import { fieldOfLombokGetter, getterNameOf, hasLombokGetter } from "../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import { type Use, callsOf, isAssigned, usesOf } from "../../../model/uses.js";
import type { Node } from "../../../syntax/ast.js";
import { usesIn } from "../sharing/callers.js";
import { instanceFieldsOf } from "./construction.js";
import { hasUntracedUse } from "./untraced-uses.js";

/** The field that a getter returns as it is. */
export function fieldReturnedBy(getter: MethodSymbol | undefined): FieldSymbol | undefined {
  const [only] = getter?.body?.statements ?? [];
  if (only?.kind !== "return" || !only.value) return undefined;
  const field = getter?.body?.fieldOf(only.value);
  return field?.isStatic ? field : getter?.body?.ownFieldOf(only.value);
}

/** The field that a call gives as it is, through a getter that is written out or that Lombok writes. */
export function fieldFetchedBy(body: Body, node: Node): FieldSymbol | undefined {
  if (node.kind !== "call" || node.arguments.length > 0) return undefined;
  const { method } = body.callOf(node);
  if (!method) return fieldOfLombokGetter(body, node);
  const isShort = method.body && method.body.source.indexOf(";") === method.body.source.lastIndexOf(";");
  const field = isShort ? fieldReturnedBy(method) : undefined;
  return field && !isOverridden(method) ? field : undefined;
}

/** The reads of a field and the calls of its getters. */
export function fetchesOf(field: FieldSymbol): Use[] {
  const name = getterNameOf(field);
  const bodies = hasLombokGetter(field)
    ? field.owner.unit.program.unitsMentioning(name).flatMap((unit) => unit.bodiesMatching(name))
    : [];
  const generated = bodies.flatMap((body) =>
    usesIn(body, (node) => node.kind === "call" && node.name === name && fieldOfLombokGetter(body, node) === field),
  );
  return [...readsOf(field).flatMap(throughGetter), ...(generated as Use[])];
}

/** The reads of a field, but for those that only lead back into it. */
export function readsOf(field: FieldSymbol, units?: Parameters<typeof usesOf>[1]): Use[] {
  return usesOf(field, units).filter((use) => {
    const parent = use.ancestors.at(-1);
    const isStatement = use.ancestors.at(-2)?.kind === "expression";
    const isWrite = parent?.kind === "assign" || parent?.kind === "increment";
    return !isAssigned(use) && !(isWrite && isStatement && use.body.fieldOf(parent.target) === field);
  });
}

/** For the read in a getter, the calls of that getter; any other read as it is. */
export function throughGetter(read: Use): Use[] {
  const { member } = read.body;
  if (member.kind !== "method" || !fieldReturnedBy(member) || isOverridden(member)) return [read];
  return callsOf(member).filter(({ body, node }) => node.kind === "call" && body.callOf(node).method === member);
}

export function firstReadOf(field: FieldSymbol): Use | undefined {
  const nearby = readsOf(field, [field.owner.unit]);
  return nearby.find(({ body }) => !body.isInitialization) ?? nearby[0] ?? readsOf(field)[0];
}

/** Whether code in the repository reads the field, or a framework's may. */
export function isRead(field: FieldSymbol): boolean {
  return firstReadOf(field) !== undefined || mayBeReadUnseen(field);
}

export function mayBeReadUnseen(field: FieldSymbol): boolean {
  return hasLombokGetter(field) || mayBeWrittenByFramework(field) || hasUntracedUse(field);
}

/** Whether a wrong value in the field can show: here, to a library's user, or to whatever reads a class of bare data. */
export function isObservable(field: FieldSymbol): boolean {
  return isRead(field) || isOpenToOthers(field) || !instanceFieldsOf(field.owner).some(isRead);
}

export function isOpenToOthers({ access, owner }: FieldSymbol): boolean {
  return owner.isExported && (access === "public" || access === "protected");
}
