// Fields that nothing fills before they are used.
import type { Body } from "../../../../model/body.js";
import { OBJECT_METHODS } from "../../../../model/calls.js";
import { mayBeFilledUnseen } from "../../../../model/frameworks.js";
import { annotationWith } from "../../../../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { isSubtype } from "../../../../model/overloads.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { type Use, callsOf, isAssigned, isDereferenced, usesOf, writesOf } from "../../../../model/uses.js";
import type { Node, NodeOf } from "../../../../syntax/ast.js";
import { indexOfWord } from "../../../../syntax/words.js";
import { creationsOf as creationsOfType, triggersOf, usesIn } from "../../sharing/callers.js";
import { fieldFoundUnset, guardsOf } from "../../sharing/guards.js";
import { isMain } from "../../sharing/instances.js";
import { aboveAssignment, bodiesWhere, cluesOf } from "../clues.js";
import { defaultValueOf, hasParameters, isDefaultValue, needsObject } from "../construction.js";
import { failsOnNull, isNullCheck } from "../dereferences.js";
import { destinationsOf } from "../destinations.js";
import { isOpenToOthers, readsOf, throughGetter } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import { expectsException, harmfulUseAnywhere, isDead, uncheckedDereference } from "../unchecked-uses.js";
import { fillingsOf, isReachedOnlyFrom, likelyWritersOf, plainWritersOf, usesLocals } from "../writes.js";
import { misusedTestOf } from "./lazy-values.js";
import { isAddition } from "./roles.js";

export interface Lack {
  readonly kind:
    | "never" // Nothing assigns it.
    | "late" // Only code after the use does.
    | "instances" // Only objects do, of a static.
    | "uncalled" // Only a method does that nothing calls.
    | "eventual" // Only the handler of an event does.
    | "inverted" // It is assigned only where it has a value already.
    | "unkept" // A lazy value is not stored.
    | "bypassed" // A lazy value is used without its getter.
    | "found"; // A test has just found it `null`.
  /** For `unkept`, the creation. */
  readonly use: EntryUse;
  readonly write?: Use;
}

/** Why no run of the program finds a value in a field that starts as `null`. */
export function lackOf(field: FieldSymbol): Lack | undefined {
  const writers = plainWritersOf(field);
  if (writers.some(({ isInitialization, isStatic }) => isInitialization && (isStatic || !field.isStatic)))
    return misusedTestOf(field);
  if (writers.length === 0 && (mayBeFilledUnseen(field) || isLeftToUsers(field))) return undefined;
  const lack =
    writers.length === 0 && fillingsOf(field).length === 0
      ? neverAssigned(field)
      : (filledByInstances(field) ?? assignedLate(field) ?? neverSetUp(field) ?? misusedTestOf(field));
  return lack && !usesOf(field).some(expectsException) ? lack : undefined;
}

/** A library's users may set it, unless the class's own code needs it in objects that the repository makes. */
function isLeftToUsers(field: FieldSymbol): boolean {
  if (!isOpenToOthers(field)) return false;
  const { owner, isStatic } = field;
  return isStatic || !readsOf(field, [owner.unit]).some(failsOnNull) || !isMadeHere(owner);
}

function isMadeHere(type: TypeSymbol): boolean {
  return creationsOfType(type).uses.length > 0;
}

function neverAssigned(field: FieldSymbol): Lack | undefined {
  const use = uncheckedDereference(field, GUARD.transient) ?? harmfulUseAnywhere(field);
  if (use) return { kind: "never", use };
  const isUnkept = (creation: Use): boolean =>
    isSubtype(creation.body.typeOf(creation.node), field.type) === "yes" &&
    guardsOf(creation).some((guard) => fieldFoundUnset(guard) === field) &&
    !destinationsOf(creation).some(({ kind, form }) => form !== "derived" && ["field", "unknown"].includes(kind));
  if (isOpenToOthers(field)) return undefined;
  const creation = readsOf(field, [field.owner.unit])
    .flatMap(({ body }) => usesIn(body, ({ kind }) => kind === "new") as Use[])
    .find(isUnkept);
  return creation && { kind: "unkept", use: { use: creation, calls: [], guard: GUARD.none } };
}

function filledByInstances(field: FieldSymbol): Lack | undefined {
  const { owner } = field;
  if (!field.isStatic || !plainWritersOf(field).every(({ isStatic }) => !isStatic)) return undefined;
  if (!likelyWritersOf(field).some(({ isInitialization }) => isInitialization)) return undefined;
  const writes = fillingsOf(field);
  const isInConstruction = ({ body }: Use): boolean => body.owner === owner && body.isInitialization && !body.isStatic;
  const mayBeManaged = owner.declaration.annotations.length > 0 || owner.directSupertypes.length > 0;
  if (mayBeManaged || !writes.every(isInConstruction)) return undefined;
  const use = uncheckedDereference(
    field,
    GUARD.input,
    owner.methods.filter(({ isStatic }) => isStatic),
  );
  if (!use) return undefined;
  const creations = creationsOfType(owner).uses;
  const comesFirst = (call: Use<Node>): boolean =>
    isMain(call) &&
    guardsOf(call).length === 0 &&
    creations.every(({ body, node }) => body === call.body && node.start > call.node.end);
  // A value that comes from the object or from its maker shows that somebody is expected to make one.
  const needsNoObject = ({ body, node }: Use): boolean => !usesLocals(body, node) && !needsObject(body, node);
  const isUnmade = creations.length === 0 && writes.every(needsNoObject);
  return isUnmade || [use.use, ...callsOf(use.entry)].some(comesFirst)
    ? { kind: "instances", use, write: writes[0] }
    : undefined;
}

/** Every assignment lies in methods that have used the missing value by then, as `text += line` has. */
function assignedLate(field: FieldSymbol): Lack | undefined {
  const writers = likelyWritersOf(field);
  const useIn = (body: Body): EntryUse | undefined => {
    const { uses, settles, founds } = summaryOf(body);
    const use = uses.crash.get(field) ?? uses.concatenation.get(field);
    return settles.has(field) && !founds.has(field) && !body.isInitialization ? use : undefined;
  };
  const isLate = (write: Use<NodeOf<"assign" | "increment">>): boolean =>
    (field.isStatic || !!write.body.ownFieldOf(write.node.target)) &&
    isReachedOnlyFrom(write.body, (body) => useIn(body) !== undefined);
  const use = suspectsOf(field, writers)
    .map(useIn)
    .find((each) => each && each.guard <= GUARD.state);
  const writes = use ? fillingsOf(field) : [];
  return use && writes.length > 0 && writes.every(isLate) ? { kind: "late", use, write: writes[0] } : undefined;
}

/** The methods whose text uses the field, or calls a user of it, above the assignment. This spares the others a parse. */
function suspectsOf(field: FieldSymbol, writers: readonly Body[]): readonly Body[] {
  const [writer, another] = plainWritersOf(field);
  // With two plain assignments in different methods, one is all but sure to come in time.
  if (!writer || another || writer.member.kind !== "method") return writer ? [] : writers;
  const { name, access } = writer.member;
  const isHelper = access === "private" || !hasParameters(writer.member);
  const callers = isHelper ? field.owner.bodies.filter((body) => body.mentions(name)) : [];
  if (callers.some(({ isInitialization }) => isInitialization)) return [];
  const users = bodiesWhere(field, "used", "passed", "returned").filter((body) => body !== writer);
  return [writer, ...callers].filter((body) => {
    const text =
      body === writer ? aboveAssignment(writer, field).text : body.source.slice(0, body.source.indexOf(name));
    const first = cluesOf(field).find(
      (clue) => clue.body === body && clue.at < text.length && (clue.role === "used" || clue.role === "tested"),
    );
    return first
      ? first.role === "used"
      : users.some(({ member }) => member.kind === "method" && indexOfWord(text, member.name) >= 0);
  });
}

/** Its one assignment lies in a method that nothing calls. */
function neverSetUp(field: FieldSymbol): Lack | undefined {
  const [writer, another] = plainWritersOf(field);
  if (writer?.member.kind !== "method" || writer.isInitialization || another || !isForgotten(writer.member))
    return undefined;
  const [write, other] = fillingsOf(field);
  const use = other ? undefined : uncheckedDereference(field, GUARD.input);
  const isMade = (): boolean => field.isStatic || !!annotationWith(field.owner, "bean") || isMadeHere(field.owner);
  const isUsed = use && (use.entry.declaration.annotations.length > 0 || callsOf(use.entry).length > 0) && isMade();
  return isUsed ? { kind: "uncalled", use, write } : undefined;
}

/** No code calls it, and no library can: it takes nothing, overrides nothing and is not marked. */
function isForgotten(method: MethodSymbol): boolean {
  const { owner, name, declaration, isStatic, access } = method;
  if (hasParameters(method) || declaration.annotations.length > 0 || owner.unit.isTest) return false;
  if (owner.bodies.some((body) => body.mentions(name))) return false;
  const mayOverride =
    owner.externalAncestors.length > 0 || owner.ancestors.some((each) => each.declaredMethods(name)[0]);
  return (isStatic || access === "private" || !mayOverride) && callsOf(method).length === 0;
}

/** An instance block that needs no object and fills a static, which a static method reads. */
export function forgottenStaticOf(block: Body): { field: FieldSymbol; read: Use } | undefined {
  const { owner, unit } = block;
  for (const field of owner.fields.filter(({ isStatic, name }) => isStatic && block.mentions(name))) {
    const uses = usesOf(field, [unit]);
    const fills = (use: Use): boolean => isAddition(use) || isAssigned(use) || isElementAssigned(use);
    const fillers = uses.filter(fills);
    if (fillers.length === 0 || fillers.some(({ body }) => body !== block) || needsObject(block, block.tree)) continue;
    const read = uses.find(
      (use) =>
        (use.body.isStatic || (use.body.owner !== owner && !use.body.owner.isInner)) &&
        !use.body.isInitialization &&
        !fills(use),
    );
    if (read && fillingsOf(field).every(({ body }) => body === block)) return { field, read };
  }
  return undefined;
}

function isElementAssigned({ body, ancestors }: Use): boolean {
  const node = ancestors.at(-1);
  return node?.kind === "index" && isAssigned({ body, node, ancestors: ancestors.slice(0, -1) });
}

/** A read that takes the default of a private field, which nothing assigns, for a value. */
export function readOfUnwritten(field: FieldSymbol): Use | undefined {
  if (field.access !== "private" || field.isFinal || field.body || plainWritersOf(field).length > 0) return undefined;
  if (defaultValueOf(field) === "false" || mayBeFilledUnseen(field) || writesOf(field).length > 0) return undefined;
  const reads = readsOf(field).flatMap(throughGetter);
  const testsForDefault = (read: Use): boolean => {
    const parent = read.ancestors.at(-1);
    return (
      isNullCheck(read) ||
      (parent?.kind === "binary" &&
        /^[=!<>]=?$/.test(parent.operator) &&
        [parent.left, parent.right].some(isDefaultValue))
    );
  };
  const matters = (read: Use): boolean => {
    const { member, unit } = read.body;
    if (
      isDereferenced(read) ||
      unit.isTest ||
      isDead(read.body) ||
      (member.kind === "method" && OBJECT_METHODS.has(member.name))
    )
      return false;
    return destinationsOf(read).some(({ kind }) => kind !== "print" && kind !== "check");
  };
  return reads.some(testsForDefault) ? undefined : reads.find(matters);
}

/** A static that a subclass's initializer fills, read through that subclass's name, which does not run it (JLS 12.4.1). */
export function readPastInitializer(block: Body): { field: FieldSymbol; read: Use } | undefined {
  const { owner, unit } = block;
  for (const field of owner.lineage.slice(1).flatMap(({ fields }) => fields)) {
    if (!field.isStatic || !block.mentions(field.name)) continue;
    if (!usesOf(field, [unit]).some((use) => use.body === block && (isAssigned(use) || isAddition(use)))) continue;
    const read = readsOf(field).find(({ body, node }) => {
      const meaning = node.kind === "select" ? body.meaningOf(node.target) : undefined;
      const isNamedAbove = body.unit.file.mentions({ start: body.code.start, end: node.start - 1 }, owner.name);
      return meaning?.kind === "class" && meaning.type === owner && !body.owner.isSubtypeOf(owner) && !isNamedAbove;
    });
    const others = read ? triggersOf(owner) : [];
    if (read && (others.length === 0 || isMain(read))) return { field, read };
  }
  return undefined;
}
