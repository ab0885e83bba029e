// Constructors that leave unset a field which others set.
import type { Body } from "../../../../model/body.js";
import { OBJECT_METHODS, delegateOf } from "../../../../model/calls.js";
import { injectionPointOf, mayBeWrittenByFramework } from "../../../../model/frameworks.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { type Use, callsOf, isAssigned, writesOf } from "../../../../model/uses.js";
import type { Expression } from "../../../../syntax/ast.js";
import { findAll, someNode } from "../../../../syntax/walk.js";
import { type Guard, guardsOf } from "../../sharing/guards.js";
import { isRepeated } from "../../sharing/instances.js";
import { bodiesWhere } from "../clues.js";
import {
  buildsSpecialVariant,
  constructionOf,
  creationsOf,
  defaultValueOf,
  delegatesToSibling,
  hasParameters,
  instanceFieldsOf,
  isBypassed,
  isCalled,
  isForReflection,
  isNull,
  startsNull,
  workingConstructorsOf,
} from "../construction.js";
import { failsOnNull, isNullCheck } from "../dereferences.js";
import { destinationsOf, isCollectionName } from "../destinations.js";
import { usesOfLocal } from "../local-uses.js";
import { readsOf, throughGetter } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import { harmfulUseAnywhere, uncheckedDereference } from "../unchecked-uses.js";
import { servesFramework } from "../unseen-writes.js";
import {
  assignmentsIn,
  fillingsOf,
  plainWritersOf,
  plainlyAssigns,
  hasSetter,
  isSetAfterConstruction,
  isSetBy,
  usesLocals,
  writesField,
} from "../writes.js";
import { copyMadeBy } from "./copies.js";
import { isAddition, isGiven } from "./roles.js";

/** A constructor that leaves a field `null` for good. */
export interface Gap {
  readonly constructor: MethodSymbol;
  readonly field: FieldSymbol;
  readonly use: EntryUse;
  /** A constructor that does set it, or else a setter. Absent where this one does on other paths. */
  readonly setter: MethodSymbol | undefined;
  /** The constructor of a subclass that runs this one and does not make up for it. */
  readonly heir: MethodSymbol | undefined;
  /** Whether such an object is likely to meet the use. */
  readonly isHarmful: boolean;
}

export function gapsIn(type: TypeSymbol, nullFields: readonly FieldSymbol[]): Gap[] {
  const constructors = workingConstructorsOf(type);
  return nullFields.flatMap((field) => {
    if (field.isStatic || constructors.length === 0) return [];
    if (constructors.length === 1 && (field.isFinal || !constructors[0]?.body?.mentions("if"))) return [];
    if (!field.isFinal && hasSetter(field)) return [];
    const leaving = constructors.length > 1 ? constructors.filter((each) => leavesNull(each, field)) : [];
    const setter = constructors.find(
      (each) =>
        !leaving.includes(each) && (!delegatesToSibling(each) || (!!each.body && plainlyAssigns(each.body, field))),
    );
    const partial = constructors.filter((each) => maySkip(each, field));
    if (!setter || leaving.length + partial.length === 0 || isSetAfterConstruction(field)) return [];
    const use = uncheckedDereference(field, GUARD.input) ?? unguardedUseOutside(field);
    if (!use || mayBeWrittenByFramework(field) || isFilledByNativeCode(type)) return [];
    return [...leaving, ...partial].flatMap((constructor): Gap[] => {
      if (!isSuspect(constructor, field)) return [];
      const heirs = subclassConstructorsRunning(constructor);
      const heir = heirs.find((each) => !makesUpFor(each, field, use));
      // Subclasses elsewhere can set a protected field, and are then expected to.
      if (!heir && type.isAbstract && field.access !== "private") return [];
      if (!heir && heirs.length > 0 && (type.isAbstract || constructor.access !== "public")) return [];
      const other = leaving.includes(constructor) ? setter : undefined;
      const isFirstHalf =
        delegateOf(setter) === constructor && creationsOf(constructor).every(({ node }) => node.kind !== "new");
      if (isFirstHalf) return [];
      const isHarmful = !isBypassed(constructor) && !isForReflection(constructor);
      const isMeant = other
        ? makesOtherKind(constructor, other, field, use)
        : readsOf(field).some(isNullCheck) || use.guard > GUARD.none || servesSomeMakers(constructor, use);
      return [{ constructor, field, use, heir, setter: other, isHarmful: isHarmful && !isMeant }];
    });
  });
}

/** A collection that only a setter or a reset provides, beside a method that adds to it, on objects that are made without that call. */
export function unmadeCollectionsIn(type: TypeSymbol, nullFields: readonly FieldSymbol[]): Gap[] {
  return nullFields.flatMap((field) => {
    if (field.isStatic || field.isFinal || !isCollectionName(field.typeRef?.name ?? "")) return [];
    const writers = plainWritersOf(field);
    const [later, another] = writers.filter(({ isInitialization }) => !isInitialization);
    const setter = later?.member;
    if (!later || setter?.kind !== "method" || setter.access === "private" || another) return [];
    const adders = bodiesWhere(field, "used").flatMap(({ member, source }) =>
      member.kind === "method" && !member.isConstructor && ADDITION.test(source) ? member : [],
    );
    const use = uncheckedDereference(field, GUARD.input, adders);
    if (!use || !isAddition(use.use) || injectionPointOf(field) || injectionPointOf(setter)) return [];
    // Where no constructor makes it, a method that does is a set-up, which callers know to run.
    const isStored = assignmentsIn(later, field).some(({ value }) =>
      later.parameters.some((each) => each === later.localOf(value)),
    );
    if ((!isStored && writers.length === 1) || fillingsOf(field).some(({ body }) => !writers.includes(body))) return [];
    const isMadeBare = (constructor: MethodSymbol): boolean =>
      !isSetBy(constructor, field) &&
      !buildsSpecialVariant(constructor) &&
      creationsOf(constructor).some(({ body, node }) => node.kind === "new" && !body.mentions(setter.name));
    const constructor = type.constructors.find(isMadeBare);
    const isHarmful = !!constructor && (use.entry.access === "public" || callsOf(use.entry).length > 0);
    return constructor ? [{ constructor, field, use, setter, heir: undefined, isHarmful }] : [];
  });
}

const ADDITION = /\.(?:add|put|push|offer)/;

/**
 * A class may have two kinds of object, each with methods of its own. It shows in a flag, in several fields that go
 * together, or in a `null` that is spelt out or tested for. The methods of `Object` are for both kinds, and so is adding to a collection.
 */
function makesOtherKind(
  constructor: MethodSymbol,
  other: MethodSymbol,
  field: FieldSymbol,
  { use, calls }: EntryUse,
): boolean {
  const { member } = calls[0]?.body ?? use.body;
  const { body, owner, access } = constructor;
  if (!body || isAddition(use) || (member.kind === "method" && OBJECT_METHODS.has(member.name))) return false;
  if (access === "private" || assignmentsIn(body, field).length > 0 || readsOf(field).some(isNullCheck)) return true;
  const callsUser = (creation: { body: Body }): boolean =>
    member.kind === "method" && creation.body.mentions(member.name);
  const creations = creationsOf(constructor);
  if (delegatesToSibling(constructor) && creations.length > 0 && !creations.some(callsUser)) return true;
  // The class that uses the field makes its own objects, and in the other way.
  const isMadeByUser = (each: MethodSymbol): boolean =>
    creationsOf(each).some((creation) => creation.body.owner.topLevel === use.body.owner.topLevel);
  if (use.body.owner.topLevel !== owner.topLevel && isMadeByUser(other) && !isMadeByUser(constructor)) return true;
  const flagIn = (code: Body | undefined, each: FieldSymbol): string | undefined => {
    const value = code && assignmentsIn(code, each)[0]?.value;
    return value?.kind === "literal" && /^(?:true|false)$/.test(value.text) ? value.text : undefined;
  };
  const fields = instanceFieldsOf(owner);
  const absent = fields.filter(
    (each) => startsNull(each) && isSetBy(other, each) && !isSetBy(constructor, each) && !isSetAfterConstruction(each),
  );
  const hasOwnPart =
    fields.some((each) => writesField(body, each) && !isSetBy(other, each)) && other.parameterTypes.length > 0;
  const isFlagged = fields.some(
    (each) => flagIn(body, each) && flagIn(other.body, each) && flagIn(body, each) !== flagIn(other.body, each),
  );
  return isFlagged || hasOwnPart || absent.length > 1;
}

/** Several classes make such objects, and only some of them call the method that needs the field. */
function servesSomeMakers(constructor: MethodSymbol, { use, calls }: EntryUse): boolean {
  const { member } = calls[0]?.body ?? use.body;
  const makers = new Set(creationsOf(constructor).map(({ body }) => body.owner.topLevel));
  const callers = new Set(member.kind === "method" ? callsOf(member).map(({ body }) => body.owner.topLevel) : []);
  return callers.size > 0 && callers.size < makers.size && [...callers].every((caller) => makers.has(caller));
}

/** Inside the class, the summaries know better what guards a dereference. */
function unguardedUseOutside(field: FieldSymbol): EntryUse | undefined {
  const found = field.isFinal ? undefined : harmfulUseAnywhere(field);
  if (!found || found.guard > GUARD.input) return undefined;
  // What a constructor sets going exists only for the objects that it makes.
  const { body } = found.use;
  if (body.isInitialization || body.owner.enclosingBody?.isInitialization) return undefined;
  return found.use.body.owner !== field.owner || !failsOnNull(found.use) || found.calls.length > 0 ? found : undefined;
}

/** It assigns the field only for some arguments. */
function maySkip(constructor: MethodSymbol, field: FieldSymbol): boolean {
  const { body } = constructor;
  if (!body || field.isFinal || delegatesToSibling(constructor) || !body.mentions("if") || !writesField(body, field))
    return false;
  const { founds, alwaysAssigns } = summaryOf(body);
  if (!founds.has(field) || alwaysAssigns.has(field)) return false;
  // Other conditions may exclude each other, or report a failure that callers heed.
  const [write, another] = writesOf(field, body.unit).filter((each) => each.body === body);
  const isChoiceOfCaller = ({ test, exit }: Guard): boolean =>
    !exit &&
    usesLocals(body, test) &&
    !someNode(test, (node) => node.kind === "name" && !!body.localOf(node)?.variable);
  const guards =
    write && !another && !isRepeated(write)
      ? guardsOf(write).filter(({ exit }) => !exit || findAll(exit, "throw").length === 0)
      : [];
  if (guards.length === 0 || !guards.every(isChoiceOfCaller)) return false;
  return !constructionOf(constructor).some((each) => each !== body && writesField(each, field));
}

function leavesNull(constructor: MethodSymbol, field: FieldSymbol): boolean {
  const { body } = constructor;
  if (!body) return false;
  if (delegatesToSibling(constructor) ? !isNull(argumentStoredIn(field, constructor)) : field.isFinal) return false;
  const own = assignmentsIn(body, field);
  if (own.some(({ value }) => !isNull(value))) return false;
  const writers = constructionOf(constructor).filter((each) => writesField(each, field));
  // The one writer that is allowed is the one that stores the null.
  return writers.length === (own.length > 0 || delegatesToSibling(constructor) ? 1 : 0);
}

/** The argument of `this(...)` that the other constructor stores in the field as it is. */
function argumentStoredIn(field: FieldSymbol, constructor: MethodSymbol): Expression | undefined {
  const target = constructor.body?.mentions("null") ? delegateOf(constructor)?.body : undefined;
  const [only, ...others] = target ? assignmentsIn(target, field) : [];
  const parameter = only && others.length === 0 ? target?.localOf(only.value) : undefined;
  if (!target || !parameter || usesOfLocal(parameter).some((use) => isAssigned(use) || isNullCheck(use)))
    return undefined;
  return constructor.body?.constructorCall?.arguments[target.parameters.indexOf(parameter)];
}

function isSuspect(constructor: MethodSymbol, field: FieldSymbol): boolean {
  // constructor-drops-value has the more exact word for a copy or a parameter that is lost.
  const namesField = constructor.body?.parameters.some(({ name }) => name === field.name);
  if (namesField || copyMadeBy(constructor) || servesFramework(constructor)) return false;
  if (buildsSpecialVariant(constructor)) return false;
  // A private constructor without parameters makes a prototype or a sentinel.
  return constructor.access !== "private" || (hasParameters(constructor) && isCalled(constructor));
}

function isFilledByNativeCode({ constructors }: TypeSymbol): boolean {
  return constructors.some(
    ({ body }) =>
      body &&
      findAll(body.tree, "call").some(
        (call) => call.arguments.some((each) => body.isThis(each)) && body.callOf(call).method?.has("native"),
      ),
  );
}

function makesUpFor(heir: MethodSymbol, field: FieldSymbol, { use, calls }: EntryUse): boolean {
  const users = [...calls, use].map(({ body }) => body.member);
  const overrides = heir.owner.methods.some((each) =>
    users.some((user) => user.kind === "method" && each.overrides(user)),
  );
  const leavesItToSubclasses = heir.owner.isAbstract && field.access !== "private";
  return overrides || leavesItToSubclasses || constructionOf(heir).some((body) => writesField(body, field));
}

function subclassConstructorsRunning(constructor: MethodSymbol): MethodSymbol[] {
  const subclasses = constructor.owner.unit.program.directSubtypesOf(constructor.owner);
  const named = subclasses.filter(({ isAnonymous }) => !isAnonymous);
  return named.flatMap(({ constructors }) => constructors.filter((each) => delegateOf(each) === constructor));
}

/** The one constructor of three or more that skips a number which the others are given, and that nothing tests or sets later. */
export function numberGapOf(field: FieldSymbol): Gap | undefined {
  const roots = workingConstructorsOf(field.owner).filter((each) => !delegatesToSibling(each));
  if (roots.length < 3 || field.isStatic || field.isFinal || field.body || defaultValueOf(field) !== "0")
    return undefined;
  const [constructor, another] = roots.filter((each) => !isSetBy(each, field));
  if (!constructor || another || !hasParameters(constructor) || !isSuspect(constructor, field)) return undefined;
  if (!isGiven(field) || isSetAfterConstruction(field) || mayBeWrittenByFramework(field)) return undefined;
  const reads = readsOf(field).flatMap(throughGetter);
  const isPassed = ({ body, ancestors }: Use): boolean =>
    !body.isInitialization && !body.unit.isTest && ["new", "call"].includes(ancestors.at(-1)?.kind ?? "");
  const use = reads.find(
    (read) =>
      isPassed(read) && guardsOf(read).length === 0 && destinationsOf(read).some(({ kind }) => kind !== "print"),
  );
  // Zero is a fine start for a sum or an offset, and code that compares the field expects it.
  if (!use || reads.some(({ ancestors }) => ancestors.at(-1)?.kind === "binary")) return undefined;
  const setter = roots.find((each) => each !== constructor);
  const entryUse = { use, calls: [], guard: GUARD.none };
  const isHarmful =
    !!setter &&
    (constructor.access === "public" || !isBypassed(constructor)) &&
    !makesOtherKind(constructor, setter, field, entryUse);
  return { constructor, field, use: entryUse, setter, heir: undefined, isHarmful };
}
