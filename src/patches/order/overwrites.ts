// The patches of init-overwritten.
import { code } from "../../model/prose.js";
import { classNameOf } from "../../model/types.js";
import { type Overwrite, type Write, stackOf } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { constructionOrigin, eventsOf, staticOrigin } from "../../simulation/telling/origins.js";
import { isDefaultValue } from "../../simulation/values/values.js";
import { contains } from "../../syntax/ast.js";
import { remove, removeInitializer } from "../editing.js";
import { type Fix, firstOf } from "../fix.js";
import { dropImportOf } from "../imports.js";
import { moveFieldsAbove } from "../reordering.js";
import { statementBeing } from "../statement-edits.js";

export function keepEarlierValue(event: Overwrite): Fix | undefined {
  const { field, lost, initializer, object } = event;
  if (initializer.node) return dropReplacement(event);
  const anchor = (object ? constructionOrigin(lost, object) : staticOrigin(lost, field.owner))?.member;
  const isIdle = isDefaultValue(initializer.value, field.type);
  return firstOf(
    () => (isIdle ? dropInitializer(event) : undefined),
    () => (anchor?.owner === field.owner && anchor.kind !== "method" ? moveFieldsAbove([field], anchor) : undefined),
    () => {
      const fix = !isIdle && isAlwaysSetBefore(event) ? dropInitializer(event) : undefined;
      return fix && { ...fix, caution: `Check that the earlier value of ${code(field.name)} is the one to keep.` };
    },
  );
}

function dropInitializer({ field }: Overwrite): Fix | undefined {
  const {
    body,
    owner: { unit },
  } = field;
  const removal = field.isFinal ? undefined : removeInitializer(field);
  const created = body?.expression?.kind === "new" ? dropImportOf(unit, body.expression.type.name, [body.code]) : [];
  return (
    removal && { description: `Drop the initializer of ${code(field.name)}`, unit, replacements: [removal, ...created] }
  );
}

/** Whether every constructor's superclass sets the field on every path, so that no object needs the initializer. */
function isAlwaysSetBefore({ field }: Overwrite): boolean {
  const { owner } = field;
  const isCertain = ({ activation, place, node }: Write): boolean => {
    const stack = stackOf(activation);
    const isPlain = stack.every(({ body, activity }, index) => {
      const site = stack[index + 1]?.site ?? place;
      const statement = body?.statements.find((each) => contains(each, site));
      return (
        activity.kind !== "library" && !body?.mentions("return") && (statement?.kind ?? "expression") === "expression"
      );
    });
    return isPlain && node?.operator === "=";
  };
  const runs = field.isStatic ? [] : Simulation.of(owner).constructions(owner);
  return (
    runs.length > 0 &&
    runs.every((run) => eventsOf([run], "overwrite").some((each) => each.field === field && isCertain(each.lost)))
  );
}

/** Where the field is declared with a collection of the very class that replaces it. */
function dropReplacement({ field, initializer: { body, node } }: Overwrite): Fix | undefined {
  const statement = body && node && statementBeing(body, node);
  const first = field.body?.expression;
  if (!statement || node.kind !== "assign" || node.value.kind !== "new" || first?.kind !== "new") return undefined;
  if (classNameOf(field.body?.typeOf(first)) !== classNameOf(body.typeOf(node.value))) return undefined;
  const { unit } = body;
  return {
    description: `Keep the first ${code(field.name)}`,
    caution: `Check that ${code(field.name)} is not meant to start afresh here.`,
    unit,
    replacements: [remove(unit, statement), ...dropImportOf(unit, node.value.type.name, [statement])],
  };
}
