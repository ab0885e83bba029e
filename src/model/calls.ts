// Which method or constructor a call means (JLS 15.12, 15.9.3).
import type { Expression, NodeOf } from "../syntax/ast.js";
import type { Body } from "./body.js";
import type { MethodSymbol } from "./members.js";
import { staticImportsOf } from "./names.js";
import { chooseOverload } from "./overloads.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type JavaType, erasure } from "./types.js";

export interface CallTarget {
  /** The compile-time declaration. Absent for a library's method, and where the overload cannot be told. */
  readonly method: MethodSymbol | undefined;
  /** The repository's methods of that name. */
  readonly candidates: readonly MethodSymbol[];
  /** The type in which the method is looked up. For an unqualified call, an enclosing or imported class. */
  readonly searched: JavaType | undefined;
}

export const OBJECT_METHODS = new Set(
  "clone equals finalize getClass hashCode notify notifyAll toString wait".split(" "),
);

/** Inside a subclass of a library's class, a call by such a name may well be the library's and not the outer class's. */
const COMMON_LIBRARY_METHOD =
  /^(?:add|addAll|put|putAll|remove|clear|size|isEmpty|contains|start|run|stop|close|cancel|flush|read|write|reset|init|interrupt|join|execute|dispose|(?:get|set|is|add)(?:[A-Z].*)?)$/;

export function resolveCall(body: Body, call: NodeOf<"call">): CallTarget {
  const searched = call.target ? receiverType(body, call.target) : typeWithMethod(body, call.name);
  const candidates = searched?.kind === "type" ? searched.findMethods(call.name) : [];
  return { method: chooseOverload(candidates, call.arguments, body), candidates, searched };
}

/** The type whose members `target.…` or `target::…` selects from. */
export function receiverType(body: Body, target: Expression): JavaType | undefined {
  const meaning = body.meaningOf(target);
  return meaning?.kind === "class" ? meaning.type : erasure(body.typeOf(target));
}

function typeWithMethod(body: Body, name: string): JavaType | undefined {
  for (let type: TypeSymbol | undefined = body.owner; type; type = type.enclosing) {
    if (type.findMethods(name).length > 0 || OBJECT_METHODS.has(name)) return type;
    if (type.isEnum && /^(?:values|valueOf|name|ordinal)$/.test(name)) return type;
    if (type.externalSuperclass && !isSurelyInterface(type) && COMMON_LIBRARY_METHOD.test(name)) return type;
  }
  const imported = staticImportsOf(body.unit, name);
  const declarer = imported.find((type) => type.kind === "type" && type.findMethods(name).length > 0);
  return declarer ?? (imported.length === 1 && imported[0]?.kind === "external" ? imported[0] : body.owner);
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

export function isOverridden(method: MethodSymbol): boolean {
  if (!method.isVirtual) return false;
  if (method.hasOverrider !== undefined) return method.hasOverrider;
  const { program } = method.owner.unit;
  // The first overrider ends the search, and spares the files of the other subclasses.
  const types = new Set([method.owner]);
  for (const type of types) {
    if (type !== method.owner && overridersIn(type, method).length > 0) return (method.hasOverrider = true);
    for (const below of program.directSubtypesOf(type)) types.add(below);
  }
  return (method.hasOverrider = false);
}
