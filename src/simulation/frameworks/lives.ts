// The stages through which a framework takes an object: construction, injection, and each lifecycle method.
import { signatureOf } from "../../libraries/hooks.js";
import type { Stated } from "../../libraries/libraries.js";
import { expand, lastWordOf, matches } from "../../libraries/patterns.js";
import type { Lifecycle } from "../../libraries/schema.js";
import { injectionPointOf } from "../../model/frameworks.js";
import { annotationAmong, annotationWith, factsOf, namesAbove } from "../../model/library-facts.js";
import { hasSignature } from "../../model/library-hooks.js";
import type { MethodSymbol } from "../../model/members.js";
import { memoized, memoizedBy } from "../../model/memoized.js";
import type { TypeSymbol } from "../../model/type-symbol.js";

/** The positions of the stages that come before a lifecycle's own phases. */
export const CONSTRUCTION = -2;
export const INJECTION = -1;

export interface Stage {
  readonly position: number;
  /** Its methods run in an order that nobody promises. */
  readonly methods: readonly MethodSymbol[];
}

export const lifecyclesOf = memoized((type: TypeSymbol): readonly Stated<Lifecycle>[] => {
  const { libraries } = type.unit.program;
  const hasLibraryAbove = type.externalAncestors.length > 0;
  return type.isInterface
    ? []
    : libraries.lifecyclesOf(hasLibraryAbove ? namesAbove(type, type.unit) : [], marksOf(type));
});

/** The names of the annotations on a class, its superclasses and their members. */
export const marksOf = memoized((type: TypeSymbol): readonly string[] => {
  const { declaration, writtenMembers, unit, lineage } = type;
  const names = new Set(lineage[1] && lineage[1].lineage.length < lineage.length ? marksOf(lineage[1]) : []);
  for (const each of [declaration, ...writtenMembers]) {
    if (each.kind === "initializer" || (each.kind === "type" && each !== declaration)) continue;
    for (const annotation of each.annotations)
      if (annotation.name !== "Override") for (const name of factsOf(unit, annotation).names) names.add(name);
  }
  return [...names];
});

/** The methods that it declares or inherits from a class, private ones too, those of superclasses first. */
export function methodsOf(
  { lineage }: TypeSymbol,
  isWanted: (method: MethodSymbol) => boolean = () => true,
): MethodSymbol[] {
  const isOverridden = (method: MethodSymbol): boolean =>
    lineage.some(
      (below) =>
        below.isSubtypeOf(method.owner) && below.declaredMethods(method.name).some((each) => each.overrides(method)),
    );
  return lineage
    .toReversed()
    .flatMap(({ methods }) => methods.filter((method) => method.body && isWanted(method) && !isOverridden(method)));
}

export function isPhase(method: MethodSymbol, phase: string): boolean {
  if (phase.startsWith("@"))
    return method.declaration.annotations.length > 0 && !!annotationAmong(method, patternOf(phase));
  const isReachable = /^p(?:ublic|rotected)/.test(method.access) || injectionPointOf(method) !== undefined;
  return !method.isStatic && hasSignature(method, signatureOf(phase)) && isReachable;
}

const patternsOfPhases = new Map<string, readonly string[]>();

function patternOf(phase: string): readonly string[] {
  if (!patternsOfPhases.has(phase)) patternsOfPhases.set(phase, [phase.slice(1)]);
  return patternsOfPhases.get(phase) ?? [];
}

/** The stages after construction in which the class has code. */
export const stagesOf = memoizedBy((type: TypeSymbol, { phases, marks }: Lifecycle): readonly Stage[] => {
  const mayBeCalled = ({ name, declaration }: MethodSymbol): boolean =>
    declaration.annotations.some((each) => each.name !== "Override") || phases.some((phase) => phase.startsWith(name));
  const methods = methodsOf(type, mayBeCalled);
  // An annotation that marks the lifecycle's own callbacks, such as event handlers, asks for no injection.
  const setters = methods.filter((method) => {
    const point = method.parameterTypes.length > 0 ? injectionPointOf(method) : undefined;
    return point && !point.injection.files && matches(marks, factsOf(method.owner.unit, point.annotation).names);
  });
  return [
    { position: INJECTION, methods: setters.filter(({ isStatic }) => !isStatic) },
    ...phases.map((phase, position) => ({ position, methods: methods.filter((method) => isPhase(method, phase)) })),
  ].filter((stage) => stage.methods.length > 0);
});

/** `onCreate(Bundle)`, or `@PostConstruct`. */
export function phaseLabel(phase: string): string {
  return phase.startsWith("@") ? `@${lastWordOf(expand(phase)[0] ?? phase)}` : phase.replaceAll(",", ", ");
}

/** A test that its runner skips as a whole. */
export function isDisabled(type: TypeSymbol): boolean {
  return annotationWith(type, "disabled") !== undefined || (type.enclosing !== undefined && isDisabled(type.enclosing));
}
