// Annotated fields that their library passes over.
import { expand, lastWordOf } from "../../../libraries/patterns.js";
import { filesNaming, givesField, namesHandler } from "../../../model/framework-files.js";
import { type InjectionPoint, injectionPointOf } from "../../../model/frameworks.js";
import type { Body } from "../../../model/body.js";
import type { Resource } from "../../../model/resources.js";
import type { SourceUnit } from "../../../model/source-unit.js";
import { isMentionedIn } from "../../../model/library-facts.js";
import type { FieldSymbol } from "../../../model/members.js";
import { code } from "../../../model/prose.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { callsOf, isDereferenced, writesOf } from "../../../model/uses.js";
import { unitsNaming } from "../../../model/written-types.js";
import { injectIntoInstances } from "../../../patches/frameworks/declarations.js";
import { creationsOf, usesIn } from "../../../simulation/effects/sharing/callers.js";
import { injectedFieldsOf, isAmong } from "../../../simulation/frameworks/fillings.js";
import { isPhase, lifecyclesOf } from "../../../simulation/frameworks/lives.js";
import { mayInjectItself } from "../../../simulation/frameworks/unmanaged.js";
import { defaultText } from "../../../simulation/telling/narration.js";
import { simpleName } from "../../../syntax/ast.js";
import type { Report } from "../../rule.js";
import { markOf, neededAmong, neverInjectedText, readStep, readerOf } from "./readers.js";

export function* ignoredStatics(type: TypeSymbol): Iterable<Report> {
  for (const field of type.fields.filter(({ isStatic, isFinal }) => isStatic && !isFinal)) {
    const point = ignoredPointOf(field);
    const read = point && readerOf(field);
    if (!point || !read) continue;
    const { annotation, injection } = point;
    const mark = code(`@${simpleName(annotation.name)}`);
    yield {
      place: field.place,
      severity: field.body ? "warning" : "error",
      message: `${code(field.name)} is never injected: ${mark} does nothing on a static member`,
      explanation: `${injection.library} injects objects, and passes over static fields and methods.`,
      remedy: `Drop \`static\`, or set ${code(field.name)} from an instance method that has ${mark}.`,
      symbols: [field],
      trace: [
        { place: type.unit.at(annotation), message: `${injection.library} ignores this ${mark}` },
        readStep(field, read),
      ],
      fix: () => injectIntoInstances(field),
    };
  }
}

/** On the field, or on the static method that alone sets it. */
function ignoredPointOf(field: FieldSymbol): InjectionPoint | undefined {
  const { owner } = field;
  const setters = owner.methods.filter(
    (method) => method.isStatic && injectionPointOf(method) && method.body?.mentions(field.name),
  );
  const point = [field, ...setters].flatMap((member) => injectionPointOf(member) ?? [])[0];
  if (point?.injection.statics !== "ignored") return undefined;
  if (point.injection["statics-unless"]?.some((word) => isMentionedIn(owner.unit.program, word))) return undefined;
  const writers = writesOf(field).map(({ body }) => body.member);
  // A setter that nothing calls, and that no framework calls either, sets nothing.
  const isIdle = writers.every(
    (each) =>
      each.kind === "method" &&
      each.isStatic &&
      each.owner === owner &&
      each.name !== "main" &&
      callsOf(each).length === 0 &&
      (setters.includes(each) || each.declaration.annotations.length === 0),
  );
  return isIdle && (injectionPointOf(field) || writers.length > 0) ? point : undefined;
}

/** Fields for which the files that name their class have no element. */
export function missingFromFiles(type: TypeSymbol): Report[] {
  const own = injectedFieldsOf(type).filter(
    (field) => field.owner === type && injectionPointOf(field)?.injection.files,
  );
  const injection = own[0] && injectionPointOf(own[0])?.injection;
  const files = injection?.files ? filesNaming(type, injection.files) : [];
  const [file] = files;
  const missing = own.filter(
    ({ name }) => !injection?.["always-filled"]?.includes(name) && !files.some((each) => givesField(each, name)),
  );
  if (!file || missing.length === 0 || type.unit.program.directSubtypesOf(type).length > 0) return [];
  // Another file may fill them, if the program hands the object to a loader itself.
  const isLoadedByHand = namesIn(injection?.targets).some((name) => type.unit.file.mentions(type.declaration, name));
  if (isLoadedByHand || creationsOf(type).uses.length > 0) return [];
  const needed = neededAmong(missing).filter(({ read }) => isDereferenced(read) && mayRun(read.body, files));
  if (!needed[0]) return [];
  const { field, read } = needed[0];
  return [
    {
      place: field.place,
      message: `${neverInjectedText(needed)}: ${code(file.path.replace(/.*\//, ""))} has no such \`fx:id\``,
      explanation: `A field marked ${markOf(field)} gets the element whose id is its name. Without one it stays \`null\`.`,
      remedy: "Give the element that id, or name the field after the id that it has.",
      symbols: needed.map((each) => each.field),
      identity: [type, "ids"],
      trace: [
        { place: type.place, message: `${code(file.path)} names ${code(type.label)} as its controller` },
        readStep(field, read),
      ],
    },
  ];
}

/** A handler that the file no longer names is as dead as its fields. */
function mayRun({ member, owner }: Body, files: readonly Resource[], seen = new Set<unknown>()): boolean {
  if (member.kind !== "method" || files.some((file) => namesHandler(file, member.name))) return true;
  if (
    member.annotation("java.lang.Override") ||
    lifecyclesOf(owner).some(({ phases }) => phases.some((phase) => isPhase(member, phase)))
  )
    return true;
  if (seen.has(member)) return false;
  seen.add(member);
  return callsOf(member).some(({ body }) => body.owner !== owner || mayRun(body, files, seen));
}

function namesIn(members: readonly string[] | undefined): string[] {
  return members?.flatMap(expand).map(lastWordOf) ?? [];
}

/** Fields that only a call fills, in a program that never makes that call. */
export function withoutAnyFilling(type: TypeSymbol): Report[] {
  const { program } = type.unit;
  const fields = injectedFieldsOf(type).filter((field) => {
    const injection = injectionPointOf(field)?.injection;
    if (field.owner !== type || !injection?.calls || injection.container || injection.enablers) return false;
    const family = [...type.lineage, ...program.subtypesOf(type)];
    const makesCall = (units: readonly SourceUnit[]): boolean =>
      namesIn(injection.calls).some((name) => units.some((unit) => unit.bodiesMatching(name).length > 0));
    if (family.some(mayInjectItself) || makesCall(family.map(({ unit }) => unit))) return false;
    // A framework makes a component, so that only its own code can have it filled. Any other object may be filled by its maker.
    const isComponent =
      lifecyclesOf(type).some(({ supertypes }) => supertypes) && type.externalSuperclass !== undefined;
    const fillsOthers = (): boolean =>
      namesIn(injection.calls)
        .flatMap((name) => program.unitsMentioning(name).flatMap((unit) => unit.bodiesMatching(name)))
        .some(
          (body) =>
            usesIn(body, (node) => isAmong(body, node, injection.calls) && node.arguments[0]?.kind !== "this").length >
            0,
        );
    return (
      (isComponent && !fillsOthers()) ||
      (!namesIn(injection.calls).some((name) => isMentionedIn(program, name)) &&
        unitsNaming(type).every(
          (unit) => unit === type.unit || creationsOf(type).uses.some(({ body }) => body.unit === unit),
        ))
    );
  });
  const needed = neededAmong(fields);
  if (!needed[0]) return [];
  const { field: first, read: reader } = needed[0];
  const injection = injectionPointOf(first)?.injection;
  return [
    {
      place: first.place,
      severity: "warning",
      message: `${neverInjectedText(needed)}: nothing calls ${code(namesIn(injection?.calls)[0] ?? "")}`,
      explanation: `Until ${injection?.library} is asked to fill the object, a field marked ${markOf(first)} is ${defaultText(first)}.`,
      remedy: injection?.advice ?? "Have the object filled before its fields are used.",
      symbols: needed.map(({ field }) => field),
      identity: [type],
      trace: [readStep(first, reader)],
    },
  ];
}
