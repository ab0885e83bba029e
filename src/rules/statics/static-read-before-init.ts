import type { TypeSymbol } from "../../model/type-symbol.js";
import { type JudgedRead, byHarm, judged } from "../../simulation/effects/consequences.js";
import { type EarlyValues, initializingAt } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { code, codeList } from "../../model/prose.js";
import type { Report, Rule } from "../rule.js";
import { earlyReadMessage, earlyReadSteps } from "../../simulation/telling/early-reads.js";
import { actor, earlyValuesSteps, sentence } from "../../simulation/telling/narration.js";
import { type Origin, eventsOf, staticOrigin } from "../../simulation/telling/origins.js";
import { setInTime } from "../../patches/statics/early-statics.js";

export const staticReadBeforeInit: Rule = {
  name: "static-read-before-init",
  severity: "error",
  summary: "A class's initialization reads one of its own static fields before that field is set.",
  explanation: `
Static fields are set from top to bottom, and an enum's constants come first of all. Code that runs on the way, such as the
constructor of a shared instance or a helper method, sees \`null\`, \`0\` or \`false\` in every field below. The compiler
catches this only for a plain name in an initializer.

An enum's \`values()\` is ready only after the last constant, so \`values()\`, \`valueOf\`, \`EnumSet\`, \`EnumMap\` and
a \`switch\` on the enum throw while the constants are being created. (From Java 21 on, \`javac\` compiles a \`switch\`
inside the enum's own file without \`values()\`.)`,
  remedy: `
Move the field above the code that needs it. Nothing can stand above an enum's constants, so move such a field into a nested
holder class, which is initialized on first use. Both come as patches.`,
  silent: [
    "constant variables, whose value the compiler copies to where they are read",
    "a lambda or method reference that is only stored",
    "a null check of that very field, a flag that says initialization is done, and a counter that starts from 0",
  ],
  example: {
    faulty: `
class Retry {
    static final Retry DEFAULT = new Retry();
    static final java.time.Duration PAUSE = java.time.Duration.ofSeconds(2);

    final java.time.Duration pause = PAUSE;
}

class Main {
    public static void main(String[] args) {
        System.out.println(Retry.DEFAULT.pause); // prints null
    }
}`,
    corrected: `
class Retry {
    static final java.time.Duration PAUSE = java.time.Duration.ofSeconds(2);
    static final Retry DEFAULT = new Retry();

    final java.time.Duration pause = PAUSE;
}

class Main {
    public static void main(String[] args) {
        System.out.println(Retry.DEFAULT.pause); // prints PT2S
    }
}`,
  },
  jls: "12.4.2",
  aliases: ["SI_INSTANCE_BEFORE_FINALS_ASSIGNED", "StaticVariableUsedBeforeInitialization"],

  *checkType(type) {
    if (type.initializationSteps(true).length === 0) return;
    const run = [Simulation.of(type).initialization(type)];
    const reads = eventsOf(run, "earlyRead").filter(
      ({ field, read }) => field.isStatic && field.owner === type && initializingAt(read.activation).at(-1) === type,
    );
    for (const cause of causesOf(judged(reads), type)) yield reportReads(type, cause);
    const values = eventsOf(run, "earlyValues").find(
      (event) => event.type === type && initializingAt(event.at.activation).at(-1) === type,
    );
    if (values) yield reportValues(values);
  },
};

interface Cause {
  readonly origin: Origin;
  readonly reads: [JudgedRead, ...JudgedRead[]];
}

/** Reads have one cause if one initializer leads to them, or if they are of one field. */
function causesOf(reads: readonly JudgedRead[], type: TypeSymbol): Cause[] {
  const causes: Cause[] = [];
  const known = new Map<unknown, Cause>();
  for (const event of reads.toSorted((first, second) => first.read.time - second.read.time)) {
    const origin = staticOrigin(event.read, type);
    if (!origin) continue;
    const step = isEnumConstant(origin) ? type : origin.member;
    let cause = known.get(event.field) ?? known.get(step);
    if (cause) cause.reads.push(event);
    else causes.push((cause = { origin, reads: [event] }));
    known.set(event.field, cause).set(step, cause);
  }
  return causes;
}

function isEnumConstant({ member }: Origin): boolean {
  return member?.kind === "field" && member.isEnumConstant;
}

function reportReads(type: TypeSymbol, { origin, reads }: Cause): Report {
  const [gravest = reads[0]] = reads.toSorted(byHarm);
  const fields = [...new Set(reads.map(({ field }) => field))];
  const names = codeList(fields.map(({ name }) => name));
  const inEnum = isEnumConstant(origin);
  const { member } = origin;
  const isSelf = fields.every((field) => field === member);
  const order = inEnum
    ? "An enum's constants are created before its other static fields"
    : "Static fields are set from top to bottom";
  let remedy = `Set ${names} above the code that needs ${fields.length > 1 ? "them" : "it"}.`;
  if (inEnum) remedy = `Move ${names} into a nested holder class, or do this work in a static block below.`;
  else if (isSelf)
    remedy = `Do not use ${names} while its own value is being made: use \`this\`, or finish the work afterwards.`;
  return {
    place: inEnum ? gravest.read.place : origin.place,
    severity: gravest.harm,
    message: earlyReadMessage(reads),
    explanation: `${order}. ${sentence(actor(origin.activation))} needs ${names} before ${code(type.label)} has got that far.`,
    remedy,
    symbols: fields,
    identity: inEnum || !member ? [type] : [member],
    trace: earlyReadSteps(gravest),
    related: [origin.place, ...reads.flatMap(({ read, write }) => [read.place, write.place])],
    fix: () => member && setInTime(member, reads),
  };
}

function reportValues(event: EarlyValues): Report {
  const name = code(event.type.label);
  return {
    place: event.at.place,
    message: `The constants of ${name} are needed while they are still being created`,
    explanation: `${code(`${event.type.label}.values()`)} works only after the last constant. Needing it sooner throws, and leaves ${name} unusable.`,
    remedy: "Do this work in a static block below the constants, or on first use.",
    symbols: [event.type],
    identity: [event.type, "values"],
    trace: earlyValuesSteps(event),
  };
}
