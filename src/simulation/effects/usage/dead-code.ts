// Whether an application ever runs a piece of its code. The search goes up from there, and stops at the first way in.
import { servesApplication } from "../../../model/applications.js";
import type { Body } from "../../../model/body.js";
import { delegateOf } from "../../../model/calls.js";
import type { FieldSymbol, MemberSymbol, MethodSymbol } from "../../../model/members.js";
import type { Place, SourceUnit } from "../../../model/source-unit.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { callsOf, isAssigned, unitsUsing, usesOf } from "../../../model/uses.js";
import { type Node, contains } from "../../../syntax/ast.js";
import { someNode } from "../../../syntax/walk.js";
import { isCalledBack, isManaged, isMarked, isNamedInResources, mayBeLoadedByName } from "./entry-points.js";

/** A type stands for all that comes with using it: its initializers, and the methods that are called back. */
type Code = TypeSymbol | MethodSymbol;

/** Dead code comes in small islands. A search that gets this far is in the living program. */
const MAX_SEARCHED = 24;

/** Only of an application can that be told. A method's own name stands for its class, since a hook may be misspelt. */
export function isNeverRun(place: Place): boolean {
  const code = place.unit.isTest ? undefined : codeAt(place);
  return code !== undefined && servesApplication(place.unit) && !isAnyRun([code]);
}

/** Whether only dead code reads a field. One that no code reads is there for reflection. */
export function isNeverRead(field: FieldSymbol): boolean {
  const { owner } = field;
  if (owner.unit.isTest || isMarked(field) || isMarked(owner) || !servesApplication(owner.unit)) return false;
  const readers = usesOf(field).filter((use) => !isAssigned(use) && !use.body.unit.isTest);
  return readers.length > 0 && !isAnyRun(readers.map(({ body }) => codeOf(body.member)));
}

function codeAt(place: Place): Code | undefined {
  const type = place.unit
    .allTypes(({ code }) => contains(code, place))
    .findLast(({ declaration }) => contains(declaration, place));
  const constructor = type?.constructors.find(({ declaration }) => contains(declaration, place));
  return constructor ?? type?.methods.find(({ body }) => body && contains(body.code, place)) ?? type;
}

function codeOf(member: MemberSymbol): Code {
  return member.kind === "method" ? member : member.owner;
}

function isAnyRun(start: readonly Code[]): boolean {
  const reached = new Set(start);
  for (const code of reached) {
    if (isMarked(code)) return true;
    for (const cause of causesOf(code)) if (cause === "outside" || reached.add(cause).size > MAX_SEARCHED) return true;
  }
  return false;
}

/** What may set it off. Tests do not count: no user of the application runs them. */
function causesOf(code: Code): Iterable<Code | "outside"> {
  return code.kind === "type" ? usersOf(code) : code.isConstructor ? creatorsThrough(code) : callersOf(code);
}

function* usersOf(type: TypeSymbol): Generator<Code | "outside", void, void> {
  if (type.enclosingBody) return yield codeOf(type.enclosingBody.member);
  if (type.constant) return yield type.constant.owner;
  if (isManaged(type) || mayBeLoadedByName(type) || type.methods.some((method) => isMain(method) || isMarked(method)))
    yield "outside";
  yield* type.unit.program.directSubtypesOf(type).filter(({ unit }) => !unit.isTest);
  for (const unit of mainUnits(type.unit.program.unitsMentioning(type.name))) {
    for (const body of unit.bodiesMatching(type.name)) if (mayName(body, type)) yield codeOf(body.member);
    // A mapper fills a field by its declared type, and a static import spares naming the class.
    for (const holder of unit.types) {
      const holds = holder.fields.some(({ typeRef }) => typeRef && unit.file.mentions(typeRef, type.name));
      if (holds || unit.imports.some(({ isStatic, name }) => isStatic && name.startsWith(type.qualifiedName)))
        yield holder;
    }
  }
}

/** Not in a comment alone. */
function mayName({ unit, code }: Body, { name }: TypeSymbol): boolean {
  return unit.file.tokensOf(code).some((token) => token === name || (token.startsWith('"') && token.includes(name)));
}

function* callersOf(method: MethodSymbol): Generator<Code | "outside", void, void> {
  if (isMain(method) || isNamedInResources(method.owner, method.name)) yield "outside";
  if (isCalledBack(method)) yield method.owner;
  for (const unit of mainUnits(unitsUsing(method)))
    for (const { body } of callsOf(method, [unit])) yield codeOf(body.member);
}

function* creatorsThrough(constructor: MethodSymbol): Generator<Code | "outside", void, void> {
  const { owner, parameterTypes } = constructor;
  const { program } = owner.unit;
  const isInjected = isManaged(owner) && owner.constructors.length === 1;
  // Reflection takes the constructor without parameters, a container the only one, and a layout the one that fits it.
  if (parameterTypes.length === 0 || isInjected || owner.isEnum || isNamedInResources(owner, owner.name)) yield owner;
  for (const type of [owner, ...program.directSubtypesOf(owner)])
    yield* type.constructors.filter((each) => !type.isAnonymous && !type.unit.isTest && mayDelegate(each, constructor));
  for (const unit of mainUnits(program.unitsMentioning(owner.name)))
    for (const body of unit.bodiesMatching(owner.name))
      if (someNode(body.tree, (node) => mayCreate(body, node, constructor))) yield codeOf(body.member);
}

function mayDelegate(from: MethodSymbol, to: MethodSymbol): boolean {
  const staysInClass = from.body?.constructorCall?.keyword === "this";
  return staysInClass === (from.owner === to.owner) && (delegateOf(from) ?? to) === to;
}

function mayCreate(body: Body, node: Node, constructor: MethodSymbol): boolean {
  const { owner } = constructor;
  if (node.kind === "methodReference") return node.name === "new" && body.unit.file.mentions(node, owner.name);
  // A class literal that goes into a logger or a map may also go to reflection, which takes what there is.
  if (node.kind === "classLiteral")
    return body.owner.topLevel !== owner.topLevel && body.resolveType(node.type) === owner;
  if (node.kind !== "new" || !node.type.name.endsWith(owner.name)) return false;
  const type = body.resolveType(node.type);
  return (type === owner || type.kind !== "type") && (body.constructorOf(node) ?? constructor) === constructor;
}

function isMain({ name, isStatic }: MethodSymbol): boolean {
  return isStatic && name === "main";
}

function mainUnits(units: readonly SourceUnit[]): SourceUnit[] {
  return units.filter(({ isTest }) => !isTest);
}
