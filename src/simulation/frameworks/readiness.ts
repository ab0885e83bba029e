// Plays an object's life, and notes what it uses before the framework has provided it.
import type { Stated } from "../../libraries/libraries.js";
import { expand, lastWordOf } from "../../libraries/patterns.js";
import type { Lifecycle, Service } from "../../libraries/schema.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { hashOfWord } from "../../syntax/scanner.js";
import { Course } from "./course.js";
import { type EarlyUse } from "./early-uses.js";
import { injectedFieldsOf } from "./fillings.js";
import { earlyFieldUses, usesBeforeFilling } from "./late-fields.js";
import { CONSTRUCTION, isDisabled, stagesOf, type Stage } from "./lives.js";
import { earlyServiceUses, isLaunched } from "./services.js";

export interface Life {
  readonly lifecycle: Stated<Lifecycle>;
  readonly course: Course;
}

/** One for each constructor. */
export function livesOf(type: TypeSymbol, lifecycle: Stated<Lifecycle>): Life[] {
  // Any code may ask a class for its one instance.
  const publishesItself = type.fields.some((field) => field.isStatic && !field.body && field.type === type);
  const followsAll = lifecycle.launchers !== undefined || publishesItself;
  return type.constructors.map((constructor) => {
    const course = new Course(type, followsAll);
    course.playStatics(CONSTRUCTION);
    const stages = stagesToPlay(type, lifecycle);
    const play = (areStatic: boolean): void => {
      for (const { methods, position } of stages)
        for (const method of methods) if (method.isStatic === areStatic) course.play(method, position);
    };
    // A static phase needs no object, and so comes first.
    play(true);
    course.play(constructor, CONSTRUCTION);
    play(false);
    return { lifecycle, course };
  });
}

/** Nothing comes after a test's last stage, so nothing can be used too early in it. */
function stagesToPlay(type: TypeSymbol, lifecycle: Lifecycle): readonly Stage[] {
  const stages = stagesOf(type, lifecycle);
  return lifecycle.kind === "test" ? stages.filter(({ position }) => position < lifecycle.phases.length - 1) : stages;
}

export function earlyUsesIn({ lifecycle, course }: Life): EarlyUse[] {
  const { type } = course;
  const services = isLaunched(type, lifecycle) ? (lifecycle.services ?? []) : [];
  const found = services.flatMap((service) => earlyServiceUses(course, lifecycle, service));
  // A subclass may set a field, or have it filled, before it calls the inherited phase.
  const isLeaf = !type.isAbstract && type.unit.program.directSubtypesOf(type).length === 0;
  return isLeaf ? [...found, ...earlyFieldUses(course, lifecycle), ...usesBeforeFilling(course)] : found;
}

/** A test of the source's words that spares most classes the play. */
export function mayUseEarly(type: TypeSymbol, lifecycle: Lifecycle): boolean {
  if (isDisabled(type)) return false;
  const { launchers, services = [] } = lifecycle;
  const hasFieldToFill = type.lineage.some(({ fields }) => fields.some((field) => !field.body && !field.isFinal));
  const hasStages = stagesToPlay(type, lifecycle).length > 0;
  if (launchers || (hasFieldToFill && (hasStages || injectedFieldsOf(type).length > 0))) return true;
  const words = wordsOf(services);
  if (words.length === 0) return false;
  if (hasStages || words.some((word) => word === "new" || word.includes("*"))) return true;
  // Only construction is played: some body must name a service, and lead back to an initializer by the names of its callers.
  const bodies = type.lineage.flatMap((each) => each.bodies);
  const names = new Set(words.filter((word) => type.lineage.some(({ unit }) => unit.names.mayHold(hashOfWord(word)))));
  for (const name of names) {
    for (const body of bodies.filter((each) => each.mentions(name))) {
      if (body.isInitialization) return true;
      if (body.member.kind === "method") names.add(body.member.name);
    }
  }
  return false;
}

const wordsOfServices = new WeakMap<readonly Service[], readonly string[]>();

function wordsOf(services: readonly Service[]): readonly string[] {
  let words = wordsOfServices.get(services);
  if (!words)
    wordsOfServices.set(
      services,
      (words = [...new Set(services.flatMap(({ members }) => members.flatMap(expand).map(lastWordOf)))]),
    );
  return words;
}
