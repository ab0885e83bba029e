// Other threads, as far as it takes to see a static initializer wait for one that waits for it (JLS 12.4.2).
import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { Deadlock, Point } from "../events.js";
import type { FramePoint } from "../execution/fields.js";
import type { Machine } from "../execution/machine.js";
import { type Value, isSameValue } from "../values/values.js";

export interface Task {
  /** Where it first needs a class that the starting thread is initializing, and the monitors that it holds there. */
  blocked?: { readonly type: TypeSymbol; readonly at: Point; readonly monitors: readonly Value[] };
  /** The latches that it would count down, and the futures that it would complete, only after that. */
  readonly owed: Value[];
  /** The executor that runs it. */
  readonly executor: Value | undefined;
  /** The flow's rivals at its start, but for those of loops. While they stay the same, it runs whatever the unknowns are. */
  readonly rivals: number;
  /** Where it first reads each unset field of the subject, of those that it is sure to read. */
  readonly reads: Map<FieldSymbol, Point>;
  /** It has waited for something that a constructor is long over by. */
  hasWaited?: boolean;
}

/** Runs code as another thread would, at some time or other. */
export function startTask(
  machine: Machine,
  at: FramePoint,
  executor: Value | undefined,
  run: (at: FramePoint) => void,
): Task {
  const { flow, monitors, firstRounds, task: starter } = machine;
  const task: Task = { owed: [], executor, rivals: flow.rivals - firstRounds + 1, reads: new Map() };
  const { handler } = flow;
  machine.tasks.push(task);
  [machine.task, machine.monitors, flow.handler] = [task, [], undefined];
  const frame = machine.enter({ kind: "thread" }, at.activation, at.place, undefined, undefined);
  flow.perhaps(() => run({ activation: frame, place: at.place }));
  [machine.task, machine.monitors, flow.handler] = [starter, monitors, handler];
  return task;
}

export function noteReadByTask({ task, flow, firstRounds }: Machine, field: FieldSymbol, at: Point): void {
  if (task && !task.hasWaited && flow.rivals - firstRounds <= task.rivals && !task.reads.has(field))
    task.reads.set(field, at);
}

export function blockOn(machine: Machine, type: TypeSymbol, at: Point): void {
  if (machine.task) machine.task.blocked ??= { type, at, monitors: machine.monitors };
}

/** Waits, with no time limit, for the tasks that `isAwaited` picks. */
export function waitFor(
  machine: Machine,
  at: Point,
  through: Deadlock["through"],
  isAwaited: (task: Task) => boolean,
): void {
  if (machine.task || !machine.flow.isReachable) return;
  for (const task of machine.tasks) {
    const { blocked } = task;
    if (!blocked || !machine.classes.get(blocked.type)?.isRunning || !isAwaited(task)) continue;
    machine.events.push({ kind: "deadlock", type: blocked.type, waits: at, needs: blocked.at, through });
  }
}

export function withMonitor<Result>(machine: Machine, lock: Value, at: Point, run: () => Result): Result {
  const { monitors } = machine;
  const isLock = (held: Value): boolean => isSameValue(held, lock);
  if (!monitors.some(isLock)) waitFor(machine, at, "monitor", ({ blocked }) => blocked?.monitors.some(isLock) === true);
  machine.monitors = [...monitors, lock];
  const result = run();
  machine.monitors = monitors;
  return result;
}
