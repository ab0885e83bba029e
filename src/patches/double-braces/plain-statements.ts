// Where the plain statements go that replace a pair of double braces.
import type { Body } from "../../model/body.js";
import { typeOfLocal } from "../../model/expression-types.js";
import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { ClassType, JavaType } from "../../model/types.js";
import { type Node, type NodeOf, type Span, type TypeRef, simpleName } from "../../syntax/ast.js";
import { someNode, walk } from "../../syntax/walk.js";
import { indentationAt, indentationStep, insert, insertAfter, replace, sharesDeclaration } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { typeArgumentsFor } from "./diamond-arguments.js";
import { linesOnVariable } from "./block-on-variable.js";
import { typeArgumentsOf, typeRefOf } from "../../model/written-types.js";

interface Site {
  readonly body: Body;
  readonly creation: NodeOf<"new">;
  readonly ancestors: readonly Node[];
  readonly created: ClassType;
  readonly block: Body;
  /** The anonymous class's body, and the blanks before it. */
  readonly braces: Span;
}

export function plainStatementsFor(type: TypeSymbol, body: Body): Fix | undefined {
  const site = siteOf(type, body);
  const replacements = site && (fillInPlace(site) ?? fillBeforehand(site));
  return replacements && { description: "Fill a plain object", unit: body.unit, replacements };
}

function siteOf(type: TypeSymbol, body: Body): Site | undefined {
  const [[created], [block, ...moreBlocks]] = [type.directSupertypes, type.bodies];
  if (!created || !block || moreBlocks.length > 0) return undefined;
  const { unit } = body;
  const { bodyStart, end } = type.declaration;
  const around = unit.textOf({ start: bodyStart, end: block.code.start }) + unit.textOf({ start: block.code.end, end });
  if (!/^\{\s*\}$/.test(around)) return undefined;
  let site: Site | undefined;
  walk(body.tree, (node, ancestors) => {
    if (node.kind !== "new" || node.body !== type.declaration || node.outer || node.end !== end) return;
    const head = unit.textOf({ start: node.start, end: bodyStart }).trimEnd();
    const constructor = body.constructorOf(node);
    const isProtected = constructor?.access === "protected" && constructor.owner.unit.packageName !== unit.packageName;
    if (isProtected || !head.endsWith(")") || head.includes("\n")) return;
    const braces = { start: node.start + head.length, end };
    site = { body, creation: node, ancestors: [...ancestors], created, block, braces };
  });
  return site;
}

/** The object goes straight to a local variable or a field's declaration: the statements follow it. */
function fillInPlace(site: Site): Replacement[] | undefined {
  const { body, ancestors, created, block, braces } = site;
  const { member, unit } = body;
  const linesFor = (
    name: string,
    declared: JavaType | undefined,
    written: TypeRef | undefined,
  ): string[] | undefined =>
    !declared || typeArgumentsOf(unit, written).includes("?")
      ? undefined
      : linesOnVariable(block, { name, created, declared, destination: body });

  if (ancestors.length === 0 && member.kind === "field") {
    const lines = canHaveBlock(member) ? linesFor(member.name, member.type, typeRefOf(member)) : undefined;
    return lines && [replace(braces, ""), ...appended(body, member.declaration, blockOf(member, lines))];
  }
  const [enclosing, statement, parent] = ancestors.slice(-3);
  if (enclosing?.kind !== "block" || !statement) return undefined;
  let lines: string[] | undefined;
  if (parent?.kind === "variable" && statement.kind === "local" && statement.variables.length === 1) {
    const local = body.localAt(parent.name, parent.start);
    lines = linesFor(parent.name, parent.type ? local && typeOfLocal(local) : created, parent.type);
  } else if (parent?.kind === "assign" && statement.kind === "expression" && body.isInitialization) {
    const field = body.ownFieldOf(parent.target) ?? (body.isStatic ? body.fieldOf(parent.target) : undefined);
    if (field && !block.mentions(field.name))
      lines = linesFor(unit.textOf(parent.target), field.type, typeRefOf(field));
  }
  return lines && [replace(braces, ""), ...appended(body, statement, lines)];
}

/** A line comment among the new lines needs them to be lines of their own. */
function appended({ unit }: Body, anchor: Span, lines: readonly string[]): Replacement[] {
  if (lines.length === 0) return [];
  const addition = insertAfter(unit, anchor, lines);
  const swallowsRest = !addition.text.startsWith("\n") && lines.some((line) => line.includes("//"));
  const indentation = indentationAt(unit, anchor.start);
  return [
    swallowsRest ? insert(anchor.end, [...lines, ""].map((line) => `\n${indentation}${line}`).join("")) : addition,
  ];
}

/** The object is returned, assigned or passed on: a new variable takes it first. */
function fillBeforehand(site: Site): Replacement[] | undefined {
  const { body, creation, ancestors, created, block, braces } = site;
  const { unit, member } = body;
  const at = ancestors.findLastIndex(({ kind }) => kind === "block");
  const statement = at < 0 ? undefined : ancestors[at + 1];
  const path = ancestors.slice(at + 1);
  const typeArguments = typeArgumentsFor(body, creation, path);
  if (typeArguments === undefined || !path.every((node) => evaluatesFirst(node, creation))) return undefined;
  const name = freshName(body, creation.type);
  const filling = linesOnVariable(block, { name, created, declared: created, destination: body });
  if (!filling) return undefined;
  const written = unit.textOf({ start: creation.start, end: braces.start });
  // The variable's type repeats the arguments, so a file that knows the diamond gets one.
  const knowsDiamond = typeArguments !== "" && creation.arguments.length === 0 && unit.file.text.includes("<>(");
  const plain = knowsDiamond ? written.replace(/<.*>/, "<>") : written;
  const lines = [`${creation.type.name}${typeArguments} ${name} = ${plain};`, ...filling];
  if (statement) {
    const indentation = indentationAt(unit, statement.start);
    return [insert(statement.start, lines.map((line) => `${line}\n${indentation}`).join("")), replace(creation, name)];
  }
  if (member.kind !== "field" || !canHaveBlock(member)) return undefined;
  const value =
    unit.textOf({ ...body.code, end: creation.start }) + name + unit.textOf({ ...body.code, start: creation.end });
  const initializer = { start: member.declaration.nameStart + member.name.length, end: body.code.end };
  if (value.includes("//") || !/^\s*=\s*$/.test(unit.textOf({ ...initializer, end: body.code.start })))
    return undefined;
  const assignment = `${member.name} = ${value.replace(/\(\s+/g, "(").replace(/\s+\)/g, ")")};`;
  if (assignment.includes("\n") || /["']/.test(value)) return undefined;
  return [replace(initializer, ""), ...appended(body, member.declaration, blockOf(member, [...lines, assignment]))];
}

/** Whether the node always evaluates the creation, once, with nothing before it that could tell the difference. */
function evaluatesFirst(node: Node, creation: Span): boolean {
  if (!["return", "expression", "local", "variable", "assign", "call", "new"].includes(node.kind)) return false;
  if (node.kind === "local" && node.variables.length > 1) return false;
  return !someNode(
    node,
    (part) => part.end <= creation.start && ["call", "new", "assign", "increment"].includes(part.kind),
  );
}

function canHaveBlock(field: FieldSymbol): boolean {
  return (
    !field.owner.isInterface &&
    !field.isEnumConstant &&
    !sharesDeclaration(field) &&
    field.declaration.annotations.every(({ name }) => !name.endsWith("Default"))
  );
}

function blockOf({ isStatic, owner }: FieldSymbol, lines: readonly string[]): string[] {
  const step = indentationStep(owner);
  return lines.length === 0 ? [] : [isStatic ? "static {" : "{", ...lines.map((line) => line && step + line), "}"];
}

/** `map` for a `HashMap`, unless the member already uses that word. */
function freshName({ unit, member }: Body, type: TypeRef): string {
  const word = (/[A-Z][a-z0-9]*$/.exec(simpleName(type.name))?.[0] ?? "").toLowerCase();
  const base = /^(?:list|set|map|queue|deque|properties|stack)$/.test(word) ? word : `new${simpleName(type.name)}`;
  let name = base;
  for (let count = 2; unit.file.mentions(member.declaration, name); count++) name = `${base}${count}`;
  return name;
}
