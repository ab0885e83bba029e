// Uses of a framework's services before it provides them.
import type { Stated } from "../../libraries/libraries.js";
import { matches, mayEndIn } from "../../libraries/patterns.js";
import type { Lifecycle, Service } from "../../libraries/schema.js";
import { hasUnknownAnnotation } from "../../model/frameworks.js";
import { libraryMembersOf, mayCall, namesAbove } from "../../model/library-facts.js";
import type { SourceUnit } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isSameType } from "../../model/types.js";
import { isAssigned, isDereferenced } from "../../model/uses.js";
import { creationsOf, usesIn } from "../effects/sharing/callers.js";
import { Course, type Moment } from "./course.js";
import { type EarlyUse, judged } from "./early-uses.js";
import { CONSTRUCTION, stagesOf } from "./lives.js";

export function earlyServiceUses(course: Course, lifecycle: Lifecycle, service: Service): EarlyUse[] {
  const { moments, type } = course;
  const last = lastEarlyPosition(type, lifecycle, service);
  const candidates = moments.filter((moment) => moment.position <= last && usesService(course, moment, service));
  if (candidates.length === 0) return [];
  const provider = moments.find(
    (moment) => isAt(moment, service.after) || (isAssigned(moment) && isAt(moment, service.members)),
  );
  const end = Math.min(provider ? moments.indexOf(provider) : Infinity, service.after ? course.lostAt : Infinity);
  const uses = candidates.filter((moment) => moments.indexOf(moment) < end);
  if (uses.length === 0) return [];
  // Where only a call provides it, a subclass or unseen code may make that call.
  if (!service.from && (type.isAbstract || type.unit.program.directSubtypesOf(type).length > 0)) return [];
  const isOpen = !service.from && !service.by && service.on === "self" && !provider;
  if (isOpen && (type.lineage.some(hasUnknownAnnotation) || isHandedOut(course, uses[0]))) return [];
  return uses.flatMap((moment) => judged(moment, { service }, provider, service.early, !isOpen));
}

function lastEarlyPosition(type: TypeSymbol, lifecycle: Lifecycle, { from, by }: Service): number {
  if (from) return lifecycle.phases.indexOf(from) - 1;
  const positions = stagesOf(type, lifecycle)
    .map(({ position }) => position)
    .filter((position) => position >= 0);
  if (!by) return positions[0] ?? CONSTRUCTION;
  const position = lifecycle.phases.indexOf(by);
  return positions.includes(position) ? Infinity : position - 1;
}

function isHandedOut(course: Course, before: Moment | undefined): boolean {
  return course.moments
    .slice(0, before && course.moments.indexOf(before))
    .some((moment) => moment.node.kind === "call" && membersAt(moment).length > 0 && course.handsOut(moment));
}

export function usesService(course: Course, moment: Moment, { members, on, except }: Service): boolean {
  const { node, body } = moment;
  if (!isAt(moment, members)) return false;
  const written = "arguments" in node ? node.arguments : [];
  if (written.some((argument) => except?.includes(body.unit.textOf(argument)))) return false;
  if (on === "any") return node.kind !== "select" || isDereferenced(moment);
  if (on === "argument") return written.some((argument) => course.isSelf(moment, argument));
  if (node.kind !== "call") return false;
  if (on === "dependent") return course.builtWithIt.some((type) => isSameType(type, body.callOf(node).searched));
  if (on === "self") return course.isSelf(moment, node.target);
  return node.target && course.fieldAt(moment, node.target)?.declaration.annotations.length ? true : false;
}

function isAt(moment: Moment, members: readonly string[] | undefined): boolean {
  const { node } = moment;
  if (node.kind === "name" || node.kind === "assign") return false;
  const isNamed =
    "name" in node ? mayEndIn(members, node.name) : mayEndIn(members, "new") || mayEndIn(members, "super");
  return isNamed && matches(members, membersAt(moment));
}

function membersAt({ body, node }: Moment): readonly string[] {
  const { superclass } = body.owner;
  const passesUp = node.kind === "constructorCall" && node.keyword === "super" && node.arguments.length > 0;
  return passesUp && superclass?.kind === "external"
    ? ["#super", ...namesAbove(superclass, body.unit).map((name) => `${name}#new`)]
    : libraryMembersOf(body, node);
}

/** An object that a running program makes finds the services of the whole program ready. */
export function isLaunched(type: TypeSymbol, { launchers }: Lifecycle): boolean {
  if (!launchers) return true;
  const { uses } = creationsOf(type);
  return (
    uses.length === 0 ||
    uses.some(({ body }) => usesIn(body, (node) => matches(launchers, libraryMembersOf(body, node))).length > 0)
  );
}

/** What the code that starts a framework uses before it does so. */
export function usesBeforeLaunch(unit: SourceUnit): { use: EarlyUse; lifecycle: Stated<Lifecycle> }[] {
  const mains = unit.types.flatMap((type) => type.declaredMethods("main")).filter(({ isStatic }) => isStatic);
  return mains.flatMap((main) =>
    unit.program.libraries.lifecycles().flatMap((lifecycle) => {
      const { launchers, services = [] } = lifecycle;
      if (!launchers || !mayCall(unit, launchers)) return [];
      const course = new Course(main.owner).play(main, CONSTRUCTION);
      const launch = course.moments.find((moment) => isAt(moment, launchers));
      const before = course.moments.slice(0, launch ? course.moments.indexOf(launch) : 0);
      return services
        .filter(({ members }) => !before.some((moment) => isAssigned(moment) && isAt(moment, members)))
        .flatMap((service) =>
          before
            .filter((moment) => usesService(course, moment, service))
            .flatMap((moment) => judged(moment, { service }, launch, service.early)),
        )
        .map((use) => ({ use, lifecycle }));
    }),
  );
}
