// The simulations that rules ask for, each run once for a program.
import type { MethodSymbol } from "../model/members.js";
import { Memo } from "../model/memoized.js";
import type { Program } from "../model/program.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { type ClassState, type StandaloneRuns, initializeClass } from "./lifecycle/class-initialization.js";
import { allocate } from "./lifecycle/construction.js";
import { expose } from "./effects/escapes.js";
import { invoke } from "./execution/invocation.js";
import { type Frame, Machine } from "./execution/machine.js";
import { type Run, constructionsOf, outside, replayable, resultOf } from "./lifecycle/runs.js";

interface ClassRun extends Run {
  /** Every class whose initialization it sets off, however indirectly. */
  readonly touched: ReadonlySet<TypeSymbol>;
  readonly steps: number;
}

/** A class this cheap is run again wherever it is needed, which keeps its values exact. */
const CHEAP_STEPS = 60;
/** Runs wait for one another on the stack only while their frames add up to less than this. */
const MAX_STACKED_DEPTH = 100;

/** Unwinds the stack of waiting runs, so that one more can be made from its bottom. */
class RunFirst extends Error {
  constructor(readonly type: TypeSymbol) {
    super();
  }
}

export class Simulation {
  private static readonly ofPrograms = new WeakMap<Program, Simulation>();
  /** The files with a class for which the budget ran out. */
  readonly incomplete = new Map<SourceUnit, TypeSymbol>();
  private readonly classRuns = new Memo<TypeSymbol, ClassRun>();
  private readonly waiting = new Set<TypeSymbol>();
  private stackedDepth = 0;
  /** Rules ask for one type's constructions one after another, so only the last file's are kept. */
  private constructionRuns = {
    unit: undefined as SourceUnit | undefined,
    runs: new Memo<TypeSymbol, readonly Run[]>(),
  };

  static of({ unit: { program } }: { readonly unit: SourceUnit }): Simulation {
    let simulation = Simulation.ofPrograms.get(program);
    if (!simulation) Simulation.ofPrograms.set(program, (simulation = new Simulation()));
    return simulation;
  }

  /** The class's initialization in a JVM that has touched no other class of the repository. */
  initialization(type: TypeSymbol): Run {
    const queue = [type];
    try {
      for (let next = queue.at(-1); next; next = queue.at(-1)) {
        try {
          this.classRun(next);
          queue.pop();
        } catch (error) {
          if (!(error instanceof RunFirst)) throw error;
          this.waiting.add(next);
          queue.push(error.type);
        }
      }
    } finally {
      this.waiting.clear();
    }
    return this.noted(type, this.classRun(type));
  }

  /** One run for each way in which code outside can construct the type. An enum's are part of its initialization. */
  constructions(type: TypeSymbol): readonly Run[] {
    if (this.constructionRuns.unit !== type.unit) this.constructionRuns = { unit: type.unit, runs: new Memo() };
    return this.constructionRuns.runs.getOr(
      type,
      () => constructionsOf(type, false).map((run) => this.noted(type, run)),
      this,
    );
  }

  /** A method that sets an object up as a constructor would, such as `readObject`. */
  call(method: MethodSymbol): Run {
    const machine = new Machine({});
    const at = outside(machine, method.owner);
    const object = (machine.subject = allocate(machine, method.owner, at.activation));
    object.isUnderConstruction = false;
    expose(machine, object, []);
    invoke(machine, method, object, [], at);
    return resultOf(machine);
  }

  /** The class's initialization and then its constructions, each with a journal. */
  journals(type: TypeSymbol): Run[] {
    this.initialization(type);
    return [resultOf(this.initialized(type, true)), ...constructionsOf(type, true)];
  }

  private isWorthRunning(type: TypeSymbol, underWay: readonly ClassState[], from: Frame): boolean {
    // A run that is waiting has led here, so it meets the classes under way.
    if (this.waiting.has(type) || type.constant) return true;
    if (!this.classRuns.has(type) && this.stackedDepth + from.depth > MAX_STACKED_DEPTH) throw new RunFirst(type);
    this.stackedDepth += from.depth;
    try {
      const { touched, steps } = this.classRun(type);
      return underWay.some((state) => touched.has(state.type)) || steps <= CHEAP_STEPS;
    } finally {
      this.stackedDepth -= from.depth;
    }
  }

  private initialized(type: TypeSymbol, keepsJournal: boolean): Machine {
    const simulated = new Set<TypeSymbol>();
    let isReplay = false;
    // A replay follows the classes that the run itself did, whatever has been simulated since.
    const standalone: StandaloneRuns = {
      isWorthRunning: (other, underWay, from) => {
        if (!isReplay && this.isWorthRunning(other, underWay, from)) simulated.add(other);
        return simulated.has(other);
      },
    };
    return replayable({ standalone, keepsJournal }, (machine) => {
      isReplay = machine.watch !== undefined;
      this.waiting.add(type);
      try {
        initializeClass(machine, type, outside(machine, type));
      } finally {
        this.waiting.delete(type);
      }
    });
  }

  private classRun(type: TypeSymbol): ClassRun {
    return this.classRuns.getOr(type, () => this.newClassRun(type), this);
  }

  private newClassRun(type: TypeSymbol): ClassRun {
    const machine = this.initialized(type, false);
    const touched = new Set(machine.classes.keys());
    const steps = machine.hasPassedOver ? Infinity : machine.steps + machine.classes.size;
    for (const state of machine.classes.values()) {
      const skipped = state.isSimulated ? undefined : this.classRuns.get(state.type);
      for (const indirect of skipped?.touched ?? []) touched.add(indirect);
    }
    return { ...resultOf(machine), touched, steps };
  }

  private noted(type: TypeSymbol, run: Run): Run {
    if (run.isIncomplete) this.incomplete.set(type.unit, type);
    return run;
  }
}
