// Fixes for a value that goes to the wrong place. They all go by names, so they all guess.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { isSameType } from "../../model/types.js";
import { hasTypeArgumentsOf } from "../../model/written-types.js";
import { needsObject } from "../../simulation/effects/fields/construction.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import type { Slip } from "../../simulation/effects/fields/losses/slips.js";
import { writesField } from "../../simulation/effects/fields/writes.js";
import type { NodeOf, Span, Statement } from "../../syntax/ast.js";
import { remove, replace } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { addStatements, endOfOpening } from "../statement-edits.js";

/** Moves each piece of code to the place of the next. */
export function rotate({ unit }: Body, spans: readonly Span[], description: string): Fix {
  const replacements = spans.map((span, index) => replace(span, unit.textOf(spans.at(index - 1) ?? span)));
  return { description, caution: "Check that no caller relies on the way it is now.", unit, replacements };
}

export function retarget(body: Body, { node, got, wanted }: Slip): Fix | undefined {
  if (node.kind !== "assign") return undefined;
  const { target } = node;
  const { unit, owner } = body;
  if (owner.findField(wanted.name) !== wanted || !hasTypeArgumentsOf(wanted, got.owner.unit, got.typeRef))
    return undefined;
  const isQualified = target.kind === "select" || body.localAt(wanted.name, target.start);
  const qualifier = wanted.isStatic ? `${wanted.owner.name}.` : "this.";
  const name = code(wanted.name);
  const replacements = [replace(target, (isQualified ? qualifier : "") + wanted.name)];
  return { description: `Assign ${name}`, caution: `Check that ${name} was meant.`, unit, replacements };
}

/** Where the product's constructor takes the builder itself. */
export function takeFromBuilder(option: FieldSymbol, field: FieldSymbol): Fix | undefined {
  const { owner } = field;
  const body = owner.constructors.find(
    ({ parameterTypes }) => parameterTypes.length === 1 && parameterTypes[0] === option.owner,
  )?.body;
  const isInReach =
    option.owner.topLevel === owner.topLevel ||
    (option.access !== "private" && option.owner.unit.packageName === owner.unit.packageName);
  if (!body || !isInReach || field.isFinal || writesField(body, field) || !isSameType(field.type, option.type))
    return undefined;
  if (!hasTypeArgumentsOf(field, option.owner.unit, option.typeRef)) return undefined;
  const statement = `this.${field.name} = ${body.parameters[0]?.name ?? ""}.${option.name};`;
  return {
    description: `Take ${code(option.name)} from the builder`,
    caution: `Check that the builder's default for ${code(option.name)} is the one that the object has now.`,
    unit: body.unit,
    replacements: [addStatements(body, [statement], endOfOpening(body))],
  };
}

/** Turns `new` into `this(…)` or `super(…)`. Only locals that the arguments use once may come before it, and are written in. */
export function delegateInstead(body: Body, statement: Statement, creation: NodeOf<"new">): Fix | undefined {
  const { unit, statements } = body;
  const index = statements.indexOf(statement);
  const [first] = creation.arguments;
  if (index < 0 || statement.kind !== "expression" || body.constructorCall) return undefined;
  const before = statements.slice(0, index);
  const inlined: Replacement[] = [];
  for (const each of before) {
    const [variable, another] = each.kind === "local" ? each.variables : [];
    const local = variable && body.localAt(variable.name, variable.start);
    const [use, again] = local ? usesOfLocal(local) : [];
    if (!variable?.initializer || another || !use || again || !creation.arguments.includes(use.node)) return undefined;
    // Another static type could select another overload.
    const hasRivals =
      body.owner.constructors.filter((one) => one.parameterTypes.length === creation.arguments.length).length > 1;
    if (hasRivals && !isSameType(body.typeOf(variable.initializer), body.typeOf(use.node))) return undefined;
    inlined.push(remove(unit, each), replace(use.node, unit.textOf(variable.initializer)));
  }
  if ([...before, ...creation.arguments].some((node) => needsObject(body, node))) return undefined;
  const keyword = body.typeOf(creation) === body.owner ? "this" : "super";
  const opening = first
    ? replace({ start: creation.start, end: first.start }, `${keyword}(`)
    : replace(creation, `${keyword}()`);
  return {
    description: `Call ${code(`${keyword}(...)`)}`,
    caution: "Check that no second object was meant.",
    changesCalls: true,
    unit,
    replacements: [...inlined, opening],
  };
}
