import type { TypeSymbol } from "../../model/type-symbol.js";
import type { Escape } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { escapeLast } from "../../patches/order/escapes.js";
import { code, codeList } from "../../model/prose.js";
import type { Report, Rule, Step } from "../rule.js";
import { isOpenToExtension } from "../../model/extension.js";
import { type EscapeHarm, harmOfEscape } from "../../simulation/effects/escape-harm.js";
import { actor, codeAt, stepsAt } from "../../simulation/telling/narration.js";
import { type Origin, constructionOrigin, eventsOf } from "../../simulation/telling/origins.js";

export const thisEscape: Rule = {
  name: "this-escape",
  severity: "warning",
  summary: "An unfinished object is handed to a static field, another thread or another object's listeners.",
  explanation: `
Once other code holds \`this\`, it can call the object at any moment, from any thread. If construction is not over, it finds
fields unset, \`final\` ones too. A lambda, a method reference or an inner object carries \`this\` along without showing it.

The end of a constructor is not the end of construction if the class has a subclass.

It is a warning if the other thread is sure to read a field that is set later, if a second thread uses the static, or if the
construction can still fail and leave the object in the static. In [an application](../architecture.md#applications-and-libraries), a static
counts only as a registry that keeps the failed object. Any other escape is a note. A call back on the same thread is a
\`field-read-before-init\`.`,
  remedy: `
Hand the object over after construction, in a static factory method or a \`start()\` method. Where moving the statement to the end
of the constructor is enough, a patch does that.`,
  silent: [
    "an object that the constructor made, and that only stores `this`",
    "the last thing that happens in a class which nothing here extends and no code elsewhere can, as in an application",
    "a thread that is created and not started",
    "a task for Swing's own thread, and an action for a `Cleaner`",
  ],
  example: {
    faulty: `
final class Poller {
    private final String address;

    Poller(java.util.concurrent.Executor executor, String address) {
        executor.execute(this::poll);
        this.address = address;
    }

    private void poll() { System.out.println(address); }
}`,
    corrected: `
final class Poller {
    private final String address;

    Poller(java.util.concurrent.Executor executor, String address) {
        this.address = address;
        executor.execute(this::poll);
    }

    private void poll() { System.out.println(address); }
}`,
  },
  jls: "17.5",
  aliases: [
    "this-escape",
    "java:S3366",
    "java:S2693",
    "ConstructorLeaksThis",
    "SC_START_IN_CTOR",
    "ThisEscapedInObjectConstruction",
    "LeakingThisInConstructor",
  ],
  explainedBy: ["field-read-before-init"],

  *checkType(type) {
    for (const run of Simulation.of(type).constructions(type)) {
      for (const event of eventsOf([run], "escape")) {
        const origin = constructionOrigin(event.at, run.subject);
        const owner = origin?.member?.owner ?? type;
        // A subclass adds to its superclass's finding only by the harm that it comes to.
        const harm = origin && harmOfEscape(type, event);
        if (origin && (harm || (owner === type && isUnfinished(type, event)))) yield report(owner, event, origin, harm);
      }
    }
  },
};

const DESTINATIONS = {
  static: "a static field",
  thread: "a running thread",
  executor: "an executor",
  listeners: "another object's listeners",
};

function isUnfinished(type: TypeSymbol, { laterWrites }: Escape): boolean {
  return (
    laterWrites.length > 0 ||
    (!type.unit.isTest && isOpenToExtension(type)) ||
    (!type.isFinal && type.unit.program.subtypesOf(type).some(setsFields))
  );
}

function setsFields({ fields }: TypeSymbol): boolean {
  return fields.some((field) => !field.isStatic);
}

function report(type: TypeSymbol, event: Escape, origin: Origin, harm: EscapeHarm | undefined): Report {
  const { to, carrier, laterWrites, at } = event;
  const writes = laterWrites.toSorted(
    (one, other) => Number(other.field === harm?.field) - Number(one.field === harm?.field),
  );
  const [later] = writes;
  const fields = [...new Set(writes.map(({ field }) => field.name))];
  const wrapping =
    carrier === origin.activation.self
      ? ""
      : carrier.kind === "closure"
        ? ", inside a lambda or method reference,"
        : ", inside another object,";
  let unset = harm ? "the arguments are checked" : "a subclass has set its fields";
  if (later) unset = `${codeList(fields)} ${fields.length > 1 ? "are" : "is"} set`;
  return {
    place: origin.member ? origin.place : at.place,
    severity: harm ? "warning" : "hazard",
    message: `\`this\` reaches ${DESTINATIONS[to]} before ${unset}`,
    explanation: `From here on, other code can use the ${code(type.label)} while it is still being constructed.${harm ? "" : " Nothing in sight does so in time today."}`,
    remedy:
      later || harm
        ? "Do this last, or better after construction, in a static factory method."
        : "Do this after construction, in a static factory method, or make the class `final`.",
    symbols: [type],
    identity: [type, to],
    trace: [
      ...stepsAt(at, `hands \`this\`${wrapping} to ${DESTINATIONS[to]}`, origin.activation),
      ...(later ? [{ place: later.place, message: `Only afterwards is ${code(later.field.name)} assigned` }] : []),
      ...(harm ? [ending(harm)] : []),
    ],
    fix: () => escapeLast(origin, event),
  };
}

function ending(harm: EscapeHarm): Step {
  const name = code(harm.field?.name ?? "");
  if (harm.kind === "raced")
    return {
      place: harm.read.place,
      message: `So ${actor(harm.read.activation)} may read ${name} on the other thread before that`,
    };
  if (harm.kind === "fetched")
    return {
      place: harm.thread,
      message: `Another thread, which begins here, uses ${code(harm.home.name)} and may find ${name} unset`,
    };
  const cause = harm.by === "null" ? `${codeAt(harm.at.place)} throws on a \`null\` argument` : "this check throws";
  return {
    place: harm.at.place,
    message: `If ${cause}, the object stays there${harm.field ? ` with ${name} unset` : ""}`,
  };
}
