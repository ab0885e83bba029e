// Follows a new object up to its first use of a field that only a later call sets.
import type { Body } from "../../../../model/body.js";
import { dispatch } from "../../../../model/calls.js";
import { mayBeWrittenByFramework } from "../../../../model/frameworks.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import type { SourceUnit } from "../../../../model/source-unit.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import type { Use } from "../../../../model/uses.js";
import { type Expression, type Node, type NodeOf, contains } from "../../../../syntax/ast.js";
import { walk } from "../../../../syntax/walk.js";
import { usesIn } from "../../sharing/callers.js";
import { constructionOf, handoversIn, instanceFieldsOf, withHelpers } from "../construction.js";
import { failsOnNull } from "../dereferences.js";
import { memoized } from "../../../../model/memoized.js";
import { fieldReturnedBy } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import { expectsException } from "../unchecked-uses.js";
import { fillingsOf, plainWritersOf, writesField } from "../writes.js";

const CREATION = /\bnew\s+([A-Z][\w$]*)(?:\.([A-Z][\w$]*))?\s*[(<]/g;

/** A field that construction leaves null, and the one method that sets it. */
interface LateField {
  readonly field: FieldSymbol;
  readonly setUp: MethodSymbol;
  /** Its name, and those of the methods that may lead to it. */
  readonly clues: readonly string[];
}

export interface EarlyUse extends LateField {
  readonly creation: Use;
  /** A call on the new object, or a selection of its field. */
  readonly access: Use<NodeOf<"call" | "select">>;
  readonly crash: EntryUse;
}

export function* usesBeforeSetUp(unit: SourceUnit): Iterable<EarlyUse> {
  for (const body of unit.allTypes(mayCreateUnfinishedObject).flatMap(({ bodies }) => bodies)) {
    if (!mayCreateUnfinishedObject(body)) continue;
    for (const creation of usesIn(body, (node) => node.kind === "new" && !node.body) as Use[]) {
      const type = body.typeOf(creation.node);
      if (type?.kind === "type")
        yield* lateFieldsOf(type)
          .flatMap((late) => earlyUse(creation, type, late) ?? [])
          .slice(0, 1);
    }
  }
}

/** Whether the text after a creation comes to a user of the field before it comes to the set-up. */
function mayUseEarly(rest: string, { setUp, clues }: LateField): boolean {
  const end = rest.indexOf(`.${setUp.name}(`);
  const before = end < 0 || /\bnew\b/.test(rest.slice(0, end)) ? rest : rest.slice(0, end);
  return clues.some((clue) => before.includes(`.${clue}`));
}

function mayCreateUnfinishedObject({ source, owner, unit }: Body): boolean {
  if (!source.includes("new")) return false;
  return [...source.matchAll(CREATION)].some(({ 1: name = "", 2: member, index, 0: match }) => {
    if (unit.program.unitsDeclaring(name).length === 0 && !hasMemberTypeInScope(owner, name)) return false;
    const outer = owner.scope(name);
    const type = member && outer.kind === "type" ? outer.findMemberType(member) : outer;
    return (
      type?.kind === "type" && lateFieldsOf(type).some((late) => mayUseEarly(source.slice(index + match.length), late))
    );
  });
}

function hasMemberTypeInScope(type: TypeSymbol | undefined, name: string): boolean {
  if (!type) return false;
  return type.memberTypes.some((each) => each.name === name) || hasMemberTypeInScope(type.enclosing, name);
}

/** Found without a parse. `isSetOnlyBy` confirms it for a use that would fail. */
const lateFieldsOf = memoized((type: TypeSymbol): LateField[] =>
  type.lineage.flatMap(instanceFieldsOf).flatMap((field) => {
    if (field.isFinal || field.body || field.type.kind === "primitive") return [];
    const [writer, another] = plainWritersOf(field);
    if (writer?.member.kind !== "method" || writer.isInitialization || another) return [];
    const { name, access } = writer.member;
    const { bodies, methods } = field.owner;
    const caller =
      access === "private" && methods.find((each) => each.access !== "private" && each.body?.mentions(name));
    const setUp = caller || writer.member;
    const isAutomatic = bodies.some((body) => body.isInitialization && body.mentions(setUp.name));
    const isSetter = writer.parameters.length === 1 && writer.parameters[0]?.name === field.name;
    if (isAutomatic || isSetter || !isCalledByHand(setUp)) return [];
    const clues = new Set([field.name]);
    const others = type.lineage
      .flatMap((each) => each.methods)
      .filter(({ body }) => body !== writer && !body?.mentions(setUp.name));
    for (const clue of clues) for (const each of others) if (each.body?.mentions(clue)) clues.add(each.name);
    return [{ field, setUp, clues: [...clues] }];
  }),
);

/** An annotation or a library's declaration makes it a lifecycle method, which a framework calls. */
function isCalledByHand(method: MethodSymbol): boolean {
  if (method.isStatic) return false;
  const { owner, declaration } = method;
  const overridesOwn = (): boolean =>
    owner.ancestors.some(({ methods }) => methods.some((each) => method.overrides(each)));
  return declaration.annotations.every(
    ({ name }) => name === "SuppressWarnings" || (name === "Override" && overridesOwn()),
  );
}

function earlyUse(creation: Use, type: TypeSymbol, late: LateField): EarlyUse | undefined {
  const uses = usesOfNewObject(creation);
  const names = uses
    .map(({ ancestors }) => ancestors.at(-1))
    .map((member) => (member && "name" in member ? member.name : ""));
  const first = names.findIndex((name) => late.clues.includes(name));
  if (first < 0 || names.slice(0, first).includes(late.setUp.name)) return undefined;
  for (const { body, node, ancestors } of uses) {
    const member = ancestors.at(-1);
    if ((member?.kind !== "call" && member?.kind !== "select") || member.target !== node) return undefined;
    const access = { body, node: member, ancestors: ancestors.slice(0, -1) };
    // A lambda runs at some other time, and an earlier round of a loop may have made the call.
    const mayFollowSetUp = (around: Node): boolean =>
      !contains(around, creation.node) &&
      (around.kind === "lambda" ||
        ((around.kind === "loop" || around.kind === "forEach") && body.unit.file.mentions(around, late.setUp.name)));
    if (ancestors.some(mayFollowSetUp) || expectsException(access)) return undefined;
    const crash = outcomeOf(access, type, late.field);
    if (crash === "unknown") return undefined;
    if (crash) return isSetOnlyBy(late, type) ? { ...late, creation, access, crash } : undefined;
  }
  return undefined;
}

/** A crash; or nothing, if the field is still `null` afterwards. */
function outcomeOf(access: EarlyUse["access"], type: TypeSymbol, field: FieldSymbol): EntryUse | "unknown" | undefined {
  const { body, node, ancestors } = access;
  const whenFetched = failsOnNull(access) ? { use: access, calls: [], guard: GUARD.none } : "unknown";
  if (node.kind === "select") return body.fieldOf(node) === field ? whenFetched : undefined;
  const declared = body.callOf(node).method;
  const method = declared && dispatch(type, declared);
  if (!method?.body) return "unknown";
  if (fieldReturnedBy(method) === field) return whenFetched;
  const reached = withHelpers([method.body], type);
  if (reached.some((each) => writesField(each, field) || each.code.declaresTypes || handoversIn(each).length > 0))
    return "unknown";
  const crash = summaryOf(method.body).uses.crash.get(field);
  // A literal argument may well select the path that does without the field.
  const maxGuard = node.arguments.some(({ kind }) => kind === "literal") ? GUARD.none : GUARD.input;
  if (crash && crash.guard <= maxGuard) return crash;
  // A fluent call goes on with the same object, out of sight.
  const returnsItself = method.returnType?.kind === "type" && type.isSubtypeOf(method.returnType);
  return returnsItself && ancestors.at(-1)?.kind !== "expression" ? "unknown" : undefined;
}

/** The creation itself if it is used on the spot; else the later mentions of its variable in the same block. */
function usesOfNewObject(creation: Use): Use[] {
  const { body, node, ancestors } = creation;
  const [block, parent] = [ancestors.at(-3), ancestors.at(-1)];
  if (parent?.kind !== "variable" && parent?.kind !== "assign") return [creation];
  const target = parent.kind === "assign" ? parent.target : undefined;
  const variable = target
    ? (body.localOf(target) ?? body.ownFieldOf(target))
    : parent.kind === "variable" && body.localAt(parent.name, parent.start);
  if (!variable || block?.kind !== "block" || body.localTypes.length > 0) return [];
  const holds = (each: Expression): boolean => (body.localOf(each) ?? body.ownFieldOf(each)) === variable;
  const uses: Use[] = [];
  let isOutOfSight = false;
  walk(block, (each, around) => {
    if (each.start < node.end || isOutOfSight) return;
    // Any method of this object could finish the one in its field.
    isOutOfSight =
      variable.kind === "field" &&
      (each.kind === "call"
        ? !each.target || body.isThis(each.target)
        : each.kind === "this" && around.at(-1)?.kind !== "select");
    if ((each.kind === "name" || each.kind === "select") && holds(each)) {
      uses.push({ body, node: each, ancestors: [...ancestors.slice(0, -3), ...around] });
    }
  });
  return uses;
}

function isSetOnlyBy({ field, setUp }: LateField, type: TypeSymbol): boolean {
  if (mayBeWrittenByFramework(field) || !setUp.body) return false;
  const construction = type.constructors.flatMap((each) => constructionOf(each, type.lineage.at(-1)));
  if (construction.some((body) => writesField(body, field) || handoversIn(body).length > 0)) return false;
  const allowed = withHelpers([setUp.body]);
  return fillingsOf(field).every(({ body }) => allowed.includes(body));
}
