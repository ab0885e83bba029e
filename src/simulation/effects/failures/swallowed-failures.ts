// Static fields that stay null when an exception is caught and dropped.
import { ALWAYS_THROWS, READS_OWN_RESOURCE, REPORTS } from "../../../libraries/outside-world.js";
import { servesApplication } from "../../../model/applications.js";
import type { Body } from "../../../model/body.js";
import { constantOfField } from "../../../model/constants.js";
import { annotationWith } from "../../../model/library-facts.js";
import type { FieldSymbol } from "../../../model/members.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { type Use, isAssigned, isDereferenced, usesOf, writesOf } from "../../../model/uses.js";
import { type CatchClause, type Expression, type Node, type NodeOf, contains } from "../../../syntax/ast.js";
import { canCompleteNormally, findAll, someNode } from "../../../syntax/walk.js";
import { failsOnNull, isNullCheck, isTested } from "../fields/dereferences.js";
import { usesOfLocal } from "../fields/local-uses.js";
import { callersOf } from "../sharing/callers.js";
import { guardsOf, isLiteral } from "../sharing/guards.js";
import { libraryCallOf } from "../sharing/library-calls.js";
import { findReached } from "../sharing/reached-code.js";
import { landingsOf } from "../sharing/value-flow.js";
import { endsProgram, resourceOf } from "./outside-calls.js";

export interface SwallowedFailure {
  readonly field: FieldSymbol;
  readonly body: Body;
  readonly attempt: NodeOf<"try">;
  /** The assignment or the `return` that the exception skips. */
  readonly skipped: Node;
  readonly handlers: readonly [CatchClause, ...CatchClause[]];
  readonly use: Use;
}

/** Gives a variable its value: an assignment, a declaration or a `return`. */
interface Definition {
  readonly node: Node;
  readonly value: Expression;
}

export function swallowedFailuresOf(type: TypeSymbol): SwallowedFailure[] {
  const candidates = type.fields.filter(
    (field) => field.isStatic && !field.isEnumConstant && field.type.kind !== "primitive",
  );
  const hasCatch = candidates.length > 0 && type.bodies.some((body) => body.isStatic && body.mentions("catch"));
  if (!hasCatch) return [];
  const setUp = setUpCodeOf(type);
  const failures = candidates.flatMap((field) => {
    const failure = failureOf(field, setUp);
    return failure ? [{ ...failure, field, reads: readsOf(field, failure) }] : [];
  });
  return failures.flatMap((failure) => {
    // Fields that one attempt sets stand or fall together, so a test of one covers the others.
    const siblings = failures.filter((other) => other !== failure && other.attempt === failure.attempt);
    const isOptional = siblings.some(({ reads }) => reads.some(isTested)) || annotationWith(failure.field, "nullable");
    const use = isOptional ? undefined : firstUnchecked(failure.reads);
    return use ? [{ ...failure, use }] : [];
  });
}

/**
 * Whether the handlers tell someone, and the attempt can only fail where the program itself is broken. An application's
 * makers read its log and start it, so there one of the two is enough.
 */
export function isReportedMishap({ body, attempt, handlers }: SwallowedFailure): boolean {
  const isOpenToFailure = (owner: Body, node: Node): boolean =>
    (node.kind === "throw" && owner !== body) ||
    (resourceOf(owner, node) !== undefined && !READS_OWN_RESOURCE.test(libraryCallOf(owner, node)));
  const reports = (clause: CatchClause): boolean =>
    findReached(body, (owner, node) => REPORTS.test(libraryCallOf(owner, node)), { within: clause.body }).length > 0;
  const within = { start: attempt.start, end: attempt.body.end };
  const [isReported, isMishap] = [handlers.every(reports), findReached(body, isOpenToFailure, { within }).length === 0];
  return servesApplication(body.unit) ? isReported || isMishap : isReported && isMishap;
}

/** The static blocks, and the class's methods that they call as a statement. */
function setUpCodeOf(type: TypeSymbol): Body[] {
  const blocks = type.initializationSteps(true).flatMap((step) => (step.kind === "initializer" ? [step.body] : []));
  const helpers = blocks.flatMap((body) =>
    body.statements.flatMap((statement) =>
      statement.kind === "expression" ? (helperCalledBy(body, statement.expression) ?? []) : [],
    ),
  );
  return [...blocks, ...helpers];
}

function helperCalledBy(body: Body, value: Expression): Body | undefined {
  const method = value.kind === "call" ? body.callOf(value).method : undefined;
  return method?.isStatic && method.owner.topLevel === body.owner.topLevel ? method.body : undefined;
}

type Failure = Omit<SwallowedFailure, "field" | "use">;

function failureOf(field: FieldSymbol, setUp: readonly Body[]): Failure | undefined {
  const initializer = field.body?.expression;
  const hasValue = initializer !== undefined && !isLiteral(initializer, "null");
  const body = hasValue
    ? field.body
    : setUp.find((each) => assignmentsTo(each, (target) => each.fieldOf(target) === field).length > 0);
  if (!body) return undefined;
  const definitions = hasValue
    ? [{ node: initializer, value: initializer }]
    : assignmentsTo(body, (target) => body.fieldOf(target) === field);
  const failure = failureAmong(body, definitions, new Set());
  // Any other write is a fallback, or a second attempt.
  return failure && writesOf(field).every((write) => write.body === body) ? failure : undefined;
}

function assignmentsTo(body: Body, isTarget: (target: Expression) => boolean): Definition[] {
  return findAll(body.tree, "assign").flatMap((node) => (isTarget(node.target) ? [{ node, value: node.value }] : []));
}

/** The `try` whose failure skips every definition that gives more than `null`, here or where the value comes from. */
function failureAmong(body: Body, definitions: readonly Definition[], seen: Set<unknown>): Failure | undefined {
  const real = definitions.filter(({ value }) => !isLiteral(value, "null"));
  const [first] = real;
  if (!first) return undefined;
  for (const attempt of findAll(body.tree, "try")) {
    if (isRetried(body, attempt)) continue;
    if (!real.every(({ node }) => contains(attempt.body, node)) || !canFailBefore(body, attempt, first.node)) continue;
    const [handler, ...others] = attempt.catches.filter((clause) => swallows(body, clause));
    if (handler && !recordsOutcome(body, attempt))
      return { body, attempt, skipped: first.node, handlers: [handler, ...others] };
  }
  const local = body.localOf(first.value);
  const source = local ?? helperCalledBy(body, first.value);
  if (!source || seen.has(source) || real.length > 1) return undefined;
  seen.add(source);
  if ("code" in source) {
    if (!source.mentions("catch")) return undefined;
    const results = findAll(source.tree, "return").flatMap((node) => (node.value ? [{ node, value: node.value }] : []));
    return failureAmong(source, results, seen);
  }
  const { variable } = source;
  const declared = variable?.initializer ? [{ node: variable, value: variable.initializer }] : [];
  const assigned = assignmentsTo(body, (target) => body.localOf(target) === source);
  const failure = failureAmong(body, [...declared, ...assigned], seen);
  const from = failure?.body === body ? failure.attempt.end : 0;
  return usesOfLocal(source).some((use) => use.node.start >= from && isNullCheck(use)) ? undefined : failure;
}

/** In an endless loop, which no handler leaves. */
function isRetried(body: Body, attempt: NodeOf<"try">): boolean {
  const leaves = (node: Node): boolean =>
    (node.kind === "break" || node.kind === "return") && !contains(attempt.body, node);
  return findAll(body.tree, "loop").some(
    (loop) => contains(loop, attempt) && (!loop.test || isLiteral(loop.test, "true")) && !someNode(loop, leaves),
  );
}

/** In `try { props = new Properties(); props.load(in); }` the field is set whatever happens. */
function canFailBefore(body: Body, attempt: NodeOf<"try">, definition: Node): boolean {
  return someNode(attempt, (node) => {
    if (node.end > definition.end) return false;
    return (
      node.kind === "call" ||
      (node.kind === "new" && (node.arguments.length > 0 || body.constructorOf(node)?.body !== undefined))
    );
  });
}

function swallows(body: Body, clause: CatchClause): boolean {
  const neverReturns = (call: NodeOf<"call">, caller = body): boolean => {
    const last = caller.callOf(call).method?.body?.statements.at(-1);
    const callee = caller === body ? caller.callOf(call).method?.body : undefined;
    if (callee && last?.kind === "expression" && last.expression.kind === "call")
      return neverReturns(last.expression, callee);
    return last?.kind === "throw" || endsProgram(caller, call) || ALWAYS_THROWS.test(libraryCallOf(caller, call));
  };
  const leaves = !canCompleteNormally(clause.body) && findAll(clause.body, "return").length === 0;
  return !leaves && !findAll(clause.body, "call").some((call) => neverReturns(call));
}

/** A flag or a stored exception shows that the feature is optional, and that its users can ask. */
function recordsOutcome(body: Body, attempt: NodeOf<"try">): boolean {
  return findAll(attempt, "assign").some(({ target, value }) => {
    const type = body.typeOf(target);
    const isInHandler = attempt.catches.some((clause) => contains(clause, value));
    const isFlag = type?.kind === "primitive" && type.name === "boolean" && value.kind === "literal";
    const isException = (node: Node): boolean =>
      node.kind === "name" && attempt.catches.some(({ variable }) => variable.name === node.name);
    const keepsException =
      isInHandler && (body.fieldOf(target) || value.kind === "new" ? someNode(value, isException) : isException(value));
    return isFlag || keepsException;
  });
}

function readsOf(field: FieldSymbol, { body, attempt }: Failure): Use[] {
  return usesOf(field).filter((use) => !isAssigned(use) && !(use.body === body && contains(attempt, use.node)));
}

function firstUnchecked(reads: readonly Use[]): Use | undefined {
  const testers = new Set(reads.filter(isTested).map((use) => use.body));
  // A method that only tests the field answers for others whether the feature is there.
  const answersForOthers = (tester: Body): boolean =>
    tester.isInitialization || !reads.some((use) => use.body === tester && isDereferenced(use));
  if ([...testers].some(answersForOthers)) return undefined;
  const unchecked = reads.filter((use) => {
    const mayRelyOnCaller =
      testers.size > 0 && use.body.member.kind === "method" && use.body.member.access === "private";
    return !testers.has(use.body) && !mayRelyOnCaller && !catchesNullPointer(use) && !isBehindSwitch(use);
  });
  return unchecked.find(failsOnNull) ?? (testers.size === 0 ? unchecked.find(isPassedOnUnchecked) : undefined);
}

/** Itself, or through a local. */
function catchesNullPointer({ body, node, ancestors }: Use): boolean {
  const handlesNull = (clause: CatchClause): boolean =>
    clause.types.some(({ name }) => name === "NullPointerException") && swallows(body, clause);
  return ancestors.some((each) => each.kind === "try" && contains(each.body, node) && each.catches.some(handlesNull));
}

/** As in `if (SUPPORTED) handle.invoke()`: a condition that no argument and no object has a say in. */
function isBehindSwitch(use: Use): boolean {
  return guardsOf(use).some(({ body, test }) =>
    test.kind === "call"
      ? test.arguments.length === 0 && body.callOf(test).method?.isStatic
      : body.fieldOf(test)?.isStatic,
  );
}

/** Whether it is handed to code that shows no sign of expecting `null`. */
function isPassedOnUnchecked(use: Use): boolean {
  const { body, ancestors } = use;
  const kind = ancestors.at(-1)?.kind;
  if (kind !== "call" && kind !== "new" && kind !== "return") return false;
  if (kind === "return" && body.member.kind === "method" && annotationWith(body.member, "nullable")) return false;
  return ![...landingsOf([use])].some(isNullCheck);
}

/** Whether nothing that the class offers works without the fields, so that it loses nothing by failing at once. */
export function isUselessWithout(type: TypeSymbol, fields: readonly FieldSymbol[]): boolean {
  const users = new Set(fields.flatMap((field) => usesOf(field, [type.unit]).map(({ body }) => body)));
  for (const user of users) for (const { body } of callersOf(user).uses) if (body.owner === type) users.add(body);
  return (
    type.methods.every(({ access, body }) => access === "private" || !body || users.has(body)) &&
    type.fields.every((field) => field.access === "private" || fields.includes(field) || constantOfField(field))
  );
}
