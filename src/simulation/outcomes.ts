// How runs end, as plain data, so that the same run of two versions of a program can be compared.
import type { Body } from "../model/body.js";
import type { FieldSymbol, MethodSymbol } from "../model/members.js";
import { memoized } from "../model/memoized.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { type NodeOf, contains } from "../syntax/ast.js";
import { findAll } from "../syntax/walk.js";
import type { Effect, Observer, Work } from "./effects/watch.js";
import { type Activation, type Point, type Write, stackOf } from "./events.js";
import type { FramePoint, Slot } from "./execution/fields.js";
import { invoke } from "./execution/invocation.js";
import { Machine, type MachineOptions } from "./execution/machine.js";
import { isPlainData } from "./jdk/library-dependence.js";
import { initializeClass } from "./lifecycle/class-initialization.js";
import { create, valuesOnly } from "./lifecycle/construction.js";
import { outside } from "./lifecycle/runs.js";
import type { Cell } from "./values/state.js";
import { type Instance, type Value, defaultValueOf, isSuspect, unknown } from "./values/values.js";

export interface FinalValue {
  /** The last field on the way to it. */
  readonly field: string;
  /** Whether a masked field lies on the way. */
  readonly isMasked: boolean;
  /** Absent if it is not known. */
  readonly text: string | undefined;
  readonly isAssigned: boolean;
  readonly isArgument: boolean;
  /** Of an array or a collection whose elements are all known. */
  readonly size: number | undefined;
}

export interface ForeignCall {
  readonly name: string;
  readonly args: readonly (string | undefined)[];
  /** A masked field decides whether it happens, or what it is called on. */
  readonly isMasked: boolean;
  /** It assigns the field of this name, in an object that the run did not make. */
  readonly isStore: boolean;
  /** What it is called on, or else its name. Calls on one channel may depend on each other's order. */
  readonly channel: string;
  /** It is asked for a value that goes into a cured field. */
  readonly feedsCure: boolean;
}

export interface Outcome {
  /** Whether any path gets to the end. */
  readonly completes: boolean;
  /** How many paths end in a `throw`. */
  readonly throwCount: number;
  /** The fields that are dereferenced while they are unset. */
  readonly crashes: ReadonlySet<string>;
  /** The fields whose collection one initializer consults before a later initializer block fills it. */
  readonly readUnfilled: ReadonlySet<string>;
  /** By the fields and indexes that lead to them. */
  readonly values: ReadonlyMap<string, FinalValue>;
  readonly calls: readonly ForeignCall[];
  /** The object's own methods that it calls, and that a subclass outside the repository may override. */
  readonly hooks: readonly string[];
}

export interface Setting {
  /** The files whose classes are initialized when they are used. Any other has been before. */
  readonly paths: ReadonlySet<string>;
  /** The qualified names of fields that read as unknown, so that nothing which depends on them is known either. */
  readonly masked: ReadonlySet<string>;
  /** The qualified names of the fields that are to get their value at another time. */
  readonly cured: ReadonlySet<string>;
}

/** The steps that a series of runs has left. */
export interface Allowance {
  steps: number;
  /** Whether a run was cut off or left out. */
  isExceeded: boolean;
}

const MAX_DEPTH = 4;
const MAX_VALUES = 2000;
const QUERY = /^(?:is|get|has)(?:[A-Z]|$)/;

/** Of a class's initialization, or of a constructor or a method with unknown arguments. Nothing, past the budget. */
export function outcomeOf(
  entry: TypeSymbol | MethodSymbol,
  { paths, masked, cured }: Setting,
  allowance: Allowance,
): Outcome | undefined {
  if (allowance.steps <= 0) {
    allowance.isExceeded = true;
    return undefined;
  }
  const type = entry.kind === "type" ? entry : entry.owner;
  const args = entry.kind === "type" ? [] : entry.parameterTypes.map(() => unknown("foreign"));
  const recorder = new Recorder(masked, cured, args);
  const options: MachineOptions =
    entry.kind === "type"
      ? { standalone: { isWorthRunning: ({ unit }) => paths.has(unit.path) } }
      : { subjectType: type };
  const machine = new Machine({ ...options, keepsJournal: true, watch: recorder });
  machine.budget = Math.min(machine.budget, allowance.steps);
  const thrown = (machine.flow.handler = machine.flow.newTarget(true));
  enter(machine, entry, args, outside(machine, type));
  allowance.steps -= machine.steps;
  allowance.isExceeded ||= machine.isIncomplete;
  if (machine.isIncomplete) return undefined;
  const crashes = (machine.journal ?? []).flatMap((step) =>
    step.kind === "read" && step.read.crashes ? [step.field.qualifiedName] : [],
  );
  return {
    completes: machine.flow.isReachable,
    throwCount: thrown.arrivals.length,
    crashes: new Set(crashes),
    readUnfilled: recorder.readUnfilled,
    values: recorder.finalValuesIn(machine),
    calls: [...recorder.calls.values()],
    hooks: hooksIn(machine),
  };
}

function hooksIn({ events, subject }: Machine): string[] {
  if (!subject?.type.isExported || subject.type.isFinal) return [];
  return events.flatMap((event) =>
    event.kind === "selfCall" && event.method.access !== "package" ? event.method.name : [],
  );
}

function enter(machine: Machine, entry: TypeSymbol | MethodSymbol, args: readonly Value[], at: FramePoint): void {
  if (entry.kind === "type") initializeClass(machine, entry, at);
  else if (entry.isConstructor) create(machine, { type: entry.owner, constructor: entry, args: valuesOnly(args) }, at);
  else invoke(machine, entry, entry.isStatic ? undefined : { kind: "opaque", isNonNull: true }, args, at);
}

class Recorder implements Observer {
  readonly calls = new Map<Work, ForeignCall>();
  /** The calls that print nothing. */
  private readonly silent: Work[] = [];
  readonly readUnfilled = new Set<string>();
  /** For each field, the initializers that have read it, and whether each has filled it too. */
  private readonly readers = new Map<FieldSymbol, Map<Activation, boolean>>();

  constructor(
    private readonly masked: ReadonlySet<string>,
    private readonly cured: ReadonlySet<string>,
    private readonly args: readonly Value[],
  ) {}

  standInFor(field: FieldSymbol, at: Point): Value | undefined {
    const [step, readers] = [initializerAt(at), this.readers.get(field) ?? new Map<Activation, boolean>()];
    if (step && !readers.has(step)) this.readers.set(field, readers.set(step, false));
    return this.masked.has(field.qualifiedName) ? { kind: "opaque", isSuspect: true } : undefined;
  }

  valueOf(): undefined {}

  noteWrite(_machine: Machine, field: FieldSymbol, _cell: Cell<Slot>, write: Write): void {
    if (!this.cured.has(field.qualifiedName)) return;
    for (const work of this.silent)
      if (inOneStatement(work.at, write) && !isCommand(work.at))
        this.calls.set(work, { ...this.calls.get(work)!, feedsCure: true });
  }

  noteWork(machine: Machine, work: Work, kind: Effect["kind"] | "filled"): void {
    const { name, receiver, args, at } = work;
    if (kind === "filled") this.noteFilling(machine, receiver, at);
    if (kind === "filled" || kind === "logged" || name === "" || QUERY.test(name)) return;
    const type = receiver?.kind === "instance" ? receiver.type : undefined;
    // The library's own object would not be recorded either.
    if (type?.isAnonymous && (name === "super" || isPlainData(type.externalSuperclass))) return;
    const isStore = "value" in at;
    const storesCured = isStore && [...this.cured].some((field) => field.endsWith(`.${name}`));
    const isMasked = machine.flow.isSuspect || isSuspect(receiver) || storesCured;
    const channel = (receiver && this.textOf(receiver)) ?? name;
    const call = { ...work };
    this.calls.set(call, {
      name,
      args: args.map((value) => this.textOf(value)),
      isMasked,
      isStore,
      channel,
      feedsCure: false,
    });
    if (kind !== "printed") this.silent.push(call);
  }

  private noteFilling({ statics, subject }: Machine, collection: Value | undefined, at: Point): void {
    const step = initializerAt(at);
    for (const [field, readers] of this.readers) {
      if (!step || (statics.get(field) ?? subject?.fields.get(field))?.content.value !== collection) continue;
      readers.set(step, true);
      const isBlock = step.activity.kind === "initializer" && step.activity.member.kind === "initializer";
      if (isBlock && [...readers.values()].includes(false)) this.readUnfilled.add(field.qualifiedName);
    }
  }

  finalValuesIn({ statics, subject }: Machine): Map<string, FinalValue> {
    const values = new Map<string, FinalValue>();
    const reached = new Set<Value | undefined>([subject]);
    const add = (path: string, value: Value, holder: Holder, depth: number): void => {
      const items = value.kind === "opaque" && value.items?.content.isExact ? value.items.content.values : undefined;
      const isArgument = this.args.includes(value);
      values.set(path, { ...holder, text: this.textOf(value), isArgument, size: items?.length });
      if (depth >= MAX_DEPTH || values.size > MAX_VALUES || reached.has(value)) return;
      reached.add(value);
      if (value.kind === "instance") addFields(path, fieldsOf(value), holder.isMasked, depth + 1);
      items?.forEach((item, index) => add(`${path}[${index}]`, item, holder, depth + 1));
    };
    const addFields = (path: string, fields: Fields, isBehindMask: boolean, depth: number): void => {
      for (const [field, cell] of fields) {
        const { value } = cell?.content ?? {};
        const isMasked = isBehindMask || this.masked.has(field.qualifiedName);
        const holder = { field: field.label, isMasked, isAssigned: value !== undefined };
        add(`${path} ${field.qualifiedName}`, value ?? defaultValueOf(field.type), holder, depth);
      }
    };
    addFields("static", statics, false, 0);
    if (subject) addFields("this", fieldsOf(subject), false, 0);
    return values;
  }

  private textOf(value: Value): string | undefined {
    switch (value.kind) {
      case "null":
        return "null";
      case "constant":
        return value.type === "String" ? JSON.stringify(value.value) : String(value.value);
      case "instance":
        return value.enumConstant?.label ?? (value.type.isAnonymous ? undefined : `new ${value.type.name}`);
      case "opaque":
        return this.args.includes(value) ? `argument ${this.args.indexOf(value) + 1}` : value.enumConstant?.label;
      default:
        return undefined;
    }
  }
}

const statementsOf = memoized((body: Body) => findAll(body.tree, "expression"));

/** The innermost statement of the kind `x = y;` or `f(x);` around a place. */
function statementAt({ activation: { body }, place }: Point): NodeOf<"expression"> | undefined {
  return body && statementsOf(body).findLast((statement) => contains(statement, place));
}

/** Whether a call stands alone, so that it is made for what it does. */
function isCommand(at: Point): boolean {
  const expression = statementAt(at)?.expression;
  return expression?.end === at.place.end && expression.kind !== "assign";
}

/** Whether one statement or one field's initializer leads to both. */
function inOneStatement(first: Point, second: Point): boolean {
  const [one, other] = [stackOf(first.activation), stackOf(second.activation)];
  const depth = one.findLastIndex((activation, index) => activation === other[index]);
  const activation = one[depth];
  if (!activation) return false;
  if (activation.activity.kind === "initializer" && activation.activity.member.kind === "field") return true;
  const statement = statementAt({ activation, place: one[depth + 1]?.site ?? first.place });
  return statement !== undefined && contains(statement, other[depth + 1]?.site ?? second.place);
}

function initializerAt({ activation }: Point): Activation | undefined {
  return stackOf(activation).find(({ activity }) => activity.kind === "initializer");
}

type Holder = Pick<FinalValue, "field" | "isMasked" | "isAssigned">;
type Fields = Iterable<readonly [FieldSymbol, Cell<Slot> | undefined]>;

function fieldsOf({ type, fields }: Instance): Fields {
  const declared = type.lineage.flatMap((each) => each.fields).filter(({ isStatic }) => !isStatic);
  return declared.map((field) => [field, fields.get(field)] as const);
}
