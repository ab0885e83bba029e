// Fixes that add a missing call.
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { Use } from "../../model/uses.js";
import {
  declaresExceptions,
  hasInitialValue,
  hasParameters,
  instanceFieldsOf,
  startsNull,
} from "../../simulation/effects/fields/construction.js";
import type { EarlyUse } from "../../simulation/effects/fields/losses/new-objects.js";
import { summaryOf } from "../../simulation/effects/fields/summaries.js";
import { isSetBy, usesLocals, writesField } from "../../simulation/effects/fields/writes.js";
import { type NodeOf, contains } from "../../syntax/ast.js";
import { insertAfter, move } from "../editing.js";
import { type Fix, firstOf } from "../fix.js";
import { addStatements } from "../statement-edits.js";

/** Ends a constructor with the call that its siblings make. */
export function addCall(constructor: MethodSymbol, model: Use<NodeOf<"call">>, setUp: MethodSymbol): Fix | undefined {
  const { body, owner } = constructor;
  if (!body || !setUp.body || declaresExceptions(setUp) || body.mentions("return")) return undefined;
  if (model.node.arguments.some(({ kind }) => kind !== "literal")) return undefined;
  const { uses, settles } = summaryOf(setUp.body);
  // The set-up must not overwrite what this constructor stores, nor need what only its siblings store.
  const conflicts = (field: FieldSymbol): boolean =>
    isSetBy(constructor, field)
      ? settles.has(field)
      : uses.read.has(field) && !hasInitialValue(field) && (startsNull(field) || writesField(model.body, field));
  if (owner.lineage.flatMap(instanceFieldsOf).some(conflicts)) return undefined;
  const call = model.body.unit.textOf(model.node);
  return {
    description: `Call ${code(call)}`,
    caution: `Check that this constructor does not leave out ${code(call)} on purpose.`,
    changesCalls: true,
    unit: body.unit,
    replacements: [addStatements(body, [`${call};`], body.statements.at(-1))],
  };
}

export function callSetUp(early: EarlyUse): Fix | undefined {
  return firstOf(
    () => assignSooner(early),
    () => addSetUp(early),
  );
}

/** Moves up a later `object.field = value;`, if the value needs no local. */
function assignSooner({ field, creation: { body, ancestors }, access: { node } }: EarlyUse): Fix | undefined {
  const { unit } = body;
  const statements = ancestors.findLast((each) => each.kind === "block")?.statements ?? [];
  const user = statements.find((statement) => contains(statement, node));
  const maker = statements.find((statement) => {
    const effect = statement.kind === "expression" && statement.start > node.start ? statement.expression : undefined;
    if (effect?.kind !== "assign" || effect.operator !== "=" || usesLocals(body, effect.value)) return false;
    return node.target && unit.textOf(effect.target) === `${unit.textOf(node.target)}.${field.name}`;
  });
  const replacements = user && maker && move(unit, [maker], "above", user);
  const caution = "Check that the moved statement needs nothing from those that it passes.";
  return replacements && { description: `Assign ${code(field.name)} first`, caution, unit, replacements };
}

function addSetUp({ creation: { body, ancestors }, access: { node: call }, setUp }: EarlyUse): Fix | undefined {
  const block = ancestors.at(-3);
  if (block?.kind !== "block" || !setUp || !call.target || call.target.kind === "new" || hasParameters(setUp))
    return undefined;
  const index = block.statements.findIndex((statement) => contains(statement, call));
  const [previous, user] = [block.statements[index - 1], block.statements[index]];
  if (!previous || !user) return undefined;
  const { unit } = body;
  const text = `${unit.textOf(call.target)}.${setUp.name}();`;
  const rest = { start: user.start, end: body.code.end };
  const late = block.statements.slice(index).find((statement) => unit.textOf(statement) === text);
  if (late) {
    const replacements = move(unit, [late], "above", user);
    return (
      replacements && { description: `Call ${code(setUp.signature)} first`, changesCalls: true, unit, replacements }
    );
  }
  const isInReach =
    setUp.access === "public" ||
    (setUp.access === "private"
      ? setUp.owner.topLevel === body.owner.topLevel
      : setUp.owner.unit.packageName === unit.packageName);
  const searched = body.typeOf(call.target);
  const isDeclared = searched?.kind === "type" && searched.findMethods(setUp.name).some((each) => !hasParameters(each));
  if (!isInReach || !isDeclared || declaresExceptions(setUp) || unit.textOf(rest).includes(text)) return undefined;
  return {
    description: `Call ${code(setUp.signature)} first`,
    caution: `Check that ${code(setUp.signature)} may run here.`,
    changesCalls: true,
    unit,
    replacements: [insertAfter(unit, previous, [text])],
  };
}
