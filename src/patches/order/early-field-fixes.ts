// The patches of field-read-before-init, for a read and an assignment that lie in one class.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import type { EarlyRead } from "../../simulation/events.js";
import type { Node, Statement } from "../../syntax/ast.js";
import { findAll, someNode, walk } from "../../syntax/walk.js";
import { insertAfter, move, removeInitializer } from "../editing.js";
import { code, codeList } from "../../model/prose.js";
import type { Fix } from "../fix.js";
import { type Origin, constructionOrigin, statementOf } from "../../simulation/telling/origins.js";
import { moveFieldsAbove } from "../reordering.js";

export function fixWithinClass(
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  const { member } = origin;
  if (!member?.body) return undefined;
  if (member.kind === "method")
    return member.declaration.isCompact
      ? useParameter(member.body, origin, fields)
      : reorder(member.body, origin, reads, fields);
  if (reads.every(({ write }) => write.activation.activity.kind === "initializer" && !write.node))
    return moveFieldsAbove(fields, member);
  return member.kind === "field" ? moveIntoConstructors(member, member.body, fields) : undefined;
}

function useParameter(body: Body, { below }: Origin, [field, other]: readonly FieldSymbol[]): Fix | undefined {
  if (!field || other || below.length > 0) return undefined;
  const calls = findAll(body.tree, "call").filter(
    (call) => call.name === field.name && (!call.target || body.isThis(call.target)) && call.arguments.length === 0,
  );
  const replacements = calls.map(({ start, end }) => ({ start, end, text: field.name }));
  return { description: `Use the parameter ${code(field.name)}`, unit: body.unit, replacements };
}

function assignmentsOf(body: Body, fields: readonly FieldSymbol[]): Statement[] | undefined {
  const assigned = (statement: Statement): FieldSymbol | undefined =>
    statement.kind === "expression" && statement.expression.kind === "assign" && statement.expression.operator === "="
      ? body.ownFieldOf(statement.expression.target)
      : undefined;
  const statements = body.statements.filter((statement) => fields.some((field) => field === assigned(statement)));
  return fields.every((field) => statements.filter((statement) => assigned(statement) === field).length === 1)
    ? statements
    : undefined;
}

/** Moves the statements that set the fields above the one that needs them, or else that one below them. */
function reorder(
  body: Body,
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  const reader = statementOf(origin);
  const writers = reads.map(({ write, object }) => {
    const source = constructionOrigin(write, object);
    return source?.activation === origin.activation ? statementOf(source) : undefined;
  });
  const moved = body.statements.filter((statement) => writers.includes(statement));
  const last = moved.at(-1);
  if (!reader || !last || writers.includes(undefined) || moved.some(({ start }) => start <= reader.start))
    return undefined;
  const passed = body.statements.filter(({ start }) => start >= reader.start && start <= last.start);
  if (passed.some((statement) => someNode(statement, ({ kind }) => kind === "constructorCall" || kind === "return")))
    return undefined;

  const names = codeList(fields.map(({ name }) => name));
  const others = passed.filter((statement) => !moved.includes(statement));
  const canRise = moved.every((each) =>
    others.every((other) => other.start > each.start || areIndependent(body, each, other, fields)),
  );
  const raised = canRise ? move(body.unit, moved, "above", reader) : undefined;
  if (raised) return { description: `Assign ${names} first`, unit: body.unit, replacements: raised };
  const canSink = passed.every((other) => other === reader || areIndependent(body, reader, other, fields));
  const sunk = canSink ? move(body.unit, [reader], "below", last) : undefined;
  return (
    sunk && {
      description: `Do this once ${names} ${fields.length > 1 ? "are" : "is"} set`,
      unit: body.unit,
      replacements: sunk,
    }
  );
}

/** Neither names what the other declares or assigns, the late fields apart. What their calls do is for the trial to see. */
function areIndependent(body: Body, first: Statement, second: Statement, late: readonly FieldSymbol[]): boolean {
  const variableOf = (node: Node): unknown =>
    node.kind === "name" || node.kind === "select" ? (body.localOf(node) ?? body.fieldOf(node)) : undefined;
  const feeds = (source: Statement, user: Statement): boolean => {
    const set = new Set<unknown>(
      source.kind === "local" ? source.variables.map(({ name, start }) => body.localAt(name, start)) : [],
    );
    walk(
      source,
      (node) => void ((node.kind === "assign" || node.kind === "increment") && set.add(variableOf(node.target))),
    );
    for (const field of [undefined, ...late]) set.delete(field);
    return someNode(user, (node) => set.has(variableOf(node)));
  };
  return !feeds(first, second) && !feeds(second, first);
}

function moveIntoConstructors(field: FieldSymbol, initializer: Body, needed: readonly FieldSymbol[]): Fix | undefined {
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
    const last = body && assignmentsOf(body, needed)?.at(-1);
    if (
      !body ||
      !last ||
      body.mentions("return") ||
      unit.file.mentions({ start: body.code.start, end: last.end }, name)
    )
      return undefined;
    // A parameter of the same name would capture a field's name.
    let value = unit.textOf(initializer.code);
    for (const use of findAll(initializer.tree, "name")
      .reverse()
      .filter((each) => body.localAt(each.name, last.end - 1))) {
      if (!initializer.ownFieldOf(use) || value[use.start - initializer.code.start] === "(") return undefined;
      value = `${value.slice(0, use.start - initializer.code.start)}this.${value.slice(use.start - initializer.code.start)}`;
    }
    replacements.push(insertAfter(unit, last, [`this.${name} = ${value};`]));
  }
  return { description: `Set ${code(name)} in the constructor`, unit, replacements };
}
