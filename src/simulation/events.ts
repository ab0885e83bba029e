// What a simulation observes. Wording and severity are left to the rules.
import type { Body } from "../model/body.js";
import type { FieldSymbol, InitializerSymbol, MethodSymbol } from "../model/members.js";
import type { Place } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import type { Expression, NodeOf } from "../syntax/ast.js";
import type { Aftermath } from "./effects/watch.js";
import type { Assumptions } from "./execution/conditions.js";
import type { Instance, Value } from "./values/values.js";

export type Activity =
  /** `asSupertype`: it runs because a subtype is being initialized. */
  | { readonly kind: "class"; readonly type: TypeSymbol; readonly asSupertype: boolean }
  | { readonly kind: "constructor"; readonly method: MethodSymbol; readonly via: "new" | "super" | "this" }
  | { readonly kind: "method"; readonly method: MethodSymbol }
  | { readonly kind: "initializer"; readonly member: FieldSymbol | InitializerSymbol }
  | { readonly kind: "lambda"; readonly node: NodeOf<"lambda">; readonly place: Place }
  /** The constructor of a superclass in the JDK. */
  | { readonly kind: "library"; readonly className: string; readonly caveat: string | undefined }
  | { readonly kind: "thread" }
  /** Stands for the unknown code that sets the simulation off. */
  | { readonly kind: "outside" };

/** One entry of the simulated call stack. */
export interface Activation {
  readonly activity: Activity;
  readonly caller: Activation | undefined;
  /** Where the caller set it off. */
  readonly site: Place;
  readonly self: Value | undefined;
  readonly body: Body | undefined;
}

export interface Point {
  readonly activation: Activation;
  readonly place: Place;
}

export interface Write extends Point {
  readonly value: Value;
  readonly body: Body | undefined;
  /** Absent for a field's initializer and for what the compiler adds. */
  readonly node: NodeOf<"assign" | "increment"> | undefined;
  /** Its path may not exist. */
  readonly isGuessed?: boolean;
}

/** A read of a field that nothing has set yet. What then becomes of the value is noted as it happens. */
export interface UnsetRead extends Point {
  readonly time: number;
  readonly assumptions: Assumptions | undefined;
  /** It runs whatever the inputs are. */
  readonly isCertain: boolean;
  /** Its path is likely, but not shown, to exist. */
  isDoubted?: boolean;
  isNullChecked: boolean;
  /** It decided a branch or was compared. */
  isTested: boolean;
  /** A concatenation turned it into the text "null". */
  isSpelledOut: boolean;
  /** It is dereferenced, or makes the code throw. */
  crashes: boolean;
  crashesAt: Point | undefined;
  /** The crash is a `throw` behind a test of it. */
  isRefused?: boolean;
}

export interface EarlyRead {
  readonly kind: "earlyRead";
  readonly field: FieldSymbol;
  /** Absent for a static. */
  readonly object: Instance | undefined;
  readonly read: UnsetRead;
  /** The assignment that comes too late. */
  readonly write: Write;
  /** Runs everything again, to see what depends on this read. */
  readonly replay: () => Aftermath;
}

/** Something needs all the constants of an enum that is still creating them. */
export interface EarlyValues {
  readonly kind: "earlyValues";
  readonly type: TypeSymbol;
  readonly at: Point;
  readonly through: "values" | "switch" | "library";
}

export interface Overwrite {
  readonly kind: "overwrite";
  readonly field: FieldSymbol;
  readonly object: Instance | undefined;
  readonly lost: Write;
  readonly initializer: Write;
  /** Whether the field is assigned once more before initialization ends. */
  isMadeGood: boolean;
}

/** One class's initialization needs another whose initialization is under way further down the stack. */
export interface Reentry {
  readonly kind: "reentry";
  readonly type: TypeSymbol;
  readonly at: Point;
}

/** The initializer of `type` waits for a thread that waits for `type`. */
export interface Deadlock {
  readonly kind: "deadlock";
  readonly type: TypeSymbol;
  readonly waits: Point;
  readonly needs: Point;
  readonly through: "result" | "monitor" | "parallelStream";
}

export interface EndlessConstruction {
  readonly kind: "endless";
  /** Two activations of one constructor, the second inside the first. */
  readonly first: Activation;
  readonly second: Activation;
}

/** A dispatched call on the object that the simulation is about. */
export interface SelfCall {
  readonly kind: "selfCall";
  readonly method: MethodSymbol;
  readonly at: Point;
  readonly node: Expression | undefined;
}

export interface Escape {
  readonly kind: "escape";
  readonly to: "static" | "thread" | "executor" | "listeners";
  readonly at: Point;
  /** `this` itself, or what holds it. */
  readonly carrier: Value;
  /** The static field through which it can be reached. */
  readonly home: FieldSymbol | undefined;
  /** It joins a collection, and so replaces nothing. */
  readonly isAdded: boolean;
  readonly assumptions: Assumptions | undefined;
  /** The object's fields that are assigned afterwards. */
  readonly laterWrites: { readonly field: FieldSymbol; readonly place: Place }[];
  /** The object's fields that the other thread reads, if it may start at once. */
  readsOfTask?: ReadonlyMap<FieldSymbol, Point>;
  /** Where an argument can make the construction fail afterwards, and how many of the later writes come before that. */
  refusal?: { readonly by: "throw" | "null"; readonly at: Point; readonly writesBefore: number };
}

/** An operation that throws, and that nothing catches. */
export interface Failure {
  readonly kind: "failure";
  readonly at: Point;
  /** False if a loop that runs no round avoids it. */
  readonly isCertain: boolean;
  readonly slip:
    | { readonly kind: "index"; readonly of: "array" | "list"; readonly position?: number; readonly size?: number }
    | { readonly kind: "frozen"; readonly isFixedSize: boolean }
    | { readonly kind: "duplicate"; readonly key: Value }
    | { readonly kind: "not-a-number"; readonly text: string }
    | { readonly kind: "null" | "null-element" | "blank-element" };
}

export interface InjectedRead {
  readonly kind: "injectedRead";
  readonly field: FieldSymbol;
  readonly read: UnsetRead;
}

export type SimulationEvent =
  | EarlyRead
  | EarlyValues
  | Overwrite
  | Reentry
  | Deadlock
  | EndlessConstruction
  | SelfCall
  | Escape
  | Failure
  | InjectedRead;

/** What `initlint trace` shows. */
export type JournalEntry =
  | { readonly kind: "enter"; readonly activation: Activation }
  | { readonly kind: "read"; readonly field: FieldSymbol; readonly read: UnsetRead }
  | { readonly kind: "write"; readonly field: FieldSymbol; readonly write: Write }
  | EarlyValues;

/** From the outermost activation to this one. */
export function stackOf(activation: Activation): Activation[] {
  const stack: Activation[] = [];
  for (let next: Activation | undefined = activation; next; next = next.caller) {
    if (next.activity.kind !== "outside") stack.push(next);
  }
  return stack.reverse();
}

/** The classes whose initialization is under way, outermost first. */
export function initializingAt(activation: Activation): TypeSymbol[] {
  return stackOf(activation).flatMap(({ activity }) => (activity.kind === "class" ? [activity.type] : []));
}
