// Who writes a field when no assignment in the source does.
import { unitsNaming } from "./written-types.js";
import { givesField } from "./framework-files.js";
import type { Stated } from "../libraries/libraries.js";
import type { Injection } from "../libraries/schema.js";
import type { Annotation } from "../syntax/ast.js";
import { annotationWith, factsOf, hasRole, inheritsRole, namesAbove, namesOf } from "./library-facts.js";
import type { FieldSymbol, MethodSymbol } from "./members.js";
import { memoized } from "./memoized.js";
import type { SourceUnit } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";

export interface InjectionPoint {
  readonly annotation: Annotation;
  readonly injection: Stated<Injection>;
}

export function injectionPointOf({ declaration, owner }: FieldSymbol | MethodSymbol): InjectionPoint | undefined {
  for (const annotation of declaration.annotations) {
    const injection = owner.unit.program.libraries.injectionOf(factsOf(owner.unit, annotation).names);
    if (injection) return { annotation, injection };
  }
  return undefined;
}

/** The annotation that has a container or a test runner set the field once the object is constructed. */
export function injectionOf(field: FieldSymbol): Annotation | undefined {
  return injectionPointOf(field)?.annotation;
}

/** Whether something that the repository does not show may fill a field. No rule may then claim that nothing does. */
export function mayBeFilledUnseen(field: FieldSymbol): boolean {
  if (mayBeWrittenByFramework(field)) return true;
  const { owner } = field;
  if (field.isStatic || field.isFinal) return false;
  // A loader fills a public field without being asked to.
  const files = field.access === "public" ? owner.unit.program.resources.ofKind("fxml") : [];
  return hasUnknownSuperclass(owner) || files.some((file) => givesField(file, field.name));
}

export function hasUnknownAnnotation({ declaration, unit }: TypeSymbol): boolean {
  return declaration.annotations.some((annotation) => factsOf(unit, annotation).roles.length === 0);
}

/** Whether code that knows the class spells the field's name in a string beside reflection, as a test's helper does. */
export function mayBeSetByName({ owner, name }: FieldSymbol): boolean {
  return unitsNaming(owner).some(
    ({ file }) =>
      /getDeclaredFields\s*\(/.test(file.text) ||
      (file.text.includes(`"${name}"`) && /Field\w*\s*\(|InternalState\s*\(/.test(file.text)),
  );
}

/** Whether it extends a library's class that may, for all we know, write its fields by reflection. */
export function hasUnknownSuperclass({ externalSuperclass, unit }: TypeSymbol): boolean {
  if (!externalSuperclass) return false;
  const { libraries } = unit.program;
  const fillsNothing = (names: readonly string[]): boolean => libraries.rolesOf(names).includes("fills-nothing");
  const names = namesOf(externalSuperclass);
  const above = namesAbove(externalSuperclass, unit).slice(names.length);
  if (fillsNothing(above) || libraries.spellsOut(names, "fills-nothing")) return false;
  // Under imports on demand, it must be harmless whichever package it comes from.
  const candidates = names.length === 1 ? names : names.slice(1, -1);
  return candidates.length === 0 || !candidates.every((name) => fillsNothing([name]));
}

/** Whether a field may get a value from injection, an object mapper, native code, reflection or a processor. */
export function mayBeWrittenByFramework(field: FieldSymbol): boolean {
  const { owner, declaration } = field;
  if (declaration.annotations.some((each) => !hasRole(owner.unit, each, "descriptive"))) return true;
  if (owner.methods.some((method) => method.has("native"))) return true;
  // Variable handles, field updaters and reflection name the field in a string.
  if (owner.unit.matches(USES_REFLECTION) && owner.unit.file.text.includes(`"${field.name}"`)) return true;
  // A script in a string may set it too.
  if (namesSetByScripts(owner.unit).has(`${owner.name}.${field.name}`)) return true;
  // The extensions of test runners fill statics as well.
  return (!field.isStatic || owner.unit.isTest) && mayHaveManagedFields(field);
}

const USES_REFLECTION = /VarHandle|Updater|Offset|Field\w*\s*\(/;

/** Each `Class.field` that is assigned after a quote on its line. */
const namesSetByScripts = memoized((unit: SourceUnit): ReadonlySet<string> => {
  const quoted = unit.file.text.match(/"[^\n]*/g)?.filter((rest) => rest.includes("=")) ?? [];
  return new Set(quoted.flatMap((rest) => rest.match(/\b\w+\.\w+(?= *=)/g) ?? []));
});

function mayHaveManagedFields(field: FieldSymbol): boolean {
  const { declaration, unit } = field.owner;
  return declaration.annotations.some((annotation) =>
    hasRole(unit, annotation, "required-constructor") && !hasRole(unit, annotation, "setter")
      ? field.isFinal || annotationWith(field, "non-null") !== undefined
      : !hasRole(unit, annotation, "descriptive", "bean"),
  );
}

/** Whether the object is injected before its own constructor runs. */
export function isInjectedEarly(type: TypeSymbol): boolean {
  if (inheritsRole(type, type.unit, "injected-early")) return true;
  const names = namesAbove(type, type.unit);
  return type.lineage.some(({ declaration, unit }) =>
    declaration.annotations.some((annotation) =>
      unit.program.libraries.injectsEarly(factsOf(unit, annotation).names, annotation.argumentText, names),
    ),
  );
}
