// Follows a new object up to its first use of a field that only a later call sets.
import type { Body } from "../../../../model/body.js";
import { dispatch } from "../../../../model/calls.js";
import { injectionOf, isInjectedEarly } from "../../../../model/frameworks.js";
import { hasLombokConstructor } from "../../../../model/implicit-members.js";
import { fieldOfLombokGetter, fieldOfLombokSetter, getterNameOf, hasLombokSetter } from "../../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized, memoizedBy } from "../../../../model/memoized.js";
import type { SourceUnit } from "../../../../model/source-unit.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import type { Use } from "../../../../model/uses.js";
import { type Expression, type Node, type NodeOf, contains } from "../../../../syntax/ast.js";
import { walk } from "../../../../syntax/walk.js";
import { usesIn } from "../../sharing/callers.js";
import { constructionOf, handoversIn, instanceFieldsOf, startsNull, withHelpers } from "../construction.js";
import { failsOnNull } from "../dereferences.js";
import { fieldReturnedBy } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import { expectsException } from "../unchecked-uses.js";
import { fillingsOf, plainWritersOf, writesField } from "../writes.js";

const CREATION = /\bnew\s+([A-Z][\x80-\uffff\w$]*)(?:\.([A-Z][\x80-\uffff\w$]*))?\s*(?:<[^;()]*>\s*)?\(/g;
const ASSIGNED_TO = /(?<=([\x80-\uffff\w$]+)\s*=\s*)/y;
const USED_ON_THE_SPOT = /(?:[^();]|\((?:[^();]|\([^();]*\))*\))*\)\s*\.\s*([\x80-\uffff\w$]+)/y;

export interface EarlyUse {
  readonly field: FieldSymbol;
  /** The method that sets it, if its own class has one. */
  readonly setUp: MethodSymbol | undefined;
  readonly creation: Use;
  /** A call on the new object, or a selection of its field. */
  readonly access: Use<NodeOf<"call" | "select">>;
  readonly crash: EntryUse;
}

export function* usesBeforeSetUp(unit: SourceUnit): Iterable<EarlyUse> {
  for (const body of unit.allTypes((each) => suspectsIn(each).size > 0).flatMap(({ bodies }) => bodies)) {
    const suspects = suspectsIn(body);
    if (suspects.size === 0) continue;
    for (const creation of usesIn(body, (node) => node.kind === "new" && !node.body) as Use<NodeOf<"new">>[]) {
      const type = body.typeOf(creation.node);
      if (type?.kind !== "type") continue;
      const fields = [...suspects].filter(({ owner }) => type.isSubtypeOf(owner));
      yield* fields.flatMap((field) => earlyUse(creation, type, field) ?? []).slice(0, 1);
    }
  }
}

/** The fields that the text after some creation comes to use before it comes to set them. This spares most code a parse. */
const suspectsIn = memoized(({ source, owner }: Body): ReadonlySet<FieldSymbol> => {
  const suspects = new Set<FieldSymbol>();
  if (!source.includes("new")) return suspects;
  for (const { 0: match, 1: name = "", 2: member, index } of source.matchAll(CREATION)) {
    ASSIGNED_TO.lastIndex = index;
    const names = membersNamedAfter(source, index + match.length, ASSIGNED_TO.exec(source)?.[1]);
    const outer = names.length > 0 ? owner.scope(name) : undefined;
    const type = member && outer?.kind === "type" ? outer.findMemberType(member) : outer;
    if (type?.kind !== "type") continue;
    for (const field of vacantFieldsOf(type)) {
      const { readers, writers } = namesAround(type, field);
      const first = names.find((each) => readers.has(each) || writers.has(each));
      if (first && !writers.has(first)) suspects.add(field);
    }
  }
  return suspects;
});

/** Up to the first mention that gives the object away. */
function membersNamedAfter(source: string, from: number, variable: string | undefined): string[] {
  USED_ON_THE_SPOT.lastIndex = from;
  const direct = USED_ON_THE_SPOT.exec(source)?.[1];
  if (direct || !variable) return direct ? [direct] : [];
  const names: string[] = [];
  for (let at = source.indexOf(variable, from); at >= 0; at = source.indexOf(variable, at + 1)) {
    const after = source.slice(at + variable.length, at + variable.length + 80);
    if (/[\x80-\uffff\w$]/.test(source.charAt(at - 1)) || /^[\x80-\uffff\w$]/.test(after)) continue;
    const [, name, isSet] = /^\s*\.\s*([\x80-\uffff\w$]+)(\s*=[^=])?/.exec(after) ?? [];
    if (!name) break;
    names.push(isSet ? `${name}=` : name);
  }
  return names;
}

/** Those that some constructor does not set, going by the text. */
const vacantFieldsOf = memoized((type: TypeSymbol): FieldSymbol[] =>
  type.lineage.flatMap(instanceFieldsOf).filter((field) => {
    if (field.isFinal || !startsNull(field) || hasLombokConstructor(field.owner)) return false;
    const writers = plainWritersOf(field);
    const setsIt = ({ body }: MethodSymbol): boolean =>
      !!body &&
      writers.some(
        (each) =>
          each === body || (each.member.kind === "method" && !each.isInitialization && body.mentions(each.member.name)),
      );
    return !field.owner.constructors.every(setsIt);
  }),
);

/** The members that may lead to a read of the field, and to an assignment. */
const namesAround = memoizedBy((type: TypeSymbol, field: FieldSymbol) => {
  const withCallers = (names: Set<string>): Set<string> => {
    for (const name of names)
      for (const each of type.lineage) for (const caller of namesMentioning(each, name)) names.add(caller);
    return names;
  };
  const setters = plainWritersOf(field).flatMap(({ member }) => (member.kind === "method" ? member.name : []));
  const getter = getterNameOf(field);
  return {
    readers: withCallers(new Set([field.name, getter])),
    writers: withCallers(new Set([`${field.name}=`, `s${getter.slice(1)}`, ...setters])),
  };
});

const namesMentioning = memoizedBy((type: TypeSymbol, word: string): string[] =>
  type.unit
    .bodiesMatching(word)
    .flatMap(({ member, owner }) =>
      owner === type && member.kind === "method" && !member.isConstructor ? member.name : [],
    ),
);

/** The method that others call to have the field set. */
function setUpOf(field: FieldSymbol): MethodSymbol | undefined {
  const writer = plainWritersOf(field).find(({ isInitialization }) => !isInitialization)?.member;
  if (writer?.kind !== "method") return undefined;
  const isCaller = ({ access, body }: MethodSymbol): boolean => access !== "private" && !!body?.mentions(writer.name);
  return (writer.access === "private" ? field.owner.methods.find(isCaller) : undefined) ?? writer;
}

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

function earlyUse(creation: Use<NodeOf<"new">>, type: TypeSymbol, field: FieldSymbol): EarlyUse | undefined {
  const [uses, setUp] = [usesOfNewObject(creation), setUpOf(field)];
  if (injectionOf(field) || isInjectedEarly(type) || (setUp && !isCalledByHand(setUp))) return undefined;
  // A weaver may run an annotated method right after `new`.
  const leadingToIt = [...namesAround(type, field).writers].flatMap((name) => type.findMethods(name));
  if (type.declaration.annotations.length > 0 && !leadingToIt.every(isCalledByHand)) return undefined;
  for (const { body, node, ancestors } of uses) {
    const member = ancestors.at(-1);
    if ((member?.kind !== "call" && member?.kind !== "select") || member.target !== node) return undefined;
    const access = { body, node: member, ancestors: ancestors.slice(0, -1) };
    // A lambda runs at some other time, and an earlier round of a loop may have made the call.
    const mayFollowSetUp = (around: Node): boolean =>
      !contains(around, creation.node) &&
      (around.kind === "lambda" ||
        ((around.kind === "loop" || around.kind === "forEach") &&
          [...namesAround(type, field).writers].some((name) =>
            body.unit.file.mentions(around, name.replace("=", "")),
          )));
    if (ancestors.some(mayFollowSetUp) || expectsException(access)) return undefined;
    const crash = outcomeOf(access, type, field);
    if (crash === "unknown") return undefined;
    if (crash) return isLeftForLater(field, creation) ? { field, setUp, creation, access, crash } : undefined;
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
  if (!method?.body) {
    const accessed = fieldOfLombokGetter(body, node) ?? fieldOfLombokSetter(body, node);
    return accessed === field ? whenFetched : accessed ? undefined : "unknown";
  }
  if (fieldReturnedBy(method) === field) return whenFetched;
  const reached = withHelpers([method.body], type);
  // The summary knows the order within the method itself.
  if (reached.some((each) => (each !== method.body && writesField(each, field)) || losesSight(each))) return "unknown";
  const { uses, settles } = summaryOf(method.body);
  const crash = uses.crash.get(field);
  // A literal argument may well select the path that does without the field.
  const maxGuard = node.arguments.some(({ kind }) => kind === "literal") ? GUARD.none : GUARD.input;
  if (crash && crash.guard <= maxGuard) return crash;
  if (settles.has(field)) return "unknown";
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

/** This construction cannot set it, and later code can. Otherwise the fault lies in the class, and is reported there. */
function isLeftForLater(field: FieldSymbol, { body, node }: Use<NodeOf<"new">>): boolean {
  const constructor = body.constructorOf(node);
  if (!constructor || field.owner.methods.some((method) => method.has("native"))) return false;
  const { lineage, constructors } = constructor.owner;
  if (constructionOf(constructor, lineage.at(-1)).some((each) => writesField(each, field) || losesSight(each)))
    return false;
  const early = constructors.flatMap((each) => constructionOf(each, lineage.at(-1)));
  const writers = fillingsOf(field).map(({ body }) => body);
  // An inner class's object has the new one without being handed it.
  if (writers.some(({ owner }) => owner.isInner && owner !== field.owner && owner.topLevel === field.owner.topLevel))
    return false;
  return hasLombokSetter(field) || writers.some((writer) => !early.includes(writer));
}

function losesSight(body: Body): boolean {
  return body.code.declaresTypes || handoversIn(body).length > 0;
}
