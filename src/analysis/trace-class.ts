import { phaseSectionsOf } from "./trace-phases.js";
import { constantOfField } from "../model/constants.js";
import type { Library } from "../libraries/schema.js";
import type { Program } from "../model/program.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { code } from "../model/prose.js";
import { actor, defaultText, sentence, writtenText } from "../simulation/telling/narration.js";
import { nearest } from "../settings/nearest.js";
import { judged } from "../simulation/effects/consequences.js";
import { type Activation, type JournalEntry, stackOf } from "../simulation/events.js";
import type { Run } from "../simulation/lifecycle/runs.js";
import { Simulation } from "../simulation/simulation.js";
import { simpleName } from "../syntax/ast.js";
import { lineOf } from "./findings.js";
import { LoadedSnapshot } from "./loading.js";
import type { InitializationStep, TraceResult } from "./results.js";
import { type AnalysisCache, type Snapshot, classNameOfPath } from "./snapshot.js";

/** The order in which a class and its instances are initialized. The name may be simple, nested or qualified. */
export function traceClass(
  snapshot: Snapshot,
  className: string,
  encoding?: string,
  cache?: AnalysisCache,
  libraries?: readonly Library[],
): TraceResult {
  const { program, skipped } = new LoadedSnapshot(snapshot, cache, { encoding, libraries, withTestData: true });
  const name = className.replace(/\.java$/, "").replace(/(?<=\w)\$(?=\w)/g, ".");
  const matches = typesIn(program, name).filter(({ qualifiedName }) => `.${qualifiedName}`.endsWith(`.${name}`));
  const exact = matches.filter(({ qualifiedName }) => qualifiedName === name);
  const [type, rival] = exact.length > 0 ? exact : matches;
  if (!type) {
    const names = program.units.flatMap(({ input: { summary } }) => [...summary.typeNames, ...summary.memberTypeNames]);
    return {
      kind: "unknown",
      nearest: nearest(simpleName(name), names),
      skipped: skipped.find(({ path }) => classNameOfPath(path) === simpleName(name)),
    };
  }
  if (rival)
    return {
      kind: "ambiguous",
      candidates: matches.map(({ qualifiedName, unit }) => `${qualifiedName} (${unit.path})`),
    };

  const runs = Simulation.of(type).journals(type);
  const sections = runs.map((run, index) => ({
    title: index === 0 ? `Class ${code(type.label)}` : titleOf(run),
    steps: stepsOf(run, type),
  }));
  const distinct = sections.filter(
    ({ title }, index) => sections.findIndex((other) => other.title === title) === index,
  );
  return {
    kind: "traced",
    trace: {
      className: type.qualifiedName,
      sections: [...distinct, ...phaseSectionsOf(type)],
      incomplete: runs.some((run) => run.isIncomplete),
    },
  };
}

function typesIn(program: Program, name: string): TypeSymbol[] {
  const units = [...new Set([...program.unitsMentioning(simpleName(name)), ...program.unitsDeclaring(name)])];
  return units.flatMap((unit) => unit.allTypes(() => false)).filter((type) => type.name !== "");
}

function titleOf({ journal: [first] }: Run): string {
  const activity = first?.kind === "enter" ? first.activation.activity : undefined;
  return activity?.kind === "constructor" ? code(`new ${activity.method.signature}`) : "An instance";
}

function activationOf(entry: JournalEntry): Activation {
  if (entry.kind === "enter") return entry.activation;
  return (entry.kind === "read" ? entry.read : entry.kind === "write" ? entry.write : entry.at).activation;
}

/** Calls are shown only if they lead to something that concerns the class, or if its own code makes them. */
function stepsOf({ journal, events }: Run, type: TypeSymbol): InitializationStep[] {
  const marks = new Map<unknown, InitializationStep["mark"]>();
  for (const event of events) {
    if (event.kind === "injectedRead" || (event.kind === "earlyRead" && judged([event]).length > 0))
      marks.set(event.read, "early-read");
    else if (event.kind === "earlyValues") marks.set(event, "early-read");
    else if (event.kind === "overwrite") marks.set(event.initializer, "overwritten");
  }
  const markOf = (entry: JournalEntry): InitializationStep["mark"] =>
    marks.get(entry.kind === "read" ? entry.read : entry.kind === "write" ? entry.write : entry);
  const isOwn = (owner: TypeSymbol): boolean => type.isSubtypeOf(owner) || owner.enclosing === type;
  const concerns = (entry: JournalEntry): boolean => {
    if (entry.kind !== "enter") return markOf(entry) !== undefined || ("field" in entry && isOwn(entry.field.owner));
    const { activity, caller } = entry.activation;
    if (activity.kind === "class")
      return caller?.activity.kind !== "class" ? isOwn(activity.type) || isCalledByOwn(caller) : true;
    return activity.kind === "library" || ("method" in activity && isOwn(activity.method.owner));
  };
  const isCalledByOwn = (caller: Activation | undefined): boolean =>
    caller?.activity.kind === "initializer" && isOwn(caller.activity.member.owner);

  const kept = new Set(journal.filter(concerns));
  const shown = new Set([...kept].flatMap((entry) => stackOf(activationOf(entry))));
  // A field whose initializer calls nothing of interest needs no line but that of its assignment.
  const hasChildren = new Set([...shown].map(({ caller }) => caller));
  for (const entry of kept) if (entry.kind === "read") hasChildren.add(entry.read.activation);
  const isShown = (activation: Activation): boolean =>
    shown.has(activation) &&
    (activation.activity.kind !== "initializer" ||
      activation.activity.member.kind !== "field" ||
      hasChildren.has(activation));
  return journal.flatMap((entry) => {
    if (entry.kind === "enter" ? !isShown(entry.activation) : !kept.has(entry)) return [];
    const depth = stackOf(activationOf(entry)).filter(isShown).length - Number(entry.kind === "enter");
    return [{ ...describe(entry), depth, mark: markOf(entry) }];
  });
}

function describe(entry: JournalEntry): Pick<InitializationStep, "path" | "line" | "message"> {
  switch (entry.kind) {
    case "enter": {
      const { activity, site } = entry.activation;
      const place =
        "method" in activity ? activity.method.place : activity.kind === "class" ? activity.type.place : site;
      return { ...lineOf(place), message: sentence(actor(entry.activation)) };
    }
    case "read":
      return {
        ...lineOf(entry.read.place),
        message: `reads ${code(entry.field.label)}, which is still ${defaultText(entry.field)}`,
      };
    case "write": {
      const note = constantOfField(entry.field) ? " (a constant, which readers see from the start)" : "";
      const value = entry.field.isEnumConstant ? "" : ` to ${writtenText(entry.write)}`;
      return { ...lineOf(entry.write.place), message: `sets ${code(entry.field.label)}${value}${note}` };
    }
    case "earlyValues":
      return {
        ...lineOf(entry.at.place),
        message: `needs the constants of ${code(entry.type.label)}, which do not all exist yet`,
      };
  }
}
