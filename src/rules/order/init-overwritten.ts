import { isReminder, storesParameter } from "../../simulation/effects/set-up.js";
import { readersOf } from "../../simulation/effects/readers.js";
import { initializingAt, stackOf, type Overwrite } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { isDefaultValue } from "../../simulation/values/values.js";
import { keepEarlierValue } from "../../patches/order/overwrites.js";
import { code } from "../../model/prose.js";
import type { Gravity, Report, Rule } from "../rule.js";
import { OVERRIDABLE_CALL_ALIASES } from "../aliases.js";
import { actor, stepsAt, writtenText } from "../../simulation/telling/narration.js";
import { eventsOf } from "../../simulation/telling/origins.js";

export const initOverwritten: Rule = {
  name: "init-overwritten",
  severity: "error",
  summary: "A field's initializer wipes a value that was set earlier in the initialization.",
  explanation: `
A field's initializer is an assignment like any other, and it runs after \`super(...)\` and after the initializers above it.
Whatever those put in the field is lost. That holds for \`= null\` and \`= 0\` too, which look as if they did nothing.`,
  remedy:
    "Drop an initializer that only repeats the default, or move the declaration above the code that sets the field. Both come as patches.",
  silent: [
    "an initializer that gives the same value",
    "a constructor that replaces the initializer's value on purpose",
    "an initializer that builds on the field's earlier value",
  ],
  example: {
    faulty: `
abstract class Screen {
    Screen() { load(); }

    abstract void load();
}

class Login extends Screen {
    String title = null;

    @Override void load() { title = "Sign in"; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Login().title); // prints null
    }
}`,
    corrected: `
abstract class Screen {
    Screen() { load(); }

    abstract void load();
}

class Login extends Screen {
    String title;

    @Override void load() { title = "Sign in"; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Login().title); // prints Sign in
    }
}`,
  },
  jls: "12.5",
  aliases: OVERRIDABLE_CALL_ALIASES,

  *checkType(type) {
    const simulation = Simulation.of(type);
    const runs = [
      ...(type.initializationSteps(true).length > 0 ? [simulation.initialization(type)] : []),
      ...simulation.constructions(type),
    ];
    // Where reading the unset field throws, nothing gets as far as setting it.
    const crashed = eventsOf(runs, "earlyRead").filter(({ read }) => read.crashes);
    for (const event of eventsOf(runs, "overwrite")) {
      if (crashed.some(({ field, write }) => field === event.field && write === event.lost)) continue;
      const owner = event.object?.type ?? initializingAt(event.initializer.activation).at(-1);
      if (owner === type || (event.object && owner?.enclosing === type)) yield report(event);
    }
  },
};

function report(event: Overwrite): Report {
  const { field, lost, initializer, isMadeGood } = event;
  const name = code(field.name);
  const { first: reader, isVisibleElsewhere } = readersOf(field);
  const isRenewed = !initializer.node && isDefaultValue(initializer.value, field.type) && isReminder(field, lost);
  const isHarmless = isMadeGood || isRenewed || !(reader || isVisibleElsewhere);
  let outcome = reader ? `, and ${code(reader.label)} reads that` : "";
  if (isHarmless)
    outcome = isMadeGood || isRenewed ? ", though it is assigned again later" : ", though nothing reads it";
  const shared = {
    severity: isHarmless ? "hazard" : severityOfLoss(event),
    symbols: [field],
    fix: () => keepEarlierValue(event),
  } as const;
  if (initializer.node) {
    return {
      ...shared,
      place: initializer.place,
      message: `${name} is replaced by an empty collection after ${actor(lost.activation)} has filled it`,
      explanation: `Nothing has looked at the elements in between, so they are lost.`,
      remedy: `Create ${name} once, before the code that fills it.`,
      trace: [
        ...stepsAt(lost, `adds to ${name}`),
        { place: initializer.place, message: `Then ${actor(initializer.activation)} replaces it${outcome}` },
      ],
    };
  }
  const isDefault = isDefaultValue(initializer.value, field.type);
  const isUpdate = lost.node?.operator !== "=";
  return {
    ...shared,
    place: field.place,
    message: `${name} is reset to ${writtenText(initializer)} after ${actor(lost.activation)} has set it`,
    explanation: `The initializer of ${name} runs after ${field.isStatic ? "the static initializers above it" : "`super(...)` and the initializers above it"}, and replaces what they stored.`,
    remedy: isDefault
      ? `Drop the initializer: ${name} starts as ${writtenText(initializer)} anyway.`
      : `Give ${name} its value before that code runs, or set it in one place only.`,
    trace: [
      ...stepsAt(lost, isUpdate ? `changes ${name}` : `sets ${name} to ${writtenText(lost)}`),
      {
        place: field.place,
        message: `Then the initializer of ${name} sets it to ${writtenText(initializer)}${outcome}`,
      },
    ],
  };
}

/** A library's constructor mostly announces its own defaults, which a subclass may well mean to replace. */
function severityOfLoss({ field, lost, initializer }: Overwrite): Gravity {
  const { value, activation } = lost;
  if (!stackOf(activation).some(({ activity }) => activity.kind === "library") || initializer.node)
    return lost.isGuessed ? "warning" : "error";
  const isGiven = storesParameter(lost);
  if (value.kind === "opaque" ? !value.lost && (isGiven || value.isNonNull) : value.kind !== "constant") return "error";
  return (isGiven || value.kind === "constant") && isDefaultValue(initializer.value, field.type) ? "error" : "hazard";
}
