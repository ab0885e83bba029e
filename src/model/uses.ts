// Where the repository reads, writes and calls a member.
import type { Expression, Node, NodeOf } from "../syntax/ast.js";
import { hashOfWord } from "../syntax/scanner.js";
import { walk } from "../syntax/walk.js";
import type { Body } from "./body.js";
import type { FieldSymbol, MethodSymbol } from "./members.js";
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

const usesInUnits = new WeakMap<SourceUnit, Map<string, UsesByField>>();
const writesOfFields = new WeakMap<FieldSymbol, Map<SourceUnit | undefined, readonly WriteUse[]>>();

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
function usesOfNamesakes(unit: SourceUnit, name: string): UsesByField {
  let known = usesInUnits.get(unit);
  if (!known) usesInUnits.set(unit, (known = new Map<string, UsesByField>()));
  let uses = known.get(name);
  if (!uses) {
    uses = new Map();
    const isNamed = (node: Node): node is Expression =>
      (node.kind === "name" || node.kind === "select") && node.name === name;
    for (const use of search([unit], name, isNamed)) append(uses, use.body.fieldOf(use.node), use);
    known.set(name, uses);
  }
  return uses;
}

/** Every assignment and increment of a field, other than its own initializer. Far cheaper than `usesOf`. */
export function writesOf(field: FieldSymbol, onlyIn?: SourceUnit): readonly WriteUse[] {
  let known = writesOfFields.get(field);
  if (!known) writesOfFields.set(field, (known = new Map<SourceUnit | undefined, readonly WriteUse[]>()));
  let writes = known.get(onlyIn);
  if (!writes) {
    const name = field.name.replaceAll("$", "\\$");
    const pattern = new RegExp(
      `${name}[\\s)]*(?:(?:[-+*/%&|^]|<<|>>>?)?=(?!=)|\\+\\+|--|/[/*])|(?:\\+\\+|--)[\\s\\w$.()]*${name}`,
    );
    const isWrite = (node: Node, body: Body): node is NodeOf<"assign" | "increment"> => {
      const target = node.kind === "assign" || node.kind === "increment" ? node.target : undefined;
      return target !== undefined && "name" in target && target.name === field.name && body.fieldOf(target) === field;
    };
    const units = onlyIn ? [onlyIn] : field.isFinal ? [field.owner.unit] : unitsUsing(field);
    known.set(onlyIn, (writes = search(units, pattern, isWrite)));
  }
  return writes;
}

/** The calls that may mean a method, those with an unresolved overload too, and the method references to it. */
export function callsOf(method: MethodSymbol, units = unitsUsing(method)): Use<NodeOf<"call" | "methodReference">>[] {
  return search(units, method.name, (node, body): node is NodeOf<"call" | "methodReference"> => {
    if ((node.kind !== "call" && node.kind !== "methodReference") || node.name !== method.name) return false;
    if (node.kind === "methodReference") return true;
    const target = body.callOf(node);
    return target.method ? target.method === method : !target.searched || target.candidates.includes(method);
  });
}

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

function search<Kind extends Node>(
  units: readonly SourceUnit[],
  wordOrPattern: string | RegExp,
  isMatch: (node: Node, body: Body) => node is Kind,
): Use<Kind>[] {
  const found: Use<Kind>[] = [];
  for (const body of units.flatMap((unit) => unit.bodiesMatching(wordOrPattern))) {
    walk(body.tree, (node, ancestors) => {
      if (isMatch(node, body)) found.push({ body, node, ancestors: [...ancestors] });
    });
  }
  return found;
}
