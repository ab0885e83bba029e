// What a type's name means where it stands (JLS 6.5.5).
import { type TypeParameter, type TypeRef, endsInName } from "../syntax/ast.js";
import { PRIMITIVE_TYPES, Scanner } from "../syntax/scanner.js";
import { readType } from "../syntax/type-syntax.js";
import { writtenType } from "./generics/generic-types.js";
import { memoized, memoizedBy } from "./memoized.js";
import type { Program } from "./program.js";
import type { SourceUnit } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type ClassType, type JavaType, external, primitive } from "./types.js";

/** Looks up a simple type name. */
export type TypeScope = (name: string) => JavaType;

export function resolveTypeRef(type: TypeRef, scope: TypeScope, unit: SourceUnit): JavaType {
  let resolved = resolveTypeName(type.name, scope, unit);
  for (let left = type.dimensions; left > 0; left--) resolved = { kind: "array", element: resolved };
  return resolved;
}

function resolveTypeName(name: string, scope: TypeScope, unit: SourceUnit): JavaType {
  if (!name.includes(".")) return PRIMITIVE_TYPES.has(name) ? primitive(name) : scope(name);
  const [first = "", ...rest] = name.split(".");
  const outer = scope(first);
  if (outer.kind === "type") return memberPath(outer, rest) ?? external(name);
  if (outer.kind === "external" && outer.name !== first) return external([outer.name, ...rest].join("."));
  return (
    qualifiedType(name, unit) ?? { kind: "external", name, packages: outer.kind === "external" ? outer.packages : [] }
  );
}

/** The repository's type with a fully qualified name, as seen from a file. */
export function qualifiedType(name: string, from: SourceUnit): TypeSymbol | undefined {
  for (const { packageName, simple, members } of readingsOf(from.program, name)) {
    const topLevel = from.program.topLevelType(packageName, simple, from);
    if (topLevel) return memberPath(topLevel, members);
  }
  return undefined;
}

/** Each way to read a qualified name as a package, a declared top-level type and its members. */
const readingsOf = memoizedBy((program: Program, name: string) =>
  name
    .split(".")
    .flatMap((simple, index, parts) =>
      program.unitsDeclaring(simple).length === 0
        ? []
        : [{ packageName: parts.slice(0, index).join("."), simple, members: parts.slice(index + 1) }],
    ),
);

function memberPath(outer: TypeSymbol, names: readonly string[]): TypeSymbol | undefined {
  return names.reduce<TypeSymbol | undefined>((type, name) => type?.findMemberType(name), outer);
}

export function resolveInFile(unit: SourceUnit, name: string): ClassType {
  const own = unit.types.find((type) => type.name === name);
  if (own) return own;
  const { imports } = unit.plainFile.unit;
  for (const single of imports) {
    if (single.onDemand || !endsInName(single.name, name)) continue;
    const imported = qualifiedType(single.name, unit);
    // A static import may name a field or a method instead.
    if (imported || !single.isStatic || /^[A-Z].*[a-z]/.test(name)) return imported ?? external(single.name);
  }
  const packages = importedOnDemand(unit);
  let found = unit.program.topLevelType(unit.packageName, name, unit);
  for (const container of packages) found ??= qualifiedType(`${container}.${name}`, unit);
  return found ?? { kind: "external", name, packages };
}

const importedOnDemand = memoized(({ plainFile }: SourceUnit): readonly string[] => [
  ...plainFile.unit.imports.filter(({ onDemand }) => onDemand).map(({ name }) => name),
  "java.lang",
]);

export function typeVariable(
  parameters: readonly TypeParameter[],
  name: string,
  outside: TypeScope,
  unit: SourceUnit,
  all = parameters,
): JavaType | undefined {
  if (parameters.length === 0) return undefined;
  const parameter = parameters.find((each) => each.name === name);
  if (!parameter) return undefined;
  const others = parameters.filter((each) => each !== parameter);
  const scopeOf =
    (visible: readonly TypeParameter[]): TypeScope =>
    (inner) =>
      typeVariable(visible, inner, outside, unit, all) ?? outside(inner);
  return {
    kind: "variable",
    declared: parameter,
    bound: parameter.bound && resolveTypeRef(parameter.bound, scopeOf(others), unit),
    bounds: () => boundsAt(parameter.bound, unit).map((bound) => writtenType(bound, scopeOf(all), unit)),
  };
}

/** The tree holds only the first of `A & B`. */
function boundsAt(first: TypeRef | undefined, { file }: SourceUnit): TypeRef[] {
  if (!first) return [];
  const bounds = [first];
  const scanner = new Scanner(file.sourceOf({ start: 0, end: Infinity }), first.end);
  while (scanner.accept("&")) bounds.push(readType(scanner));
  return bounds;
}
