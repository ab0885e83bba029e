import {
  type Assumptions,
  type Condition,
  assuming,
  canHold,
  commonAssumptions,
  conditionOf,
  negated,
} from "./conditions.js";
import { Cell, type Changes, type State } from "./state.js";
import { ANY, type Value, joinValues } from "./values.js";

export interface Outcome {
  readonly changes: Changes;
  readonly value: Value;
}

/** Where a `return`, `break`, `continue`, `yield` or `throw` arrives. */
export interface Target {
  readonly mark: number;
  /** How many `finally` blocks were pending when it was set up. */
  readonly finalizerCount: number;
  readonly isForThrow: boolean;
  readonly arrivals: Outcome[];
}

/** Follows every branch that can run, one at a time, and joins the paths where they meet. */
export class Flow {
  /** False between an abrupt completion (JLS 14.1) and the place where it arrives. */
  isReachable = true;
  /** How many other paths are waiting. While it stays the same, the code runs whatever the unknowns are. */
  rivals = 0;
  /** How many conditions have been tested. */
  decisions = 0;
  /** Where a `throw` goes. */
  handler: Target | undefined;
  readonly assumptions = new Cell<Assumptions | undefined>(undefined, commonAssumptions, Infinity);
  private finalizers: (() => void)[] = [];
  /** The jump that the current path has made. Most are the only path, and never need a copy of their changes. */
  private jump: { readonly target: Target; readonly value: Value } | undefined;

  constructor(private readonly state: State) {}

  /** True or false if the path allows just one, else the condition on which it depends. */
  decide(value: Value): boolean | Condition | undefined {
    this.decisions++;
    if (value.kind === "constant" || value.kind === "null") {
      if (value.origin) value.origin.isTested = true;
      return value.kind === "constant" ? value.value === true : undefined;
    }
    if (value.kind !== "opaque" || value === ANY) return undefined;
    const condition = conditionOf(value);
    if (!canHold(condition, this.assumptions.content)) return false;
    return canHold(negated(condition), this.assumptions.content) ? condition : true;
  }

  branch(test: Value, whenTrue: () => Value | void, whenFalse: () => Value | void): Value {
    const decision = this.decide(test);
    if (typeof decision === "boolean") return (decision ? whenTrue() : whenFalse()) ?? ANY;
    const under = (condition: Condition | undefined, run: () => Value | void) => (): Value | void => {
      if (condition) this.state.write(this.assumptions, assuming(this.assumptions.content, condition));
      return run();
    };
    return this.either([under(decision, whenTrue), under(decision && negated(decision), whenFalse)]);
  }

  /** Runs code that may or may not run. */
  perhaps(run: () => Value | void): void {
    this.either([run, (): void => undefined]);
  }

  either(paths: readonly (() => Value | void)[]): Value {
    if (!this.isReachable) return ANY;
    if (paths.length === 1) return paths[0]?.() ?? ANY;
    const { mark } = this.state;
    const outcomes: Outcome[] = [];
    this.rivals++;
    for (const path of paths) {
      this.isReachable = true;
      this.setAside(mark, path() ?? ANY, outcomes);
    }
    this.rivals--;
    return this.resume(outcomes);
  }

  newTarget(isForThrow = false): Target {
    return { mark: this.state.mark, finalizerCount: this.finalizers.length, isForThrow, arrivals: [] };
  }

  /** Ends the current path. With no target, as for an uncaught exception, it is simply dropped. */
  jumpTo(target: Target | undefined, value: Value = ANY): void {
    const pending = this.finalizers;
    for (let count = pending.length; target && count > target.finalizerCount && this.isReachable; count--) {
      this.finalizers = pending.slice(0, count - 1);
      pending[count - 1]?.();
    }
    this.finalizers = pending;
    if (!this.isReachable) return;
    this.isReachable = false;
    this.jump = target && { target, value };
  }

  /** Joins the current path with those that have jumped to the target. */
  arriveAt(target: Target, valueIfReached: Value = ANY): Value {
    let value = valueIfReached;
    if (this.jump?.target === target) {
      ({ value } = this.jump);
      this.jump = undefined;
      this.isReachable = true;
    }
    if (target.arrivals.length === 0) return value;
    if (!target.isForThrow) this.rivals -= target.arrivals.length;
    this.setAside(target.mark, value, target.arrivals);
    return this.resume(target.arrivals);
  }

  withFinalizer(finalizer: () => void, run: () => void): void {
    this.finalizers.push(finalizer);
    run();
    this.finalizers.pop();
    if (this.isReachable) finalizer();
  }

  /** Files the current path, under `outcomes` or under the target it has jumped to, and returns the state to the mark. */
  setAside(mark: number, value: Value, outcomes: Outcome[]): void {
    if (this.isReachable) outcomes.push({ changes: this.state.changesSince(mark), value });
    else if (this.jump) {
      const { target } = this.jump;
      target.arrivals.push({ changes: this.state.changesSince(target.mark), value: this.jump.value });
      if (!target.isForThrow) this.rivals++;
    }
    this.jump = undefined;
    this.state.undoTo(mark);
  }

  resume(outcomes: readonly Outcome[]): Value {
    this.isReachable = outcomes.length > 0;
    if (!this.isReachable) return ANY;
    this.state.joinAll(outcomes.map(({ changes }) => changes));
    return outcomes.map(({ value }) => value).reduce(joinValues);
  }
}
