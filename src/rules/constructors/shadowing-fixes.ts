// Fixes that send a value to the field in place of the variable that hides it.
import type { Body } from "../../model/body.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol } from "../../model/members.js";
import { type Use, isAssigned } from "../../model/uses.js";
import type { NodeOf, Variable } from "../../syntax/ast.js";
import { insert, replace } from "../editing.js";
import { code } from "../prose.js";
import type { Fix, Replacement } from "../rule.js";
import { usesOfLocal } from "./local-uses.js";
import { hasTypeOf, surelyFits } from "./written-types.js";

export function dropType(field: FieldSymbol, local: Local, statement: NodeOf<"local">): Fix | undefined {
  const { body, variable } = local;
  if (!variable?.initializer || statement.variables.length > 1 || (field.isStatic && !body.isStatic)) return undefined;
  const header = { start: statement.start, end: variable.start };
  const headerText = body.unit.textOf(header);
  const isBeforeSuper = statement.start < (body.constructorCall?.start ?? 0);
  if (/[@/]/.test(headerText) || isBeforeSuper || !keepsTypeChecks(field, local, variable)) return undefined;
  const { initializer } = variable;
  const isBareArray = initializer.kind === "newArray" && !initializer.type;
  if (isBareArray && headerText.includes("<")) return undefined;
  if (!/^\s*=\s*$/.test(body.unit.textOf({ start: variable.end, end: initializer.start }))) return undefined;
  const arrayCreation = isBareArray ? [insert(initializer.start, `new ${headerText.replace(/^final\s+/, "")}`)] : [];
  return fixOf(body, `Assign the field ${code(field.name)}`, [replace(header, ""), ...arrayCreation]);
}

/** Later statements may call methods that only the local's narrower type has. */
function keepsTypeChecks(field: FieldSymbol, local: Local, { initializer, type }: Variable): boolean {
  const typed = type ? local : { ...local, typeRef: initializer?.kind === "new" ? initializer.type : undefined };
  if (hasTypeOf(field, typed)) return true;
  const isPlainFilling = ({ ancestors, node }: Use): boolean => {
    const parent = ancestors.at(-1);
    return parent?.kind === "call" && parent.target === node && /^(?:add|put)(?:All)?$/.test(parent.name);
  };
  const allowsUse = field.type.kind === "external" ? isPlainFilling : () => false;
  return surelyFits(field, typed) && usesOfLocal(local).every(allowsUse);
}

export function assignFieldInstead(field: FieldSymbol, parameter: Local, uses: readonly Use[]): Fix | undefined {
  const { body } = parameter;
  const [write, ...otherWrites] = uses.filter(isAssigned);
  const assignment = write?.ancestors.at(-1);
  // The root block, the statement and the assignment: under a condition, the other path would leave the field unset.
  if (write?.ancestors.length !== 3 || assignment?.kind !== "assign" || otherWrites.length > 0) return undefined;
  if (field.isStatic || !surelyFits(field, parameter) || uses.some(({ node }) => node.start >= assignment.end)) {
    return undefined;
  }
  const isReversed = body.ownFieldOf(assignment.value) === field;
  const replacement = isReversed ? replace(assignment, `this.${field.name} = ${field.name}`) : undefined;
  return fixOf(body, `Assign ${code(`this.${field.name}`)}`, [replacement ?? insert(write.node.start, "this.")]);
}

function fixOf({ unit }: Body, description: string, replacements: readonly Replacement[]): Fix {
  return { description, unit, replacements };
}
