// Values that end in another field than the one they are named for.
import type { Body } from "../../../../model/body.js";
import type { Local } from "../../../../model/locals.js";
import { fieldOfLombokSetter } from "../../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import { unboxed } from "../../../../model/overloads.js";
import { isSameType } from "../../../../model/types.js";
import { usesOf } from "../../../../model/uses.js";
import { type Expression, type Node, type NodeOf, contains } from "../../../../syntax/ast.js";
import { findAll, someNode, walk } from "../../../../syntax/walk.js";
import { calleesOf, constructionOf, hasInitialValue, isDefaultValue, isOwnCall, withHelpers } from "../construction.js";
import { destinationsOfLocal, ownFieldsAmong } from "../destinations.js";
import { usesOfLocal } from "../local-uses.js";
import { fieldReturnedBy, isRead } from "../reads.js";
import { mayBeSetUnseen } from "../unseen-writes.js";
import { fillingsOf, isSetBy, plainWritersOf, usesLocals, writesField } from "../writes.js";
import { bareName, hasWord, wordsOf } from "./namesakes.js";

/** An assignment to a field of the object or to a static, or a call of a plain setter. */
interface Store {
  readonly node: NodeOf<"assign" | "call">;
  readonly field: FieldSymbol;
  readonly value: Expression;
}

function storeAt(body: Body, node: Node | undefined): Store | undefined {
  if (node?.kind === "assign" && node.operator === "=") {
    const field = body.fieldOf(node.target)?.isStatic ? body.fieldOf(node.target) : body.ownFieldOf(node.target);
    return field && { node, field, value: node.value };
  }
  const value =
    node?.kind === "call" && node.arguments.length === 1 && isOwnCall(body, node) ? node.arguments[0] : undefined;
  const field = value && node?.kind === "call" ? fieldSetBy(body, node) : undefined;
  return field && value && node?.kind === "call" ? { node, field, value } : undefined;
}

/** The assignments, and the calls with one argument that stand as statements. */
const possibleStoresIn = memoized((body: Body) => {
  const found: NodeOf<"assign" | "call">[] = [];
  walk(body.tree, (node, ancestors) => {
    const isCall = node.kind === "call" && node.arguments.length === 1 && ancestors.at(-1)?.kind === "expression";
    if (node.kind === "assign" || isCall) found.push(node);
    return node.kind !== "lambda";
  });
  return found;
});

function isToNamesake(node: NodeOf<"assign" | "call">): boolean {
  return (
    node.kind === "assign" && "name" in node.target && "name" in node.value && node.target.name === node.value.name
  );
}

function fieldSetBy(body: Body, call: NodeOf<"call">): FieldSymbol | undefined {
  const setter = body.callOf(call).method?.body;
  const [only, another] = setter?.statements.filter(({ kind }) => kind !== "return") ?? [];
  const node = only?.kind === "expression" && !another ? only.expression : undefined;
  return setter && node?.kind === "assign" && node.operator === "=" && setter.localOf(node.value)
    ? setter.ownFieldOf(node.target)
    : fieldOfLombokSetter(body, call);
}

/** A value and the field or the parameter that it goes to. */
export interface Placement {
  readonly value: Expression;
  readonly place: string;
}

export interface Crossing {
  /** Each value is named for the place of the next, and the last for that of the first. */
  readonly placements: readonly Placement[];
  /** The constructor that is called, unless the values are assigned. */
  readonly callee?: MethodSymbol;
}

const NAME = /[\p{L}\d_$]+/gu;

/** What a value is named for: its variables, getters and keys. Nothing if it is calculated, as in a rotation. */
function namesIn(body: Body, value: Expression): string[] {
  // A builder's fields are its inputs. In initialization, one field may well start from another.
  const isOwnState = (node: Node): boolean =>
    (node.kind === "name" || node.kind === "select") && body.isInitialization && !!body.ownFieldOf(node);
  if (someNode(value, (node) => node.kind === "unary" || node.kind === "binary" || isOwnState(node))) return [];
  return body.unit.textOf(value).match(NAME) ?? [];
}

function isNamedFor(names: readonly string[], place: string): boolean {
  return names.includes(place) || names.map(bareName).includes(bareName(place));
}

/** By a whole name, or by the words that tell the two places apart, as `getRows` is for `ws_row` and not `ws_col`. */
function isRatherFor(names: readonly string[], wanted: string, place: string): boolean {
  if (isNamedFor(names, wanted)) return true;
  // A constant is named for its value, as in `minX = MAX_VALUE`.
  if (!/\p{Ll}/u.test(names.at(-1) ?? "")) return false;
  const [words, theirs, own] = [wordsOf(names.at(-1) ?? ""), wordsOf(wanted), wordsOf(place)];
  const fits = (first: string[], second: string[]): boolean[] =>
    first.filter((word) => !second.includes(word)).map((word) => hasWord(words, word));
  const telling = fits(theirs, own);
  return telling.length > 0 && telling.every(Boolean) && !fits(own, theirs).some(Boolean);
}

function cyclesAmong<Item extends { readonly place: string }>(
  placements: readonly Item[],
  namesOf: (item: Item) => string[],
): Item[][] {
  const names = new Map(placements.map((each) => [each, namesOf(each)]));
  const isFor = (from: Item, { place }: Item): boolean => isRatherFor(names.get(from) ?? [], place, from.place);
  // A place that also gets its own value is being sorted into, and not crossed.
  const filled = placements.filter((each) => isNamedFor(names.get(each) ?? [], each.place));
  const strays = placements.filter((one) => names.get(one)?.length && !filled.some(({ place }) => place === one.place));
  return strays.flatMap((first, index) => {
    const cycle = [first];
    for (const last of cycle) {
      if (cycle.length > 1 && isFor(last, first)) return [cycle];
      const next = strays.slice(index + 1).find((each) => !cycle.includes(each) && isFor(last, each));
      if (next) cycle.push(next);
    }
    return [];
  });
}

/** Values that a constructor stores in each other's fields. */
export function crossedStoresIn(body: Body): Crossing[] {
  if (body.parameters.length === 0) return [];
  const stores = possibleStoresIn(body).flatMap((node) => (isToNamesake(node) ? [] : (storeAt(body, node) ?? [])));
  if (stores.length < 2) return [];
  stores.push(
    ...possibleStoresIn(body)
      .filter(isToNamesake)
      .flatMap((node) => storeAt(body, node) ?? []),
  );
  const placements = stores
    .filter(({ value }) => usesLocals(body, value))
    .map(({ field, value }) => ({ value, place: field.name }));
  return cyclesAmong(placements, ({ value }) => namesIn(body, value)).map((cycle) => ({ placements: cycle }));
}

/** Arguments of a constructor that stand in each other's place, and are not crossed back inside. */
export function crossedArgumentsOf(body: Body, node: NodeOf<"new" | "constructorCall">): Crossing[] {
  const callee =
    node.arguments.filter(({ kind }) => kind !== "literal").length > 1 ? body.constructorOf(node) : undefined;
  if (!callee) return [];
  const placements = node.arguments.map((value, index) => ({
    value,
    place: callee.declaration.parameters[index]?.name ?? "",
  }));
  const endsWell = ({ value }: Placement): boolean => {
    const parameter = callee.body?.parameters[node.arguments.indexOf(value)];
    const stored = parameter ? ownFieldsAmong(destinationsOfLocal(parameter)) : [];
    return stored.some(({ field, form }) => form !== "derived" && isNamedFor(namesIn(body, value), field.name));
  };
  const areAlike = (cycle: readonly Placement[]): boolean => {
    const [first, ...others] = cycle.flatMap(({ value }) => unboxed(body.typeOf(value)) ?? []);
    return others.every((type) => isSameType(first, type));
  };
  return cyclesAmong(placements, ({ value }) => namesIn(body, value))
    .filter((cycle) => areAlike(cycle) && !cycle.some(endsWell))
    .map((cycle) => ({ placements: cycle, callee }));
}

/** A creation whose arguments are mere names, getters and casts. */
const PLAIN_CREATION =
  /\bnew\s+(?:[\x80-\uffff\w$]+\.)*([\x80-\uffff\w$]+)\s*(?:<[^()]*>)?\(((?:[^,()"]|\([\w\s]*\))*(?:,(?:[^,()"]|\([\w\s]*\)|"[^",]*")*)+)\)/g;

/** The same for the objects that some code makes. Its text shows whether a parse can find any. */
export function crossedCreationsIn(body: Body): Crossing[] {
  const maySwap = ([, name = "", list = ""]: RegExpMatchArray): boolean => {
    const [type, values] = [body.owner.scope(name), list.split(",")];
    return (type.kind === "type" ? type.constructors : []).some(({ declaration: { parameters } }) => {
      if (
        parameters.length !== values.length ||
        new Set(parameters.map((each) => each.type.name)).size === values.length
      )
        return false;
      const placements = parameters.map((each, index) => ({ place: each.name, text: values[index] ?? "" }));
      return cyclesAmong(placements, ({ text }) => text.match(NAME) ?? []).length > 0;
    });
  };
  if (!body.mentions("new") || ![...body.source.matchAll(PLAIN_CREATION)].some(maySwap)) return [];
  const creations = findAll(body.tree, "new", { inLambdas: true });
  return creations.flatMap((node) => {
    const type = body.typeOf(node);
    // Code that makes both orders, or turns axes or an object of the same class round, means it.
    const isOfItsLike = (part: Node): boolean =>
      part.kind === "call" || part.kind === "name" || part.kind === "select"
        ? type?.kind === "type" &&
          [body.fieldOf(part), part.kind === "call" ? body.callOf(part).method : undefined].some(
            (member) => member && !member.isStatic && type.isSubtypeOf(member.owner),
          )
        : false;
    if (creations.some((other) => other !== node && body.typeOf(other) === type && sharesArguments(body, node, other)))
      return [];
    return crossedArgumentsOf(body, node).filter(
      ({ placements }) =>
        !placements.some((each) => spellsItsPlace(body, each)) &&
        !placements.some(
          ({ value, place }) =>
            [place, namesIn(body, value).at(-1)].some((name) => name?.length === 1) || someNode(value, isOfItsLike),
        ),
    );
  });
}

/** Whether a value's names together hold every word of its place, as `charge.getId()` does for `chargeId`. */
function spellsItsPlace(body: Body, { value, place }: Placement): boolean {
  const [words, wanted] = [namesIn(body, value).flatMap(wordsOf), wordsOf(place)];
  return wanted.length > 1 && wanted.every((word) => hasWord(words, word));
}

/** Whether some argument stands in different places of two creations. */
function sharesArguments({ unit }: Body, first: NodeOf<"new">, second: NodeOf<"new">): boolean {
  const texts = second.arguments.map((each) => unit.textOf(each));
  return first.arguments.some(
    (each, index) => each.kind !== "literal" && ![-1, index].includes(texts.indexOf(unit.textOf(each))),
  );
}

export interface Slip {
  readonly node: NodeOf<"assign" | "call">;
  /** The field that gets the value. */
  readonly got: FieldSymbol;
  /** The field that goes without. */
  readonly wanted: FieldSymbol;
}

/** `other.city = this.city`, `other.setCity(getCity())` or `aCity = city`, in code that gives the field nothing. */
export function backwardStoresIn(body: Body): Slip[] {
  const { member, isInitialization, parameters } = body;
  return possibleStoresIn(body).flatMap((node) => {
    const [target, value] =
      node.kind === "assign" ? [node.target, node.operator === "=" && node.value] : [node.target, node.arguments[0]];
    const parameter = target && body.localOf(target.kind === "select" ? target.target : target);
    if (!value || !parameter || !parameters.includes(parameter) || member.kind !== "method") return [];
    const field =
      value.kind === "call" && isOwnCall(body, value)
        ? fieldReturnedBy(body.callOf(value).method)
        : body.ownFieldOf(value);
    if (
      !field ||
      field.isStatic ||
      (isInitialization ? isSetBy(member, field) : withHelpers([body]).some((each) => writesField(each, field)))
    )
      return [];
    const theirs = node.kind === "call" ? fieldSetBy(body, node) : body.fieldOf(target);
    // A parameter of the field's own name is for shadowed-field.
    const isIdle =
      node.kind === "assign" &&
      target.kind === "name" &&
      usesOfLocal(parameter).length === 1 &&
      parameter.name !== field.name;
    return isIdle || (isInitialization && theirs === field) ? [{ node, got: field, wanted: field }] : [];
  });
}

/** A field that is set twice in a row, with no look at the first value, while one of its type gets nothing. */
export function doubleStoresIn(body: Body): Slip[] {
  return findAll(body.tree, "block").flatMap(({ statements }) => {
    const pending = new Map<FieldSymbol, Store>();
    return statements.flatMap((statement) => {
      const effect = statement.kind === "expression" ? statement.expression : undefined;
      const store = storeAt(body, effect);
      if (!store && effect?.kind === "call" && isOwnCall(body, effect)) pending.clear();
      for (const field of pending.keys()) if (mayLookAt(field, body, store?.value ?? statement)) pending.delete(field);
      const first = store && pending.get(store.field);
      if (!store || (isDefaultValue(store.value) && !first)) return [];
      pending.set(store.field, store);
      return (first && neighbourFor(body, first, store)) ?? [];
    });
  });
}

function mayLookAt(field: FieldSymbol, body: Body, code: Node): boolean {
  const mentionsIt = (call: NodeOf<"call">): boolean =>
    withHelpers(calleesOf(body, call).flatMap((callee) => callee.body ?? [])).some((each) => each.mentions(field.name));
  return (
    body.unit.file.mentions(code, field.name) ||
    someNode(
      code,
      (node) =>
        ["return", "break", "continue"].includes(node.kind) ||
        (node.kind === "call" && isOwnCall(body, node) && mentionsIt(node)),
    )
  );
}

/** The field that one of the values is named for, or else the only one that is left without. */
function neighbourFor(body: Body, first: Store, second: Store): Slip | undefined {
  const { member, owner } = body;
  const got = first.field;
  const code =
    member.kind === "method" && member.isConstructor ? constructionOf(member, got.owner) : withHelpers([body]);
  const isUnset = (field: FieldSymbol): boolean => !field.isFinal && !code.some((each) => writesField(each, field));
  const unset = got.owner.fields.filter(
    (field) =>
      field.isStatic === got.isStatic &&
      (second.node.kind === "call" || field.isInheritedBy(owner)) &&
      isSameType(field.type, got.type) &&
      isUnset(field),
  );
  for (const { node, value } of [second, first]) {
    const names = body.ownFieldOf(value) ? [] : namesIn(body, value);
    const wanted = isNamedFor(names, got.name) ? undefined : unset.find(({ name }) => isNamedFor(names, name));
    if (wanted) return { node, got, wanted };
  }
  const areArguments = body.isInitialization && [first, second].every(({ value }) => usesLocals(body, value));
  const [wanted, another] = unset.filter(
    (field) => !hasInitialValue(field) && (areArguments || isNeverFilled(field)) && isRead(field),
  );
  return wanted && !another
    ? { node: (wanted.place.start > got.place.start ? second : first).node, got, wanted }
    : undefined;
}

export function isNeverFilled(field: FieldSymbol): boolean {
  return fillingsOf(field).length === 0 && !mayBeSetUnseen(field);
}

/** A setter, or a constructor's parameter, that is named for one field and fills only another of the same type. */
export function misplacedParameter(parameter: Local, wanted: FieldSymbol): Slip | undefined {
  const { body } = parameter;
  const ends = destinationsOfLocal(parameter).filter(
    ({ kind }) => kind !== "check" && kind !== "print" && kind !== "test" && kind !== "receiver",
  );
  const [stored, another] = ownFieldsAmong(ends);
  if (stored?.node.kind !== "assign" || stored.body !== body || another || stored.form === "derived") return undefined;
  const { field: got, node } = stored;
  if (got === wanted || bareName(got.name) === bareName(wanted.name) || !isSameType(got.type, wanted.type))
    return undefined;
  const isHandedOn = ends.some((end) => end !== stored && !(end.body === body && contains(node, end.node)));
  const code =
    body.member.kind === "method" && body.isInitialization
      ? constructionOf(body.member, wanted.owner)
      : withHelpers([body]);
  const isTouched = usesOf(wanted, [...new Set(code.map(({ unit }) => unit))]).some((use) => code.includes(use.body));
  // A line that was copied leaves two ways into one field, or none into the other.
  const hasOwnWay = (other: Body): boolean =>
    other.member.kind === "method" &&
    [other.member, ...other.parameters].some(({ name }) => bareName(name) === bareName(got.name)) &&
    !other.isInitialization &&
    other !== body;
  if (isHandedOn || isTouched || got.owner !== wanted.owner) return undefined;
  return isNeverFilled(wanted) || (!body.isInitialization && plainWritersOf(got).some(hasOwnWay))
    ? { node, got, wanted }
    : undefined;
}
