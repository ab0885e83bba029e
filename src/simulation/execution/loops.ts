import type { Body } from "../../model/body.js";
import { memoizedBy } from "../../model/memoized.js";
import { booleanConstant } from "../../model/arithmetic.js";
import type { Node, NodeOf, Statement } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { isInSight } from "../effects/failures.js";
import { isLost } from "./lost-tests.js";
import { checkLastRound } from "./last-round.js";
import { withoutNewGuesses } from "./conditions.js";
import { dereference, evaluate, evaluateAll } from "./expressions.js";
import { itemsOf, newContainer, unknownItemOf } from "../values/items.js";
import type { CodeFrame, JumpLabel, Machine } from "./machine.js";
import { breakable, execute } from "./statements.js";
import { BLANK, type Value, lostValue } from "../values/values.js";

/** A loop whose test is known is followed round by round, until it has cost this much. */
const MAX_UNROLLED = { rounds: 32, steps: 200 };
/** One that only computes with known locals is cheap, and is followed further: this far for all of them in a run. */
const MAX_COMPUTED = { rounds: 10_000, steps: 100_000 };

export function runLoop(machine: Machine, frame: CodeFrame, node: NodeOf<"loop">, names: readonly string[]): void {
  const { flow } = machine;
  for (const statement of node.setup) execute(machine, frame, statement);
  looping(machine, () =>
    breakable(machine, frame, "loop", names, (label) => {
      const test = (): Value => (node.test ? evaluate(machine, frame, node.test) : booleanConstant(true));
      const round = (): void => {
        runRound(machine, frame, label, node.body);
        evaluateAll(machine, frame, node.updates);
      };
      const roundOrExit = (value: Value): void => void flow.branch(value, round, () => flow.jumpTo(label.breakTo));
      const { steps } = machine;
      const { forks } = flow;
      let limit =
        machine.computedSteps < MAX_COMPUTED.steps && isArithmetic(frame.body, node) ? MAX_COMPUTED : MAX_UNROLLED;
      if (node.keyword === "do") round();
      let value = test();
      for (let rounds = 0; rounds < limit.rounds && machine.steps - steps < limit.steps; rounds++) {
        if (!flow.isReachable || value.kind !== "constant") break;
        roundOrExit(value);
        value = test();
        if (flow.forks > forks) limit = MAX_UNROLLED;
      }
      if (limit === MAX_COMPUTED) {
        machine.computedSteps += machine.steps - steps;
        machine.steps = Math.min(machine.steps, steps + MAX_UNROLLED.steps);
      }
      frame.hasInputLoop ||= value.kind === "opaque" && !isLost(value);
      repeat(
        machine,
        () => (value.kind === "constant" ? roundOrExit(value) : asFirstRound(machine, () => roundOrExit(value))),
        () => roundOrExit(test()),
      );
      const isEndless = !node.test || node.test.kind === "literal";
      if (isEndless) flow.jumpTo(undefined);
    }),
  );
  checkLastRound(machine, frame, node);
}

/** Whether a loop only computes with local variables. */
const isArithmetic = memoizedBy((body: Body, node: NodeOf<"loop">): boolean => {
  const reachesOut = (part: Node): boolean =>
    ["call", "new", "index", "select"].includes(part.kind) || (part.kind === "name" && !body.localOf(part));
  return !someNode(node.body, reachesOut);
});

function asFirstRound(machine: Machine, run: () => void): void {
  machine.firstRounds++;
  run();
  machine.firstRounds--;
}

export function runForEach(
  machine: Machine,
  frame: CodeFrame,
  node: NodeOf<"forEach">,
  names: readonly string[],
): void {
  const given = evaluate(machine, frame, node.iterable);
  const at = { activation: frame, place: frame.body.at(node.iterable) };
  dereference(machine, given, at);
  const providers = given.kind === "opaque" ? given.provide?.(at) : undefined;
  const iterable = providers ? newContainer(machine, "List", { values: providers, isExact: false }) : given;
  frame.hasInputLoop ||= iterable.kind === "opaque" && iterable.source === "foreign";
  const local = frame.body.localAt(node.variable.name, node.variable.start);
  breakable(machine, frame, "loop", names, (label) =>
    forEachItem(machine, iterable, (item) => {
      machine.declare(frame, local, item);
      runRound(machine, frame, label, node.body);
    }),
  );
}

/** Visits the known elements of an array or a collection, and then, if there may be more, an unknown one. */
export function forEachItem(machine: Machine, container: Value | undefined, visit: (item: Value) => void): void {
  const { values, isExact, isPresumedEmpty, blank } = itemsOf(container);
  const { flow, steps } = machine;
  const isTrusted = container?.kind === "opaque" && isInSight(machine, container);
  const trusted = (item: Value): Value => (item === BLANK && !isTrusted ? lostValue() : item);
  looping(machine, () => {
    let visited = 0;
    for (const item of values) {
      // Strings may name classes to load, so each one counts.
      if (machine.steps - steps > MAX_UNROLLED.steps * (item.kind === "constant" && item.type === "String" ? 20 : 1))
        break;
      visited++;
      if (isExact) visit(trusted(item));
      else flow.perhaps(() => visit(item === BLANK ? lostValue() : item));
    }
    const visitOne = (): void => visit(blank ? trusted(blank) : unknownItemOf(container));
    const visitUnknown = (): void =>
      isPresumedEmpty ? void flow.branch(lostValue(), visitOne, () => undefined) : flow.perhaps(visitOne);
    if (!isExact || visited < values.length) repeat(machine, () => asFirstRound(machine, visitUnknown), visitUnknown);
  });
}

function looping(machine: Machine, run: () => void): void {
  const { flow } = machine;
  const { assumptions } = flow;
  machine.loops.push(machine.state.tick());
  run();
  machine.loops.pop();
  // However it ends, a loop does end.
  flow.assumptions = withoutNewGuesses(flow.assumptions, assumptions);
}

function runRound(machine: Machine, frame: CodeFrame, label: JumpLabel, body: Statement): void {
  const continueTo = (label.continueTo = machine.flow.newTarget());
  execute(machine, frame, body);
  machine.flow.arriveAt(continueTo);
}

/** One round as things stand, and one more with all that it changed unknown, which speaks for every later round. */
function repeat(machine: Machine, firstRound: () => void, laterRound: () => void): void {
  const { state, flow } = machine;
  if (!flow.isReachable) return;
  const { mark } = state;
  const time = state.tick();
  const { assumptions } = flow;
  const widen = (): boolean => {
    flow.assumptions = assumptions;
    return state.widenSince(mark, time);
  };
  firstRound();
  if (!flow.isReachable || !widen() || machine.steps > machine.budget) return;
  laterRound();
  if (flow.isReachable) widen();
}
