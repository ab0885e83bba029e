// Fields whose tests for `null` do not fit their assignments or their uses.
import type { Body } from "../../../../model/body.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { isSameType } from "../../../../model/types.js";
import { type Use, callsOf, writesOf } from "../../../../model/uses.js";
import type { Node } from "../../../../syntax/ast.js";
import { someNode } from "../../../../syntax/walk.js";
import { type Guard, guardsOf, nullTestOf } from "../../sharing/guards.js";
import { aboveAssignment, bodiesWhere, cluesOf } from "../clues.js";
import { constructionOf, initializersOf, withHelpers } from "../construction.js";
import { failsOnNull, isNullCheck } from "../dereferences.js";
import { readsOf } from "../reads.js";
import { isStreamReader } from "../serialization.js";
import { GUARD } from "../summaries.js";
import { uncheckedDereference } from "../unchecked-uses.js";
import { fillingsOf, isInLambda, plainWritersOf, plainlyAssigns, writesField } from "../writes.js";
import type { Lack } from "./lacks.js";

const TESTED_THEN_USED =
  /^[\x80-\uffff\w$]+\s*==\s*null\s*(?:\)\s*\{?|&&)\s*(?:return\s+|!|synchronized\s*\(\s*)?(?:this\.)?([\x80-\uffff\w$]+)\s*[.[)]/;

export function misusedTestOf(field: FieldSymbol): Lack | undefined {
  const testers = bodiesWhere(field, "tested");
  if (testers.length === 0) return undefined;
  return madeOnlyIfSet(field, testers) ?? usedWhereFoundNull(field) ?? lazyButBypassed(field, testers);
}

/** The guard under which a use runs only if its field is `null`, or only if it is not. */
function nullGuardOf(use: Use<Node>, field: FieldSymbol, isNull: boolean): Guard | undefined {
  return guardsOf(use).find(({ body, test, outcome, ancestors }) => {
    const [tested, branching] = [nullTestOf(test), ancestors.at(-1)];
    if (!tested || (tested.isTrueOfNull === outcome) !== isNull) return false;
    const conditions = (branching?.kind === "block" ? branching.statements : [branching]).map((each) =>
      each?.kind === "binary" ? each.left : each && "test" in each ? each.test : undefined,
    );
    return (
      conditions.includes(test) &&
      (field.isStatic ? body.fieldOf(tested.operand) : body.ownFieldOf(tested.operand)) === field
    );
  });
}

function madeOnlyIfSet(field: FieldSymbol, testers: readonly Body[]): Lack | undefined {
  const [writer, another] = plainWritersOf(field);
  if (!writer || another || writer.isInitialization || !testers.includes(writer)) return undefined;
  if (!/!=\s*null|\breturn\b/.test(aboveAssignment(writer, field).text)) return undefined;
  const own = writesOf(field, writer.unit).find((write) => write.body === writer && nullGuardOf(write, field, false));
  const [write, other] = own ? fillingsOf(field) : [];
  const read =
    write && write.node === own?.node && !other ? readsOf(field).find((use) => !isNullCheck(use)) : undefined;
  return read && { kind: "inverted", use: { use: read, calls: [], guard: GUARD.none }, write };
}

/** One method makes it on first use, and another takes it as it is. */
function lazyButBypassed(field: FieldSymbol, testers: readonly Body[]): Lack | undefined {
  const { owner, isStatic } = field;
  const maker = plainWritersOf(field).find(
    (body) => testers.includes(body) && bodiesWhere(field, "returned").includes(body),
  );
  if (maker?.member.kind !== "method" || maker.isInitialization) return undefined;
  const getter = maker.member;
  if (!isSameType(getter.returnType, field.type)) return undefined;
  const askers = new Set(callsOf(getter, [owner.unit]).map(({ body }) => body));
  const takesIt = ({ body }: MethodSymbol): boolean =>
    !!body && bodiesWhere(field, "used").includes(body) && !askers.has(body) && !plainlyAssigns(body, field);
  const use = uncheckedDereference(
    field,
    GUARD.input,
    owner.methods.filter((each) => each.isStatic === isStatic && takesIt(each)),
  );
  const write = use && fillingsOf(field).find((each) => each.body === maker && nullGuardOf(each, field, true));
  // Where other code simply sets it, the order of the calls is settled elsewhere.
  const isLazyOrEarly = (each: Use<Node>): boolean =>
    each.body.isInitialization || isStreamReader(each.body) || !!nullGuardOf(each, field, true);
  if (!use || !write || !fillingsOf(field).every(isLazyOrEarly)) return undefined;
  const isSure = (bodies: readonly Body[]): boolean => bodies.some((body) => writesField(body, field));
  const made = isStatic
    ? isSure(withHelpers(initializersOf(owner, true)))
    : owner.constructors.every((each) => isSure(constructionOf(each, owner.lineage.at(-1))));
  // Callers that fetch it first know the order.
  const calls = made ? [] : callsOf(use.entry).filter(({ body }) => !body.unit.isTest);
  const isPrepared = calls.length > 0 && calls.every(({ body }) => body.mentions(getter.name));
  return made || isPrepared ? undefined : { kind: "bypassed", use, write };
}

/** A dereference right behind a test that has found the field `null`. */
function usedWhereFoundNull(field: FieldSymbol): Lack | undefined {
  for (const { body, role, at } of cluesOf(field)) {
    if (role !== "tested" || TESTED_THEN_USED.exec(body.source.slice(at, at + 200))?.[1] !== field.name) continue;
    const use = readsOf(field, [body.unit]).find((read) => {
      const isOwn = read.body === body && (field.isStatic || body.ownFieldOf(read.node));
      const guard = isOwn && failsOnNull(read) ? nullGuardOf(read, field, true) : undefined;
      const mayFillIt = ({ kind, start, end }: Node): boolean =>
        ["call", "new", "assign"].includes(kind) && start >= (guard?.region.start ?? 0) && end <= read.node.start;
      return guard && !isInLambda(read) && !someNode(body.tree, mayFillIt);
    });
    if (use) return { kind: "found", use: { use, calls: [], guard: GUARD.input } };
  }
  return undefined;
}
