// Where the repository reads, writes and calls a member.
import type { Expression, Node, NodeOf } from "../syntax/ast.js";
import { hashOfWord } from "../syntax/scanner.js";
import { walk } from "../syntax/walk.js";
import { hasBetween, offsetsOfWord } from "../syntax/words.js";
import type { Body } from "./body.js";
import type { FieldSymbol, MethodSymbol } from "./members.js";
import { memoized, memoizedBy } from "./memoized.js";
import { append } from "./multimap.js";
import type { SourceUnit } from "./source-unit.js";

export interface Use<Kind extends Node = Expression> {
  readonly body: Body;
  readonly node: Kind;
  /** From the body's root to the node's parent. */
  readonly ancestors: readonly Node[];
}

type WriteUse = Use<NodeOf<"assign" | "increment">>;
type UsesByField = Map<FieldSymbol | undefined, Use[]>;

type CallUse = Use<NodeOf<"call" | "methodReference">>;

const AFTER_TARGET = /[\s)]*(?:(?:[-+*/%&|^]|<<|>>>?)?=(?!=)|\+\+|--|\/[/*])/y;
const BEFORE_TARGET = /(?<=(?:\+\+|--)[\s\w$.()]*)/y;

/** The files that can use a member by its name. */
export function unitsUsing(member: FieldSymbol | MethodSymbol): readonly SourceUnit[] {
  const { unit, isExported } = member.owner;
  if (member.access === "private" || member.owner.enclosingBody) return [unit];

  const leaksThroughSubtypes = !isExported && unit.program.unitsExtending(member.owner.name).length > 0;
  const isPackageBound = member.access === "package" || (!isExported && !leaksThroughSubtypes);
  if (isPackageBound) return unit.program.unitsOfPackageMentioning(unit.packageName, member.name);
  const mentioning = unit.program.unitsMentioning(member.name);
  if (!member.isStatic) return mentioning;
  // A static is named through its class or a subtype, if only in an import or a header.
  const names = new Set([member.owner, ...unit.program.subtypesOf(member.owner)].map(({ name }) => hashOfWord(name)));
  return mentioning.filter((each) => [...names].some((hash) => each.names.mayHold(hash)));
}

/** Every mention of a field, lambdas and nested classes included. It parses all code with the field's name in it. */
export function usesOf(field: FieldSymbol, units = unitsUsing(field)): Use[] {
  return units.flatMap((unit) => usesOfNamesakes(unit, field.name).get(field) ?? []);
}

/** One search serves all the fields of a name, of which a file can have thousands. */
const usesOfNamesakes = memoizedBy((unit: SourceUnit, name: string): UsesByField => {
  const uses: UsesByField = new Map();
  const isNamed = (node: Node): node is Expression =>
    (node.kind === "name" || node.kind === "select") && node.name === name;
  for (const use of search(unit, name, isNamed)) append(uses, use.body.fieldOf(use.node), use);
  return uses;
});

/** Every assignment and increment of a field, other than its own initializer. Far cheaper than `usesOf`. */
export function writesOf(field: FieldSymbol, onlyIn?: SourceUnit): readonly WriteUse[] {
  return onlyIn ? (writesOfNamesakes(onlyIn, field.name).get(field) ?? []) : allWritesOf(field);
}

const allWritesOf = memoized((field: FieldSymbol): readonly WriteUse[] =>
  (field.isFinal ? [field.owner.unit] : unitsUsing(field)).flatMap((unit) => writesOf(field, unit)),
);

const writesOfNamesakes = memoizedBy((unit: SourceUnit, name: string) => {
  const writes = new Map<FieldSymbol | undefined, WriteUse[]>();
  const isWrite = (node: Node): node is NodeOf<"assign" | "increment"> =>
    (node.kind === "assign" || node.kind === "increment") && "name" in node.target && node.target.name === name;
  for (const write of search(unit, name, isWrite, mayBeTarget))
    append(writes, write.body.fieldOf(write.node.target), write);
  return writes;
});

function mayBeTarget(source: string, start: number, end: number): boolean {
  AFTER_TARGET.lastIndex = end;
  BEFORE_TARGET.lastIndex = start;
  return AFTER_TARGET.test(source) || BEFORE_TARGET.test(source);
}

/** The calls that may mean a method, those with an unresolved overload too, and the method references to it. */
export function callsOf(method: MethodSymbol, units = unitsUsing(method)): CallUse[] {
  return units.flatMap((unit) =>
    callsNamed(unit, method.name).filter(({ body, node }) => {
      if (node.kind === "methodReference") return true;
      const target = body.callOf(node);
      return target.method ? target.method === method : !target.searched || target.candidates.includes(method);
    }),
  );
}

export const callsNamed = memoizedBy((unit: SourceUnit, name: string): readonly CallUse[] =>
  search(
    unit,
    name,
    (node): node is CallUse["node"] => (node.kind === "call" || node.kind === "methodReference") && node.name === name,
  ),
);

/** Whether a use is the target of a plain `=`, and so no read. */
export function isAssigned({ node, ancestors }: Use): boolean {
  const parent = ancestors.at(-1);
  return parent?.kind === "assign" && parent.operator === "=" && parent.target === node;
}

/** Whether a use throws `NullPointerException` if it is null. */
export function isDereferenced({ node, ancestors, body }: Use): boolean {
  const parent = ancestors.at(-1);
  switch (parent?.kind) {
    case "call":
      return parent.target === node && !body.callOf(parent).method?.isStatic;
    case "select":
      return !body.fieldOf(parent)?.isStatic;
    case "methodReference":
      return true;
    case "index":
      return parent.array === node;
    case "forEach":
      return parent.iterable === node;
    case "synchronized":
      return parent.lock === node;
    default:
      return false;
  }
}

/** The nodes that match, among those that have the word in them. */
function search<Kind extends Node>(
  unit: SourceUnit,
  word: string,
  isMatch: (node: Node) => node is Kind,
  fits?: (source: string, start: number, end: number) => boolean,
): Use<Kind>[] {
  const found: Use<Kind>[] = [];
  for (const body of unit.bodiesMatching(word)) {
    const { source, code } = body;
    const offsets = offsetsOfWord(source, word).filter((at) => !fits || fits(source, at, at + word.length));
    if (offsets.length === 0) continue;
    walk(body.tree, (node, ancestors) => {
      if (!hasBetween(offsets, node.start - code.start, node.end - code.start) && node.kind !== "variable")
        return false;
      if (isMatch(node)) found.push({ body, node, ancestors: [...ancestors] });
      return true;
    });
  }
  return found;
}
