// An object with injected fields that the program makes itself.
import { injectionPointOf, mayBeSetByName } from "../../../model/frameworks.js";
import { annotationAmong } from "../../../model/library-facts.js";
import { hasLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol } from "../../../model/members.js";
import { code } from "../../../model/prose.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { type Use, callsOf, isAssigned, writesOf } from "../../../model/uses.js";
import { creationsOf } from "../../../simulation/effects/sharing/callers.js";
import { Course } from "../../../simulation/frameworks/course.js";
import { isTested } from "../../../simulation/effects/fields/dereferences.js";
import { certaintyOf, fateOf } from "../../../simulation/frameworks/fates.js";
import { fillingsOf, injectedFieldsOf, isSetByHand } from "../../../simulation/frameworks/fillings.js";
import { lifecyclesOf, stagesOf } from "../../../simulation/frameworks/lives.js";
import { callSteps, labelOf, stepAt } from "../../../simulation/frameworks/telling.js";
import { callsOnNew, isHandedOutWhenMade, mayInjectItself } from "../../../simulation/frameworks/unmanaged.js";
import { defaultText } from "../../../simulation/telling/narration.js";
import type { Node } from "../../../syntax/ast.js";
import type { Report } from "../../rule.js";
import { readStep } from "./readers.js";

export function madeWithNew(type: TypeSymbol): Report[] {
  const fields = type.isAbstract || type.isAnonymous ? new Map<FieldSymbol, string>() : managedFieldsOf(type);
  if (fields.size === 0 || mayInjectItself(type)) return [];
  const creations = creationsOf(type).uses.filter(
    ({ body, node }) => node.kind === "new" && body.resolveType(node.type) === type,
  );
  if (creations.length === 0 || isHandedOutWhenMade(type)) return [];
  return creations.flatMap((creation) => report(type, creation, fields) ?? []);
}

/** The fields that nothing but a framework gives a value, each with the framework's name. */
function managedFieldsOf(type: TypeSymbol): Map<FieldSymbol, string> {
  const fields = new Map<FieldSymbol, string>();
  const lifecycles = lifecyclesOf(type);
  // A fragment or a view is made with `new`, and its host may have it injected when it is attached.
  if (type.externalSuperclass && lifecycles.some(({ supertypes, marks }) => supertypes && !marks)) return fields;
  for (const field of injectedFieldsOf(type)) {
    const injection = injectionPointOf(field)?.injection;
    if (
      injection &&
      fillingsOf(type, injection).length === 0 &&
      !type.lineage.some((each) => annotationAmong(each, injection.enablers))
    )
      fields.set(field, injection.library);
  }
  for (const lifecycle of lifecycles.filter(({ kind, supertypes }) => !kind && !supertypes)) {
    const methods = stagesOf(type, lifecycle)
      .flatMap((stage) => stage.methods)
      .filter(({ declaration }) => declaration.annotations.length > 0);
    for (const field of type.lineage.flatMap((each) => each.fields)) {
      const isNamed = !field.isStatic && !field.body && methods.some(({ body }) => body?.mentions(field.name));
      const writers = isNamed ? writesOf(field).map(({ body }) => body.member) : [];
      const isLate = writers.every(
        (each) => each.kind === "method" && methods.includes(each) && callsOf(each).length === 0,
      );
      if (writers.length > 0 && isLate && !fields.has(field)) fields.set(field, lifecycle.library);
    }
  }
  return fields;
}

function report(type: TypeSymbol, creation: Use<Node>, fields: ReadonlyMap<FieldSymbol, string>): Report | undefined {
  const calls = callsOnNew(type, creation);
  for (const { use, method, isCallback } of calls) {
    // It may be a generated setter.
    if (!method && [...fields.keys()].some(hasLombokSetter)) return undefined;
    if (!method) continue;
    const course = new Course(type).play(method, 0);
    const tested = new Set(course.moments.filter(isTested).map((moment) => course.fieldAt(moment)));
    for (const moment of course.moments.slice(0, course.lostAt)) {
      if (course.handsOut(moment)) return undefined;
      const field = course.fieldAt(moment);
      const library = field && fields.get(field);
      if (!field || !library || isAssigned(moment) || certaintyOf(moment) === "guarded") continue;
      const isPrimitive = field.type.kind === "primitive";
      if (
        (tested.has(field) && !isPrimitive) ||
        mayBeSetByName(field) ||
        (injectionPointOf(field) && isSetByHand(field))
      )
        continue;
      const crashes = !isPrimitive && fateOf(moment, "null")?.kind === "crash";
      const isSure = certaintyOf(moment) === "sure";
      // A test may well run an object without the collaborators that it does not need.
      if (creation.body.unit.isTest && !(crashes && isSure)) continue;
      const name = code(field.name);
      return {
        place: creation.body.at(creation.node),
        severity: isSure && !isCallback ? "error" : "warning",
        message: `${name} stays ${defaultText(field)} in this ${code(type.label)}, which is made with \`new\``,
        explanation: `${library} fills ${name} only in an object that it is given or makes itself, and it never sees this one.`,
        remedy:
          injectionPointOf(field)?.injection.enablers || !injectionPointOf(field)
            ? `Have a ${code(type.label)} injected here, or let its constructor take what it needs.`
            : (injectionPointOf(field)?.injection.advice ?? `Have a ${code(type.label)} injected here.`),
        symbols: [field],
        identity: [creation.body.member, type],
        trace: [
          stepAt(creation, `makes a ${code(type.label)} that ${library} never sees`),
          stepAt(
            use,
            isCallback
              ? `hands it to ${code(labelOf(use))}, which has ${code(method.label)} called`
              : `calls ${code(method.label)} on it`,
          ),
          ...callSteps(moment),
          readStep(field, moment),
        ],
        related: [field.place],
      };
    }
  }
  return undefined;
}
