// The code of an application that something other than its own code can set off.
import { PROPERTY_READERS } from "../../../libraries/outside-world.js";
import { hasUnknownAncestor, libraryMethodsOf } from "../../../model/generics/classes.js";
import { isMentionedIn } from "../../../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { type Annotation, simpleName } from "../../../syntax/ast.js";
import { indexOfWord } from "../../../syntax/words.js";

/** These speak to the compiler or the reader, and to no framework. */
const COMPILER_ANNOTATIONS = new Set([
  "Override",
  "Deprecated",
  "SuppressWarnings",
  "SafeVarargs",
  "Nullable",
  "NonNull",
  "Nonnull",
  "NotNull",
]);

export function isMarked({ declaration }: TypeSymbol | MethodSymbol | FieldSymbol): boolean {
  return declaration.annotations.some(({ name }: Annotation) => !COMPILER_ANNOTATIONS.has(simpleName(name)));
}

/** A layout, a manifest or a list of services names it. */
export function isNamedInResources({ unit }: TypeSymbol, name: string): boolean {
  return (["layout", "manifest", "fxml", "services"] as const).some((kind) =>
    unit.program.resources.ofKind(kind).some(({ text }) => indexOfWord(text, name) >= 0),
  );
}

/** Whether a framework, or reflection of the program's own, may make one with arguments of its choice. */
export function isManaged(type: TypeSymbol): boolean {
  return isMarked(type) || isNamedInResources(type, type.name);
}

/** A plug-in is named in a file that we do not read, and is used through a supertype. */
export function mayBeLoadedByName(type: TypeSymbol): boolean {
  const hasRole = type.directSupertypes.some(
    (above) => above.kind === "type" || !/(?:^|\.)(?:Serializable|Cloneable)$/.test(above.name),
  );
  return hasRole && !type.isAbstract && hasPlainConstructor(type);
}

/** Whether it can run on any object of its class with no call in sight: as an override, a hook or a bean's property. */
export function isCalledBack(method: MethodSymbol): boolean {
  const { owner, name, access, isStatic, parameterTypes } = method;
  if (isStatic) return false;
  if (access === "private") return /^(?:read|write)(?:Object|Resolve|Replace)$/.test(name);
  const isProperty = parameterTypes.length === 0 ? /^(?:get|is)[A-Z]/.test(name) : /^set[A-Z]/.test(name);
  const mayOverride =
    hasUnknownAncestor(owner) ||
    libraryMethodsOf(owner, name).length > 0 ||
    [owner, ...owner.unit.program.subtypesOf(owner)].some(({ ancestors }) =>
      ancestors.some((type) => !type.isSubtypeOf(owner) && type.declaredMethods(name).length > 0),
    );
  return mayOverride || (isProperty && mayBeBean(owner));
}

function mayBeBean(type: TypeSymbol): boolean {
  return (
    isMarked(type) ||
    hasPlainConstructor(type) ||
    PROPERTY_READERS.some((name) => isMentionedIn(type.unit.program, name))
  );
}

function hasPlainConstructor({ constructors }: TypeSymbol): boolean {
  return constructors.some(({ parameterTypes }) => parameterTypes.length === 0);
}
