// Moves an initializer into the constructors, below the statements that set what it needs.
import type { Body } from "../../model/body.js";
import type { FieldSymbol, MemberSymbol } from "../../model/members.js";
import { codeList } from "../../model/prose.js";
import type { EarlyRead } from "../../simulation/events.js";
import { constructionOrigin } from "../../simulation/telling/origins.js";
import { type Node, type Statement, contains } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import {
  hasComment,
  indentationAt,
  insert,
  insertAfter,
  remove,
  removeInitializer,
  rewritten,
  sharesDeclaration,
} from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { rootConstructorsOf } from "./subclasses.js";

/** More lines than this are not repeated in several constructors. */
const MAX_REPEATED_LINES = 3;

/** The later initializers that name what it sets go along. */
export function moveIntoConstructors(first: MemberSymbol, reads: readonly EarlyRead[]): Fix | undefined {
  const { owner } = first;
  const { unit } = owner;
  const [steps, fields]: [Body[], FieldSymbol[]] = [[], []];
  for (const step of owner.initializationSteps(false)) {
    if (!step.body || (step !== first && !fields.some(({ name }) => step.body?.mentions(name)))) continue;
    steps.push(step.body);
    fields.push(
      ...(step.kind === "field"
        ? [step]
        : findAll(step.body.tree, "assign").flatMap(({ target }) => step.body?.ownFieldOf(target) ?? [])),
    );
  }
  const removals = steps.flatMap((step) => removalOf(step) ?? []);
  const constructors = rootConstructorsOf(owner);
  if (removals.length < steps.length || constructors.length === 0) return undefined;
  const additions = constructors.flatMap((body) => {
    const last = lastToSet(body, reads);
    if (!last || body.mentions("return")) return [];
    const isNeededSooner = fields.some(({ name }) =>
      unit.file.mentions({ start: body.code.start, end: last.end }, name),
    );
    const parts = steps.map((step) => linesIn(body, last.end - 1, step));
    const lines = parts.flatMap((part) => part ?? []);
    if (isNeededSooner || parts.includes(undefined) || (constructors.length > 1 && lines.length > MAX_REPEATED_LINES))
      return [];
    return insertAfter(unit, last, lines);
  });
  if (additions.length < constructors.length) return undefined;
  const description =
    fields.length > 0
      ? `Set ${codeList([...new Set(fields.map(({ name }) => name))])} in the constructor`
      : "Move the block into the constructor";
  return { description, unit, replacements: [...removals, ...additions] };
}

function removalOf({ member, source, code, unit }: Body): Replacement | undefined {
  if (code.declaresTypes || source.includes('"""')) return undefined;
  if (member.kind !== "field") return hasComment(unit, code) ? undefined : remove(unit, member.declaration);
  return source.startsWith("{") || sharesDeclaration(member) ? undefined : removeInitializer(member);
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

/** An initializer as statements at an offset of a constructor, whose variables may hide a field or clash with its own. */
function linesIn(constructor: Body, offset: number, step: Body): string[] | undefined {
  const { member, unit, tree, statements } = step;
  const captured = findAll(tree, "name", { inLambdas: true }).filter(({ name }) => constructor.localAt(name, offset));
  const clashes = someNode(tree, (node) => node.kind === "variable" && constructor.mentions(node.name));
  if (clashes || !captured.every((use) => step.ownFieldOf(use))) return undefined;
  const qualifiers = captured.map(({ start }) => insert(start, "this."));
  const [first, last] = [statements[0], statements.at(-1)];
  if (member.kind !== "field" && (!first || !last)) return undefined;
  const text =
    member.kind === "field"
      ? `this.${member.name} = ${rewritten(unit, step.code, qualifiers)};`
      : rewritten(unit, { start: first!.start, end: last!.end }, qualifiers);
  const indentation = indentationAt(unit, member.kind === "field" ? member.declaration.start : first!.start);
  return text.split(/\r\n?|\n/).map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
}
