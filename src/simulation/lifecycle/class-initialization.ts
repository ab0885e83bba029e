// JLS 12.4.
import { constantOfField } from "../../model/constants.js";
import type { FieldSymbol, InitializerSymbol } from "../../model/members.js";
import type { Place } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { createEnumConstant } from "./construction.js";
import { mayDependOn } from "../effects/relevance.js";
import type { EarlyValues } from "../events.js";
import { evaluate } from "../execution/expressions.js";
import { type FramePoint, writeField } from "../execution/fields.js";
import type { Frame, Machine } from "../execution/machine.js";
import { execute } from "../execution/statements.js";
import { type Task, blockOn } from "../jdk/threads.js";
import type { Instance } from "../values/values.js";

export interface ClassState {
  readonly type: TypeSymbol;
  readonly born: number;
  /** False if its initialization was taken as done, because it cannot meet any that is under way. */
  readonly isSimulated: boolean;
  /** The thread that initializes it. */
  readonly task: Task | undefined;
  isRunning: boolean;
  /** For an enum: whether every constant exists. */
  hasConstants: boolean;
  /** The classes whose initializers have needed it while it was running. */
  readonly neededBy: Set<TypeSymbol>;
}

/** What is known of each class from a run in which it is the first one touched. */
export interface StandaloneRuns {
  /** Whether running its initialization again, while these are under way, could show anything new. */
  isWorthRunning(type: TypeSymbol, underWay: readonly ClassState[], from: Frame): boolean;
}

/** A class's own initializers cost steps in proportion to its size, which is no runaway. */
const STEPS_FOR_EACH_INITIALIZER = 150;

/** `name`: loaded by reflection, which needs no dependency at compile time. */
type Trigger = "use" | "subtype" | "name";

/** Runs the class's initialization if this is its first use. */
export function initializeClass(
  machine: Machine,
  type: TypeSymbol,
  at: FramePoint,
  trigger: Trigger = "use",
): ClassState | undefined {
  if (!machine.standalone || !machine.flow.isReachable) return machine.classes.get(type);
  const known = machine.classes.get(type);
  if (known) {
    if (known.isRunning) noteNeed(machine, known, at);
    return known;
  }
  const isFirst = machine.classes.size === 0;
  const isSimulated =
    isFirst ||
    ((trigger === "name" || machine.initializing.some((each) => mayDependOn(type, each.type))) &&
      machine.standalone.isWorthRunning(type, machine.initializing, at.activation) &&
      machine.canEnter(at.activation));
  const born = machine.state.tick();
  const state = {
    type,
    born,
    isSimulated,
    task: machine.task,
    isRunning: isSimulated,
    hasConstants: !isSimulated,
    neededBy: new Set<TypeSymbol>(),
  };
  machine.classes.set(type, state);
  if (isFirst) machine.budget += type.initializationSteps(true).length * STEPS_FOR_EACH_INITIALIZER;
  if (isSimulated) runInitialization(machine, state, at, trigger === "subtype");
  return state;
}

function noteNeed(machine: Machine, needed: ClassState, at: FramePoint): void {
  if (needed.task !== machine.task) return blockOn(machine, needed.type, at);
  const current = machine.initializing.at(-1);
  if (!current || current === needed || needed.neededBy.has(current.type) || machine.flow.assumptions?.isGuessed)
    return;
  needed.neededBy.add(current.type);
  machine.events.push({ kind: "reentry", type: needed.type, at });
}

function runInitialization(machine: Machine, state: ClassState, at: FramePoint, asSupertype: boolean): void {
  const { type } = state;
  const { mark } = machine.state;
  const frame = machine.enter(
    { kind: "class", type, asSupertype },
    at.activation,
    at.place,
    undefined,
    undefined,
    Infinity,
  );
  const { ownSteps } = machine;
  machine.initializing.push(state);
  for (const supertype of supertypesInitializedFirst(type))
    initializeClass(machine, supertype, { activation: frame, place: type.place }, "subtype");
  for (const step of type.initializationSteps(true)) {
    state.hasConstants = !(step.kind === "field" && step.isEnumConstant);
    runInitializer(machine, step, undefined, frame);
  }
  state.hasConstants = true;
  state.isRunning = false;
  machine.initializing.pop();
  machine.nestedSteps = machine.steps - ownSteps;
  // A class is initialized once, so the branch that happened to trigger it speaks for all.
  machine.state.commit(mark, state.born);
}

/** The superclass, then the superinterfaces that declare a default method (JLS 12.4.2, step 7). */
function supertypesInitializedFirst(type: TypeSymbol): TypeSymbol[] {
  if (type.isInterface) return [];
  const found = new Set<TypeSymbol>();
  const visit = (below: TypeSymbol): void => {
    for (const above of below.directSupertypes) {
      if (above.kind !== "type" || !above.isInterface || found.has(above)) continue;
      visit(above);
      found.add(above);
    }
  };
  visit(type);
  const interfaces = [...found].filter(({ methods }) => methods.some((method) => method.body && !method.isStatic));
  return type.superclass?.kind === "type" ? [type.superclass, ...interfaces] : interfaces;
}

/** One field initializer, initializer block or enum constant, static or of an instance. */
export function runInitializer(
  machine: Machine,
  member: FieldSymbol | InitializerSymbol,
  self: Instance | undefined,
  caller: Frame,
): void {
  if (!machine.flow.isReachable || (member.kind === "field" && constantOfField(member) && !machine.journal)) return;
  const place: Place = member.place;
  if (member.kind === "field" && member.isEnumConstant) return createEnumConstant(machine, member, caller);
  const { body } = member;
  if (!body) return;
  const frame = machine.enter({ kind: "initializer", member }, caller, place, self, body);
  if (member.kind === "initializer") return body.statements.forEach((statement) => execute(machine, frame, statement));
  if (!body.expression) return;
  const value = evaluate(machine, frame, body.expression);
  writeField(machine, member, self, { activation: frame, place, value, body, node: undefined });
}

/** For whatever calls an enum's `values()`. */
export function needEnumConstants(
  machine: Machine,
  type: TypeSymbol,
  at: FramePoint,
  through: EarlyValues["through"],
): void {
  const state = initializeClass(machine, type, at);
  if (!state || state.hasConstants || machine.task || !machine.flow.isReachable || machine.flow.assumptions?.isGuessed)
    return;
  const event: EarlyValues = { kind: "earlyValues", type, at, through };
  machine.events.push(event);
  machine.journal?.push(event);
}
