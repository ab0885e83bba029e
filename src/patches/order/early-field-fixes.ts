// The patches of field-read-before-init, for a read and an assignment that lie in one class.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import type { EarlyRead } from "../../simulation/events.js";
import { findAll } from "../../syntax/walk.js";
import { code } from "../../model/prose.js";
import { type Fix, firstOf } from "../fix.js";
import type { Origin } from "../../simulation/telling/origins.js";
import { moveFieldsAbove } from "../reordering.js";
import { computeOnFirstUse } from "./first-use.js";
import { moveIntoConstructors } from "./into-constructors.js";
import { reorderStatements } from "./statement-order.js";

export function fixWithinClass(
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  const { member } = origin;
  if (!member?.body) return undefined;
  if (member.kind === "method" && member.declaration.isCompact) return useParameter(member.body, origin, fields);
  const isDeclaredLate = reads.every(({ write }) => write.activation.activity.kind === "initializer");
  return firstOf(
    () => reorderStatements(reads, fields),
    () => (isDeclaredLate && member.kind !== "method" ? moveFieldsAbove(fields, member) : undefined),
    () => (!isDeclaredLate && member.kind !== "method" ? moveIntoConstructors(member, reads) : undefined),
    () => computeOnFirstUse(origin),
  );
}

function useParameter(body: Body, { below }: Origin, [field, other]: readonly FieldSymbol[]): Fix | undefined {
  if (!field || other || below.length > 0) return undefined;
  const calls = findAll(body.tree, "call").filter(
    (call) => call.name === field.name && (!call.target || body.isThis(call.target)) && call.arguments.length === 0,
  );
  const replacements = calls.map(({ start, end }) => ({ start, end, text: field.name }));
  return { description: `Use the parameter ${code(field.name)}`, unit: body.unit, replacements };
}
