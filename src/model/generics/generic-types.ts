// Types with their arguments (JLS 4.5). `JavaType` is the erased view that the rest of the analysis works with.
import type { TypeRef } from "../../syntax/ast.js";
import { Scanner } from "../../syntax/scanner.js";
import { readTypeArguments } from "../../syntax/type-syntax.js";
import type { SourceUnit } from "../source-unit.js";
import { type TypeScope, resolveTypeRef } from "../type-names.js";
import { type JavaType, type TypeVariable, erasure } from "../types.js";

export interface GenericType {
  readonly type: JavaType;
  /**
   * Worked out when asked for: that of an array is its element. Nothing, for an argument that cannot be told. A raw type
   * has no such function.
   */
  readonly argument?: (index: number) => GenericType | undefined;
  /** `? super X`: X is only what may be put in. */
  readonly isLowerBound?: boolean;
  /** Written as a type argument with no wildcard, so that no other type will do. */
  readonly isExact?: boolean;
}

/** Gives `undefined` for a variable whose value cannot be told, and the variable itself for one that it does not cover. */
export type Bindings = (variable: TypeVariable) => GenericType | undefined;

/** A bare `?`, as captured (JLS 5.1.10). */
export const WILDCARD: TypeVariable = { kind: "variable", bound: undefined, declared: { name: "?" } };

export const UNKNOWN_ARGUMENTS = (): undefined => undefined;

export function plain(type: JavaType | undefined): GenericType | undefined {
  return type && { type, argument: type.kind === "array" ? () => plain(type.element) : UNKNOWN_ARGUMENTS };
}

export function arrayOf(element: GenericType | undefined): GenericType {
  return { type: { kind: "array", element: element?.type }, argument: () => element };
}

/** The syntax tree holds no type arguments, since few are ever needed: they are read from the source. */
export function writtenType(written: TypeRef, scope: TypeScope, unit: SourceUnit): GenericType {
  if (written.dimensions > 0)
    return arrayOf(writtenType({ ...written, dimensions: written.dimensions - 1 }, scope, unit));
  const type = resolveTypeRef(written, scope, unit);
  const source = unit.plainFile.sourceOf(written);
  if (!source.includes("<")) return { type };
  let all: (GenericType | undefined)[] | undefined;
  const opener = written.start + lastOuterBracketIn(source);
  return { type, argument: (index) => (all ??= writtenArguments(opener, scope, unit))[index] };
}

/** In `Outer<A>.Inner<B>`, the class's own arguments come last. */
function lastOuterBracketIn(source: string): number {
  let [depth, last] = [0, 0];
  for (let index = 0; index < source.length; index++) {
    if (source[index] === "<" && depth++ === 0) last = index;
    else if (source[index] === ">") depth--;
  }
  return last;
}

/** Those in the angle brackets at an offset. */
export function writtenArguments(offset: number, scope: TypeScope, unit: SourceUnit): (GenericType | undefined)[] {
  const scanner = new Scanner(unit.plainFile.sourceOf({ start: 0, end: Infinity }), offset);
  return readTypeArguments(scanner).map((each) =>
    each
      ? { ...writtenType(each.type, scope, unit), isLowerBound: each.isLowerBound, isExact: !each.isWildcard }
      : { type: WILDCARD },
  );
}

export function substitute(generic: GenericType | undefined, bindings: Bindings): GenericType | undefined {
  if (!generic) return undefined;
  const { type, argument, isLowerBound } = generic;
  if (type.kind === "variable") {
    const value = bindings(type);
    return value && (isLowerBound || value.isExact)
      ? { ...value, isLowerBound: isLowerBound || value.isLowerBound, isExact: false }
      : value;
  }
  if (type.kind === "array")
    return { ...arrayOf(substitute(argument?.(0), bindings) ?? someSubtypeOf(type.element)), isLowerBound };
  return argument ? { type, isLowerBound, argument: (index) => substitute(argument(index), bindings) } : generic;
}

/** Stands for a type of which only a bound is known: it has the bound's members, and rules out no overload. */
export function someSubtypeOf(type: JavaType | undefined): GenericType | undefined {
  const bound = erasure(type);
  return bound && { type: { kind: "variable", bound } };
}

/** The class types whose members a value of this type has. */
export function boundsOf(generic: GenericType | undefined, depth = 0): GenericType[] {
  if (generic?.type.kind !== "variable") return generic ? [generic] : [];
  const bounds = generic.type.bounds?.() ?? [plain(generic.type.bound)];
  // Cyclic bounds do not compile.
  return depth > 8 ? [] : bounds.flatMap((bound) => boundsOf(bound, depth + 1));
}
