// Whether code outside the repository could subclass a type, and so take part in its construction.
import { isInApplication } from "./applications.js";
import { memoized } from "./memoized.js";
import type { SourceUnit } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";

export function isOpenToExtension(type: TypeSymbol): boolean {
  if (type.isFinal || type.isEnum || type.has("sealed") || !type.isExported) return false;
  if (!type.constructors.some(({ access }) => access === "public" || access === "protected")) return false;
  // An abstract class is written for subclasses, and a declared module says for itself who may use it.
  const descriptor = type.unit.program.unitAt(`${type.unit.sourceRoot}module-info.java`);
  return descriptor
    ? exportsPackage(descriptor, type.unit.packageName)
    : type.isAbstract || !isInApplication(type.unit);
}

/** JLS 7.7.2. A descriptor that cannot be read may export anything. */
function exportsPackage(descriptor: SourceUnit, packageName: string): boolean {
  return descriptor.file.fault !== undefined || directivesOf(descriptor).includes(` exports ${packageName} `);
}

const directivesOf = memoized(({ file }: SourceUnit) =>
  file.tokensOf({ start: 0, end: file.text.length }).join(" ").replaceAll(" . ", "."),
);
