// Whether code outside the repository could subclass a type, and so take part in its construction.
import { isExportedByModule, isInApplication } from "./applications.js";
import type { TypeSymbol } from "./type-symbol.js";

export function isOpenToExtension(type: TypeSymbol): boolean {
  if (type.isFinal || type.isEnum || type.has("sealed") || !type.isExported) return false;
  if (!type.constructors.some(({ access }) => access === "public" || access === "protected")) return false;
  // An abstract class is written for subclasses, and a declared module says for itself who may use it.
  return isExportedByModule(type.unit) ?? (type.isAbstract || !isInApplication(type.unit));
}
