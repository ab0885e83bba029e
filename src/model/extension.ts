// Whether code outside the repository could subclass a type, and so take part in its construction.
import { simpleName } from "../syntax/ast.js";
import { memoized, memoizedBy } from "./memoized.js";
import { annotationWith, inheritsRole } from "./library-facts.js";
import type { Program } from "./program.js";
import type { SourceUnit } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";
import type { Role } from "../libraries/schema.js";

/** A smaller module with an entry point is as often a library's sample, written to be copied and extended. */
const MIN_APPLICATION_FILES = 20;

export function isOpenToExtension(type: TypeSymbol): boolean {
  if (type.isFinal || type.isEnum || type.has("sealed") || !type.isExported) return false;
  if (!type.constructors.some(({ access }) => access === "public" || access === "protected")) return false;
  // An abstract class is written for subclasses, and a declared module says for itself who may use it.
  const descriptor = type.unit.program.unitAt(`${type.unit.sourceRoot}module-info.java`);
  return descriptor
    ? exportsPackage(descriptor, type.unit.packageName)
    : type.isAbstract || !isApplication(type.unit.program, type.unit.module);
}

/** JLS 7.7.2. A descriptor that cannot be read may export anything. */
function exportsPackage(descriptor: SourceUnit, packageName: string): boolean {
  return descriptor.file.fault !== undefined || directivesOf(descriptor).includes(` exports ${packageName} `);
}

const directivesOf = memoized(({ file }: SourceUnit) =>
  file.tokensOf({ start: 0, end: file.text.length }).join(" ").replaceAll(" . ", "."),
);

/** Nothing is built on top of a Spring Boot, Android or desktop application. */
const isApplication = memoizedBy((program: Program, module: string): boolean => {
  const isOwn = (unit: SourceUnit): boolean => unit.module === module && !unit.isTest;
  const has = (candidates: readonly SourceUnit[], test: (type: TypeSymbol) => boolean): boolean =>
    candidates.some((unit) => isOwn(unit) && unit.types.some(test));
  const hasOne = (role: Role): boolean =>
    program.libraries
      .namesWith(role)
      .map(simpleName)
      .some(
        (name) =>
          has(program.unitsExtending(name), (type) => !type.isAbstract && inheritsRole(type, type.unit, role)) ||
          has(program.unitsMentioning(name), (type) => annotationWith(type, role) !== undefined),
      );
  return (
    program.hasMainFiles(module, MIN_APPLICATION_FILES) &&
    (hasOne("application") || (hasOne("window") && has(program.unitsMentioning("main"), hasMainMethod)))
  );
});

function hasMainMethod(type: TypeSymbol): boolean {
  return type.declaredMethods("main").some(({ isStatic }) => isStatic);
}
