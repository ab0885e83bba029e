// What a copy leaves out or takes from the wrong place, and whether that looks like a slip.
import { servesApplication } from "../../../../model/applications.js";
import type { Body } from "../../../../model/body.js";
import { constantOf } from "../../../../model/constants.js";
import { injectionOf } from "../../../../model/frameworks.js";
import type { Local } from "../../../../model/locals.js";
import { hasLombokSetter } from "../../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { isSameType } from "../../../../model/types.js";
import { type Use, callsOf, usesOf } from "../../../../model/uses.js";
import type { Node } from "../../../../syntax/ast.js";
import { findAll, someNode } from "../../../../syntax/walk.js";
import { constructionOf, creationsOf, instanceFieldsOf, isNull, withHelpers } from "../construction.js";
import { type Stored, destinationsOfLocal, isAddition } from "../destinations.js";
import { isObservable } from "../reads.js";
import { assignmentsIn, fillingsOf, isSetBy, writesField } from "../writes.js";
import { builds } from "./builders.js";
import {
  type Copy,
  type Reading,
  MIN_KEPT_OF_OTHER_TYPE,
  accessorFor,
  areKin,
  isNullTest,
  ownAccessesIn,
  readingAt,
} from "./copies.js";
import { bareName } from "./namesakes.js";
import { belongsToOneObject, callersOf, isEmptyCollection, isGiven, roleOf, varies } from "./roles.js";

/** The readings that fill one field from another of its type. A reversal, which keeps nothing in place, is meant. */
export function misfilledBy(copy: Copy): { reading: Reading; wanted: FieldSymbol }[] {
  const { readings, kept } = copy;
  const moves = readings.flatMap((reading) =>
    reading.stored.filter(({ form }) => form !== "derived").map(({ field }) => ({ reading, wanted: field })),
  );
  const isWhole = copy.body.parameters.length === Number(!!copy.original);
  return moves.filter(({ reading: { field, stored }, wanted }) => {
    if (!isWhole || !field || !isSameType(wanted.type, field.type) || stored.some((each) => each.field === field))
      return false;
    if (moves.some((move) => move.reading.field === wanted && move.wanted === field))
      return kept.size > 0 && copy.method.isConstructor;
    return !readings.some(({ consulted }) => consulted.includes(wanted)) && accessorFor(copy, wanted) !== undefined;
  });
}

/** Whether the copy lacks a part of the original's state: not a cache, a link, a listener or a fresh value. */
export function isLostBy(copy: Copy, field: FieldSymbol): boolean {
  const { readings, body } = copy;
  // What another constructor works out from a copied value is only a default, if callers can replace it.
  const isDefault = (store: Stored): boolean =>
    store.form === "derived" && store.body !== body && !field.isFinal && isGiven(field);
  const fillsIt = ({ stored, consulted }: Reading): boolean =>
    stored.some((store) => store.field === field && (consulted.includes(field) || !isDefault(store)));
  if (field.has("transient") || readings.some(fillsIt) || injectionOf(field)) return false;
  const isConsulted = readings.some(({ consulted }) => consulted.includes(field));
  if (!isMiscopied(copy, field) && (isConsulted || isGivenAnew(copy, field))) return false;
  return accessorFor(copy, field) !== undefined && varies(field) && !belongsToOneObject(field);
}

/**
 * Whether the gaps look like an oversight. A copy may leave the progress behind, or be made for a purpose that needs
 * only some of the state; then it misses much, or nothing that callers have chosen.
 */
export function isOversight(copy: Copy, missed: readonly FieldSymbol[]): boolean {
  const observable = missed.filter(isObservable);
  if (!standOut(copy, observable, missed)) return false;
  return standOut(
    copy,
    observable.filter((field) => !isSetByEveryCaller(copy.method, field)),
    missed,
  );
}

/** `open` are those of the missed fields whose loss can show. */
function standOut(copy: Copy, open: readonly FieldSymbol[], missed: readonly FieldSymbol[]): boolean {
  const { method, body, source, target, kept, readings } = copy;
  if (open.some((field) => isMiscopied(copy, field))) return true;
  // A builder that starts from a product is there to have all its options.
  const isWhole =
    body.parameters.length === Number(!!copy.original) && (method.isConstructor || builds(target, source));
  if (!isWhole && !method.isConstructor && missed.length > 1) return false;
  const chosen = open.filter((field) => roleOf(field) !== "state");
  const isSingle = missed.length === 1 && chosen.length === 1;
  if (!areKin(source, target)) return isSingle && kept.size > MIN_KEPT_OF_OTHER_TYPE && !chosen.some(isSetAnywhere);
  if (!isWhole) {
    if (method.isConstructor && chosen.length === missed.length && missed.length * 8 <= kept.size) return true;
    const onlyCopies =
      readings.every(({ field }) => field && kept.has(field)) &&
      (method.isConstructor ||
        body.parameters.every(
          (each) =>
            each === copy.original ||
            destinationsOfLocal(each).every(({ kind, form }) => kind !== "field" || form !== "derived"),
        ));
    return isSingle && onlyCopies && !chosen.some((field) => belongsToVariant(field, kept));
  }
  const fresh = instanceFieldsOf(target).filter(
    (field) => !kept.has(field) && !missed.includes(field) && varies(field),
  );
  const areMost = (fields: readonly FieldSymbol[]): boolean => fields.length * 2 > missed.length;
  if (areMost(chosen.filter((field) => roleOf(field) === "part")))
    return missed.length <= kept.size + 2 && fresh.length <= kept.size + 1;
  // With nothing of its own copied, the class may leave that to a method.
  if (kept.size === 0) return areMost(chosen) && missed.length === 1 && fresh.length === 0;
  if (missed.length === 1) return isSingle || (open.length === 1 && !fresh.some((field) => isSetBy(method, field)));
  // A library's setters are there for its users, whose copies nobody here can see.
  const isAllChosen = chosen.length === missed.length;
  if (
    isAllChosen &&
    (missed.length === 2 ? fresh.length === 0 : missed.length * 2 <= kept.size + 1 && !servesApplication(body.unit))
  )
    return true;
  return chosen.length * 2 >= missed.length && missed.length * 3 <= kept.size;
}

/** Only a constructor that does without some of the copied fields takes it, as for a failure in place of a result. */
function belongsToVariant(field: FieldSymbol, kept: ReadonlySet<FieldSymbol>): boolean {
  const takers = field.owner.constructors.filter(({ body }) => body?.parameters.some((each) => fills(each, field)));
  const takesKept = ({ body }: MethodSymbol): boolean =>
    [...kept].every((other) => roleOf(other) !== "part" || body?.parameters.some((each) => fills(each, other)));
  return takers.length > 0 && !takers.some(takesKept);
}

function fills(parameter: Local, field: FieldSymbol): boolean {
  return destinationsOfLocal(parameter).some((end) => end.kind === "field" && end.field === field);
}

/** Other than in a setter that nothing calls. */
function isSetAnywhere(field: FieldSymbol): boolean {
  const isIdle = ({ body: { member, isInitialization } }: Use): boolean =>
    member.kind === "method" && !isInitialization && callersOf(member).length === 0;
  return hasLombokSetter(field) || !fillingsOf(field).every(isIdle);
}

function isSetByEveryCaller(method: MethodSymbol, field: FieldSymbol): boolean {
  const calls = method.isConstructor ? creationsOf(method) : method.access === "private" ? callsOf(method) : [];
  const sets = (body: Body, node: Node): boolean =>
    node.kind === "assign"
      ? body.fieldOf(node.target) === field
      : node.kind === "call" && node.arguments.length > 0 && bareName(node.name) === bareName(field.name);
  return (
    calls.length > 0 &&
    calls.every(({ body, node }) => someNode(body.tree, (each) => each.end > node.end && sets(body, each)))
  );
}

/** A constructor fills the field, but only tests the original's for `null`, or takes its own, as in `items = copyOf(items)`. */
function isMiscopied({ body, source, target, readings }: Copy, field: FieldSymbol): boolean {
  const looks = readings.filter(({ consulted }) => consulted.includes(field));
  if (!body.isInitialization) return false;
  if (looks.length > 0 && looks.every(isNullTest)) return writesField(body, field);
  return ownAccessesIn(body).some((access) => {
    const reading = source === target ? readingAt(access, source, target) : undefined;
    return reading?.field === field && reading.stored.some((each) => each.field === field);
  });
}

/** Whether the code shows that the field is to have a value of its own. */
function isGivenAnew({ method, body, original, target, feedsSuperclass }: Copy, field: FieldSymbol): boolean {
  if (field.isFinal && field.body && !isEmptyCollection(field.body.expression)) return true;
  if (withHelpers([body]).some((each) => writesField(each, field) || assignmentsIn(each, field).length > 0))
    return true;
  if (body.isInitialization && usesOf(field, [body.unit]).some((use) => use.body === body && isAddition(use)))
    return true;
  const isFilled = (parameter: Local): boolean => parameter !== original && fills(parameter, field);
  if (body.parameters.some(isFilled)) return true;
  const constructors = method.isConstructor
    ? [method]
    : findAll(body.tree, "new").flatMap((node) => body.constructorOf(node) ?? []);
  const construction = constructors
    .filter(({ owner }) => owner === target)
    .flatMap((each) => constructionOf(each, feedsSuperclass ? target.lineage.at(-1) : field.owner));
  // The superclass's copy constructor may call an override that stores it.
  if (feedsSuperclass && construction.some((each) => !each.isInitialization && writesField(each, field))) return true;
  const isWorkedOut = (code: Body): boolean =>
    assignmentsIn(code, field).some(
      ({ value }) => !isNull(value) && !isEmptyCollection(value) && !constantOf(code, value) && !code.localOf(value),
    );
  if (!field.isFinal && construction.some(isWorkedOut) && roleOf(field) === "state") return true;
  // A constructor that takes only the original has no reason to pass `null` for a part.
  if (method.isConstructor && body.parameters.length === 1) return false;
  return someNode(body.tree, (node) => {
    if ("name" in node && bareName(node.name) === bareName(field.name)) return true;
    const isCreation = node.kind === "new" || node.kind === "constructorCall";
    const callee = isCreation ? body.constructorOf(node) : node.kind === "call" ? body.callOf(node).method : undefined;
    if (callee?.isImplicit || callee?.declaration.isCompact) return callee.isConstructor && callee.owner.isRecord;
    return (
      !!callee?.body && (callee.body.parameters.some(isFilled) || (!isCreation && writesField(callee.body, field)))
    );
  });
}
