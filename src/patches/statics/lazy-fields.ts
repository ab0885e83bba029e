// Remedies for a field that is set on first use.
import type { Body } from "../../model/body.js";
import { annotationWith } from "../../model/library-facts.js";
import type { FieldSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import { callsOf, isAssigned, usesOf, writesOf } from "../../model/uses.js";
import { declaresExceptions, hasInitialValue } from "../../simulation/effects/fields/construction.js";
import { nullTestOf } from "../../simulation/effects/sharing/guards.js";
import type { Check, LazySite } from "../../simulation/effects/sharing/lazy-sites.js";
import { lockAround } from "../../simulation/effects/sharing/locks.js";
import { findReached } from "../../simulation/effects/sharing/reached-code.js";
import { type Expression, type Statement, contains } from "../../syntax/ast.js";
import { canCompleteNormally, findAll, someNode } from "../../syntax/walk.js";
import {
  addModifier,
  declaredWith,
  blockLines,
  hasComment,
  linesWithComments,
  insertAfter,
  replace,
  sharesDeclaration,
  standsAlone,
  unindented,
} from "../editing.js";
import type { Fix } from "../fix.js";

export function makeVolatile(field: FieldSymbol): Fix {
  const description = `Make ${codeList(declaredWith(field).map((each) => each.name))} volatile`;
  return { description, unit: field.owner.unit, replacements: [addModifier(field, "volatile")] };
}

/** Only where the lock covers nothing but the field. Not beside another lock, since taking two could deadlock. */
export function synchronize({ checks: [first], field, write }: LazySite): Fix | undefined {
  const { member, owner, unit } = first.body;
  if (member.kind !== "method" || !member.isStatic || owner !== field.owner) return undefined;
  if (first.ancestors.some(({ kind }) => kind === "lambda") || lockAround(write)) return undefined;
  if (!isOnlyAbout(field, first)) return undefined;
  if (write.body !== first.body && !isHelperOf(write.body, first.body)) return undefined;
  const name = code(`${member.name}()`);
  return {
    description: `Make ${name} synchronized`,
    unit,
    replacements: [addModifier(member, "synchronized")],
    caution: `Check that ${name} is not on a hot path, and waits for no other thread while it holds the class's lock.`,
    isPrecaution: isGetter(field, first.body),
    isSureCure: writesOf(field).every(({ body }) => body === write.body || body === first.body),
  };
}

/** Whether the method does nothing beside the check and what it guards, but use the field or hand out a result. */
function isOnlyAbout(field: FieldSymbol, { body, test }: Check): boolean {
  const index = body.statements.findIndex((statement) => contains(statement, test));
  const guard = body.statements[index];
  const skipsRest = guard?.kind === "if" && !guard.whenFalse && !canCompleteNormally(guard.whenTrue);
  const mayFollow = (statement: Statement): boolean =>
    skipsRest || statement.kind === "return" || body.unit.file.mentions(statement, field.name);
  return body.statements.every((each, at) => at === index || (at < index ? each.kind === "local" : mayFollow(each)));
}

function isGetter(field: FieldSymbol, body: Body): boolean {
  const results = findAll(body.tree, "return").map(({ value }) => value);
  const gives = (value: Expression | undefined): boolean =>
    value !== undefined &&
    (value.kind === "name" || value.kind === "select"
      ? body.fieldOf(value) === field || !!body.localOf(value)
      : value.kind === "assign" || value.kind === "conditional");
  return results.length > 0 && results.every(gives);
}

function isHelperOf({ member }: Body, caller: Body): boolean {
  return member.kind === "method" && callsOf(member).every(({ body }) => body === caller);
}

/** For a getter that is only `if (x == null) x = new X(); return x;`, where nothing else uses the field. */
export function moveToHolder({ field, write, value }: LazySite): Fix | undefined {
  const { body, ancestors } = write;
  const { owner, declaration } = field;
  const { unit } = owner;
  const [test, result, ...rest] = body.statements;
  if (test?.kind !== "if" || test.whenFalse || result?.kind !== "return" || rest.length > 0) return undefined;
  const [only, another] = test.whenTrue.kind === "block" ? test.whenTrue.statements : [test.whenTrue];
  const isPlain = !another && only === ancestors.at(-1) && value === write.node.value && nullTestOf(test.test);
  if (!isPlain || !result.value || body.fieldOf(result.value) !== field) return undefined;
  if (declaration.kind !== "field" || field.access !== "private" || declaration.annotations.length > 0)
    return undefined;
  if (hasInitialValue(field) || sharesDeclaration(field) || !standsAlone(unit, declaration)) return undefined;
  if (body.owner !== owner || owner.isInner || body.member.kind !== "method") return undefined;
  if (declaresExceptions(body.member) || annotationWith(body.member, "hides-exceptions")) return undefined;
  if (value.kind !== "new" || value.body || value.arguments.some(({ kind }) => kind !== "literal")) return undefined;
  const created = body.typeOf(value);
  const getter = { start: test.start, end: result.end };
  const holder = `${field.name.charAt(0).toUpperCase()}${field.name.slice(1)}Holder`;
  if ((created?.kind === "type" && created.isInner) || unit.file.text.includes(holder)) return undefined;
  if ([getter, declaration].some((span) => hasComment(unit, span))) return undefined;
  if (usesOf(field).some((use) => use.body !== body)) return undefined;

  const constant = constantNameFor(field.name);
  if (unit.file.mentions(declaration.type, constant) || !standsAlone(unit, body.member.declaration)) return undefined;
  const { start } = linesWithComments(unit, declaration);
  const comments = unindented(unit, { start, end: declaration.start }, declaration).filter(Boolean);
  const typeText = unit.textOf({ start: declaration.type.start, end: declaration.nameStart }).trim();
  const lines = blockLines(owner, `private static final class ${holder}`, [
    ...comments,
    `static final ${typeText} ${constant} = ${unit.textOf(value)};`,
  ]);
  return {
    description: `Move ${code(field.name)} into a holder class`,
    unit,
    replacements: [
      replace(linesWithComments(unit, declaration), ""),
      replace(getter, `return ${holder}.${constant};`),
      insertAfter(unit, body.member.declaration, ["", ...lines]),
    ],
    caution: `Check that ${code(unit.textOf(value))} need not be tried again after a failure, and that no test resets ${code(field.name)} by reflection.`,
    isPrecaution: true,
    changesCalls: true,
  };
}

function constantNameFor(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toUpperCase();
}

/** For `x = new X(); x.fill();`, where the rest of the block reaches the value only by that name. */
export function assignLast({ field, write }: LazySite): Fix | undefined {
  const { body, node, ancestors } = write;
  const { unit } = body;
  const [block, statement] = ancestors.slice(-2);
  const last = block?.kind === "block" ? block.statements.at(-1) : undefined;
  const local = `new${field.name.charAt(0).toUpperCase()}${field.name.slice(1)}`;
  if (!last || statement?.kind !== "expression" || !field.typeRef || field.owner !== body.owner) return undefined;
  if (node.value.kind !== "new" || body.mentions(local) || field.typeRef.end > field.declaration.nameStart)
    return undefined;
  const rest = { start: statement.end, end: last.end };
  const leaves = ({ kind, start }: { kind: string; start: number }): boolean =>
    start >= rest.start && ["return", "break", "continue", "throw"].includes(kind);
  const mentions = usesOf(field, [unit]).filter((use) => use.body === body && contains(rest, use.node));
  const isUsedByHelper = findReached(
    body,
    (helper, each) =>
      helper !== body && (each.kind === "name" || each.kind === "select") && helper.fieldOf(each) === field,
    { within: rest },
  );
  if (
    !block ||
    someNode(block, leaves) ||
    mentions.length === 0 ||
    mentions.some(isAssigned) ||
    isUsedByHelper.length > 0
  )
    return undefined;
  return {
    description: `Assign ${code(field.name)} once it is filled`,
    unit,
    replacements: [
      replace(node.target, `${unit.textOf(field.typeRef)} ${local}`),
      ...mentions.map((use) => replace(use.node, local)),
      insertAfter(unit, last, [`${unit.textOf(node.target)} = ${local};`]),
    ],
    caution: `Check that the set-up does not itself ask for ${code(field.name)}, which is now unset until it ends.`,
    isPrecaution: true,
  };
}
