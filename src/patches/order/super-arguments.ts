// Lets subclasses pass to `super(…)` what the superclass's constructor asked an override for.
import type { Body } from "../../model/body.js";
import { delegateOf, dispatch } from "../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isSameType } from "../../model/types.js";
import { isAssigned, writesOf } from "../../model/uses.js";
import { declaresExceptions, hasParameters, needsObject } from "../../simulation/effects/fields/construction.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { type Origin, memberOf } from "../../simulation/telling/origins.js";
import { type Node, type NodeOf, contains } from "../../syntax/ast.js";
import { findAll, someNode, walk } from "../../syntax/walk.js";
import { blockLines, hasComment, indentationAt, insert, replace, rewritten, standsAlone } from "../editing.js";
import { type FileChange, type Fix, type Replacement, fixAcross } from "../fix.js";
import { addStatements } from "../statement-edits.js";
import { MAX_SUBCLASSES, addConstructor, rootConstructorsOf } from "./subclasses.js";

/** An argument of such a type would need a cast. */
const NARROW = /^(?:byte|short|char|Byte|Short|Character)$/;
const KEYWORD = /^(?:boolean|byte|case|char|class|default|double|enum|float|int|interface|long|package|short|switch)$/;

export function passThroughSuper({ member, place, below: [callee] }: Origin): Fix | undefined {
  const [body, override] = [member?.body, callee && memberOf(callee)];
  if (!body || member?.kind !== "method" || override?.kind !== "method" || hasParameters(override)) return undefined;
  const { owner, unit } = body;
  const calls = findAll(body.tree, "call").filter(
    ({ name, target, arguments: args }) =>
      name === override.name && args.length === 0 && (!target || body.isThis(target)),
  );
  const hook = calls[0] && body.callOf(calls[0]).method;
  const { returnType, typeParameters } = hook?.declaration ?? {};
  if (hook?.owner !== owner || !returnType || typeParameters?.length || declaresExceptions(hook)) return undefined;
  if (!calls.some((call) => contains(call, place))) return undefined;
  const name = parameterNameFor(hook, body, calls);
  if (!name || NARROW.test(returnType.name)) return undefined;
  if (calls.some((call) => body.parentOf(call)?.kind === "expression")) return undefined;

  // The constructors that lead to this one hand the value on.
  const chain = new Set([member]);
  for (const each of chain) for (const other of owner.constructors) if (delegateOf(other) === each) chain.add(other);
  const own = calls.map((call) => replace(call, name));
  for (const each of chain) {
    const closer = each.body && !each.isVarargs ? closerOfParameters(each, each.body) : undefined;
    const call = each === member ? undefined : each.body?.constructorCall;
    if (closer === undefined || (call && (!hook.isAbstract || each.body?.mentions(name)))) return undefined;
    own.push(insert(closer, `${hasParameters(each) ? ", " : ""}${unit.textOf(returnType)} ${name}`));
    if (call) own.push(addArgument(call, name));
  }
  // Each call of an override may make another object, which one argument cannot stand for.
  const valueOf = (method: MethodSymbol, constructor: Body | undefined): string | undefined =>
    resultIn(method, constructor, calls.length === 1);
  if (!hook.isAbstract) {
    const kept = keptConstructor(member, body, valueOf(hook, body));
    if (!kept) return undefined;
    own.push(kept);
  }
  const changes: FileChange[] = [{ unit, replacements: own }];
  for (const type of unit.program.subtypesOf(owner)) {
    const method = dispatch(type, hook);
    if (type.superclass !== owner ? method?.owner !== type : method === hook && !hook.isAbstract) continue;
    const replacements =
      method?.owner === type && type.superclass === owner && !type.isAnonymous
        ? passing(type, chain, (constructor) => valueOf(method, constructor))
        : undefined;
    if (!replacements || changes.length > MAX_SUBCLASSES) return undefined;
    changes.push({ unit: type.unit, replacements });
  }
  const caution = `Check that every subclass of ${code(owner.label)} that overrides ${code(hook.signature)}, in other projects too, passes its value.`;
  return fixAcross(`Pass ${code(name)} through \`super(...)\``, changes, caution);
}

/** The method's name without `get` and the like, unless the constructor means something else by that. */
function parameterNameFor({ name }: MethodSymbol, body: Body, calls: readonly Node[]): string | undefined {
  const bare = name.replace(/^(?:get|create|make|new|compute)([A-Z])(?![A-Z])/, (_, first: string) =>
    first.toLowerCase(),
  );
  const isFree = (wanted: string): boolean =>
    !KEYWORD.test(wanted) &&
    !body.parameters.some((parameter) => parameter.name === wanted) &&
    !someNode(
      body.tree,
      (node) => (node.kind === "name" || node.kind === "variable") && node.name === wanted && !calls.includes(node),
    );
  return [bare, `initial${bare.charAt(0).toUpperCase()}${bare.slice(1)}`].find(isFree);
}

function closerOfParameters({ declaration }: MethodSymbol, { unit, code: block }: Body): number | undefined {
  const header = { start: declaration.nameStart, end: block.start };
  return hasComment(unit, header) ? undefined : header.start + unit.textOf(header).lastIndexOf(")");
}

/** The constructor as its callers know it, which passes on what the method gives if nothing overrides it. */
function keptConstructor({ owner, declaration }: MethodSymbol, body: Body, value?: string): Replacement | undefined {
  const { unit } = owner;
  if (value === undefined || declaration.annotations.length > 0) return undefined;
  const header = unit.textOf({ start: declaration.start, end: body.code.start }).trim();
  const call = `this(${[...body.parameters.map(({ name }) => name), value].join(", ")});`;
  if (!standsAlone(unit, declaration)) return insert(declaration.start, `${header} { ${call} } `);
  const indentation = indentationAt(unit, declaration.start);
  return insert(declaration.start, `${blockLines(owner, header, [call]).join(`\n${indentation}`)}\n\n${indentation}`);
}

function addArgument(call: NodeOf<"constructorCall">, value: string): Replacement {
  const last = call.arguments.at(-1);
  return last ? insert(last.end, `, ${value}`) : insert(call.end - 1, value);
}

/** Nothing, unless each of its constructors is known to start with one of `chain`. */
function passing(
  type: TypeSymbol,
  chain: ReadonlySet<MethodSymbol>,
  valueIn: (constructor?: Body) => string | undefined,
): Replacement[] | undefined {
  const bodies = rootConstructorsOf(type);
  const targets = type.constructors.map(delegateOf).filter((target) => target?.owner !== type);
  const isOnly = type.superclass?.kind === "type" && type.superclass.constructors.length === chain.size;
  if (!isOnly && !targets.every((target) => target && chain.has(target))) return undefined;
  if (bodies.length === 0) {
    const value = valueIn();
    const addition = value === undefined ? undefined : addConstructor(type, `super(${value});`);
    return addition && [addition];
  }
  const replacements = bodies.flatMap((body) => {
    const [value, call] = [valueIn(body), body.constructorCall];
    if (value === undefined) return [];
    return call ? addArgument(call, value) : addStatements(body, [`super(${value});`], undefined);
  });
  return replacements.length === bodies.length ? replacements : undefined;
}

/** What a method that only returns a value will give once the constructor is done, in terms of its parameters. */
function resultIn({ body }: MethodSymbol, constructor: Body | undefined, mayCall: boolean): string | undefined {
  const [only, another] = body?.statements ?? [];
  const value = only?.kind === "return" && !another ? only.value : undefined;
  if (!body || !value || body.code.declaresTypes) return undefined;
  const replacements: Replacement[] = [];
  let isPossible = true;
  walk(value, (node) => {
    const field = node.kind === "name" || node.kind === "select" ? body.ownFieldOf(node) : undefined;
    if (field) {
      const source = sourceOf(field, constructor);
      if (source === undefined) isPossible = false;
      else replacements.push(replace(node, source));
      return false;
    }
    if (node.kind === "call" || node.kind === "new" || node.kind === "newArray") isPossible &&= mayCall;
    if (node.kind === "call" && !node.target) isPossible &&= body.callOf(node).method?.isStatic === true;
    if (node.kind === "new") isPossible &&= !isInner(body.typeOf(node));
    if (node.kind === "name")
      isPossible &&= !needsObject(body, node) && !constructor?.parameters.some(({ name }) => name === node.name);
    isPossible &&= !["this", "super", "lambda", "assign", "increment"].includes(node.kind);
    return true;
  });
  return isPossible ? rewritten(body.unit, value, replacements) : undefined;
}

function isInner(type: ReturnType<Body["typeOf"]>): boolean {
  return type?.kind === "type" && type.isInner;
}

/** The parameter that the constructor stores in the field as it comes, or the literal that the field always holds. */
function sourceOf(field: FieldSymbol, constructor: Body | undefined): string | undefined {
  const [write, again] = writesOf(field).filter(({ body }) => body === constructor);
  const initial = field.body?.expression;
  if (!write) {
    const isFixed = initial?.kind === "literal" && writesOf(field).length === 0;
    return isFixed && isSameType(field.body?.typeOf(initial), field.type) ? field.body?.source : undefined;
  }
  const { body, node } = write;
  const parameter =
    node.kind === "assign" && node.operator === "="
      ? body.parameters.find((each) => each === body.localOf(node.value))
      : undefined;
  const isAlways = body.statements.some((each) => each === body.parentOf(node));
  if (!parameter || again || !isAlways || usesOfLocal(parameter).some(isAssigned)) return undefined;
  return node.kind === "assign" && isSameType(body.typeOf(node.value), field.type) ? parameter.name : undefined;
}
