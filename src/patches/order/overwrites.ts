// The patches of init-overwritten.
import { code } from "../../model/prose.js";
import { classNameOf } from "../../model/types.js";
import { type Overwrite, type Write, stackOf } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { constructionOrigin, eventsOf, staticOrigin } from "../../simulation/telling/origins.js";
import { isDefaultValue } from "../../simulation/values/values.js";
import { contains } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import { blockLines, insertAfter, remove, removeInitializer, sharesDeclaration } from "../editing.js";
import { type Fix, firstOf } from "../fix.js";
import { dropImportOf } from "../imports.js";
import { moveFieldsAbove } from "../reordering.js";
import { addStatements, statementBeing } from "../statement-edits.js";
import { rootConstructorsOf } from "./subclasses.js";

export function keepEarlierValue(event: Overwrite): Fix | undefined {
  const { field, lost, initializer, object } = event;
  if (initializer.node) return dropReplacement(event);
  const anchor = (object ? constructionOrigin(lost, object) : staticOrigin(lost, field.owner))?.member;
  const isIdle = isDefaultValue(initializer.value, field.type);
  return firstOf(
    () => (isIdle ? (dropInitializer(event) ?? callAlone(event)) : undefined),
    () => (anchor?.owner === field.owner && anchor.kind !== "method" ? moveFieldsAbove([field], anchor) : undefined),
    () => {
      const fix = !isIdle && isAlwaysSetBefore(event) ? dropInitializer(event) : undefined;
      return fix && { ...fix, caution: `Check that the earlier value of ${code(field.name)} is the one to keep.` };
    },
    () => (isIdle ? undefined : defaultInConstructors(event)),
  );
}

function dropInitializer({ field }: Overwrite): Fix | undefined {
  const {
    body,
    owner: { unit },
  } = field;
  // A call may be made for more than its result.
  const calls = body ? findAll(body.tree, "call").some((call) => body.callOf(call).method) : false;
  const removal = field.isFinal || calls ? undefined : removeInitializer(field);
  const created = body?.expression?.kind === "new" ? dropImportOf(unit, body.expression.type.name, [body.code]) : [];
  return (
    removal && { description: `Drop the initializer of ${code(field.name)}`, unit, replacements: [removal, ...created] }
  );
}

/** For `x = fill();`, where `fill()` sets `x` itself and returns nothing of use. */
function callAlone({ field, lost }: Overwrite): Fix | undefined {
  const { body, owner, declaration } = field;
  const isOwnWork = stackOf(lost.activation).some((activation) => activation.body === body);
  const removal = isOwnWork && !field.isFinal && !sharesDeclaration(field) ? removeInitializer(field) : undefined;
  if (!removal || body?.expression?.kind !== "call") return undefined;
  const block = insertAfter(owner.unit, declaration, [`${field.isStatic ? "static " : ""}{ ${body.source}; }`]);
  return {
    description: `Keep what ${code(`${body.expression.name}()`)} stores in ${code(field.name)}`,
    unit: owner.unit,
    replacements: [removal, block],
  };
}

/** Makes a field's initial value a fallback, for the objects whose superclass has not set the field. */
function defaultInConstructors({ field }: Overwrite): Fix | undefined {
  const { owner, body: initializer, name } = field;
  const removal =
    field.isStatic || field.isFinal || field.type.kind === "primitive" ? undefined : removeInitializer(field);
  const bodies = rootConstructorsOf(owner);
  if (!removal || !initializer || bodies.length === 0 || /^\{|[\r\n]/.test(initializer.source)) return undefined;
  const names = findAll(initializer.tree, "name").map((each) => each.name);
  const isNeededSooner = owner.initializationSteps(false).some((step) => step !== field && step.body?.mentions(name));
  if (isNeededSooner || bodies.some(({ parameters }) => parameters.some((each) => names.includes(each.name))))
    return undefined;
  const losses = eventsOf(Simulation.of(owner).constructions(owner), "overwrite").filter(
    (each) => each.field === field,
  );
  const losers = new Set(losses.flatMap(({ lost }) => stackOf(lost.activation).map(({ body }) => body)));
  const additions = bodies.map((body) => {
    const target = `${body.parameters.some((each) => each.name === name) ? "this." : ""}${name}`;
    const assignment = `${target} = ${initializer.source};`;
    const lines = losers.has(body) ? blockLines(owner, `if (${target} == null)`, [assignment]) : [assignment];
    return addStatements(
      body,
      lines,
      body.constructorCall && body.statements.find((each) => contains(each, body.constructorCall!)),
    );
  });
  return {
    description: `Give ${code(name)} its initial value only if it has none`,
    caution: `Check that the earlier value of ${code(name)} is the one to keep.`,
    unit: owner.unit,
    replacements: [removal, ...additions],
  };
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
