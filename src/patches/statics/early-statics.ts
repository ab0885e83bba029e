// The patches for a static field that is read before it is set, by its own class or across a cycle.
import type { Body } from "../../model/body.js";
import { constantOfField } from "../../model/constants.js";
import type { FieldSymbol, MemberSymbol } from "../../model/members.js";
import { unboxed } from "../../model/overloads.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isString } from "../../model/types.js";
import { usesOf } from "../../model/uses.js";
import type { EarlyRead } from "../../simulation/events.js";
import type { ClassActivation } from "../../simulation/telling/cycles.js";
import { staticOrigin } from "../../simulation/telling/origins.js";
import { findAll } from "../../syntax/walk.js";
import { type Fix, firstOf } from "../fix.js";
import { reorderStatements } from "../order/statement-order.js";
import { makeConstants, moveFieldsAbove } from "../reordering.js";
import { moveIntoHolder } from "./holders.js";

/** `anchor` is the initializer that needs the fields. */
export function setInTime(anchor: MemberSymbol, reads: readonly EarlyRead[]): Fix | undefined {
  const fields = [...new Set(reads.map(({ field }) => field))];
  if (anchor.kind !== "field" || !anchor.isEnumConstant)
    return firstOf(
      () => reorderStatements(reads, fields),
      () => moveFieldsAbove(fields, anchor),
    );
  // Nothing can stand above an enum's constants.
  const readers = new Set(reads.map(({ read }) => read.activation.body));
  return firstOf(
    () => moveIntoHolder(fields, (body) => readers.has(body)),
    () => makeConstants(fields),
  );
}

/** `reads` are those of one order, in which the classes start as `cycle` has them. */
export function breakCycle(cycle: readonly ClassActivation[], reads: readonly EarlyRead[]): Fix | undefined {
  const [first] = reads;
  const fields = [...new Set(reads.map(({ field }) => field))];
  const anchor = first && staticOrigin(first.read, first.field.owner)?.member;
  const links = cycle.map(({ activity: { type } }, index) => {
    const [user, callers] = [
      cycle.at(index - 1)!.activity.type,
      index === 0 ? reads.map(({ read }) => read.activation) : [cycle[index]!.caller],
    ];
    return () =>
      cutLink(
        user,
        callers.flatMap((each) => each?.body ?? []),
        type,
      );
  });
  return firstOf(
    () => makeConstants(fields),
    () => anchor && moveFieldsAbove(fields, anchor),
    ...links,
  );
}

/** Moves out of `type` the constants for whose sake the initialization of `user` starts it. */
function cutLink(user: TypeSymbol, onTheWay: readonly Body[], type: TypeSymbol): Fix | undefined {
  const bodies = new Set([...user.initializationSteps(true).flatMap(({ body }) => body ?? []), ...onTheWay]);
  const units = [...new Set([...bodies].map(({ unit }) => unit))];
  const fields = type.fields.filter(
    (field) =>
      field.isStatic &&
      constantOfField(field) === undefined &&
      usesOf(field, units).some(({ body }) => bodies.has(body)),
  );
  const fix = fields.every(isCompleteAtOnce) ? moveIntoHolder(fields, (body) => bodies.has(body)) : undefined;
  const caution = `Check that nothing counts on ${code(user.label)} to initialize ${code(type.label)}.`;
  return (
    fix && {
      ...fix,
      description: fix.description.replace(/into a holder class$/, "out of the cycle, $&"),
      caution,
      changesCalls: true,
    }
  );
}

/** The holder's users no longer wait for the rest of the class, so the value must not need it, nor be filled by it. */
function isCompleteAtOnce(field: FieldSymbol): boolean {
  const { body, owner } = field;
  const leadsBack = body && findAll(body.tree, "call").some((call) => body.callOf(call).method?.owner === owner);
  if (!field.isFinal || leadsBack) return false;
  if (isString(field.type) || unboxed(field.type)?.kind === "primitive") return true;
  return usesOf(field, [field.owner.unit]).every(
    ({ body, ancestors }) =>
      body.owner !== field.owner || ["return", "binary", "variable", undefined].includes(ancestors.at(-1)?.kind),
  );
}
