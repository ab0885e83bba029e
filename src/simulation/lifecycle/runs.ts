// Setting a run off from outside, and what it leaves.
import { constantOf } from "../../model/constants.js";
import type { MethodSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { findAll } from "../../syntax/walk.js";
import { create, evaluateNew, valuesOnly } from "./construction.js";
import type { JournalEntry, SimulationEvent } from "../events.js";
import { Replays } from "../effects/watch.js";
import type { FramePoint } from "../execution/fields.js";
import { keyOf } from "../execution/invocation.js";
import { Machine, type MachineOptions } from "../execution/machine.js";
import { type Instance, NULL, type Value, unknown } from "../values/values.js";

export interface Run {
  readonly events: readonly SimulationEvent[];
  readonly journal: readonly JournalEntry[];
  readonly isIncomplete: boolean;
  /** The object under construction; absent for a class's initialization. */
  readonly subject: Instance | undefined;
}

/** With more distinct calls than this, a private constructor is run once, with unknown arguments. */
const MAX_CALL_SITES = 6;
const CONSTRUCTS = /\bnew\b|(?:this|super)\s*\(/;
const DELEGATES = /::\s*new|(?:this|super)\s*\(/;

export function outside(machine: Machine, { place }: TypeSymbol): FramePoint {
  return { activation: machine.enter({ kind: "outside" }, undefined, place, undefined, undefined), place };
}

export function resultOf({ events, journal = [], isIncomplete, subject }: Machine): Run {
  return { events, journal, isIncomplete, subject };
}

/**
 * Runs `start` on a new machine, and again for each early read whose consequence is asked for. Most classes'
 * initializations have nothing to show, which scouting finds out at a fraction of the cost.
 */
export function replayable(options: MachineOptions, start: (machine: Machine) => void): Machine {
  const replays = new Replays((watch) => {
    const again = new Machine({ ...options, keepsJournal: false, watch });
    start(again);
    return again;
  });
  const run = (isScouting: boolean): Machine => {
    const machine = new Machine({ ...options, replays, isScouting });
    start(machine);
    return machine;
  };
  const scout = run(options.standalone !== undefined && !options.keepsJournal);
  return scout.hasPassedOver && hasLead(scout) ? run(false) : scout;
}

function hasLead({ events, unsetReads, isIncomplete }: Machine): boolean {
  return isIncomplete || unsetReads.length > 0 || events.some(({ kind }) => kind !== "selfCall");
}

export function constructionsOf(type: TypeSymbol, keepsJournal: boolean): Run[] {
  if (type.isInterface || type.isEnum || type.constant) return [];
  const run = (start: (machine: Machine) => void): Run =>
    resultOf(replayable({ subjectType: type, keepsJournal }, start));
  const { enclosingBody } = type;
  if (type.isAnonymous && enclosingBody) {
    const creations = findAll(enclosingBody.tree, "new", { inLambdas: true }).filter(
      ({ body }) => body === type.declaration,
    );
    return creations.map((node) =>
      run((machine) => {
        evaluateNew(
          machine,
          machine.enter({ kind: "outside" }, undefined, type.place, unknown("foreign"), enclosingBody),
          node,
        );
      }),
    );
  }
  return type.constructors
    .filter((constructor) => keepsJournal || !addsNothing(constructor))
    .flatMap((constructor) =>
      argumentListsFor(constructor).map((values) =>
        run((machine) => {
          create(machine, { type, constructor, args: valuesOnly(values) }, outside(machine, type));
        }),
      ),
    );
}

/** A bare `this(...)` does nothing that the constructor it calls does not do when run with unknown arguments. */
function addsNothing({ body, owner }: MethodSymbol): boolean {
  const call = body?.constructorCall;
  if (
    !body ||
    call?.keyword !== "this" ||
    body.statements.length > 1 ||
    body.mentions(owner.name) ||
    /->|::/.test(body.source)
  )
    return false;
  const target = body.constructorOf(call);
  return target !== undefined && target.access !== "private" && !body.code.declaresTypes;
}

/** A private constructor runs only with what its own file passes; any other, with anything. */
function argumentListsFor(constructor: MethodSymbol): Value[][] {
  const anything = (): Value[] =>
    constructor.parameterTypes.map(() => ({ ...unknown("foreign"), isUntouchedArgument: true }));
  const { owner } = constructor;
  if (constructor.access !== "private" || constructor.parameterTypes.length === 0 || constructor.isVarargs)
    return [anything()];
  const lists = new Map<string, Value[]>();
  let isDelegatedTo = false;
  for (const body of owner.unit.bodiesMatching(CONSTRUCTS)) {
    if (!body.mentions(owner.name) && !DELEGATES.test(body.source)) continue;
    if (/::\s*new/.test(body.source)) return [anything()];
    isDelegatedTo ||= body.constructorCall !== undefined && body.constructorOf(body.constructorCall) === constructor;
    for (const creation of findAll(body.tree, "new", { inLambdas: true })) {
      if (creation.type.name.split(".").at(-1) !== owner.name || body.constructorOf(creation) !== constructor) continue;
      const values = creation.arguments.map((argument): Value => {
        const constant = constantOf(body, argument);
        return typeof constant === "object" && constant.type !== "String"
          ? constant
          : argument.kind === "literal" && !constant
            ? NULL
            : unknown("foreign");
      });
      lists.set(keyOf({ identities: new Map() }, values), values);
    }
  }
  return lists.size > MAX_CALL_SITES || (lists.size === 0 && !isDelegatedTo) ? [anything()] : [...lists.values()];
}
