// Which method or constructor a call means (JLS 15.12, 15.9.3).
import type { Expression, NodeOf } from "../syntax/ast.js";
import type { Body } from "./body.js";
import {
  type Member,
  OBJECT,
  asMemberOf,
  hasUnknownAncestor,
  isSameClass,
  jdkClassOf,
  libraryMethodsOf,
  memberOf,
  selfTypeOf,
} from "./generics/classes.js";
import { type GenericType, boundsOf, plain } from "./generics/generic-types.js";
import type { MethodSymbol } from "./members.js";
import { memoized } from "./memoized.js";
import { staticImportsOf } from "./names.js";
import { type Choice, chooseAmong, chooseOverload } from "./overloads.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type JavaType, erasure } from "./types.js";

export interface CallTarget {
  /** The compile-time declaration. Absent for a library's method, and where the overload cannot be told. */
  readonly method: MethodSymbol | undefined;
  /** The repository's methods of that name. */
  readonly candidates: readonly MethodSymbol[];
  /** Those that it may be, going by the arguments. Several, where the overload depends on a library's types. */
  readonly possible: readonly MethodSymbol[];
  /** The type in which the method is looked up. For an unqualified call, an enclosing or imported class. */
  readonly searched: JavaType | undefined;
  /** The declaration, the JDK's too. Choosing among those is put off until a type is needed. */
  member(): Member | undefined;
}

export const OBJECT_METHODS = new Set(
  "clone equals finalize getClass hashCode notify notifyAll toString wait".split(" "),
);

/** Inside a subclass of an unknown class, a call by such a name may well be the library's and not the outer class's. */
const COMMON_LIBRARY_METHOD =
  /^(?:add|addAll|put|putAll|remove|clear|size|isEmpty|contains|start|run|stop|close|cancel|flush|read|write|reset|init|interrupt|join|execute|dispose|(?:get|set|is|add)(?:[A-Z].*)?)$/;

export const UNRESOLVED: CallTarget = {
  method: undefined,
  candidates: [],
  possible: [],
  searched: undefined,
  member: () => undefined,
};

export function resolveCall(body: Body, call: NodeOf<"call">): CallTarget {
  const receiver = call.target ? receiverOf(body, call) : implicitReceiverOf(body, call);
  const bounds = boundsOf(receiver).map(({ type }) => type);
  const searched = bounds.find((type) => declaredMethodsOf(type, call.name).length > 0) ?? bounds[0];
  const candidates = declaredMethodsOf(searched, call.name);
  const [sole, another] = candidates;
  const isSole =
    sole && !another && sole.declaration.parameters.length === call.arguments.length && bounds.length === 1;
  if (isSole && searched && !hasUnknownAncestor(searched) && libraryMethodsOf(searched, call.name).length === 0)
    return { method: sole, candidates, possible: candidates, searched, member: () => memberOf(sole) };
  let choice: Choice | undefined;
  const choose = (): Choice => {
    if (choice) return choice;
    choice = { possible: [] };
    return (choice = chooseAmong(membersNamed(receiver, call.name), call.arguments, body, receiver));
  };
  const possible = candidates.length > 0 ? choose().possible.flatMap(({ signature }) => signature.method ?? []) : [];
  const method = candidates.length > 0 ? choose().chosen?.signature.method : undefined;
  return { method, candidates, possible, searched, member: () => choose().chosen };
}

function declaredMethodsOf(type: JavaType | undefined, name: string): readonly MethodSymbol[] {
  return type?.kind === "type" ? type.findMethods(name) : [];
}

/** The methods that a type declares or inherits, from the repository and the JDK, without overridden ones. */
export function membersNamed(receiver: GenericType | undefined, name: string): Member[] {
  const types = receiver?.type.kind === "array" ? [] : boundsOf(receiver).map(({ type }) => type);
  const declared = types.flatMap((type) => declaredMethodsOf(type, name)).map(memberOf);
  const all = [...declared, ...(types.length > 0 ? types : [OBJECT]).flatMap((type) => libraryMethodsOf(type, name))];
  if (all.length < 2 || (types.length === 1 && all.length === declared.length)) return all;
  // What a class of the JDK implements is not left to the repository's interface.
  const rank = ({ owner }: Member): number =>
    owner.kind === "type"
      ? owner.isInterface
        ? 2
        : 0
      : jdkClassOf(owner)?.isInterface || isSameClass(owner, OBJECT)
        ? 3
        : 1;
  all.sort((first, second) => rank(first) - rank(second));
  const erased = ({ owner, signature }: Member, asSeen: boolean): JavaType[] =>
    signature.parameters.map(
      (each) => erasure((asSeen ? (asMemberOf(receiver, owner, each) ?? each) : each)?.type) ?? OBJECT,
    );
  const overrides = (member: Member, other: Member): boolean =>
    member.owner !== other.owner &&
    member.signature.parameters.length === other.signature.parameters.length &&
    [false, true].some((asSeen) => {
      const theirs = erased(other, asSeen);
      return erased(member, asSeen).every((type, index) => isSameErasure(type, theirs[index]));
    });
  return all.filter((member, index) => !all.slice(0, index).some((nearer) => overrides(nearer, member)));
}

function isSameErasure(first: JavaType | undefined, second: JavaType | undefined): boolean {
  if (first?.kind !== "array" || second?.kind !== "array") return isSameClass(first, second);
  return isSameErasure(erasure(first.element) ?? OBJECT, erasure(second.element) ?? OBJECT);
}

/** The type whose members `target.…` or `target::…` selects from. */
export function receiverType(body: Body, target: Expression): JavaType | undefined {
  const meaning = body.meaningOf(target);
  return meaning?.kind === "class" ? meaning.type : erasure(body.typeOf(target));
}

/** The same with its type arguments. For an unqualified call, the class in which it is looked up. */
export function receiverOf(
  body: Body,
  node: NodeOf<"call" | "methodReference" | "new" | "constructorCall">,
): GenericType | undefined {
  if (node.kind === "new" || node.kind === "constructorCall") return undefined;
  if (!node.target) return selfOrPlain(body.callOf(node as NodeOf<"call">).searched);
  const meaning = body.meaningOf(node.target);
  return meaning?.kind === "class" ? { type: meaning.type } : body.genericTypeOf(node.target);
}

function selfOrPlain(type: JavaType | undefined): GenericType | undefined {
  return type?.kind === "type" ? selfTypeOf(type) : plain(type);
}

function implicitReceiverOf(body: Body, { name, arguments: args }: NodeOf<"call">): GenericType | undefined {
  const has = (type: JavaType): boolean =>
    declaredMethodsOf(type, name).length > 0 || libraryMethodsOf(type, name).length > 0;
  for (let type: TypeSymbol | undefined = body.owner; type; type = type.enclosing) {
    if (has(type)) return selfTypeOf(type);
    const { externalSuperclass } = type;
    const isUnknown = externalSuperclass && !jdkClassOf(externalSuperclass) && !isSurelyInterface(type);
    if (isUnknown && COMMON_LIBRARY_METHOD.test(name)) return selfTypeOf(type);
  }
  const imported = staticImportsOf(body.unit, name);
  const declarers = imported.filter(has);
  const fits = (type: JavaType): boolean =>
    chooseAmong(membersNamed({ type }, name), args, body, undefined, true).possible.length > 0;
  const declarer = declarers.length > 1 ? declarers.find(fits) : declarers[0];
  return selfOrPlain(
    declarer ?? (imported.length === 1 && imported[0]?.kind === "external" ? imported[0] : body.owner),
  );
}

function isSurelyInterface(type: TypeSymbol): boolean {
  const name = type.declaration.superclass?.name ?? "";
  return type.isAnonymous && /(?:able|Listener|Supplier|Consumer|Function|Predicate|Comparator|Iterator)$/.test(name);
}

export function resolveConstructor(body: Body, creation: NodeOf<"new" | "constructorCall">): MethodSymbol | undefined {
  let type: JavaType | undefined;
  if (creation.kind === "new") type = instantiatedType(body, creation);
  else type = creation.keyword === "this" ? body.owner : body.owner.superclass;
  return type?.kind === "type" ? chooseOverload(type.constructors, creation.arguments, body) : undefined;
}

/** The type named after `new`. */
export function instantiatedType(body: Body, creation: NodeOf<"new">): JavaType | undefined {
  if (!creation.outer) return body.resolveType(creation.type);
  const outer = erasure(body.typeOf(creation.outer));
  return outer?.kind === "type" ? outer.findMemberType(creation.type.name) : undefined;
}

/** The constructor that `constructor` runs first, through a written or an implicit call. */
export function delegateOf(constructor: MethodSymbol): MethodSymbol | undefined {
  const { body, owner } = constructor;
  const written = body?.constructorCall;
  if (body && written) return body.constructorOf(written);
  return owner.superclass?.kind === "type" ? chooseOverload(owner.superclass.constructors, [], body) : undefined;
}

/** The method that a call of `method` runs on an object of exactly this class (JLS 15.12.4.4). */
export function dispatch(type: TypeSymbol, method: MethodSymbol): MethodSymbol | undefined {
  if (!method.isVirtual || type === method.owner) return method;
  let chosen: MethodSymbol | undefined;
  for (const ancestor of type.ancestors) {
    const overriders = ancestor === method.owner ? [method] : overridersIn(ancestor, method);
    const marked =
      overriders.length > 1 ? overriders.filter((each) => each.annotation("java.lang.Override")) : overriders;
    if (overriders.length > 0 && marked.length !== 1) return undefined;
    const [found] = marked;
    if (found && (!chosen || (ancestor.isInterface && ancestor.isSubtypeOf(chosen.owner)))) chosen = found;
    if (chosen && !chosen.owner.isInterface) break;
  }
  return chosen;
}

function overridersIn(type: TypeSymbol, method: MethodSymbol): MethodSymbol[] {
  return type.declaredMethods(method.name).filter((each) => each.overrides(method));
}

/** The repository's methods that override this one. */
export function overridersOf(method: MethodSymbol): MethodSymbol[] {
  if (!method.isVirtual) return [];
  const subtypes = method.owner.unit.program.subtypesOf(method.owner);
  return subtypes.flatMap((type) => overridersIn(type, method));
}

/** The repository's methods that this one overrides. */
export function overriddenBy(method: MethodSymbol): MethodSymbol[] {
  return method.owner.ancestors.flatMap((type) =>
    type.declaredMethods(method.name).filter((other) => method.overrides(other)),
  );
}

export function isOverridden(method: MethodSymbol): boolean {
  return method.isVirtual && hasOverrider(method);
}

const hasOverrider = memoized((method: MethodSymbol): boolean => {
  const { program } = method.owner.unit;
  // The first overrider ends the search, and spares the files of the other subclasses.
  const types = new Set([method.owner]);
  for (const type of types) {
    if (type !== method.owner && overridersIn(type, method).length > 0) return true;
    for (const below of program.directSubtypesOf(type)) types.add(below);
  }
  return false;
});
