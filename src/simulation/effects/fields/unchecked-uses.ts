// What comes of a field that stays null once its object is in use.
import type { Body } from "../../../model/body.js";
import { OBJECT_METHODS, isOverridden } from "../../../model/calls.js";
import { hasLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import { code } from "../../../model/prose.js";
import { type Use, callsOf, writesOf } from "../../../model/uses.js";
import { type Node, type Span, contains } from "../../../syntax/ast.js";
import type { Step } from "../../telling/narration.js";
import { creationsOf as creationsOfType } from "../sharing/callers.js";
import { guardsOf } from "../sharing/guards.js";
import { defaultValueOf, hasInitialValue, isDefaultValue } from "./construction.js";
import { failsOnNull, isConcatenated, isNullCheck } from "./dereferences.js";
import { destinationsOf } from "./destinations.js";
import { fetchesOf } from "./reads.js";
import { isSerializable } from "./serialization.js";
import { type EntryUse, GUARD, summaryOf } from "./summaries.js";

export interface UncheckedUse extends EntryUse {
  /** The method that others call. */
  readonly entry: MethodSymbol;
}

/** The least guarded way from a method that others can call to a dereference of the field. */
export function uncheckedDereference(
  field: FieldSymbol,
  maxGuard: number,
  methods = field.owner.methods,
): UncheckedUse | undefined {
  const users = methods.filter(({ body }) => body?.mentions(field.name));
  const callers = methods.filter(({ body }) => users.some(({ name }) => body?.mentions(name)));
  let best: UncheckedUse | undefined;
  for (const entry of new Set([...users, ...callers])) {
    const crash = entry.body && summaryOf(entry.body).uses.crash.get(field);
    if (crash && crash.guard < (best?.guard ?? maxGuard + 1) && isEntryPoint(entry)) best = { ...crash, entry };
    if (best?.guard === 0) break;
  }
  return best;
}

/** A method that hands the field's value to other code, with no test before. */
export function uncheckedRead(field: FieldSymbol): UncheckedUse | undefined {
  const isPassed = ({ ancestors }: Use): boolean => ["call", "new"].includes(ancestors.at(-1)?.kind ?? "");
  for (const entry of field.owner.methods.filter(
    ({ body, name }) => body?.mentions(field.name) && !OBJECT_METHODS.has(name),
  )) {
    const read = entry.body && summaryOf(entry.body).uses.read.get(field);
    if (read && read.guard < GUARD.transient && isPassed(read.use) && isEntryPoint(entry)) return { ...read, entry };
  }
  return undefined;
}

/** A private or protected helper of the class's own methods may be guarded by its callers. */
function isEntryPoint(method: MethodSymbol): boolean {
  const { access, owner, isStatic } = method;
  if (access === "protected") return callsOf(method, [owner.unit]).length === 0;
  return access !== "private" || (!isStatic && callsOf(method).some(({ body }) => body.isStatic));
}

/** A use anywhere that `null` hurts, if no code tests the field: a test may guard a helper, a lambda or another class. */
export function harmfulUseAnywhere(field: FieldSymbol): EntryUse | undefined {
  const reads = fetchesOf(field);
  if (reads.some(isNullCheck)) return undefined;
  const guardOf = (use: Use): number => (guardsOf(use).length > 0 ? GUARD.state : GUARD.input);
  const use = reads.find(failsOnNull) ?? reads.find(spoilsText);
  if (use) return { use, calls: [], guard: guardOf(use) };
  for (const read of reads) {
    const crash = crashInCallee(read);
    if (crash) return { ...crash, guard: Math.max(crash.guard, guardOf(read)) };
  }
  return undefined;
}

/** Where a method that is given the value dereferences it. */
function crashInCallee({ body, node, ancestors }: Use): EntryUse | undefined {
  const call = ancestors.at(-1);
  const callee = call?.kind === "call" ? body.callOf(call).method : undefined;
  if (call?.kind !== "call" || !callee?.body || callee.isVarargs || isOverridden(callee)) return undefined;
  const parameter = callee.body.parameters[call.arguments.indexOf(node)];
  const crash = parameter && summaryOf(callee.body).uses.crash.get(parameter);
  return crash && { ...crash, calls: [{ body, node: call, ancestors: ancestors.slice(0, -1) }, ...crash.calls] };
}

/** `null` in a log line, an exception's message or `toString()` just tells the truth. */
function spoilsText(use: Use): boolean {
  const { member } = use.body;
  if (!isConcatenated(use) || (member.kind === "method" && member.name === "toString")) return false;
  const isThrown = use.ancestors.some(({ kind }) => kind === "throw");
  return !isThrown && destinationsOf(use).some(({ kind }) => kind !== "print" && kind !== "check");
}

/** The method from which a use is reached, as a message names it. */
export function userOf({ use, calls }: EntryUse): string {
  const { member } = calls[0]?.body ?? use.body;
  return member.kind === "method" ? code(`${member.name}()`) : "other code";
}

/** The calls that lead to a use of the default value, and what comes of it. */
export function stepsToNull(field: FieldSymbol, { use, calls }: EntryUse): Step[] {
  const subject = ({ member }: Body): string => (member.kind === "method" ? code(member.label) : "This code");
  const harm = failsOnNull(use)
    ? "throws `NullPointerException`"
    : isConcatenated(use) && 'puts the word "null" into a text';
  const outcome = (field.type.kind !== "primitive" && harm) || `gets ${code(defaultValueOf(field))}`;
  return [
    ...calls.map(({ body, node }) => ({
      place: body.at(node),
      message: `${subject(body)} calls ${code(body.callOf(node).method?.label ?? node.name)}`,
    })),
    { place: use.body.at(use.node), message: `${subject(use.body)} uses ${code(field.name)} and ${outcome}` },
  ];
}

/** A test, or a demonstration, of the exception itself. */
export function expectsException({ body, node, ancestors }: Use): boolean {
  const isExpected = (span: Span): boolean => body.unit.file.mentions(span, "NullPointerException");
  return ancestors.some((each) =>
    each.kind === "try"
      ? contains(each.body, node) && each.catches.some(({ types }) => types.some(isExpected))
      : each.kind === "call" &&
        each.arguments.some((argument) => argument.kind === "classLiteral" && isExpected(argument)),
  );
}

/** Behind a flag that nothing ever raises. */
export function isSwitchedOff(use: Use<Node>): boolean {
  return guardsOf(use).some(({ body, test, outcome }) => {
    const flag = outcome ? body.fieldOf(test) : undefined;
    if (!flag || hasInitialValue(flag) || hasLombokSetter(flag)) return false;
    return writesOf(flag).every(({ node }) => node.kind === "assign" && isDefaultValue(node.value));
  });
}

/** A private method that nothing calls, or code of a private class that nothing makes. */
export function isDead({ member, owner, isStatic }: Body): boolean {
  if (owner.has("private") && !isStatic && creationsOfType(owner).uses.length === 0) return true;
  const isHidden = member.kind === "method" && !member.isConstructor && member.access === "private";
  return (
    isHidden && member.declaration.annotations.length === 0 && !isSerializable(owner) && callsOf(member).length === 0
  );
}
