// An array field whose elements nothing ever creates.
import type { Body } from "../../model/body.js";
import { hasUnknownSuperclass, mayBeFilledUnseen } from "../../model/frameworks.js";
import type { FieldSymbol } from "../../model/members.js";
import type { Place } from "../../model/source-unit.js";
import type { JavaType } from "../../model/types.js";
import { type Use, isAssigned, isDereferenced, usesOf, writesOf } from "../../model/uses.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { isOpenToExtension } from "../../model/extension.js";
import { isTested } from "./fields/dereferences.js";
import { usesIn } from "./sharing/callers.js";

export interface BlankArray {
  readonly creation: Place;
  /** Where an element is dereferenced. */
  readonly use: Place;
}

export function blankArrayIn(field: FieldSymbol): BlankArray | undefined {
  const { typeRef, body, access, owner } = field;
  if (!typeRef?.dimensions || mayBeFilledUnseen(field) || (access !== "private" && hasUnknownSuperclass(owner)))
    return undefined;
  if (field.type.kind === "array" && field.type.element?.kind === "primitive") return undefined;
  if (body && !body.mentions("new")) return undefined;
  if (access !== "private" && access !== "package" && isOpenToExtension(owner)) return undefined;
  const sources = body?.expression ? [{ body, value: body.expression }] : [];
  const isBlank = ({ value }: { value: Expression }): boolean => value.kind === "newArray" && value.lengths.length > 0;
  if (!sources.every(isBlank)) return undefined;
  for (const write of writesOf(field))
    if (write.node.kind === "assign") sources.push({ body: write.body, value: write.node.value });
  const [first] = sources;
  const depth = first?.value.kind === "newArray" ? first.value.lengths.length : 0;
  if (!first || !sources.every(({ value }) => value.kind === "newArray" && value.lengths.length === depth))
    return undefined;
  if (depth === 0 || (depth === typeRef.dimensions && holdsPrimitives(field))) return undefined;

  const elements = usesOf(field).flatMap((use) => (isAssigned(use) ? [] : elementsReadThrough(use, depth)));
  if (!elements.every((use): use is Use => use !== undefined && !isAssigned(use) && !isTested(use))) return undefined;
  const crash = elements.find(isDereferenced);
  return crash && { creation: first.body.at(first.value), use: crash.body.at(crash.ancestors.at(-1) ?? crash.node) };
}

function holdsPrimitives(field: FieldSymbol): boolean {
  let type: JavaType | undefined = field.type;
  while (type?.kind === "array") type = type.element;
  return type?.kind === "primitive";
}

/** The elements that a use of an array reaches, `depth` levels down. `undefined` stands for a use that may fill it. */
function elementsReadThrough(use: Use, depth: number): (Use | undefined)[] {
  if (depth === 0) return [use];
  const { body, node, ancestors } = use;
  const parent = ancestors.at(-1);
  if (parent?.kind === "select") return [];
  if (parent?.kind === "index" && parent.array === node)
    return elementsReadThrough({ body, node: parent, ancestors: ancestors.slice(0, -1) }, depth - 1);
  if (parent?.kind !== "forEach") return [undefined];
  const local = body.localAt(parent.variable.name, parent.variable.start);
  const reads = usesIn(body, (part) => isLocal(body, part, local)) as Use[];
  // Assigning the loop's variable stores nothing, but what follows is then no use of an element.
  return reads.some(isAssigned) ? [] : reads.flatMap((read) => elementsReadThrough(read, depth - 1));
}

function isLocal(body: Body, node: Node, local: unknown): boolean {
  return node.kind === "name" && body.localOf(node) === local;
}
