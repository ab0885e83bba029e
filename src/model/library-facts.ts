// From the program's types, annotations and calls to what `libraries/` says of them. Names resolve through imports.
import { hashOfWord } from "../syntax/scanner.js";
import { memoizedBy } from "./memoized.js";
import { expand, lastWordOf, matches } from "../libraries/patterns.js";
import type { CallEffect, Role } from "../libraries/schema.js";
import type { Annotation, Node } from "../syntax/ast.js";
import type { Body } from "./body.js";
import { staticImportsOf } from "./names.js";
import type { Program } from "./program.js";
import type { SourceUnit } from "./source-unit.js";
import { resolveTypeRef } from "./type-names.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type JavaType, erasure } from "./types.js";

/** A type, a field or a method. */
export type Annotated = { readonly declaration: { readonly annotations: readonly Annotation[] } } & (
  { readonly unit: SourceUnit } | { readonly owner: TypeSymbol }
);

interface AnnotationFacts {
  readonly names: readonly string[];
  readonly roles: readonly Role[];
}

const annotationsOfUnits = new WeakMap<SourceUnit, Map<string, AnnotationFacts>>();
const supertypeNames = new WeakMap<TypeSymbol, readonly string[]>();

/** The qualified names that a type may have: several, where an import on demand brings it in. */
export function namesOf(type: JavaType | undefined): string[] {
  if (type?.kind === "type") return [type.qualifiedName];
  if (type?.kind !== "external") return [];
  const isQualified = /^[a-z]\w*\./.test(type.name);
  return isQualified ? [type.name] : [type.name, ...type.packages.map((each) => `${each}.${type.name}`)];
}

/** The names of a class and of all its supertypes, those that only the facts know among them. */
export function namesAbove(type: JavaType | undefined, { program }: SourceUnit): readonly string[] {
  if (type?.kind !== "type") return program.libraries.withSupertypes(namesOf(type));
  let names = supertypeNames.get(type);
  if (!names) {
    names = program.libraries.withSupertypes([...type.ancestors, ...type.externalAncestors].flatMap(namesOf));
    supertypeNames.set(type, names);
  }
  return names;
}

export function inheritsRole(type: JavaType | undefined, unit: SourceUnit, role: Role): boolean {
  return unit.program.libraries.rolesOf(namesAbove(type, unit)).includes(role);
}

export function typeNamedIn(unit: SourceUnit, name: string): JavaType {
  return resolveTypeRef({ name, dimensions: 0, start: 0, end: 0 }, (simple) => unit.typeNamed(simple), unit);
}

export function factsOf(unit: SourceUnit, { name }: Annotation): AnnotationFacts {
  let known = annotationsOfUnits.get(unit);
  if (!known) annotationsOfUnits.set(unit, (known = new Map<string, AnnotationFacts>()));
  let facts = known.get(name);
  if (!facts) {
    const { libraries } = unit.program;
    const names = namesOf(typeNamedIn(unit, name));
    // No import can bring it in, so the import is merely missing.
    const isUnimported = names.length === 2;
    const roles = isUnimported ? libraries.rolesOfNamesakes(name) : libraries.rolesOf(names);
    known.set(name, (facts = { names, roles }));
  }
  return facts;
}

function unitOf(symbol: Annotated): SourceUnit {
  return "unit" in symbol ? symbol.unit : symbol.owner.unit;
}

/** The first annotation that has one of the roles. */
export function annotationWith(symbol: Annotated, ...roles: readonly Role[]): Annotation | undefined {
  return symbol.declaration.annotations.find((each) => hasRole(unitOf(symbol), each, ...roles));
}

export function hasRole(unit: SourceUnit, annotation: Annotation, ...roles: readonly Role[]): boolean {
  return factsOf(unit, annotation).roles.some((role) => roles.includes(role));
}

export function annotationAmong(symbol: Annotated, patterns: readonly string[] | undefined): Annotation | undefined {
  return symbol.declaration.annotations.find((each) => matches(patterns, factsOf(unitOf(symbol), each).names));
}

/**
 * `type#member` for each name under which facts may list a call, a `new` or a static field. The type is empty where it
 * cannot be told. None, for what the repository declares.
 */
export function libraryMembersOf(body: Body, node: Node): string[] {
  const of = (type: JavaType | undefined, member: string): string[] =>
    (type ? namesAbove(erasure(type), body.unit) : [""]).map((name) => `${name}#${member}`);
  if (node.kind === "new") {
    const type = body.resolveType(node.type);
    return type.kind === "external" ? of(type, "new") : [];
  }
  if (node.kind === "select") {
    const qualifier = body.meaningOf(node.target);
    return qualifier?.kind === "class" && qualifier.type.kind === "external" ? of(qualifier.type, node.name) : [];
  }
  if (node.kind !== "call") return [];
  const { searched, candidates, method } = body.callOf(node);
  const arity = node.arguments.length;
  if (method || candidates.some((each) => each.isVarargs || each.parameterTypes.length === arity)) return [];
  const imported = node.target ? [] : staticImportsOf(body.unit, node.name);
  return [searched, ...imported].flatMap((type) => of(type, node.name));
}

/** What a library's method or constructor does with its arguments. Nothing, if that is unknown or it is no library's. */
export function effectOfCall(body: Body, node: Node): CallEffect | undefined {
  if (node.kind !== "call" && node.kind !== "new") return undefined;
  const members = libraryMembersOf(body, node);
  if (members.length === 0) return undefined;
  const { libraries } = body.unit.program;
  const target = node.kind === "call" ? node.target : undefined;
  if (node.kind === "call" && target && !body.meaningOf(target) && !body.typeOf(target)) {
    if (effectOfCall(body, target) === "logs") return "logs";
    // A field that a processor generates or a library's class hands down shows only its name.
    if ("name" in target) members.push(`${target.name}#${node.name}`);
  }
  return libraries.effectOf(members);
}

export const isMentionedIn = memoizedBy((program: Program, word: string): boolean =>
  program.unitsMentioning(word).some(({ file }) => file.mentions({ start: 0, end: file.text.length }, word)),
);

const ownersOfMembers = new WeakMap<readonly string[], readonly number[]>();

/** Whether a file may name the class of one of the members. It opens no file. */
export function mayCall({ names }: SourceUnit, members: readonly string[]): boolean {
  let hashes = ownersOfMembers.get(members);
  if (!hashes) {
    const owners = members.flatMap(expand).map((member) => lastWordOf(member.slice(0, member.indexOf("#"))));
    ownersOfMembers.set(
      members,
      (hashes = owners.some((owner) => owner.includes("*")) ? [] : [...new Set(owners)].map(hashOfWord)),
    );
  }
  return hashes.length === 0 || hashes.some((hash) => names.mayHold(hash));
}
