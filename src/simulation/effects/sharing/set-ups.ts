// The code that fills in a value which is set on first use.
import { READS_OWN_RESOURCE } from "../../../libraries/outside-world.js";
import { LOADS_INPUT } from "../../../libraries/sharing.js";
import type { Body } from "../../../model/body.js";
import type { FieldSymbol } from "../../../model/members.js";
import { type Use, writesOf } from "../../../model/uses.js";
import { type Expression, type Node, type Span, contains } from "../../../syntax/ast.js";
import { canCompleteNormally, findAll, someNode, walk } from "../../../syntax/walk.js";
import { resourceOf } from "../failures/outside-calls.js";
import { declaresExceptions, isDefaultValue } from "../fields/construction.js";
import { readsOf } from "../fields/reads.js";
import { callersOf } from "./callers.js";
import { type LazySite, isFlag } from "./lazy-sites.js";
import { libraryCallOf } from "./library-calls.js";
import { changesObject } from "./mutation.js";
import { findReached } from "./reached-code.js";
import { runnerOfFunction } from "./threads.js";
import { originOf } from "./value-flow.js";

export interface Filling {
  /** In the code that sets the field. */
  readonly statement: Node;
  /** The lazy field itself, or another that its set-up fills. */
  readonly filled: FieldSymbol;
}

/** The code that runs only when the field is found unset. */
export function setUpOf({ checks, write }: LazySite): Span {
  const own = checks.filter(({ body }) => body === write.body);
  // After an early exit, the rest of the method may be use as well as set-up.
  return (own.find(({ exit }) => !exit) ?? own.at(-1))?.region ?? write.body.code;
}

/** Whether the set-up waits for a file, the network or a database, which leaves a second thread time to arrive. */
export function isSlow(site: LazySite): boolean {
  const waits = (body: Body, node: Node): boolean =>
    resourceOf(body, node) !== undefined && !READS_OWN_RESOURCE.test(libraryCallOf(body, node));
  return findReached(site.write.body, waits, { within: setUpOf(site) }).length > 0;
}

/** The steps of the set-up that come after the write, so that others can find them missing. */
export function fillingsAfter(site: LazySite): Filling[] {
  const { node, ancestors } = site.write;
  const leaving = ancestors.findLast((each) => each.kind === "block" && !canCompleteNormally(each));
  return fillingsIn(site, { start: node.end, end: Math.min(setUpOf(site).end, leaving?.end ?? Infinity) });
}

/** Those that build the value, or other state that code relies on once it is past the test. */
export function fillingsIn(site: LazySite, span: Span): Filling[] {
  const { field, write, value } = site;
  const visited = new Set([write.body]);
  const isShared = (other: FieldSymbol | undefined): boolean =>
    other !== field && other?.isStatic === field.isStatic && other.owner.topLevel === field.owner.topLevel;

  const filledBy = (use: Use<Expression>): FieldSymbol | undefined => {
    const { body, node, ancestors } = use;
    const parent = ancestors.at(-1);
    if (parent?.kind === "assign" && parent.target === node) {
      const assigned = body.fieldOf(node);
      const isBookkeeping =
        isDefaultValue(parent.value) ||
        (parent.value.kind === "literal" && (!isFlag(field) || (assigned && isFlag(assigned))));
      return parent.operator === "=" && isShared(assigned) && !isBookkeeping ? assigned : undefined;
    }
    const origin = originOf(body, node);
    const held = origin === value ? field : body.fieldOf(origin);
    return (held === field || (isFlag(field) && isShared(held))) && changesObject(use) ? held : undefined;
  };
  const search = (body: Body, within: Span, outer?: Node): Filling[] => {
    const found: Filling[] = [];
    walk(body.tree, (node, ancestors) => {
      if (node.kind === "catch") return false;
      if (node.kind === "lambda") return runnerOfFunction({ body, node, ancestors }) === "caller";
      const statement = outer ?? ancestors.findLast(({ kind }) => kind === "expression");
      if (!statement || !contains(within, node)) return true;
      const filled = node.kind === "name" || node.kind === "select" ? filledBy({ body, node, ancestors }) : undefined;
      if (filled) found.push({ statement, filled });
      const callee = node.kind === "call" ? body.callOf(node).method?.body : undefined;
      if (callee?.owner.topLevel === field.owner.topLevel && !visited.has(callee)) {
        visited.add(callee);
        found.push(...search(callee, callee.code, statement));
      }
      return true;
    });
    return found;
  };
  return search(write.body, span).filter(({ filled }) => filled === field || isReliedOn(site, filled, visited));
}

/** An object has many flags for its state. One for set-up is tested on the way to what it guards. */
function isReliedOn(site: LazySite, filled: FieldSymbol, helpers: ReadonlySet<Body>): boolean {
  const [{ body: tester }] = site.checks;
  const setUp = setUpOf(site);
  const reads = readsOf(filled, [filled.owner.unit]).filter(({ body, node }) =>
    body === site.write.body ? !contains(setUp, node) : !helpers.has(body),
  );
  if (site.field.isStatic && isFlag(site.field)) return reads.length > 0 || filled.access !== "private";
  const isPastTest = ({ body, node }: Use): boolean =>
    body === tester || callersOf(tester).uses.some((call) => call.body === body && call.node.end <= node.start);
  return reads.some(isPastTest);
}

/** A step after the write that can throw a checked exception to the caller, with nothing to unset the field then. */
export function failureAfter(site: LazySite, fillings: readonly Filling[]): Node | undefined {
  const { field, write } = site;
  const { body } = write;
  const isUndone = writesOf(field).some(
    (other) => other.body === body && other.node.kind === "assign" && isDefaultValue(other.node.value),
  );
  const canThrow = (node: Node): boolean => {
    const callee = node.kind === "call" ? body.callOf(node).method : undefined;
    return callee ? declaresExceptions(callee) : LOADS_INPUT.test(libraryCallOf(body, node));
  };
  const reachesCaller = (statement: Node): boolean => {
    const handlers = findAll(body.tree, "try").flatMap((each) => (contains(each.body, statement) ? each.catches : []));
    if (handlers.length > 0) return handlers.some((clause) => clause.body.statements.at(-1)?.kind === "throw");
    return body.member.kind === "method" && declaresExceptions(body.member);
  };
  return isUndone
    ? undefined
    : fillings.map(({ statement }) => statement).find((each) => someNode(each, canThrow) && reachesCaller(each));
}
