// Telling an application, on top of which nothing is built, from a library, whose users are out of sight.
import type { Role } from "../libraries/schema.js";
import { simpleName } from "../syntax/ast.js";
import { annotationWith, inheritsRole } from "./library-facts.js";
import { memoized, memoizedBy } from "./memoized.js";
import type { Program } from "./program.js";
import type { SourceUnit } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";

/** A smaller module with an entry point is as often a library's sample, written to be copied and extended. */
const MIN_APPLICATION_FILES = 20;
/** Below this, an application beside other modules is as often a library's tool or console. */
const MIN_LEADING_FILES = 100;
/** Where a library keeps the applications that show it off or try it out. */
const SAMPLE_FOLDER = /(?:^|[/_.-])(?:demo|example|sample|showcase|test|benchmark|it)s?(?:[/_.-]|$)/i;

/** Whether its build module is a Spring Boot, Android or desktop application. */
export function isInApplication({ program, module }: SourceUnit): boolean {
  return isApplication(program, module);
}

/** Whether the repository is there to build an application, so that the file's users and their threads are in sight. */
export function servesApplication(unit: SourceUnit): boolean {
  const { program, module } = unit;
  const isServing =
    isInApplication(unit) ||
    hasApplication(program) ||
    (program.hasMainFiles(module, MIN_APPLICATION_FILES) && hasLauncher(program));
  return isServing && !isExportedByModule(unit);
}

/** JLS 7.7.2. Nothing, without a `module-info`. One that cannot be read may export anything. */
export function isExportedByModule({ program, sourceRoot, packageName }: SourceUnit): boolean | undefined {
  const descriptor = program.unitAt(`${sourceRoot}module-info.java`);
  return (
    descriptor && (descriptor.file.fault !== undefined || directivesOf(descriptor).includes(` exports ${packageName} `))
  );
}

const directivesOf = memoized(({ file }: SourceUnit) =>
  file.tokensOf({ start: 0, end: file.text.length }).join(" ").replaceAll(" . ", "."),
);

const hasApplication = memoized((program: Program): boolean =>
  [...candidatesFor(program, "application"), ...candidatesFor(program, "window")].some(
    (unit) =>
      !SAMPLE_FOLDER.test(unit.module) && program.hasMainFiles(unit.module, MIN_LEADING_FILES) && isInApplication(unit),
  ),
);

/** A server is often started from a module that holds little else. */
const hasLauncher = memoized((program: Program): boolean =>
  candidatesFor(program, "application").some(
    (unit) =>
      !unit.isTest &&
      !SAMPLE_FOLDER.test(unit.module) &&
      unit.types.some((type) => annotationWith(type, "application")),
  ),
);

const isApplication = memoizedBy((program: Program, module: string): boolean => {
  const has = (candidates: readonly SourceUnit[], test: (type: TypeSymbol) => boolean): boolean =>
    candidates.some((unit) => unit.module === module && !unit.isTest && unit.types.some(test));
  const hasOne = (role: Role): boolean =>
    has(
      candidatesFor(program, role),
      (type) => (!type.isAbstract && inheritsRole(type, type.unit, role)) || annotationWith(type, role) !== undefined,
    );
  return (
    program.hasMainFiles(module, MIN_APPLICATION_FILES) &&
    (hasOne("application") || (hasOne("window") && has(program.unitsMentioning("main"), hasMainMethod)))
  );
});

function candidatesFor(program: Program, role: Role): SourceUnit[] {
  return program.libraries.namesWith(role).flatMap((name) => program.unitsMentioning(simpleName(name)));
}

function hasMainMethod(type: TypeSymbol): boolean {
  return type.declaredMethods("main").some(({ isStatic }) => isStatic);
}
