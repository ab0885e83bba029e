// Whether statements of one block can change places, as far as their text shows. What their calls do is for the trial to see.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import { type Node, type Statement, contains } from "../../syntax/ast.js";
import { findAll, someNode, walk } from "../../syntax/walk.js";

/** `late` are the fields whose new value the statement is meant to get. */
export function canSink(
  body: Body,
  statement: Statement,
  passed: readonly Statement[],
  late: readonly FieldSymbol[] = [],
): boolean {
  return passed.every((other) => canSwap(body, statement, other, late));
}

/** Neither names what the other declares or assigns, the late fields apart, and neither can skip the other. */
export function canSwap(body: Body, first: Statement, second: Statement, late: readonly FieldSymbol[]): boolean {
  const variableOf = (node: Node): unknown =>
    node.kind === "name" || node.kind === "select" ? (body.localOf(node) ?? body.fieldOf(node)) : undefined;
  const feeds = (source: Statement, user: Statement, exempt: readonly FieldSymbol[]): boolean => {
    const declared = source.kind === "local" ? source.variables : [];
    const set = new Set<unknown>();
    walk(
      source,
      (node) => void ((node.kind === "assign" || node.kind === "increment") && set.add(variableOf(node.target))),
    );
    for (const field of [undefined, ...exempt]) set.delete(field);
    // A local's name may mean a field above its declaration, and would mean the local below it.
    const isDeclared = (node: Node): boolean =>
      (node.kind === "name" || node.kind === "variable") && declared.some(({ name }) => name === node.name);
    return someNode(user, (node) => set.has(variableOf(node)) || isDeclared(node)) || namesInClasses(user, source);
  };
  const namesInClasses = (user: Statement, source: Statement): boolean =>
    source.kind === "local" &&
    body.code.declaresTypes &&
    source.variables.some(({ name }) => body.unit.file.mentions(user, name));
  // What a library does to an object, and what a check refuses, the trial cannot always see.
  const prepares = (source: Statement, user: Statement): boolean => {
    const commands = findAll(source, "expression").flatMap(({ expression }) =>
      expression.kind === "call" && !body.callOf(expression).method ? [expression.target, ...expression.arguments] : [],
    );
    const checked = someNode(source, ({ kind }) => kind === "throw") ? findAll(source, "name") : [];
    const touched = new Set([...commands, ...checked].map((node) => node && variableOf(node)));
    for (const field of [undefined, ...late]) touched.delete(field);
    return findAll(user, "call").some(({ target }) => target && touched.has(variableOf(target)));
  };
  return (
    !prepares(first, second) &&
    !prepares(second, first) &&
    !jumps(first) &&
    !jumps(second) &&
    !feeds(first, second, []) &&
    !feeds(second, first, late)
  );
}

/** Whether it may skip what follows it, or must stay where it is. */
export function jumps(statement: Statement): boolean {
  let found = false;
  const loops: Node[] = [];
  walk(statement, (node) => {
    const { kind } = node;
    if (kind === "loop" || kind === "forEach" || kind === "switch") loops.push(node);
    if (kind === "break" || kind === "continue") found ||= !loops.some((loop) => contains(loop, node));
    found ||= kind === "return" || kind === "constructorCall" || kind === "localType";
    return kind !== "lambda";
  });
  return found;
}
