import type { Body } from "../../model/body.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import type { Place } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { ClassState, StandaloneRuns } from "../lifecycle/class-initialization.js";
import type { Activation, Activity, Escape, JournalEntry, Point, SimulationEvent, UnsetRead } from "../events.js";
import type { Slot } from "./fields.js";
import { Flow, type Target } from "./flow.js";
import type { CallHistory } from "./invocation.js";
import { Cell, State, later } from "../values/state.js";
import type { Task } from "../jdk/threads.js";
import { type Aftermath, type Replays, UNSETTLED, type Observer } from "../effects/watch.js";
import { type Instance, type Value, joinValues, widened } from "../values/values.js";

/** Expressions and statements for one class initialization or one constructor. Past it, no further call is followed. */
const STEP_BUDGET = 40_000;
/** Calls may nest this deep. */
const MAX_DEPTH = 150;

export interface JumpLabel {
  readonly names: readonly string[];
  readonly kind: "loop" | "switch" | "block" | "switchExpression";
  readonly breakTo: Target;
  continueTo?: Target;
}

/** How things stood when `new` entered a constructor, to tell whether a second entry only repeats it. */
interface ConstructorEntry {
  readonly rivals: number;
  readonly decisions: number;
  readonly time: number;
  /** Of the new object, whose own fields tell no entry from another. */
  readonly born: number;
  readonly values: readonly Value[];
}

/** An activation, with what it takes to run its code. */
export interface Frame extends Activation {
  readonly caller: Frame | undefined;
  readonly depth: number;
  /** The value of `ownSteps` up to which its calls into other classes are followed. */
  readonly horizon: number;
  readonly locals: Map<Local, Cell<Value>>;
  readonly labels: JumpLabel[];
  returnTo: Target | undefined;
  entry: ConstructorEntry | undefined;
  /** An input has decided how often one of its loops runs, and so what that loop leaves in its locals. */
  hasInputLoop: boolean;
}

export interface CodeFrame extends Frame {
  readonly body: Body;
}

export interface MachineOptions {
  /** Given to simulate class initialization. Without it, every class counts as initialized already. */
  readonly standalone?: StandaloneRuns;
  /** The first object of this class that the run's outermost code creates is its subject. */
  readonly subjectType?: TypeSymbol;
  readonly keepsJournal?: boolean;
  /** Given to replay a run, and follow one read to what comes of it. */
  readonly watch?: Observer;
  readonly replays?: Replays;
  /** Passes over the calls that cannot lead back to a class under way. */
  readonly isScouting?: boolean;
}

/** The state of one simulated run. The modules beside it each carry out one part of the language. */
export class Machine {
  readonly state = new State();
  readonly flow = new Flow(this.state);
  readonly events: SimulationEvent[] = [];
  readonly journal: JournalEntry[] | undefined;
  readonly standalone: StandaloneRuns | undefined;
  readonly watch: Observer | undefined;
  readonly isScouting: boolean;
  /** Whether scouting has passed over a call that a full run might follow. */
  hasPassedOver = false;
  private readonly replays: Replays | undefined;

  readonly classes = new Map<TypeSymbol, ClassState>();
  /** The classes being initialized, outermost first. */
  readonly initializing: ClassState[] = [];
  readonly statics = new Map<FieldSymbol, Cell<Slot>>();
  /** When code that was not followed last had the chance to change statics. */
  readonly staticsExposedAt = new Cell(0, later, 0, undefined, true);

  /** The object whose construction is the matter of the run. */
  subject: Instance | undefined;
  readonly subjectType: TypeSymbol | undefined;
  readonly escapes: Escape[] = [];
  readonly unsetReads: { readonly field: FieldSymbol; readonly read: UnsetRead }[] = [];
  /** The code that is running will be taken back. */
  isProbing = false;

  readonly calls = new Map<MethodSymbol, CallHistory>();
  /** Numbers the objects that calls are remembered by. */
  readonly identities = new Map<object, number>();
  readonly foreignEntries = new Map<MethodSymbol, number>();
  /** What each test that could not be followed is taken to answer. */
  readonly answers = new Map<string, Value>();
  /** When each running loop began. */
  readonly loops: number[] = [];
  /** How many of them are in a first round that an input may leave out. */
  firstRounds = 0;
  /** How many operations have run that could throw for all that is known. */
  hazards = 0;

  readonly tasks: Task[] = [];
  /** The other thread whose code is running, if any. */
  task: Task | undefined;
  monitors: readonly Value[] = [];

  steps = 0;
  /** The steps of finished class initializations that ran inside the current one. */
  nestedSteps = 0;
  /** The steps of loops that only compute, which count against no other bound. */
  computedSteps = 0;
  budget = STEP_BUDGET;
  isIncomplete = false;

  constructor({ standalone, subjectType, keepsJournal, watch, replays, isScouting = false }: MachineOptions) {
    this.isScouting = isScouting;
    this.replays = replays;
    this.watch = watch;
    this.subjectType = subjectType;
    this.standalone = standalone;
    this.journal = keepsJournal ? [] : undefined;
  }

  /** Puts the replay off until a rule asks for it, and holds on to nothing of this machine. */
  replayOf(field: FieldSymbol, read: Point): () => Aftermath {
    const { replays } = this;
    return () => replays?.of(field, read) ?? UNSETTLED;
  }

  get ownSteps(): number {
    return this.steps - this.nestedSteps;
  }

  /** Whether there is budget left to go deeper from this frame. If not, the run counts as incomplete. */
  canEnter(frame: Frame): boolean {
    const hasBudget = this.steps < this.budget && frame.depth < MAX_DEPTH;
    if (!hasBudget) this.isIncomplete = true;
    return hasBudget;
  }

  enter<Code extends Body | undefined>(
    activity: Activity,
    caller: Frame | undefined,
    site: Place,
    self: Value | undefined,
    body: Code,
    horizon = caller?.horizon ?? Infinity,
  ): Frame & { readonly body: Code } {
    const depth = (caller?.depth ?? 0) + 1;
    const frame = {
      activity,
      caller,
      site,
      self,
      body,
      depth,
      horizon,
      locals: new Map(),
      labels: [],
      returnTo: undefined,
      entry: undefined,
      hasInputLoop: false,
    };
    if (activity.kind !== "outside") this.journal?.push({ kind: "enter", activation: frame });
    return frame;
  }

  declare(frame: Frame, local: Local | undefined, value: Value): void {
    if (local) frame.locals.set(local, new Cell(value, joinValues, this.state.tick(), widened, true));
  }
}
