// The patches of field-read-before-init, for a read and an assignment that lie in one class.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import type { EarlyRead } from "../../simulation/events.js";
import { type Node, type Statement, contains } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import { insert, insertAfter, removeInitializer, rewritten } from "../editing.js";
import { code } from "../../model/prose.js";
import { type Fix, firstOf } from "../fix.js";
import { type Origin, constructionOrigin } from "../../simulation/telling/origins.js";
import { moveFieldsAbove } from "../reordering.js";
import { reorderStatements } from "./statement-order.js";

export function fixWithinClass(
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  const { member } = origin;
  if (!member?.body) return undefined;
  if (member.kind === "method" && member.declaration.isCompact) return useParameter(member.body, origin, fields);
  const { body } = member;
  const isDeclaredLate = reads.every(({ write }) => write.activation.activity.kind === "initializer");
  return firstOf(
    () => reorderStatements(reads, fields),
    () => (isDeclaredLate && member.kind !== "method" ? moveFieldsAbove(fields, member) : undefined),
    () => (!isDeclaredLate && member.kind === "field" ? moveIntoConstructors(member, body, reads) : undefined),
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

/** The last statement of a constructor that sets one of the fields, if it is seen to set them all. */
function lastToSet(body: Body, reads: readonly EarlyRead[]): Statement | undefined {
  const setters = reads.map(({ field, write, object }) => {
    const source = constructionOrigin(write, object);
    const assigns = (node: Node): boolean => node.kind === "assign" && body.ownFieldOf(node.target) === field;
    const isSeen = (statement: Statement): boolean =>
      source?.member?.body === body && contains(statement, source.place);
    return body.statements.findLastIndex((statement) => someNode(statement, assigns) || isSeen(statement));
  });
  return setters.includes(-1) ? undefined : body.statements[Math.max(...setters)];
}

function moveIntoConstructors(field: FieldSymbol, initializer: Body, reads: readonly EarlyRead[]): Fix | undefined {
  const { owner, name } = field;
  const { unit } = owner;
  const removal = removeInitializer(field);
  const isUsedByInitializers = owner
    .initializationSteps(false)
    .some((step) => step !== field && step.body?.mentions(name));
  if (!removal || isUsedByInitializers || /^\{|[\r\n]|->/.test(initializer.source) || initializer.code.declaresTypes)
    return undefined;
  const replacements = [removal];
  for (const { body } of owner.constructors) {
    if (body?.constructorCall?.keyword === "this") continue;
    const last = body && lastToSet(body, reads);
    if (
      !body ||
      !last ||
      body.mentions("return") ||
      unit.file.mentions({ start: body.code.start, end: last.end }, name)
    )
      return undefined;
    // A parameter of the same name would capture a field's name.
    const captured = findAll(initializer.tree, "name").filter((each) => body.localAt(each.name, last.end - 1));
    if (!captured.every((use) => initializer.ownFieldOf(use))) return undefined;
    const value = rewritten(
      unit,
      initializer.code,
      captured.map(({ start }) => insert(start, "this.")),
    );
    replacements.push(insertAfter(unit, last, [`this.${name} = ${value};`]));
  }
  return { description: `Set ${code(name)} in the constructor`, unit, replacements };
}
