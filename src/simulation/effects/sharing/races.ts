// What goes wrong where a field is set on first use, and what comes of it (JLS 17.4).
import * as library from "../../../libraries/sharing.js";
import { servesApplication } from "../../../model/applications.js";
import type { Body } from "../../../model/body.js";
import { annotationWith, inheritsRole } from "../../../model/library-facts.js";
import { unboxed } from "../../../model/overloads.js";
import type { SourceUnit } from "../../../model/source-unit.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { classNameOf } from "../../../model/types.js";
import { type Use, isAssigned, usesOf, writesOf } from "../../../model/uses.js";
import { type Node, contains } from "../../../syntax/ast.js";
import { findAll, someNode } from "../../../syntax/walk.js";
import { isDefaultValue } from "../fields/construction.js";
import { readsOf } from "../fields/reads.js";
import { callersOf, creationsOf, isCallableFromOutside } from "./callers.js";
import { guardsOf, isLiteral, nullTestOf } from "./guards.js";
import { isMain } from "./instances.js";
import { type Check, type LazySite, isFlag, lazySitesOf } from "./lazy-sites.js";
import { libraryCallOf, libraryClassOf } from "./library-calls.js";
import { lockAround } from "./locks.js";
import { changesObject, isFrozen, isMutable, isUnrepeatable } from "./mutation.js";
import { findReached } from "./reached-code.js";
import { failureAfter, fillingsAfter, fillingsIn, isSlow, setUpOf } from "./set-ups.js";
import { type Entry, isExclusive, secondThreadIn } from "./threads.js";
import { landingsOf, originOf } from "./value-flow.js";

type Flaw =
  | { readonly kind: "unlocked" }
  | { readonly kind: "doubleChecked"; readonly recheck: Check }
  /** `keptAfterFailure` needs no second thread. */
  | { readonly kind: "publishedEarly" | "keptAfterFailure"; readonly filling: Node };

export type Race = Flaw & {
  readonly site: LazySite;
  /** Whether something is lost or half built when two threads meet, and there is evidence that they can. */
  readonly isHarmful: boolean;
  readonly thread?: Entry | undefined;
};

/** One for each test, however many fields it guards. */
export function racesOf(type: TypeSymbol): Race[] {
  const races: Race[] = [];
  const covers = ({ checks: [outer] }: LazySite, { checks: [inner], write }: LazySite): boolean =>
    outer.body === inner.body && (contains(outer.region, inner.test) || contains(outer.region, write.node));
  for (const site of lazySitesOf(type)) {
    const earlier = races.find((race) => covers(race.site, site));
    const flaw = earlier?.isHarmful ? undefined : flawOf(site);
    const race = flaw && judged(site, flaw);
    if (race && !earlier) races.push(race);
    else if (earlier && race?.isHarmful)
      races[races.indexOf(earlier)] = { ...earlier, isHarmful: true, thread: race.thread };
  }
  return races;
}

function flawOf(site: LazySite): Flaw | undefined {
  const { field, checks } = site;
  const [first] = checks;
  if (isFlag(field) && !meansDone(site)) return undefined;
  const fillings = fillingsAfter(site);
  const failure = failureAfter(site, fillings);
  if (failure && !first.body.isInitialization) return { kind: "keptAfterFailure", filling: failure };
  const recheck = checks.find(({ lock }) => lock === "class" || (lock === "object" && !field.isStatic));
  if (recheck === first || (!recheck && !field.isStatic)) return undefined;
  if ([field.owner, field.type].some((type) => inheritsRole(type, field.owner.unit, "one-thread"))) return undefined;
  const filling = fillings[0]?.statement;
  if (!filling && ((recheck && field.has("volatile")) || isSoundIdiom(site))) return undefined;
  if (isExclusive({ ...first, node: first.test })) return undefined;
  return filling
    ? { kind: "publishedEarly", filling }
    : recheck
      ? { kind: "doubleChecked", recheck }
      : { kind: "unlocked" };
}

/** Not "busy", which is lowered again; not "failed", which a handler raises; and not one that only limits a message. */
function meansDone(site: LazySite): boolean {
  const { field, write } = site;
  const isInHandler = ({ ancestors }: Use): boolean => ancestors.some(({ kind }) => kind === "catch");
  const lowers = (use: Use): boolean =>
    use.body === write.body && use.node.kind === "assign" && isLiteral(use.node.value, "false") && !isInHandler(use);
  if (isInHandler(write) || writesOf(field).some(lowers)) return false;
  // Behind a volatile flag, numbers that two threads both work out do no harm.
  const countsNumbers = !field.has("volatile") || fillingsAfter(site).length > 0;
  return fillingsIn(site, setUpOf(site)).some(({ filled }) => countsNumbers || filled.type.kind !== "primitive");
}

/** The racy single check: each thread may compute the value, and any of the results will do. */
function isSoundIdiom(site: LazySite): boolean {
  const { field, value, write, checks } = site;
  if (isFlag(field)) return false;
  const name = classNameOf(field.type);
  if (library.CLEARABLE_CLASS.test(name) || annotationWith(field, "accepts-race")) return true;
  if (value.kind !== "new" && library.LOOKED_UP_CLASS.test(name)) return true;
  if (!checks.some(({ lock }) => lock) && isUnrepeatable(write.body, value)) return false;
  // A volatile field cannot be seen to go back to null.
  const isSafeToRead = field.has("volatile") || unboxed(field.type)?.kind === "primitive" || isReadOnce(site);
  const isValue =
    isFrozen(write.body, value, field.type) ||
    (value.kind !== "new" && !field.has("volatile") && !isMutable(field.type));
  return isSafeToRead && isValue && !isStateless(site);
}

/** An object with no fields is no value: it is kept for its identity. */
function isStateless({ write, value }: LazySite): boolean {
  const made = value.kind === "new" ? write.body.typeOf(value) : undefined;
  return made?.kind === "type" && made.lineage.every(({ fields }) => fields.every(({ isStatic }) => isStatic));
}

/** A second unlocked read may see `null` although the first did not. */
function isReadOnce({ field, checks: [first, ...later], write }: LazySite): boolean {
  const { body, region, test } = first;
  const reads = usesOf(field, [body.unit]).filter((use) => {
    const followsOwnWrite = body === write.body && contains(region, use.node) && use.node.start > write.node.end;
    return use.body === body && !isAssigned(use) && !followsOwnWrite && !(later.length > 0 && lockAround(use));
  });
  return reads.length === 1 && !body.fieldOf(nullTestOf(test)?.operand ?? test);
}

function judged(site: LazySite, flaw: Flaw): Race {
  if (flaw.kind === "keptAfterFailure") return { ...flaw, site, isHarmful: true };
  if (isSetByOwnInitializer(site) || !hasStake(site, flaw)) return { ...flaw, site, isHarmful: false };
  const [first] = site.checks;
  // An application makes its first use of most things before its threads are under way, and is done in microseconds.
  const isInApplication = servesApplication(site.field.owner.unit);
  if (isInApplication && !isSlow(site)) return { ...flaw, site, isHarmful: false };
  // One object's lock says little of who else sees a static half done.
  const isAside =
    flaw.kind === "publishedEarly" &&
    site.field.isStatic &&
    lockAround(site.write) === "object" &&
    !site.checks[0].lock;
  if (expectsThreads(site) && !isAside && !isInApplication) return { ...flaw, site, isHarmful: true };
  const thread = secondThreadIn([{ ...first, node: first.test }]);
  return { ...flaw, site, thread, isHarmful: thread !== undefined || isForOthers(first.body) };
}

/** Then no other thread finds it unset, unless something unsets it. */
function isSetByOwnInitializer({ field, checks: [{ body }] }: LazySite): boolean {
  const isUnset = writesOf(field).some(({ node }) => node.kind === "assign" && isDefaultValue(node.value));
  if (!field.isStatic || isUnset || body.owner !== field.owner) return false;
  const callsIt = (caller: Body, node: Node): boolean =>
    node.kind === "call" && caller.callOf(node).method?.body === body;
  return field.owner
    .initializationSteps(true)
    .flatMap((step) => (step.body ? findReached(step.body, callsIt, { words: [] }) : []))
    .some((call) => [call, ...call.calls].every((each) => guardsOf(each).length === 0));
}

function hasStake(site: LazySite, flaw: Flaw): boolean {
  const { field, value, write } = site;
  if (flaw.kind === "publishedEarly" || (isStateless(site) && (field.has("volatile") || expectsThreads(site))))
    return true;
  if (flaw.kind === "doubleChecked") return isFlag(field) || !isFrozen(write.body, value, field.type);
  if (isFlag(field)) return fillingsIn(site, setUpOf(site)).some(({ filled }) => isMutable(filled.type));
  if (isUnrepeatable(write.body, value) || library.RESOURCE_CLASS.test(libraryClassOf(field.type))) return true;
  const constructor = value.kind === "new" ? write.body.constructorOf(value) : undefined;
  // A class that defines equality is a value, and a second one is as good as the first.
  if (constructor?.owner.declaredMethods("equals").length) return false;
  // A class that keeps its one instance keeps state in it.
  if (
    (constructor?.owner === field.owner.topLevel &&
      isSoleInstance(constructor.owner) &&
      isMutable(constructor.owner)) ||
    hasSideEffect(constructor?.body)
  )
    return true;
  if (!makesNewObject(write.body, value) || isFrozen(write.body, value, field.type)) return false;
  // What one thread adds to the object that loses is gone.
  const reads = readsOf(field).filter(
    ({ body, node }) => body !== write.body || !contains(setUpOf(site), node) || site.checks[0].exit,
  );
  const isHandedOut =
    isForOthers(site.checks[0].body) && isMutable(value.kind === "new" ? write.body.typeOf(value) : field.type);
  return (
    isHandedOut || [...landingsOf(reads)].some((use) => !use.body.unit.isTest && changesObject(use) && !isMemo(use))
  );
}

function isSoleInstance(type: TypeSymbol): boolean {
  return creationsOf(type).uses.filter(({ body }) => !body.unit.isTest).length === 1;
}

/** An entry that is put where a look-up misses is worked out again by whoever misses it next. */
function isMemo(use: Use): boolean {
  const { body, node, ancestors } = use;
  const call = libraryCallOf(body, ancestors.at(-1));
  const looksUp = (part: Node): boolean => {
    const origin = part.kind === "name" ? originOf(body, part) : part;
    const field = origin.kind === "call" && origin.target ? body.fieldOf(origin.target) : undefined;
    return field !== undefined && field === body.fieldOf(node);
  };
  return library.PUTS_ENTRY.test(call) && guardsOf(use).some(({ test }) => someNode(test, looksUp));
}

/** Whether a second run of a constructor would count, register or start something again. */
function hasSideEffect(constructor: Body | undefined): boolean {
  const acts = (body: Body, node: Node): boolean =>
    library.STARTS_THREAD.test(libraryCallOf(body, node)) ||
    ((node.kind === "name" || node.kind === "select") && body.fieldOf(node)?.isStatic === true);
  return (constructor ? findReached(constructor, acts, { words: [] }) : []).some(
    (use) => use.node.kind === "call" || changesObject(use),
  );
}

/** As against one that is looked up, and is the same for both threads. */
function makesNewObject(body: Body, value: Node): boolean {
  if (value.kind !== "call") return value.kind === "new" || value.kind === "newArray";
  const factory = body.callOf(value).method?.body;
  if (!factory) return library.MAKES_NEW_OBJECT.test(libraryCallOf(body, value));
  const results = findAll(factory.tree, "return").flatMap((each) => each.value ?? []);
  return results.some((result) => originOf(factory, result).kind === "new");
}

/** Nobody locks, or picks a concurrent class, unless threads share the field. */
function expectsThreads({ field, checks, write, value }: LazySite): boolean {
  const types = [field.type, write.body.typeOf(value)];
  return (
    lockAround(write) !== undefined ||
    checks.some(({ lock }) => lock) ||
    types.some((type) => library.CONCURRENT_CLASS.test(libraryClassOf(type)))
  );
}

/** A static method of a class that nothing here uses is there for code out of sight, on threads of its choice. */
function isForOthers(body: Body): boolean {
  const isOffered = (each: Body): boolean =>
    each.member.kind === "method" &&
    each.isStatic &&
    each.member.access !== "private" &&
    !isMain({ body: each }) &&
    callersOf(each).uses.length === 0;
  const { name, unit } = body.owner.topLevel;
  const isUser = (other: SourceUnit): boolean =>
    other !== unit && !other.isTest && other.bodiesMatching(name).length > 0;
  if (unit.program.unitsMentioning(name).some(isUser)) return false;
  const isFacade = (call: Use<Node>): boolean =>
    call.body.owner === body.owner && isCallableFromOutside(call.body) && isOffered(call.body);
  return isOffered(body) || callersOf(body).uses.some(isFacade);
}
