// Methods and components that a framework does not treat as their author expects.
import { signatureOf } from "../../../libraries/hooks.js";
import { injectionPointOf } from "../../../model/frameworks.js";
import { annotationWith, isMentionedIn } from "../../../model/library-facts.js";
import { hasSignature } from "../../../model/library-hooks.js";
import { code } from "../../../model/prose.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { callsOf } from "../../../model/uses.js";
import { dropFinal, markForLoader } from "../../../patches/frameworks/declarations.js";
import { usesIn } from "../../../simulation/effects/sharing/callers.js";
import { Course } from "../../../simulation/frameworks/course.js";
import { certaintyOf, fateOf } from "../../../simulation/frameworks/fates.js";
import { fillingsOf, injectedFieldsOf, isAmong } from "../../../simulation/frameworks/fillings.js";
import { isPhase, lifecyclesOf } from "../../../simulation/frameworks/lives.js";
import { callSteps, stepAt } from "../../../simulation/frameworks/telling.js";
import { mayInjectItself } from "../../../simulation/frameworks/unmanaged.js";
import { simpleName } from "../../../syntax/ast.js";
import type { Report } from "../../rule.js";
import { markOf, neededAmong, neverInjectedText, readStep } from "./readers.js";

/** A loader calls a method that is not public only if it is marked like the fields. */
export function* unmarkedPhases(type: TypeSymbol): Iterable<Report> {
  const point = type.fields.flatMap((field) => injectionPointOf(field) ?? []).find(({ injection }) => injection.files);
  const phases = lifecyclesOf(type).find(({ library }) => library === point?.injection.library)?.phases ?? [];
  for (const method of point ? type.methods : []) {
    const phase = phases.find((each) => hasSignature(method, signatureOf(each)));
    const isIdle = !method.body?.statements.length || method.isStatic || method.declaration.annotations.length > 0;
    if (
      !point ||
      !phase ||
      isPhase(method, phase) ||
      isIdle ||
      method.parameterTypes.length > 0 ||
      callsOf(method).length > 0
    )
      continue;
    const mark = `@${point.annotation.name}`;
    yield {
      place: method.place,
      severity: "warning",
      message: `${code(method.signature)} never runs: it is not public, and has no ${code(mark)}`,
      explanation: `${point.injection.library} sees only the members that are public or marked, and nothing else calls this one.`,
      remedy: `Add ${code(mark)}.`,
      symbols: [method, ...type.fields.filter(({ name, body }) => !body && method.body?.mentions(name))],
      identity: [method],
      fix: () => markForLoader(method, mark),
    };
  }
}

/** A generated subclass cannot pass a final method on to the real bean, and its own fields are empty. */
export function* finalMethodsOfProxy(type: TypeSymbol): Iterable<Report> {
  const finals = type.methods.filter(
    (method) => method.has("final") && !method.isStatic && method.access !== "private",
  );
  if (finals.length === 0 || type.isFinal || type.directSupertypes.length > 0 || !annotationWith(type, "bean")) return;
  const cause = [type, ...type.methods].flatMap((each) => annotationWith(each, "proxied") ?? [])[0];
  if (!cause || type.unit.program.libraries.isHinted("weaving", (word) => isMentionedIn(type.unit.program, word)))
    return;
  for (const method of finals) {
    const course = new Course(type).play(method, 0);
    const read = course.moments.find(
      (each) =>
        !each.caller &&
        course.fieldAt(each) &&
        certaintyOf(each) !== "guarded" &&
        fateOf(each, "null")?.kind === "crash",
    );
    const field = read && course.fieldAt(read);
    const call =
      field &&
      callsOf(method).find(
        ({ body, node }) => node.kind === "call" && body.owner.topLevel !== type && !body.unit.isTest,
      );
    if (!read || !field || !(call ?? annotationWith(method, "mapped"))) continue;
    const mark = code(`@${simpleName(cause.name)}`);
    yield {
      place: method.place,
      severity: "warning",
      message: `${code(field.name)} is \`null\` in ${code(method.signature)}: a final method runs on the proxy`,
      explanation: `For ${mark}, callers get a generated subclass that passes each call on to the bean. It cannot override a final method, and nothing fills its own fields.`,
      remedy: "Drop `final`.",
      symbols: [method],
      trace: [
        { place: type.unit.at(cause), message: `${mark} puts a proxy in front of ${code(type.label)}` },
        ...(call ? [stepAt(call, `calls ${code(method.signature)} on the proxy`)] : []),
        ...callSteps(read),
        stepAt(read, `reads the proxy's ${code(field.name)} and gets \`null\``),
      ],
      fix: () => dropFinal(method),
    };
  }
}

/** One framework makes a component, so another injects it only if asked to. */
export function uninjectedComponent(type: TypeSymbol): Report[] {
  const lifecycle = lifecyclesOf(type).find(({ kind }) => kind === "component");
  const fields = lifecycle
    ? injectedFieldsOf(type).filter((field) => injectionPointOf(field)?.injection.container)
    : [];
  const { program } = type.unit;
  if (
    !lifecycle ||
    fields.length === 0 ||
    type.isAbstract ||
    mayInjectItself(type) ||
    program.directSubtypesOf(type).length > 0
  )
    return [];
  const injections = program.libraries
    .injections()
    .filter(({ container, targets, enablers }) => container && !targets && enablers);
  if (injections.some((injection) => fillingsOf(type, injection).length > 0)) return [];
  // Other code may inject whatever component it is handed.
  const mayBeInjectedElsewhere = program
    .unitsMentioning("inject")
    .some((unit) =>
      unit
        .bodiesMatching(/[iI]nject|Instance\s*\(/)
        .some(
          (body) =>
            usesIn(body, (node) =>
              injections.some(
                ({ calls }) => isAmong(body, node, calls) && node.arguments.some(({ kind }) => kind !== "this"),
              ),
            ).length > 0,
        ),
    );
  const needed =
    mayBeInjectedElsewhere || type.lineage.some(({ bodies }) => bodies.some(({ source }) => /[iI]nject/.test(source)))
      ? []
      : neededAmong(fields);
  if (!needed[0] || program.libraries.isHinted("injected-components", (word) => isMentionedIn(program, word)))
    return [];
  const { field, read } = needed[0];
  return [
    {
      place: field.owner === type ? field.place : type.place,
      severity: "warning",
      message: `${neverInjectedText(needed)}: ${lifecycle.library} makes this ${lifecycle.name}, and nothing hands it to an injector`,
      explanation: `${markOf(field)} works by itself only in objects that the injector makes.`,
      remedy: `Have the ${lifecycle.name} injected before it uses the fields, as with \`component.inject(this)\`.`,
      symbols: needed.map((each) => each.field),
      identity: [type],
      trace: [readStep(field, read)],
    },
  ];
}
