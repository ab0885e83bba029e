// Adding statements to a constructor.
import type { Body } from "../model/body.js";
import type { FieldSymbol } from "../model/members.js";
import type { Node, Statement } from "../syntax/ast.js";
import { findAll } from "../syntax/walk.js";
import { indentationAt, indentationStep, insert, insertAfter, replace } from "./editing.js";
import type { Replacement } from "./fix.js";

/** Adds statements after another, or else at the start of the block. */
export function addStatements(body: Body, added: readonly string[], after: Statement | undefined): Replacement {
  const { unit, code, owner, member } = body;
  if (after) return insertAfter(unit, after, added);
  const text = added.join(" ");
  const { lines } = unit.file;
  const line = lines.lineAt(code.start);
  if (line === lines.lineAt(code.end)) {
    const isEmpty = unit.textOf(code).slice(1, -1).trim() === "";
    return isEmpty ? replace(code, `{ ${text} }`) : insert(code.start + 1, ` ${text}`);
  }
  const [first] = body.statements;
  if (first && lines.lineAt(first.start) === line) return insert(first.start, `${text} `);
  const indentation = first
    ? indentationAt(unit, first.start)
    : indentationAt(unit, member.declaration.start) + indentationStep(owner);
  const opensComment = unit.textOf({ start: code.start, end: lines.endOf(line) }).includes("/*");
  if (opensComment) return insert(code.start + 1, ` ${text}`);
  return insert(lines.endOf(line), added.map((each) => `\n${indentation}${each}`).join(""));
}

/** The last of the statements that open a constructor: its `this(...)` or `super(...)`, and plain assignments. */
export function endOfOpening(body: Body): Statement | undefined {
  const { statements, constructorCall } = body;
  const isOpening = (statement: Statement): boolean =>
    statement.start <= (constructorCall?.start ?? -1) ||
    (statement.kind === "expression" && statement.expression.kind === "assign");
  const count = statements.findIndex((statement) => !isOpening(statement));
  return count < 0 ? statements.at(-1) : statements[count - 1];
}

/** With `this.` where a local hides the field, or where the code's other assignments have it. */
export function fieldNameAt(body: Body, { name }: FieldSymbol, offset: number): string {
  const targets = findAll(body.tree, "assign").flatMap(({ target }) => (body.ownFieldOf(target) ? [target] : []));
  const isBare = targets.some(({ kind }) => kind === "name") && !body.localAt(name, offset);
  return isBare ? name : `this.${name}`;
}

/** The statement, in whichever block, that is this expression and nothing else. */
export function statementBeing(body: Body, expression: Node): Statement | undefined {
  const statement = body.parentOf(expression);
  return statement?.kind === "expression" && body.parentOf(statement)?.kind === "block" ? statement : undefined;
}
