import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { callsOf } from "../../model/uses.js";
import { type SwallowedFailure, isUselessWithout } from "../../simulation/effects/failures/swallowed-failures.js";
import type { CatchClause } from "../../syntax/ast.js";
import { canCompleteNormally } from "../../syntax/walk.js";
import { indentationAt, indentationStep, insert, insertAfter, replace } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";

export function rethrow(
  { body, attempt, handlers, field }: SwallowedFailure,
  fields: readonly FieldSymbol[],
): Fix | undefined {
  // A helper's other callers may rely on it not to throw.
  const { member } = body;
  const hasOtherCallers =
    member.kind === "method" &&
    (member.access !== "private" || callsOf(member).some((call) => !call.body.isStatic || !call.body.isInitialization));
  if (hasOtherCallers || !isUselessWithout(field.owner, fields)) return undefined;
  const replacements = handlers.flatMap((handler) => {
    // If nothing else completed, the code after the `try` would become unreachable.
    const keepsRestReachable = canCompleteNormally(attempt.body) || !canCompleteNormally(handler.body);
    return (keepsRestReachable && throwAtEndOf(body, handler)) || [];
  });
  const caution = `Check that the program is not meant to go on without ${code(field.owner.label)}.`;
  return replacements.length === handlers.length
    ? {
        description: "Rethrow the exception with its cause",
        changesCalls: true,
        unit: body.unit,
        replacements,
        caution,
      }
    : undefined;
}

function throwAtEndOf({ unit, owner }: Body, { body: block, variable }: CatchClause): Replacement | undefined {
  if (variable.name === "_") return undefined;
  const statement = `throw new ExceptionInInitializerError(${variable.name});`;
  const last = block.statements.at(-1);
  if (last?.kind === "return") return replace(last, statement);
  if (last) return canCompleteNormally(block) ? insertAfter(unit, last, [statement]) : undefined;
  const { lines } = unit.file;
  const closer = block.end - 1;
  const lineStart = lines.startOf(lines.lineAt(closer));
  if (unit.textOf({ start: lineStart, end: closer }).trim() === "") {
    return insert(lineStart, `${indentationAt(unit, closer)}${indentationStep(owner)}${statement}\n`);
  }
  return insert(closer, `${unit.file.text[closer - 1] === " " ? "" : " "}${statement} `);
}
