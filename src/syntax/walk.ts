import type { Node, NodeOf } from "./ast.js";

/** A node's children in source order. The bodies of local and anonymous classes are code of their own. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "select":
    case "increment":
    case "methodReference":
      return [node.target];
    case "call":
      return [node.target, ...node.arguments];
    case "constructorCall":
    case "new":
      return [node.outer, ...node.arguments];
    case "newArray":
      return node.elements ?? node.lengths;
    case "index":
      return [node.array, node.index];
    case "assign":
      return [node.target, node.value];
    case "unary":
    case "cast":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
    case "if":
      return [node.test, node.whenTrue, node.whenFalse];
    case "instanceOf":
      return [node.operand, ...node.pattern.variables];
    case "lambda":
      return [...node.parameters, node.body];
    case "switchExpression":
    case "switch":
      return [node.selector, ...node.cases];
    case "case":
      return [...node.constants, ...node.patterns.flatMap((pattern) => pattern.variables), node.guard, ...node.body];
    case "catch":
      return [node.variable, node.body];
    case "variable":
      return [node.initializer];
    case "block":
      return node.statements;
    case "local":
      return node.variables;
    case "expression":
      return [node.expression];
    case "loop":
      return node.keyword === "do" ? [node.body, node.test] : [...node.setup, node.test, ...node.updates, node.body];
    case "forEach":
      return [node.variable, node.iterable, node.body];
    case "labeled":
      return [node.body];
    case "return":
    case "yield":
    case "throw":
      return [node.value];
    case "assert":
      return [node.test, node.detail];
    case "synchronized":
      return [node.lock, node.body];
    case "try":
      return [...node.resources, node.body, ...node.catches, node.finalizer];
    default:
      return [];
  }
}

/** Visits `root` and all below it. `ancestors` runs from the root to the parent; return `false` to skip the children. */
export function walk(root: Node, visit: (node: Node, ancestors: readonly Node[]) => boolean | void): void {
  descend(root, [], visit);
}

function descend(node: Node, ancestors: Node[], visit: Parameters<typeof walk>[1]): void {
  if (visit(node, ancestors) === false) return;
  const { kind } = node;
  if (kind === "name" || kind === "literal") return;
  ancestors.push(node);
  // Half of all other nodes are these, and need no list of their children.
  if (kind === "expression") descend(node.expression, ancestors, visit);
  else if (kind === "select") descend(node.target, ancestors, visit);
  else {
    if (kind === "call" && node.target) descend(node.target, ancestors, visit);
    const children = kind === "call" ? node.arguments : childrenOf(node);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (child) descend(child, ancestors, visit);
    }
  }
  ancestors.pop();
}

type Kind = Exclude<Node["kind"], "variable" | "case" | "catch">;

/** Every node of a kind, in source order. Lambdas run later, if at all, so their bodies count only on request. */
export function findAll<K extends Kind>(root: Node, kind: K, { inLambdas = false } = {}): NodeOf<K>[] {
  const found: Node[] = [];
  walk(root, (node) => {
    if (node.kind === kind) found.push(node);
    return inLambdas || node.kind !== "lambda";
  });
  return found as NodeOf<K>[];
}

export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => child !== undefined && someNode(child, test));
}

/** Whether execution can go on after a statement: a safe approximation of JLS 14.22. */
export function canCompleteNormally(statement: Node): boolean {
  switch (statement.kind) {
    case "return":
    case "throw":
    case "break":
    case "continue":
    case "yield":
      return false;
    case "block":
      return statement.statements.every(canCompleteNormally);
    case "if":
      return (
        !statement.whenFalse || canCompleteNormally(statement.whenTrue) || canCompleteNormally(statement.whenFalse)
      );
    case "synchronized":
      return canCompleteNormally(statement.body);
    default:
      return true;
  }
}
