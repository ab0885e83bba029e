// Fixes that put work off from construction to the first use of its result.
import type { Body } from "../../model/body.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isAssigned, usesOf, writesOf } from "../../model/uses.js";
import { declaresExceptions } from "../../simulation/effects/fields/construction.js";
import { usesLocals } from "../../simulation/effects/fields/writes.js";
import type { EarlyRead } from "../../simulation/events.js";
import { type Origin, memberOf, statementOf } from "../../simulation/telling/origins.js";
import type { Expression } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import { blockLines, insertAfter, remove, removeInitializer, removeModifier, sharesDeclaration } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { addStatements } from "../statement-edits.js";
import { rootConstructorsOf } from "./subclasses.js";

/** A field that more methods read wants a getter first. */
const MAX_READERS = 2;

/** What construction computes from the unset fields is computed by the methods that read it. */
export function computeOnFirstUse(origin: Origin): Fix | undefined {
  const { field, body, value, removal } = resultAt(origin) ?? {};
  if (!field || !body || !value || !removal) return undefined;
  const { owner, name, declaration } = field;
  const { unit } = owner;
  const source = unit.textOf(value);
  const isOwn = field.access === "private" && owner === body.owner && declaration.annotations.length === 0;
  if (
    !isOwn ||
    sharesDeclaration(field) ||
    usesLocals(body, value) ||
    /^\{|[\r\n]/.test(source) ||
    body.code.declaresTypes
  )
    return undefined;
  if (writesOf(field).length !== (field.body ? 0 : 1) || (field.isFinal && !field.has("final"))) return undefined;
  if (
    findAll(value, "call").some((call) => mayThrow(body.callOf(call).method)) ||
    mayThrow(body.member.kind === "method" ? body.member : undefined)
  )
    return undefined;
  const reads = usesOf(field).filter((use) => !isAssigned(use));
  const readers = [...new Set(reads.map((use) => use.body))];
  const names = [name, ...findAll(value, "name").map((each) => each.name)];
  const canCompute = ({ member, parameters }: Body): boolean =>
    member.kind === "method" && isOwnMethod(member, owner) && !parameters.some((each) => names.includes(each.name));
  if (readers.length === 0 || readers.length > MAX_READERS || !readers.every(canCompute)) return undefined;
  if (!reads.every((use) => use.body.ownFieldOf(use.node))) return undefined;

  const flag = field.type.kind === "primitive" ? `${name}Computed` : undefined;
  if (flag && owner.findField(flag)) return undefined;
  const lines = flag
    ? blockLines(owner, `if (!${flag})`, [`${name} = ${source};`, `${flag} = true;`])
    : blockLines(owner, `if (${name} == null)`, [`${name} = ${source};`]);
  return {
    description: `Compute ${code(name)} on first use`,
    caution: `Check that ${code(source)} gives the same by then, and that no other thread relies on ${code(name)} being set at once.`,
    changesCalls: true,
    unit,
    replacements: [
      removal,
      removeModifier(field, "final") ?? [],
      flag ? insertAfter(unit, declaration, [`private boolean ${flag};`]) : [],
      readers.map((reader) => addStatements(reader, lines, undefined)),
    ].flat(),
  };
}

function mayThrow(method: MethodSymbol | undefined): boolean {
  return method !== undefined && declaresExceptions(method);
}

/** The field that the origin's initializer or statement fills, and the edit that takes that work away. */
function resultAt(
  origin: Origin,
): { field?: FieldSymbol; body: Body; value?: Expression; removal?: Replacement } | undefined {
  const { member } = origin;
  const body = member?.body;
  if (!body) return undefined;
  if (member.kind === "field")
    return { field: member, body, value: body.expression, removal: removeInitializer(member) };
  const statement = statementOf(origin);
  const assignment = statement?.kind === "expression" ? statement.expression : undefined;
  if (
    !statement ||
    assignment?.kind !== "assign" ||
    assignment.operator !== "=" ||
    rootConstructorsOf(body.owner).length > 1
  )
    return undefined;
  return {
    field: body.ownFieldOf(assignment.target),
    body,
    value: assignment.value,
    removal: remove(body.unit, statement),
  };
}

/** An object that needs nothing else is created by the override, and the initializer keeps one that is there. */
export function createOnFirstUse(reads: readonly EarlyRead[], [field, other]: readonly FieldSymbol[]): Fix | undefined {
  const initializer = field?.body;
  const creation = initializer?.expression;
  if (!field || other || creation?.kind !== "new" || creation.body || sharesDeclaration(field)) return undefined;
  if (creation.arguments.some(({ kind }) => kind !== "literal") || writesOf(field).length > 0) return undefined;
  const { owner, name } = field;
  const readers = new Set(reads.map(({ read }) => memberOf(read.activation)));
  const bodies = [...readers].flatMap((each) =>
    each?.kind === "method" && isOwnMethod(each, owner) ? (each.body ?? []) : [],
  );
  const removal = removeInitializer(field);
  if (!removal || bodies.length < readers.size) return undefined;
  const ensure = `if (this.${name} == null) this.${name} = ${owner.unit.textOf(creation)};`;
  return {
    description: `Create ${code(name)} on first use`,
    changesCalls: true,
    unit: owner.unit,
    replacements: [
      ...[removeModifier(field, "final") ?? []].flat(),
      removal,
      insertAfter(owner.unit, field.declaration, [`{ ${ensure} }`]),
      ...bodies.map((body) => addStatements(body, [ensure], undefined)),
    ],
    caution: `Check that no other thread relies on ${code(name)} being \`final\` or set at once.`,
  };
}

function isOwnMethod(method: MethodSymbol, owner: TypeSymbol): boolean {
  return method.owner === owner && !method.isConstructor && !method.isStatic;
}
