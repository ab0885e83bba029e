// Parameters of constructors and factories whose values do not reach the new object.
import { delegateOf, isOverridden } from "../../../../model/calls.js";
import { constantOf } from "../../../../model/constants.js";
import { typeOfLocal } from "../../../../model/expression-types.js";
import type { Local } from "../../../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { isSubtype } from "../../../../model/overloads.js";
import { type JavaType, isSameType, isString } from "../../../../model/types.js";
import { type Use, callsOf, isAssigned } from "../../../../model/uses.js";
import { unitsNaming } from "../../../../model/written-types.js";
import { type Expression, type Node, contains, simpleName } from "../../../../syntax/ast.js";
import { findAll, someNode } from "../../../../syntax/walk.js";
import { nullTestOf } from "../../sharing/guards.js";
import { creationsOf, hasInitialValue, isBypassed, isDefaultValue, isNull, isOwnCall } from "../construction.js";
import { destinationsOfLocal, ownFieldsAmong } from "../destinations.js";
import { usesOfLocal } from "../local-uses.js";
import { firstReadOf, isObservable, isRead } from "../reads.js";
import { javadocOf } from "../unseen-writes.js";
import { assignmentsIn, isSetBy, plainWritersOf, usesLocals, writesField } from "../writes.js";
import { bareName, fieldLikelyMeantBy, fieldMeantBy } from "./namesakes.js";
import { isNeverFilled } from "./slips.js";

export interface Dropped {
  readonly parameter: Local;
  /** Absent where only another constructor shows that the value is wanted. */
  readonly field: FieldSymbol | undefined;
}

export function droppedBy(method: MethodSymbol): Dropped[] {
  const { body, declaration } = method;
  if (!body || declaration.isCompact || declaration.returnType?.name === "void") return [];
  return body.parameters.flatMap((parameter) => {
    const dropped = method.isConstructor
      ? droppedByConstructor(parameter, method)
      : droppedByFactory(parameter, method);
    return dropped && !isDeclaredUnused(method, parameter) ? dropped : [];
  });
}

function droppedByConstructor(parameter: Local, constructor: MethodSymbol): Dropped | undefined {
  if (isPlainlyKept(parameter)) return undefined;
  const uses = usesOfLocal(parameter);
  const field = fieldLikelyMeantBy(parameter);
  if (!field && uses.length > 0) {
    const inherited = filledBySkippedConstructor(parameter, constructor);
    return inherited && { parameter, field: inherited };
  }
  const isLost = field
    ? uses.every((use) => onlyMeetsNull(use, parameter)) || isNeverStored(parameter, field, constructor)
    : isWantedElsewhere(parameter, constructor);
  return isLost ? { parameter, field } : undefined;
}

/** The superclass has a constructor with these very parameters, and the one without any runs instead. */
function filledBySkippedConstructor(parameter: Local, constructor: MethodSymbol): FieldSymbol | undefined {
  const { body } = parameter;
  const { owner, signature, name } = constructor;
  if (body.constructorCall?.keyword === "this" || body.constructorCall?.arguments.length) return undefined;
  const skipped = owner.lineage[1]?.constructors.find(
    (each) => each.signature.slice(each.name.length) === signature.slice(name.length),
  );
  const theirs = skipped?.isInheritedBy(owner) && skipped.body?.parameters[body.parameters.indexOf(parameter)];
  if (!theirs || theirs.name !== parameter.name) return undefined;
  const reached = fieldsReachedBy(parameter);
  const filled = fieldsReachedBy(theirs).filter((field) => owner.isSubtypeOf(field.owner));
  return filled.some((field) => reached.includes(field) || writesField(body, field)) ? undefined : filled.find(isRead);
}

function fieldsReachedBy(parameter: Local): FieldSymbol[] {
  return destinationsOfLocal(parameter).flatMap((end) => (end.kind === "field" ? end.field : []));
}

/** Most parameters go to their namesakes at once, or to another constructor, which answers for itself. */
function isPlainlyKept({ body, name }: Local): boolean {
  const isIt = (node: Expression): boolean => node.kind === "name" && node.name === name;
  return body.statements.some((statement) => {
    const effect = statement.kind === "expression" ? statement.expression : undefined;
    if (effect?.kind !== "assign") return effect?.kind === "constructorCall" && effect.arguments.some(isIt);
    const { target, value } = effect;
    return (
      target.kind === "select" &&
      target.name === name &&
      (isIt(value) || (value.kind === "call" && value.arguments.some(isIt)))
    );
  });
}

/** A method that makes an object with a field of the parameter's name, or of its own, as `withPort(int value)`. */
function droppedByFactory(parameter: Local, method: MethodSymbol): Dropped | undefined {
  const { body, name } = parameter;
  if ((body.mentions(name) && !body.source.includes(`this.${name}`)) || method.declaration.annotations.length > 0)
    return undefined;
  const made = method.returnType;
  if (made?.kind !== "type" || !(body.mentions(method.name) || (body.mentions("new") && body.mentions(made.name))))
    return undefined;
  const isWither = made === method.owner && body.parameters.length === 1;
  const field = fieldMeantBy(parameter, name, made) ?? (isWither ? fieldMeantBy(parameter, method.name) : undefined);
  // An override has its parameters whether it needs them or not.
  const isPrescribed = (): boolean =>
    isOverridden(method) ||
    method.owner.ancestors.some(({ methods }) => methods.some((each) => method.overrides(each)));
  const makesIt = (node: Node): boolean =>
    node.kind === "new"
      ? body.typeOf(node) === made
      : node.kind === "call" && node.name === method.name && isOwnCall(body, node);
  return field && usesOfLocal(parameter).length === 0 && someNode(body.tree, makesIt) && !isPrescribed()
    ? { parameter, field }
    : undefined;
}

/** A test for `null`, or a use on the side of one where it is `null`. */
function onlyMeetsNull(use: Use, parameter: Local): boolean {
  if (isAssigned(use)) return false;
  return use.ancestors.some((node) => {
    const branches = node.kind === "if" || node.kind === "conditional";
    const tested = branches ? nullTestOf(node.test) : undefined;
    if (!branches || !tested || use.body.localOf(tested.operand) !== parameter) return false;
    const whenNull = tested.isTrueOfNull ? node.whenTrue : node.whenFalse;
    return tested.operand === use.node || (whenNull !== undefined && contains(whenNull, use.node));
  });
}

/** The like-named parameters of the other constructors of the class and of its superclass. */
function namesakesOf({ name }: Local, constructor: MethodSymbol): Local[] {
  return constructor.owner.lineage
    .slice(0, 2)
    .flatMap(({ constructors }) =>
      constructors.flatMap((each) => (each === constructor ? [] : (each.body?.parameters ?? []))),
    )
    .filter((each) => bareName(each.name) === bareName(name));
}

/** Another constructor uses its like, or has a place for it; or an overload without it does just the same. */
function isWantedElsewhere(parameter: Local, constructor: MethodSymbol): boolean {
  const { body } = parameter;
  const { superclass, constructors } = constructor.owner;
  const [type, call, delegate] = [typeOfLocal(parameter), body.constructorCall, delegateOf(constructor)];
  const passed = call?.arguments ?? [];
  const isUsed = (other: Local | undefined): boolean =>
    other !== undefined && isSameType(typeOfLocal(other), type) && usesOfLocal(other).length > 0;
  if (
    passed.some((each, index) => (isNull(each) || constantOf(body, each)) && isUsed(delegate?.body?.parameters[index]))
  )
    return true;
  if (superclass?.kind === "external" && call?.keyword !== "this" && isThrowable(constructor.owner))
    return isThrowable(type) || (isString(type) && passed.length === 0);
  const takesIt = (made: JavaType | undefined): boolean =>
    made?.kind === "type" &&
    made.constructors.some((each) =>
      each.body?.parameters.some((other) => other.name === parameter.name && isUsed(other)),
    );
  if (findAll(body.tree, "new").some((node) => takesIt(body.typeOf(node)))) return true;
  // A constructor that does work of its own may have had a use for it once.
  if (!call || body.statements.length > 1) return false;
  const isLongerDelegate = (other: Local): boolean =>
    delegate?.body?.parameters.every(({ name }) => other.body.parameters.some((each) => each.name === name)) ?? false;
  const code = (each: MethodSymbol): string | undefined => each.body?.source.replace(/\s/g, "");
  const isSameWithout = (other: MethodSymbol): boolean =>
    other.parameterTypes.length < body.parameters.length && code(other) === code(constructor);
  return delegate
    ? namesakesOf(parameter, constructor).some((other) => isUsed(other) && isLongerDelegate(other))
    : constructors.some(isSameWithout);
}

function isThrowable(type: JavaType | undefined): boolean {
  return isSubtype(type, { kind: "external", name: "Throwable", packages: ["java.lang"] }) === "yes";
}

/** It is only validated or printed; or it does other work, while its field gets something else, or goes without. */
function isNeverStored(parameter: Local, field: FieldSymbol, constructor: MethodSymbol): boolean {
  const { body } = parameter;
  const ends = destinationsOfLocal(parameter);
  if (fieldsReachedBy(parameter).includes(field)) return false;
  if (ends.every(({ kind }) => kind === "check" || kind === "print")) return true;
  const call = body.constructorCall;
  const standIn = bareName(field.name) === bareName(parameter.name) && standInFor(parameter, field, constructor);
  if (standIn && assignmentsIn(body, field).length <= 1 && !ends.some(({ kind }) => kind === "test")) {
    const other = body.localOf(standIn);
    const isPassed = call !== undefined && contains(call, standIn);
    if (other)
      return (
        !other.variable &&
        ownFieldsAmong(ends).every(({ form }) => form === "derived") &&
        ownFieldsAmong(destinationsOfLocal(other)).some(
          (each) => each.field === fieldMeantBy(other) && each.field !== field,
        )
      );
    return isPassed && call.keyword === "this" && !!constantOf(body, standIn) && !isDefaultValue(standIn);
  }
  if (field.isFinal || isSetBy(constructor, field)) return false;
  if (call && usesOfLocal(parameter).some(({ node }) => contains(call, node))) return false;
  const kept = ends.filter(({ kind, form }) => kind === "field" && form !== "derived");
  const storesIt = (other: Local): boolean =>
    ownFieldsAmong(destinationsOfLocal(other)).some((each) => each.field === field);
  const setters = plainWritersOf(field).flatMap(({ parameters }) =>
    parameters.filter(({ name }) => name === parameter.name),
  );
  const isMeant = (): boolean =>
    (ownFieldsAmong(kept).length === 0 &&
      [
        ...namesakesOf(parameter, constructor),
        ...(kept.length === 0 && field.owner === body.owner ? setters : []),
      ].some(storesIt)) ||
    (kept.length === 0 && !hasInitialValue(field) && plainWritersOf(field).length === 0 && isNeverFilled(field));
  return isMeant() && firstReadOf(field) !== undefined;
}

/** By an annotation, or in the documented contract. */
function isDeclaredUnused(method: MethodSymbol, { name }: Local): boolean {
  const { annotations, parameters } = method.declaration;
  const isMarked = [...annotations, ...(parameters.find((each) => each.name === name)?.annotations ?? [])].some(
    (annotation) => simpleName(annotation.name) === "Deprecated" || /"unused"/i.test(annotation.argumentText),
  );
  const tags = javadocOf(method).split("@param");
  const tag = tags.find((part) => part.trim().split(/\s/)[0] === name) ?? "";
  return isMarked || /\b(?:ignored?|unused|not used|no effect|no longer)\b/i.test(tag);
}

/** Not if nothing reads the field, if only a framework calls the constructor, or if every caller passes what it uses anyway. */
export function isMissed({ parameter, field }: Dropped, method: MethodSymbol): boolean {
  const { body } = parameter;
  const { owner, isConstructor, access } = method;
  if (field && !isObservable(field)) return false;
  const isLookedUp = (): boolean =>
    owner.constructors.length === 1 && unitsNaming(owner).some(({ file }) => file.text.includes(`${owner.name}.class`));
  if (isConstructor && isBypassed(method) && (body.statements.length === 0 || (field?.owner !== owner && isLookedUp())))
    return false;
  // That a shorter overload passes a default says nothing of those who call this one.
  const calls = (isConstructor ? creationsOf(method) : callsOf(method)).filter(
    ({ node }) => node.kind !== "constructorCall" || node.keyword === "super" || access === "private",
  );
  const standIn = standInFor(parameter, field, method);
  const changesNothing = ({ body: { unit }, node }: (typeof calls)[number]): boolean => {
    const argumentFor = (local: Local | undefined): Expression | undefined =>
      local && "arguments" in node ? node.arguments[body.parameters.indexOf(local)] : undefined;
    const [passed, other] = [argumentFor(parameter), argumentFor(standIn && body.localOf(standIn))];
    if (!passed || !standIn) return isDefaultValue(passed) && !(field && hasInitialValue(field));
    return other
      ? unit.textOf(passed) === unit.textOf(other)
      : !usesLocals(body, standIn) && unit.textOf(passed) === body.unit.textOf(standIn);
  };
  return calls.length === 0 || !calls.every(changesNothing);
}

/** What the field, or another constructor's parameter of that name, gets instead. */
function standInFor(
  { body, name }: Local,
  field: FieldSymbol | undefined,
  method: MethodSymbol,
): Expression | undefined {
  const call = method.isConstructor ? body.constructorCall : findAll(body.tree, "new")[0];
  const position = call && body.constructorOf(call)?.declaration.parameters.findIndex((each) => each.name === name);
  return (field && assignmentsIn(body, field)[0]?.value) ?? call?.arguments[position ?? -1];
}
