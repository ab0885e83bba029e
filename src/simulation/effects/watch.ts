// A replay: the run once more, with one early read giving an unknown value in place of the default. Whatever then
// depends on that value, through data or through a branch, is suspect. What is still suspect at the end is what comes
// of the read.
import type { FieldSymbol } from "../../model/members.js";
import type { Node } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { type Point, type Write, stackOf } from "../events.js";
import type { Slot } from "../execution/fields.js";
import type { Machine } from "../execution/machine.js";
import { heldBy } from "./escapes.js";
import type { Cell } from "../values/state.js";
import { type Value, isSuspect } from "../values/values.js";

/** A call or a store whose outcome the simulation does not see. */
export interface Work {
  readonly name: string;
  readonly receiver: Value | undefined;
  readonly args: readonly Value[];
  readonly at: Point;
}

export interface Effect extends Work {
  /** `skipped`: the read decides whether it happens at all. The others say where the value goes. */
  readonly kind: "printed" | "filed" | "logged" | "unseen" | "skipped";
  readonly isGuessed: boolean;
}

/** A field that depends on the read when initialization is over. */
export interface Remnant {
  readonly field: FieldSymbol;
  readonly at: Point;
  /** `stored`: the read's own value. `computed`: one made from it. `skipped`: the read decides whether it is assigned. */
  readonly how: "stored" | "computed" | "skipped";
  readonly isGuessed: boolean;
}

export interface Aftermath {
  /** False if the replay did not get from the read to the end. */
  readonly isSettled: boolean;
  /** The field's next value builds on the read, as in `n = n + 1` or `if (!done) done = true`. */
  readonly feedsItself: boolean;
  readonly effects: readonly Effect[];
  readonly remnants: readonly Remnant[];
}

export const UNSETTLED: Aftermath = { isSettled: false, feedsItself: false, effects: [], remnants: [] };

/** A run has this many replays at most. */
const MAX_REPLAYS = 64;

export class Replays {
  private readonly known = new Map<string, Aftermath>();

  constructor(private readonly run: (watch: Watch) => Machine) {}

  of(field: FieldSymbol, read: Point): Aftermath {
    const route = routeTo(read);
    const key = `${field.qualifiedName} ${route}`;
    let aftermath = this.known.get(key);
    if (!aftermath && this.known.size < MAX_REPLAYS) {
      const watch = new Watch(field, route);
      this.known.set(key, (aftermath = watch.aftermathOf(this.run(watch))));
    }
    return aftermath ?? UNSETTLED;
  }
}

/** The calls that lead to a point from the start of its object or class. It is the same for all of an enum's constants. */
function routeTo({ activation, place }: Point): string {
  const stack = stackOf(activation);
  const start = stack.findLastIndex(
    ({ activity }) => activity.kind === "class" || (activity.kind === "constructor" && activity.via === "new"),
  );
  return [...stack.slice(start + 1).map(({ site }) => site.start), place.unit.path, place.start].join();
}

/** What a run tells of its reads, writes and calls. */
export interface Observer extends Pick<Watch, "valueOf" | "noteWrite" | "noteWork"> {
  /** What every read of the field gives, in place of its content. */
  standInFor?(field: FieldSymbol, at: Point): Value | undefined;
  noteReadWhenSet?(field: FieldSymbol, at: Point): void;
}

export class Watch {
  /** The cells that the watched read has found unset. */
  private readonly cells = new Set<Cell<Slot>>();
  private readonly defaults = new Set<Value>();
  private place: Point["place"] | undefined;
  private feedsItself = false;
  private effects: Effect[] = [];
  /** Where each suspect field or collection was last given its content. */
  private readonly stores = new Map<Cell<Slot> | Value, Omit<Remnant, "field">>();
  private readonly handedOut = new Set<Value>();

  constructor(
    private readonly field: FieldSymbol,
    private readonly route: string,
  ) {}

  /** What a read of an unset field gives, if it is the watched one or lies on a path that the watched one opens. */
  valueOf(field: FieldSymbol, at: Point, cell: Cell<Slot>, isOnSuspectPath: boolean): Value | undefined {
    if (field !== this.field || (!isOnSuspectPath && routeTo(at) !== this.route)) return undefined;
    const value: Value = { kind: "opaque", isSuspect: true };
    this.cells.add(cell);
    this.place ??= at.place;
    this.defaults.add(value);
    return value;
  }

  /** Code that asks again once the field is set does then what it left out the first time. */
  noteReadWhenSet(field: FieldSymbol, { place }: Point): void {
    if (field === this.field && place.start === this.place?.start && place.unit === this.place.unit)
      this.effects = this.effects.filter(({ kind }) => kind !== "skipped");
  }

  noteWrite({ flow }: Machine, field: FieldSymbol, cell: Cell<Slot>, write: Write): void {
    const { value, node } = write;
    if (!holdsSuspect(value) && !flow.isSuspect) return;
    if (node && !field.isFinal && this.cells.has(cell) && !cell.content.value) this.feedsItself = true;
    const how = flow.isSuspect ? "skipped" : this.defaults.has(value) ? "stored" : "computed";
    this.stores.set(cell, { at: write, how, isGuessed: flow.isGuessed });
  }

  /** `filled`: the receiver is an array or a collection, which keeps the arguments. */
  noteWork({ flow }: Machine, work: Work, outcome: Effect["kind"] | "filled"): void {
    const { receiver, args, at } = work;
    const { isGuessed } = flow;
    if (this.cells.size === 0) return;
    if (outcome === "unseen") for (const value of args) this.handedOut.add(value);
    if (flow.isSuspect) {
      if (outcome !== "logged" && isDoneForEffect(at)) this.effects.push({ ...work, kind: "skipped", isGuessed });
    } else if (!args.some(isSuspect)) this.noteRepetition(work);
    else if (outcome !== "filled") this.effects.push({ ...work, kind: outcome, isGuessed });
    else if (receiver?.kind === "opaque" && receiver.lost !== "all") {
      receiver.isSuspect = true;
      this.stores.set(receiver, { at, how: "computed", isGuessed });
      // What a library's getter gave is part of an object that we cannot look into.
      if (receiver.source || isOnResultOfLibrary(at)) this.effects.push({ ...work, kind: "unseen", isGuessed });
    }
  }

  /** Work that is done again, free of the read, makes up for the first time. Output and a set's entry stay. */
  private noteRepetition({ name, receiver, at }: Work): void {
    const isHere = ({ place }: Point): boolean => place.start === at.place.start && place.unit === at.place.unit;
    const setsTheSame = (effect: Effect): boolean =>
      effect.name === name &&
      (effect.receiver === receiver || (receiver?.kind === "opaque" && receiver.lost === "all")) &&
      name.startsWith("set");
    this.effects = this.effects.filter(
      (each) => each.kind === "printed" || each.kind === "filed" || !(isHere(each.at) || setsTheSame(each)),
    );
    const filled = receiver && this.stores.get(receiver);
    if (receiver?.kind === "opaque" && filled && (EMPTIES.test(name) || (REPLACES.test(name) && isHere(filled.at))))
      receiver.isSuspect = false;
  }

  aftermathOf(machine: Machine): Aftermath {
    const { feedsItself, effects } = this;
    const isSettled = this.cells.size > 0 && machine.flow.isReachable && !machine.isIncomplete;
    return { isSettled, feedsItself, effects, remnants: this.remnantsIn(machine) };
  }

  /** Goes through all that outlives the run, nearest first. */
  private remnantsIn({ subject, statics }: Machine): Remnant[] {
    const remnants: Remnant[] = [];
    const reached = new Set<Value | undefined>([subject]);
    const visit = (fields: ReadonlyMap<FieldSymbol, Cell<Slot>>): void =>
      fields.forEach((cell, field) => {
        const { value } = cell.content;
        const store = value && holdsSuspect(value) ? (this.stores.get(value) ?? this.stores.get(cell)) : undefined;
        if (store) remnants.push({ field, ...store });
        else reached.add(value);
      });
    visit(statics);
    for (const value of this.handedOut) reached.add(value);
    for (const value of reached) {
      if (value?.kind === "instance") visit(value.fields);
      else if (value?.kind === "opaque") for (const item of value.items?.content.values ?? []) reached.add(item);
    }
    return remnants;
  }
}

function isOnResultOfLibrary({ activation: { body }, place }: Point): boolean {
  const isIt = (node: Node): boolean =>
    node.kind === "call" &&
    node.start === place.start &&
    node.end === place.end &&
    node.target?.kind === "call" &&
    body?.callOf(node.target).candidates.length === 0;
  return body !== undefined && someNode(body.tree, isIt);
}

/** A lambda keeps the values of the locals that it names. */
function holdsSuspect(value: Value): boolean {
  return value.kind === "closure" ? heldBy(value).some(isSuspect) : isSuspect(value);
}

/** Whether the code is a statement, or the target of one that assigns. What is only asked for its result changes nothing. */
function isDoneForEffect({ activation, place }: Point): boolean {
  const tree = activation.body?.tree;
  const isIt = (node: Node): boolean =>
    node.kind === "expression" &&
    node.start === place.start &&
    (node.expression.kind === "assign" || node.expression.end === place.end);
  return tree !== undefined && someNode(tree, isIt);
}

/** By the conventions of libraries, whose code is out of sight. */
const EMPTIES = /^(?:clear|setLength|removeAllElements)$/;
const REPLACES = /^(?:set|put)$/;
