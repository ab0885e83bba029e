// A long loop is not followed to its end, which is where a table is overrun.
import { intConstant } from "../../model/arithmetic.js";
import type { Expression, Node, NodeOf } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import { probe } from "../effects/probe.js";
import type { SimulationEvent } from "../events.js";
import { applyBinary } from "../values/operators.js";
import { evaluate } from "./expressions.js";
import type { CodeFrame, Machine } from "./machine.js";
import { execute } from "./statements.js";

/** For `for (int i = 0; i < n; i++)` or its like, with no other way out: runs the last round for its failures. */
export function checkLastRound(machine: Machine, frame: CodeFrame, node: NodeOf<"loop">): void {
  const { test, setup, updates } = node;
  const { body } = frame;
  const [update, secondUpdate] = updates;
  if (machine.flow.rivals > 0 || machine.isProbing || machine.watch) return;
  if (
    test?.kind !== "binary" ||
    !/^<=?$/.test(test.operator) ||
    update?.kind !== "increment" ||
    update.operator !== "++" ||
    secondUpdate
  )
    return;
  const counter = body.localOf(test.left);
  const start = setup[0]?.kind === "local" ? setup[0].variables[0]?.initializer : undefined;
  const isCounter = (part: Expression): boolean => counter !== undefined && body.localOf(part) === counter;
  const indexes = (part: Node): boolean => part.kind === "index" && isCounter(part.index);
  const disturbs = (part: Node): boolean =>
    ["break", "continue", "return", "throw", "yield"].includes(part.kind) ||
    ((part.kind === "assign" || part.kind === "increment") &&
      part.target.kind !== "index" &&
      (isCounter(part.target) || isInBound(part.target)));
  const isInBound = (target: Expression): boolean =>
    "name" in target && body.unit.file.mentions(test.right, target.name);
  if (start?.kind !== "literal" || !isCounter(update.target) || someNode(test.right, ({ kind }) => kind === "call"))
    return;
  if (!someNode(node.body, indexes) || someNode(node.body, disturbs)) return;

  const events = probe(machine, () => {
    const bound = evaluate(machine, frame, test.right);
    const last = test.operator === "<" ? applyBinary("-", bound, intConstant(1)) : bound;
    const isEmpty = applyBinary("<", last, evaluate(machine, frame, start));
    if (isEmpty.kind === "constant" && isEmpty.value) return;
    machine.declare(frame, counter, last);
    execute(machine, frame, node.body);
  });
  // What the rounds change already holds its value from after the last one.
  const changed = [...findAll(node.body, "assign"), ...findAll(node.body, "increment")].flatMap(({ target }) =>
    "name" in target ? [target.name] : [],
  );
  const isOverrun = (event: SimulationEvent): boolean =>
    event.kind === "failure" &&
    event.slip.kind === "index" &&
    event.slip.of === "array" &&
    !changed.some((name) => event.at.place.unit.file.mentions(event.at.place, name));
  machine.events.push(...events.filter(isOverrun));
}
