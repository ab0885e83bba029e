// The calls with which a framework closes an object, whatever has happened to it.
import type { FieldSymbol } from "../../model/members.js";
import { type Use, callsOf } from "../../model/uses.js";
import type { Node } from "../../syntax/ast.js";
import type { Lack } from "../effects/fields/losses/lacks.js";
import { GUARD } from "../effects/fields/summaries.js";
import { uncheckedDereference } from "../effects/fields/unchecked-uses.js";
import { fillingsOf } from "../effects/fields/writes.js";
import { isPhase, lifecyclesOf } from "./lives.js";

const MAX_HANDLER_DEPTH = 3;

/** A framework's closing call uses a field that is set only if some event comes first. */
export function lackBeforeEvent(field: FieldSymbol): Lack | undefined {
  const { owner, name, isStatic } = field;
  const endings = isStatic ? [] : lifecyclesOf(owner).flatMap((lifecycle) => lifecycle.endings ?? []);
  const methods = owner.methods.filter(
    (each) => endings.some((ending) => isPhase(each, ending)) && each.body?.mentions(name),
  );
  const use = methods.length > 0 ? uncheckedDereference(field, GUARD.none, methods) : undefined;
  const writes = use ? fillingsOf(field) : [];
  const isEventual = ({ body: { member, owner: type }, ancestors }: Use<Node>, depth = 0): boolean => {
    if (type.isAnonymous || ancestors.some(({ kind }) => kind === "lambda")) return true;
    // A library may call an override at any time, and another class a setter.
    if (member.kind !== "method" || member.isConstructor || type !== owner || depth === MAX_HANDLER_DEPTH) return false;
    if (member.declaration.annotations.length > 0 || member.access === "protected") return false;
    const calls = callsOf(member);
    return calls.length > 0
      ? calls.every((call) => isEventual(call, depth + 1))
      : !lifecyclesOf(owner).some(({ phases }) => phases.some((phase) => isPhase(member, phase)));
  };
  return use && writes.length > 0 && writes.every((write) => isEventual(write))
    ? { kind: "eventual", use, write: writes[0] }
    : undefined;
}
