// Values that initialization works out from a field which is only set later.
import type { Body } from "../../../../model/body.js";
import { overriddenBy } from "../../../../model/calls.js";
import { injectionOf, isInjectedEarly } from "../../../../model/frameworks.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { type Use, callsOf, isAssigned, usesOf, writesOf } from "../../../../model/uses.js";
import { type Expression, type Node, contains } from "../../../../syntax/ast.js";
import { usesIn } from "../../sharing/callers.js";
import { fieldFoundUnset, guardsOf } from "../../sharing/guards.js";
import { isRepeated } from "../../sharing/instances.js";
import { runnerOfFunction } from "../../sharing/threads.js";
import { aboveAssignment, cluesOf } from "../clues.js";
import {
  constructionOf,
  handoversIn,
  hasInitialValue,
  initializersOf,
  startsNull,
  withHelpers,
  workingConstructorsOf,
} from "../construction.js";
import { isNullCheck } from "../dereferences.js";
import { type Stored, destinationsOf } from "../destinations.js";
import { fieldReturnedBy, isRead, readsOf, throughGetter } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import {
  fillingsOf,
  isInLambda,
  isReachedOnlyFrom,
  isSetAfterConstruction,
  likelyWritersOf,
  plainWritersOf,
  plainlyAssigns,
  usesLocals,
  writesField,
} from "../writes.js";

export interface Derivation {
  readonly source: FieldSymbol;
  /** Where initialization reads it. */
  readonly read: EntryUse;
  /** The field that keeps what came of it; or the read throws, or decides a test. */
  readonly result: Stored | "crash" | "test";
  /** Where the source gets its value, too late. */
  readonly setting: Use;
}

/** From the fields that a class declares or inherits. */
export function derivationsIn(type: TypeSymbol): Derivation[] {
  return [true, false].flatMap((isStatic) => {
    const constructors = isStatic ? [] : workingConstructorsOf(type);
    const roots = [...initializersOf(type, isStatic), ...constructors.flatMap(({ body }) => body ?? [])];
    const sources = roots.length === 0 ? [] : (isStatic ? [type] : type.lineage).flatMap(({ fields }) => fields);
    return sources.flatMap((source) =>
      source.isStatic !== isStatic || source.isFinal ? [] : (derivationFrom(source, type, roots) ?? []),
    );
  });
}

/** The field's name, and those of the methods of its class that only read it. */
const namesLeadingTo = memoized((field: FieldSymbol): string[] => {
  const readers = new Set(cluesOf(field).flatMap(({ body }) => (plainlyAssigns(body, field) ? [] : body.member)));
  return [
    field.name,
    ...[...readers].flatMap((member) => (member.kind === "method" && !member.isConstructor ? member.name : [])),
  ];
});

function derivationFrom(source: FieldSymbol, type: TypeSymbol, roots: readonly Body[]): Derivation | undefined {
  const setters = plainWritersOf(source);
  // Whatever a superclass's construction sets is there in time.
  if (source.owner !== type && (source.body || setters.some((body) => body.isInitialization))) return undefined;
  if (injectionOf(source) || (source.access === "private" && likelyWritersOf(source).length === 0)) return undefined;
  const isSetIn = (root: Body): boolean =>
    setters.some((setter) => setter === root || (!setter.isInitialization && root.mentions(nameOf(setter))));
  const [setting, others] = [roots.filter(isSetIn), roots.filter((root) => !isSetIn(root))];
  if (setting.some(({ member }) => member.kind !== "method")) return undefined;
  const readers = others.filter((root) => namesLeadingTo(source).some((name) => root.mentions(name)));
  const replaced = setting.length > 0 ? fromPlaceholder(source, [...readers, ...setting]) : undefined;
  if (replaced || (setting.length > 0 && hasInitialValue(source))) return replaced;
  const entry = readers.find((root) => (summaryOf(root).uses.read.get(source)?.guard ?? Infinity) <= GUARD.input);
  if (!entry) return undefined;
  const { member } = entry;
  const constructors = member.kind === "method" ? [member] : type.constructors;
  const early = source.isStatic
    ? withHelpers(roots)
    : constructors.flatMap((each) => constructionOf(each, type.lineage.at(-1)));
  const fillings = fillingsOf(source);
  const isForObject = ({ body }: Use): boolean => body.isInitialization && body.owner.isSubtypeOf(type);
  // Where the same construction sets it afterwards, the simulation has the exact word.
  if (fillings.some((write) => early.includes(write.body) || (isForObject(write) && write.body.owner !== type)))
    return undefined;
  const givesValue = ({ body, node }: Use): boolean =>
    node.kind === "assign" &&
    node.operator === "=" &&
    (usesLocals(body, node.value) ||
      body.owner !== source.owner ||
      startsNull(source) ||
      (!source.body && node.value.kind !== "literal"));
  const remoteness = (write: Use): number => 2 * Number(isForObject(write)) + Number(write.body.owner !== source.owner);
  const later = fillings.filter(givesValue).toSorted((first, second) => remoteness(first) - remoteness(second))[0];
  if (!later || (!hasInitialValue(source) && mayBeSetEarly(type, early, later))) return undefined;
  if (fillings.some(({ body }) => isCalledBackIn(early, body) || isCalledIn(early, body))) return undefined;
  const crash = startsNull(source) ? summaryOf(entry).uses.crash.get(source) : undefined;
  if (crash && crash.guard <= GUARD.input) return { source, read: crash, result: "crash", setting: later };
  if (fillings.some(isForObject)) return undefined;

  const reads = readsOf(source, [...new Set(early.map(({ unit }) => unit))]).filter(({ body }) => early.includes(body));
  const isReadLater = ({ body }: Use): boolean =>
    !isReachedOnlyFrom(body, (each) => each.isInitialization) &&
    (body.member.kind !== "method" || !fieldReturnedBy(body.member));
  // With a default of its own, the source may be meant as a starting point only. Not so if nothing else reads it.
  const mayBeStart = !startsNull(source) && (hasInitialValue(source) || fillings.some(isUpdate));
  return mayBeStart && readsOf(source).some(isReadLater) ? undefined : keptFrom(source, reads, early, later);
}

function nameOf({ member }: Body): string {
  return member.kind === "initializer" ? "" : member.name;
}

/** A constructor stores its argument in the field, once what the field held before has been tested or made into something. */
function fromPlaceholder(source: FieldSymbol, roots: readonly Body[]): Derivation | undefined {
  for (const body of roots.filter((root) => plainlyAssigns(root, source))) {
    const isReadAbove = aboveAssignment(body, source).clues.some(
      ({ at }) => !body.parameters.some(({ name }) => name === source.name) || body.source.startsWith("this.", at - 5),
    );
    const isTestedAbove = isReadAbove || body.source.includes("?");
    if (
      !(hasInitialValue(source) ? isReadAbove || roots.some(({ member }) => member.kind !== "method") : isTestedAbove)
    )
      continue;
    const [setting, another] = writesOf(source, body.unit).filter((write) => write.body === body);
    if (setting?.node.kind !== "assign" || another || isUpdate(setting) || !usesLocals(body, setting.node.value))
      continue;
    const early = [...roots.filter(({ member }) => member.kind !== "method"), body];
    const reads = readsOf(source, [body.unit]).filter(
      (read) =>
        early.includes(read.body) &&
        read.body.ownFieldOf(read.node) &&
        (read.body !== body || read.node.end < setting.node.start),
    );
    const found = hasInitialValue(source) ? keptFrom(source, reads, early, setting) : testedFirst(source, setting);
    if (found) return found;
  }
  return undefined;
}

/** The field is tested where the argument was meant. */
function testedFirst(source: FieldSymbol, setting: Use): Derivation | undefined {
  const { body, node } = setting;
  const isTest = ({ node: read, ancestors }: Use): boolean =>
    ancestors.some((each) => (each.kind === "if" || each.kind === "conditional") && contains(each.test, read));
  const use = usesIn(body, (each) => each.end <= node.end && "name" in each && each.name === source.name).find(
    (each): each is Use => body.ownFieldOf(each.node as Expression) === source && isTest(each as Use),
  );
  if (!use || isAssigned(use) || isRepeated(use) || body.member.kind !== "method") return undefined;
  // `if (name == null) name = given` is needless, and does no harm.
  if (guardsOf(setting).some((guard) => fieldFoundUnset(guard) === source)) return undefined;
  const early = constructionOf(body.member, body.owner.lineage.at(-1));
  if (early.some((each) => each !== body && writesField(each, source)) || mayBeSetEarly(body.owner, early, setting))
    return undefined;
  return { source, read: { use, calls: [], guard: GUARD.none }, result: "test", setting };
}

function keptFrom(
  source: FieldSymbol,
  reads: readonly Use[],
  early: readonly Body[],
  setting: Use,
): Derivation | undefined {
  for (const use of reads.filter((each) => !isInLambda(each) && !isNullCheck(each))) {
    const result = storesOf(use, early).find(
      (end) => end.field !== source && end.field.isStatic === source.isStatic && isStale(end, source, early),
    );
    if (result) return { source, read: { use, calls: [], guard: GUARD.none }, result, setting };
  }
  return undefined;
}

function isUpdate({ node }: Use): boolean {
  return node.kind !== "assign" || node.operator !== "=";
}

/** A visitor that the initialization makes may well run on the spot. A listener waits for its event. */
function isCalledBackIn(early: readonly Body[], { owner: { enclosingBody, declaration } }: Body): boolean {
  if (!enclosingBody || !early.includes(enclosingBody)) return false;
  const [creation] = usesIn(enclosingBody, (node) => node.kind === "new" && node.body === declaration);
  return creation !== undefined && runnerOfFunction(creation) === undefined;
}

/** A subclass's override that the initialization calls, or another class's method that it calls with the object. */
function isCalledIn(early: readonly Body[], setter: Body): boolean {
  const { member } = setter;
  if (member.kind !== "method") return false;
  const units = [...new Set(early.map(({ unit }) => unit))];
  const isEarly = (use: Use): boolean => early.includes(use.body) && !isInLambda(use);
  const takesObject = ({ body, ancestors }: Use<Node>): boolean => {
    const taker = ancestors.at(-1);
    return taker?.kind === "call" && body.callOf(taker).method === member;
  };
  const isReachedByDispatch = (method: MethodSymbol): boolean =>
    overriddenBy(method).some((inherited) => callsOf(inherited, units).some(isEarly));
  const leadsToSetter = ({ body }: MethodSymbol): boolean => !!body && withHelpers([body]).includes(setter);
  return (
    member.owner.methods.some((each) => isReachedByDispatch(each) && leadsToSetter(each)) ||
    early.flatMap(handoversIn).some(takesObject)
  );
}

/** Code that is handed the object, or a library's constructor that calls an override, may come first. */
function mayBeSetEarly(type: TypeSymbol, early: readonly Body[], { body: { member } }: Use): boolean {
  const isHook = member.kind === "method" && member.annotation("java.lang.Override") && type.externalSuperclass;
  const maySetIt = ({ body, ancestors }: Use<Node>): boolean => {
    const taker = ancestors.at(-1);
    if (taker?.kind === "new")
      return member.kind === "method" && !!body.constructorOf(taker)?.owner.unit.file.text.includes(`.${member.name}(`);
    const isOwnPart = taker?.kind === "call" && taker.target && body.ownFieldOf(taker.target);
    return taker?.kind === "call" && ancestors.at(-2)?.kind === "expression" && !isOwnPart;
  };
  return !!isHook || isInjectedEarly(type) || early.flatMap(handoversIn).some(maySetIt);
}

/** The fields that a read reaches, also by being returned to other code of the initialization. */
function storesOf(read: Use, early: readonly Body[], depth = 2): Stored[] {
  const ends = destinationsOf(read);
  const { member } = read.body;
  const isReturned = depth > 0 && ends.some(({ kind }) => kind === "return");
  const calls =
    isReturned && member.kind === "method" ? callsOf(member, [...new Set(early.map(({ unit }) => unit))]) : [];
  return [
    ...ends.filter((end): end is Stored => end.kind === "field" && (end.isOwn || end.field.isStatic)),
    ...calls
      .filter((call) => early.includes(call.body) && !isInLambda(call))
      .flatMap((call) => storesOf(call, early, depth - 1)),
  ];
}

/** Nothing later gives the field another value, nor touches it when the source changes, and it is read. */
function isStale({ field, node }: Stored, source: FieldSymbol, early: readonly Body[]): boolean {
  if (!field.isFinal && isSetAfterConstruction(field)) return false;
  const setters = withHelpers(fillingsOf(source).map(({ body }) => body));
  const isRenewal = (use: Use): boolean =>
    setters.includes(use.body) && use.body.owner.isSubtypeOf(source.owner) && !use.ancestors.includes(node);
  if (usesOf(field, [field.owner.unit]).some(isRenewal)) return false;
  const isLate = (use: Use): boolean =>
    !early.includes(use.body) || !isReachedOnlyFrom(use.body, (body) => body.isInitialization);
  const feedsItAgain = (read: Use): boolean =>
    isLate(read) && read.body.mentions(field.name) && !isConsultedOnly(read, field);
  return !readsOf(source).flatMap(throughGetter).some(feedsItAgain) && isRead(field);
}

/** Whether a read of the source leaves the derived field as it is. */
function isConsultedOnly(read: Use, field: FieldSymbol): boolean {
  const isArgumentOfIt = read.ancestors.some(
    (node) => node.kind === "call" && node.target !== undefined && read.body.fieldOf(node.target) === field,
  );
  return !isArgumentOfIt && !destinationsOf(read).some((end) => end.kind === "field" && end.field === field);
}
