// Fixes that give a field its value in time.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { classNameOf, isNamed, isString } from "../../model/types.js";
import { type Use, usesOf } from "../../model/uses.js";
import { typeArgumentsOf } from "../../model/written-types.js";
import { needsObject } from "../../simulation/effects/fields/construction.js";
import { isConcatenated } from "../../simulation/effects/fields/dereferences.js";
import type { Stored } from "../../simulation/effects/fields/destinations.js";
import { isAddition } from "../../simulation/effects/fields/losses/roles.js";
import type { EntryUse } from "../../simulation/effects/fields/summaries.js";
import { fillingsOf, usesLocals } from "../../simulation/effects/fields/writes.js";
import { type Node, contains, nameSpan } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { insert, move, replace } from "../editing.js";
import type { Fix } from "../fix.js";
import { Imports } from "../imports.js";
import { addStatements } from "../statement-edits.js";
import { setInOverride } from "./overrides.js";
import { dropType } from "./shadowing.js";

const EMPTY_VALUES = new Map([
  ...["Collection", "List", "ArrayList"].map((name) => [name, "java.util.ArrayList"] as const),
  ...["Set", "HashSet"].map((name) => [name, "java.util.HashSet"] as const),
  ...["Map", "HashMap"].map((name) => [name, "java.util.HashMap"] as const),
  ...["Queue", "Deque", "ArrayDeque"].map((name) => [name, "java.util.ArrayDeque"] as const),
  ...["LinkedList", "LinkedHashMap", "LinkedHashSet", "TreeMap", "TreeSet"].map(
    (name) => [name, `java.util.${name}`] as const,
  ),
  ["StringBuilder", "java.lang.StringBuilder"],
]);

/** Only for what the code goes on to fill: anything else would just turn a crash into a wrong value. */
export function startEmpty(field: FieldSymbol): Fix | undefined {
  const { owner, type, declaration, body, name } = field;
  const { unit } = owner;
  const implementation = EMPTY_VALUES.get(classNameOf(type));
  const isKnown = isNamed(type, `java.util.${classNameOf(type)}`, "java.lang.StringBuilder");
  const diamond = typeArgumentsOf(unit, field.typeRef) === "" ? "" : "<>";
  const isFilled = usesOf(field).some((use) =>
    isString(type) ? isConcatenated(use) && fillingsOf(field).length > 0 : isAddition(use),
  );
  const imports = new Imports(unit);
  const value = isString(type)
    ? '""'
    : isKnown && implementation && `new ${imports.nameOf(implementation)}${diamond}()`;
  if (!value || !isFilled) return undefined;
  return {
    description: `Start ${code(name)} empty`,
    caution: `Check that ${code(name)} is not meant to come from elsewhere.`,
    unit,
    replacements: [
      body ? replace(body.code, value) : insert(nameSpan(declaration).end, ` = ${value}`),
      ...imports.replacements,
    ],
  };
}

/** Moves the statement that assigns the field above the one that uses it, in the method that has both. */
export function assignFirst(field: FieldSymbol, { use, calls }: EntryUse, write: Use): Fix | undefined {
  const { body, node } = calls[0] ?? use;
  const user = body.statements.find((statement) => contains(statement, node));
  const maker = body.statements.find((statement) => {
    const effect = statement.kind === "expression" ? statement.expression : undefined;
    return effect === write.node || (effect?.kind === "call" && body.callOf(effect).method === write.body.member);
  });
  if (!user || !maker || maker.start <= user.start || usesLocals(body, maker)) return undefined;
  const caution = "Check that the moved statement needs nothing from those that it passes.";
  const replacements = move(body.unit, [maker], "above", user);
  return replacements && { description: `Assign ${code(field.name)} first`, caution, unit: body.unit, replacements };
}

export function makeBlockStatic(body: Body): Fix | undefined {
  if (body.member.kind !== "initializer" || body.owner.isInner || needsObject(body, body.tree)) return undefined;
  const caution = "Check that the block should run once, and not for each object.";
  return {
    description: "Make the block `static`",
    changesCalls: true,
    caution,
    unit: body.unit,
    replacements: [insert(body.code.start, "static ")],
  };
}

export function keepIn(field: FieldSymbol, { body, node, ancestors }: Use): Fix | undefined {
  const parent = ancestors.at(-1);
  const statement = ancestors.at(-2);
  const local = body.localAt(field.name, node.start);
  if (local && statement?.kind === "local") return dropType(statement, [{ field, local }]);
  if (local || !["assign", "return", "variable", "expression"].includes(parent?.kind ?? "")) return undefined;
  return {
    description: `Store it in ${code(field.name)}`,
    caution: "Check that all callers may share one object.",
    unit: body.unit,
    replacements: [insert((parent?.kind === "assign" ? parent : node).start, `${field.name} = `)],
  };
}

/** Repeats the assignment of a derived field after the statement that sets its source, or moves it into an override. */
export function computeAgain({ field, body: first, node }: Stored, { body, node: setting }: Use): Fix | undefined {
  if (body.owner !== field.owner)
    return first === field.body && body.member.kind === "method" ? setInOverride(field, body.member) : undefined;
  const value =
    node.kind === "assign" && first.fieldOf(node.target) === field
      ? node.value
      : first === field.body
        ? first.expression
        : undefined;
  const statement = body.statements.find((each) => each.kind === "expression" && each.expression === setting);
  if (!value || !statement || field.isFinal || first.owner !== field.owner) return undefined;
  // A parameter may hide a field here only if it has just been stored in it.
  const stored = setting.kind === "assign" ? body.localOf(setting.value) : undefined;
  const isHidden = (part: Node): boolean =>
    part.kind === "name" && ![undefined, stored].includes(body.localAt(part.name, statement.end));
  if (usesLocals(first, value) || someNode(value, isHidden) || body.localAt(field.name, statement.end))
    return undefined;
  if (value.kind === "newArray" && !value.type) return undefined;
  return {
    description: `Compute ${code(field.name)} again`,
    caution: `Check that ${code(field.name)} holds nothing that should outlast this call.`,
    unit: body.unit,
    replacements: [addStatements(body, [`${field.name} = ${first.unit.textOf(value)};`], statement)],
  };
}
