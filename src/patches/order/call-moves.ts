// The patches of field-read-before-init for an override that a superclass's constructor calls.
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { EarlyRead } from "../../simulation/events.js";
import { type Origin, statementOf } from "../../simulation/telling/origins.js";
import { someNode } from "../../syntax/walk.js";
import { remove } from "../editing.js";
import { type FileChange, type Fix, type Replacement, firstOf, fixAcross } from "../fix.js";
import { makeConstants, shareValues } from "../reordering.js";
import { addStatements } from "../statement-edits.js";
import { computeOnFirstUse, createOnFirstUse } from "./first-use.js";
import { reorderStatements } from "./statement-order.js";
import { MAX_SUBCLASSES, addConstructor, rootConstructorsOf } from "./subclasses.js";
import { passThroughSuper } from "./super-arguments.js";

export function fixUnderSuperclass(
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  return firstOf(
    () => makeConstants(fields),
    () => shareValues(fields),
    () => passThroughSuper(origin),
    () => callFromSubclasses(origin),
    () => createOnFirstUse(reads, fields),
    () => computeOnFirstUse(origin),
    () => reorderStatements(reads, fields),
  );
}

/** Moves the last statement of an abstract class's only constructor to the end of its subclasses' constructors. */
function callFromSubclasses(origin: Origin): Fix | undefined {
  const { member } = origin;
  const statement = statementOf(origin);
  const body = member?.body;
  if (!body || member.kind !== "method" || statement?.kind !== "expression" || statement !== body.statements.at(-1))
    return undefined;
  const { owner, unit } = body;
  const subclasses = unit.program.subtypesOf(owner);
  const isOutOfReach = someNode(statement, (node) => {
    if (node.kind === "name") return true;
    const method = node.kind === "call" ? body.callOf(node).method : undefined;
    const reaches = ({ unit: { packageName } }: TypeSymbol): boolean =>
      method?.access !== "package" || packageName === unit.packageName;
    return node.kind === "call" && (!method || method.access === "private" || !subclasses.every(reaches));
  });
  if (isOutOfReach || statement.expression.kind !== "call" || !owner.isAbstract || owner.constructors.length > 1)
    return undefined;
  if (subclasses.length > MAX_SUBCLASSES || body.mentions("return")) return undefined;

  const changes: FileChange[] = [{ unit, replacements: [remove(unit, statement)] }];
  for (const type of subclasses) {
    const replacements =
      type.superclass === owner && !type.isAnonymous ? callsAtEnd(type, unit.textOf(statement)) : undefined;
    if (!replacements) return undefined;
    changes.push({ unit: type.unit, replacements });
  }
  const name = code(`${statement.expression.name}()`);
  const caution = `Check that every subclass of ${code(owner.label)}, in other projects too, calls ${name} itself.`;
  const fix = fixAcross(`Call ${name} once each subclass has set its fields`, changes, caution);
  return fix && { ...fix, changesCalls: true };
}

function callsAtEnd(type: TypeSymbol, statement: string): Replacement[] | undefined {
  const bodies = rootConstructorsOf(type);
  if (bodies.some((body) => body.mentions("return"))) return undefined;
  if (bodies.length > 0) return bodies.map((body) => addStatements(body, [statement], body.statements.at(-1)));
  const addition = addConstructor(type, statement);
  return addition && [addition];
}
