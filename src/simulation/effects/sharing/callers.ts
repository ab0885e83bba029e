// The call graph, read upwards. Tests are no callers of main code.
import type { Body } from "../../../model/body.js";
import { receiverType } from "../../../model/calls.js";
import { constantOfField } from "../../../model/constants.js";
import type { MethodSymbol } from "../../../model/members.js";
import { memoized } from "../../../model/memoized.js";
import type { SourceUnit } from "../../../model/source-unit.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { type Use, callsOf, unitsUsing, usesOf } from "../../../model/uses.js";
import type { Node } from "../../../syntax/ast.js";
import { hashOfWord } from "../../../syntax/scanner.js";
import { walk } from "../../../syntax/walk.js";

export interface Callers {
  readonly uses: readonly Use<Node>[];
  /** Whether there may be more: outside the repository, or through a call that does not resolve. */
  readonly isOpen: boolean;
}

/** A name that more files use, such as `get`, is looked for only in some of those that also name its class. */
const MAX_FILES = 40;

export function usesIn(body: Body, isMatch: (node: Node) => boolean): Use<Node>[] {
  const found: Use<Node>[] = [];
  walk(body.tree, (node, ancestors) => {
    if (isMatch(node)) found.push({ body, node, ancestors: [...ancestors] });
  });
  return found;
}

export function parentOf({ body, ancestors }: Use<Node>): Use<Node> | undefined {
  const node = ancestors.at(-1);
  return node && { body, node, ancestors: ancestors.slice(0, -1) };
}

/** An enum's constructors run as part of it too. */
export function isClassInitialization(body: Body): boolean {
  return body.isInitialization && (body.isStatic || body.owner.isEnum);
}

export function isCallableFromOutside({ member, owner }: Pick<Body, "member" | "owner">): boolean {
  const isVisible = member.kind === "method" && (member.access === "public" || member.access === "protected");
  return isVisible && (owner.isExported || (!member.isStatic && !member.isConstructor));
}

/** What sets a body off: the calls of a method, or the creations of the class that it constructs. */
export function callersOf(body: Body): Callers {
  const { member, owner } = body;
  if (isClassInitialization(body)) return { uses: [], isOpen: false };
  if (body.isInitialization) return creationsOf(owner);
  return member.kind === "method" ? callsTo(member) : { uses: [], isOpen: true };
}

const callsTo = memoized((member: MethodSymbol): Callers => {
  const { owner } = member;
  const inherited = owner.ancestors.flatMap((type) => type.declaredMethods(member.name));
  const methods = [member, ...inherited.filter((each) => member.overrides(each))];
  const users = methods.map((method) => ({ method, units: unitsUsing(method) }));
  const calls = users.flatMap(({ method, units }) => callsOf(method, searched(units, method.owner, owner.unit)));
  const uses = calls.filter(({ body, node }) => {
    const type = node.kind === "call" ? body.callOf(node).searched : receiverType(body, node.target);
    return type?.kind === "type" && type.findMethods(member.name).some((each) => methods.includes(each));
  });
  const isCut = users.some(({ units }) => units.length > MAX_FILES);
  return { uses, isOpen: isCallableFromOutside({ member, owner }) || isCut || uses.length < calls.length };
});

/** Each `new` and `::new` that makes the class or a subclass. */
export const creationsOf = memoized((type: TypeSymbol): Callers => {
  const { enclosingBody, declaration, unit } = type;
  if (enclosingBody && type.isAnonymous)
    return { uses: usesIn(enclosingBody, (node) => node.kind === "new" && node.body === declaration), isOpen: false };
  const isHidden = type.has("private") || type.constructors.every(({ access }) => access === "private");
  const family = [type, ...unit.program.subtypesOf(type).filter(({ isAnonymous }) => !isAnonymous)];
  const uses = family.flatMap((each) => {
    const name = each.name.replaceAll("$", "\\$");
    const clue = new RegExp(`\\bnew\\b[^;(]*\\b${name}\\b|\\b${name}\\b[^;(]*::`);
    const creates = (body: Body, node: Node): boolean =>
      node.kind === "new"
        ? body.resolveType(node.type) === each
        : node.kind === "methodReference" && node.name === "new" && receiverType(body, node.target) === each;
    return (isHidden ? [unit] : searched(unit.program.unitsMentioning(each.name), each, unit))
      .flatMap((user) => user.bodiesMatching(clue))
      .flatMap((body) => usesIn(body, (node) => creates(body, node)));
  });
  return { uses, isOpen: !isHidden && type.isExported };
});

function searched(units: readonly SourceUnit[], type: TypeSymbol, home: SourceUnit): SourceUnit[] {
  const eligible = units.filter(({ isTest }) => home.isTest || !isTest);
  if (eligible.length <= MAX_FILES) return eligible;
  const hash = hashOfWord(type.topLevel.name);
  return [home, ...eligible.filter((unit) => unit !== home && unit.names.mayHold(hash))].slice(0, MAX_FILES);
}

/** The places that may be the first to need a class: its creations, and the uses of its static members. */
export function triggersOf(type: TypeSymbol): Use<Node>[] {
  const statics = type.methods.flatMap(({ body, isStatic }) => (body && isStatic ? callersOf(body).uses : []));
  const reads = type.fields
    .filter((field) => field.isStatic && field.access !== "private" && !constantOfField(field))
    .flatMap((field) => usesOf(field, searched(unitsUsing(field), type, type.unit)));
  return [...creationsOf(type).uses, ...statics, ...reads].filter(({ body }) => body.owner !== type);
}
