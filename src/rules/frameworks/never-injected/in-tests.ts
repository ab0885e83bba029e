// Tests whose runner does not do what their annotations ask for.
import { expand } from "../../../libraries/patterns.js";
import { injectionPointOf } from "../../../model/frameworks.js";
import { annotationAmong, annotationWith } from "../../../model/library-facts.js";
import type { FieldSymbol } from "../../../model/members.js";
import { code } from "../../../model/prose.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { callsOf, usesOf, writesOf } from "../../../model/uses.js";
import { useAnnotation } from "../../../patches/frameworks/declarations.js";
import { injectedFieldsOf } from "../../../simulation/frameworks/fillings.js";
import { isPhase, methodsOf, phaseLabel } from "../../../simulation/frameworks/lives.js";
import { mayBeEnabled, testKindsOf } from "../../../simulation/frameworks/test-runners.js";
import { defaultText } from "../../../simulation/telling/narration.js";
import { groupBy } from "../../../simulation/telling/origins.js";
import { simpleName } from "../../../syntax/ast.js";
import type { Report } from "../../rule.js";
import { markOf, neededAmong, neverInjectedText, readStep } from "./readers.js";

export function* unopenedTestFields(type: TypeSymbol): Iterable<Report> {
  const kinds = testKindsOf(type);
  const [kind] = kinds;
  if (!kind) return;
  for (const fields of groupBy(injectedFieldsOf(type), (field) => injectionPointOf(field)?.injection)) {
    const injection = injectionPointOf(fields[0])?.injection;
    if (!injection?.enablers || mayBeEnabled(type, kinds, injection)) continue;
    const needed = neededAmong(fields);
    if (!needed[0]) continue;
    const { field: first, read: reader } = needed[0];
    yield {
      place: first.owner === type ? first.place : type.place,
      message: `${neverInjectedText(needed)}: nothing in this ${kind.name} starts ${injection.library}`,
      explanation: `${markOf(first)} needs a runner or an extension that ${kind.library} heeds, or a call that fills the test. Without one, ${code(first.name)} stays ${defaultText(first)}.`,
      remedy: injection.advice ?? "Run the test with the container's runner or extension.",
      symbols: needed.map(({ field }) => field),
      identity: [type, injection.library],
      trace: [
        { place: type.place, message: `${kind.library} constructs ${code(type.label)}, and nothing fills its fields` },
        readStep(first, reader),
      ],
    };
  }
}

/** Set-up methods with the annotation of another test framework. */
export function* ignoredSetUps(type: TypeSymbol): Iterable<Report> {
  const kinds = testKindsOf(type);
  const [kind] = kinds;
  // A runner or an extension of its own may run them all the same.
  if (
    !kind ||
    type.ancestors.some((each) => annotationWith(each, "runner") && mayBeEnabled(type, kinds, { annotations: [] }))
  )
    return;
  const others = type.unit.program.libraries
    .lifecycles()
    .filter((each) => each.kind === "test" && !kinds.includes(each));
  const setUps = others.flatMap(({ phases, library }) =>
    phases
      .slice(0, -1)
      .filter((phase) => phase.startsWith("@"))
      .map((phase) => ({ phase, library })),
  );
  const own = kinds.flatMap(({ phases }) => phases.map((phase) => phase.slice(1)));
  for (const method of methodsOf(type, (method) => setUps.some(({ phase }) => isPhase(method, phase)))) {
    const { phase = "", library } = setUps.find((each) => isPhase(method, each.phase)) ?? {};
    const pattern = [phase.slice(1)];
    const annotation = annotationAmong(method, pattern);
    if (
      !annotation ||
      annotationAmong(method, own) ||
      callsOf(method).length > 0 ||
      method.body?.statements.length === 0
    )
      continue;
    if (kinds.some(({ phases }) => phases.some((phase) => isPhase(method, phase)))) continue;
    const isOnlyWriter = (field: FieldSymbol): boolean =>
      writesOf(field).length > 0 && writesOf(field).every(({ body }) => body === method.body);
    const lost = method.owner.fields.filter(
      (field) => !field.body && method.body?.mentions(field.name) && isOnlyWriter(field),
    );
    const [field, read] =
      lost.flatMap((each) =>
        usesOf(each)
          .filter((use) => use.body !== method.body)
          .map((use) => [each, use] as const),
      )[0] ?? [];
    const mark = code(`@${simpleName(annotation.name)}`);
    const wanted = kind.phases.at(method.isStatic ? -3 : -2);
    const { unit } = method.owner;
    yield {
      place: method.owner === type ? unit.at(annotation) : type.place,
      severity: read ? "error" : "warning",
      message: `${code(method.signature)} never runs: ${mark} is ${library}'s, and this is a ${kind.name}`,
      explanation: `${kind.library} runs the tests of ${code(type.label)}, and ignores the annotations of ${library}.`,
      remedy: wanted ? `Use ${code(phaseLabel(wanted))}.` : `Use the annotation of ${kind.library}.`,
      symbols: [method, ...lost],
      identity: [type, method],
      trace: [
        { place: method.place, message: `${kind.library} does not call ${code(method.label)}` },
        ...(field && read ? [readStep(field, read)] : []),
      ],
      fix: () => {
        const [name] = wanted?.startsWith("@") ? expand(wanted.slice(1)) : [];
        return name && method.owner === type ? useAnnotation(method, annotation, name) : undefined;
      },
    };
  }
}
