// What the patches share that edit every subclass's constructors.
import type { Body } from "../../model/body.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { blockLines, insertAfter, sharesDeclaration } from "../editing.js";
import type { Replacement } from "../fix.js";

/** A patch for more subclasses than this is no suggestion any more. */
export const MAX_SUBCLASSES = 6;

/** The written constructors that do not start with `this(…)`. */
export function rootConstructorsOf({ constructors }: TypeSymbol): Body[] {
  return constructors.flatMap(({ body }) => (body && body.constructorCall?.keyword !== "this" ? body : []));
}

/** Writes out the implicit constructor. Not where an annotation may generate one. */
export function addConstructor(type: TypeSymbol, statement: string): Replacement | undefined {
  const last = type.initializationSteps(false).at(-1) ?? type.fields.at(-1) ?? type.methods[0];
  if (!last || type.declaration.annotations.length > 0 || (last.kind === "field" && sharesDeclaration(last)))
    return undefined;
  const header = `${type.declaration.modifiers
    .filter((each) => each === "public" || each === "protected")
    .map((each) => `${each} `)
    .join("")}${type.name}()`;
  return insertAfter(type.unit, last.declaration, ["", ...blockLines(type, header, [statement])]);
}
