import { servesApplication } from "../../model/applications.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type JudgedRead, byHarm, judged } from "../../simulation/effects/consequences.js";
import type { EarlyRead, EarlyValues, Point } from "../../simulation/events.js";
import { Simulation } from "../../simulation/simulation.js";
import { code, codeList } from "../../model/prose.js";
import { breakCycle } from "../../patches/statics/early-statics.js";
import type { Report, Rule } from "../rule.js";
import { type ClassActivation, cycleAt, diagramOf, membersOf } from "../../simulation/telling/cycles.js";
import { canStartBefore } from "../../simulation/lifecycle/first-touch.js";
import { earlyReadSteps } from "../../simulation/telling/early-reads.js";
import { defaultText, earlyValuesSteps, writtenText } from "../../simulation/telling/narration.js";
import { eventsOf, groupBy } from "../../simulation/telling/origins.js";

export const classInitCycle: Rule = {
  name: "class-init-cycle",
  severity: "error",
  summary: "Classes initialize each other, and with some class touched first a static field is read before it is set.",
  explanation: `
A class is initialized at its first use. If its initializer uses a second class, whose initializer uses the first, the JVM does
not wait: the second class sees the first half done, with \`null\`, \`0\` or \`false\` in the fields that are still to come.

Which values come out depends on which class the program happens to touch first, so the bug may show only in one test, or after
an unrelated change. Each class of the cycle is tried as the first. In an application, a cycle that some order gets through is a
warning at most.`,
  remedy: `
Let the dependency point one way: move the shared values into one class, or read the other class's value on first use. Patches make
a fixed value a constant, set a field before the other class is started, or move a constant out of the cycle into a holder class.`,
  silent: [
    "a bare `X.class`, which initializes nothing (but `EnumSet`, `EnumMap` and `Enum.valueOf` do initialize the enum)",
    "constant variables",
    "a cycle in which every order reads finished values",
    "an order that cannot happen, because a private class, or a public class's hidden subclass, is only reached through the other",
  ],
  example: {
    faulty: `
class Units {
    static final String BASE = new String("m");
    static final String SPEED = Speeds.PER_HOUR;
}

class Speeds {
    static final String PER_HOUR = Units.BASE + "/h";
}

class Main {
    public static void main(String[] args) {
        System.out.println(Speeds.PER_HOUR + " " + Units.SPEED); // prints m/h null
    }
}`,
    corrected: `
class Units {
    static final String BASE = new String("m");
    static final String SPEED = BASE + "/h";
}

class Speeds {
    static final String PER_HOUR = Units.SPEED;
}

class Main {
    public static void main(String[] args) {
        System.out.println(Speeds.PER_HOUR + " " + Units.SPEED); // prints m/h m/h
    }
}`,
  },
  jls: "12.4.2",
  aliases: [
    "IC_INIT_CIRCULARITY",
    "IC_SUPERCLASS_USES_SUBCLASS_DURING_INIT",
    "java:S2390",
    "StaticInitializerReferencesSubClass",
  ],

  *checkType(type) {
    for (const [{ members, key }] of groupBy(sightingsFrom(type), (sighting) => sighting.key)) {
      const all = members.flatMap(sightingsFrom);
      const sightings = all.filter((sighting) => sighting.key === key);
      // A detour through further classes adds nothing to a shorter cycle that harms the same fields.
      const shorter = all.filter(
        (each) => each.key !== key && each.members.every((member) => members.includes(member)),
      );
      const fresh = sightings.filter(
        ({ event }) =>
          !shorter.some((each) => symbolOf(each.event) === symbolOf(event) && byHarm(each.event, event) <= 0),
      );
      const [main] = fresh.toSorted((one, other) => byHarm(one.event, other.event));
      if (main) yield report(main, fresh);
    }
  },
};

interface Sighting {
  readonly first: TypeSymbol;
  readonly event: JudgedRead | (EarlyValues & { readonly harm: "error" });
  readonly cycle: readonly ClassActivation[];
  readonly members: readonly TypeSymbol[];
  readonly key: string;
}

function symbolOf(event: Sighting["event"]): Report["symbols"][number] {
  return event.kind === "earlyRead" ? event.field : event.type;
}

function pointOf(event: EarlyRead | EarlyValues): Point {
  return event.kind === "earlyRead" ? event.read : event.at;
}

/** The early reads across a cycle that `first` is part of, when it is touched first. */
function sightingsFrom(first: TypeSymbol): Sighting[] {
  if (first.ancestors.every((type) => type.initializationSteps(true).length === 0)) return [];
  const run = [Simulation.of(first).initialization(first)];
  return eventsOf(run, "earlyRead", "earlyValues").flatMap((event) => {
    if (event.kind === "earlyRead" && !event.field.isStatic) return [];
    const cycle = cycleAt(pointOf(event), event.kind === "earlyRead" ? event.field.owner : event.type);
    const members = membersOf(cycle);
    const isPossible = members.length > 1 && members.includes(first) && canBeFirst(first, members);
    if (!isPossible) return [];
    const key = members.map(({ qualifiedName }) => qualifiedName).join();
    const harms = event.kind === "earlyRead" ? judged([event]) : [{ ...event, harm: "error" as const }];
    return harms.map((each) => ({ first, event: each, cycle, members, key }));
  });
}

function canBeFirst(type: TypeSymbol, members: readonly TypeSymbol[]): boolean {
  return members.every((other) => other === type || canStartBefore(type, other, isHiddenBehind(type, other)));
}

/** A package-private implementation of a public class is reached only as the repository's code reaches it. */
function isHiddenBehind(type: TypeSymbol, other: TypeSymbol): boolean {
  return other.isExported && type.lineage.includes(other);
}

function report(main: Sighting, sightings: readonly Sighting[]): Report {
  const { event, first, members, cycle } = main;
  const names = codeList(members.map(({ label }) => label));
  const harm =
    event.kind === "earlyRead"
      ? `${code(event.field.label)} is read as ${defaultText(event.field)}`
      : `the constants of ${code(event.type.label)} are needed before they exist`;
  const isSafeFirst = (member: TypeSymbol): boolean =>
    canBeFirst(member, members) && sightingsFrom(member).length === 0;
  const orders = members.slice(0, 4).flatMap((member) => {
    const own = sightings.filter((sighting) => sighting.first === member);
    if (own.length > 0) return `If ${code(member.label)} is touched first, ${outcomeOf(own)}.`;
    return isSafeFirst(member) ? `If ${code(member.label)} is touched first, all is well.` : [];
  });
  return {
    place: pointOf(event).place,
    // An application settles the order itself, and nothing here shows which it takes.
    severity:
      event.harm === "error" && servesApplication(first.unit) && members.slice(0, 4).some(isSafeFirst)
        ? "warning"
        : event.harm,
    message: `${names} initialize each other: with ${code(first.label)} first, ${harm}`,
    explanation: `The JVM does not wait for a class that it is already initializing. ${orders.join(" ")}`,
    remedy:
      "Let the dependency point one way: keep the shared values in one class, or read the other class's value on first use.",
    symbols: [...new Set(sightings.map((sighting) => symbolOf(sighting.event)))],
    identity: members,
    explains: members,
    trace: event.kind === "earlyRead" ? earlyReadSteps(event) : earlyValuesSteps(event),
    related: sightings.map((sighting) => pointOf(sighting.event).place),
    fix: () =>
      breakCycle(
        cycle,
        sightings.flatMap((each) => (each.first === first && each.event.kind === "earlyRead" ? each.event : [])),
      ),
    diagram: diagramOf(
      cycle,
      event.kind === "earlyRead" ? `reads ${event.field.name} too early` : "needs its constants too early",
    ),
  };
}

function outcomeOf(sightings: readonly Sighting[]): string {
  const outcomes = groupBy(sightings, ({ event }) => symbolOf(event)).map(([{ event, cycle }]) => {
    const reader = code(cycle.at(-1)?.activity.type.label ?? "");
    if (event.kind === "earlyValues") return `${reader} throws for want of the constants of ${code(event.type.label)}`;
    return `${reader} gets ${defaultText(event.field)} for ${code(event.field.label)} in place of ${writtenText(event.write)}`;
  });
  return outcomes.length > 2
    ? `${outcomes.slice(0, 2).join(", ")}, and so on for ${outcomes.length - 2} more`
    : outcomes.join(", and ");
}
