// What a name in an expression means (JLS 6.5.2, 6.5.6).
import { type NodeOf, dottedName, endsInName } from "../syntax/ast.js";
import type { Body } from "./body.js";
import { libraryFieldOf } from "./generics/classes.js";
import type { Local } from "./locals.js";
import type { FieldSymbol } from "./members.js";
import { memoized } from "./memoized.js";
import type { SourceUnit } from "./source-unit.js";
import { qualifiedType } from "./type-names.js";
import type { TypeSymbol } from "./type-symbol.js";
import { type ClassType, erasure, external } from "./types.js";

export type Meaning =
  | Local
  /** For a simple name, `through` is the enclosing class that has the field as a member. */
  | { readonly kind: "field"; readonly field: FieldSymbol; readonly through?: TypeSymbol }
  | { readonly kind: "class"; readonly type: ClassType };

/** An unknown name is a library's class only if it is spelt like one; else it may be a package or an inherited field. */
const CLASS_NAME = /^[A-Z].*[a-z]/;

export function resolveName(body: Body, expression: NodeOf<"name" | "select">): Meaning | undefined {
  if (expression.kind === "name") return resolveSimpleName(body, expression.name, expression.start);
  const { target, name } = expression;
  const qualifier = body.meaningOf(target);
  const container = qualifier?.kind === "class" ? qualifier.type : erasure(body.typeOf(target));
  if (container?.kind === "type") {
    const field = container.findField(name);
    if (field) return { kind: "field", field };
    const member = qualifier?.kind === "class" ? container.findMemberType(name) : undefined;
    return member && { kind: "class", type: member };
  }
  const qualified = qualifier?.kind === "class" || (!qualifier && !container) ? dottedName(expression) : undefined;
  if (qualified === undefined) return undefined;
  const type = qualifiedType(qualified, body.unit);
  if (type) return { kind: "class", type };
  if (!CLASS_NAME.test(name)) return undefined;
  return {
    kind: "class",
    type: container?.kind === "external" ? { ...container, name: `${container.name}.${name}` } : external(qualified),
  };
}

function resolveSimpleName(body: Body, name: string, offset: number): Meaning | undefined {
  let code: Body | undefined = body;
  for (let type: TypeSymbol | undefined = body.owner; type; type = type.enclosing) {
    const local = code?.localAt(name, offset);
    if (local) return local;
    const field = type.findField(name);
    if (field) return { kind: "field", field, through: type };
    // A field that the JDK hands down, such as `out` or `count`, hides those further out.
    if (type.externalAncestors.length > 0 && libraryFieldOf({ type }, name)) return undefined;
    code = type.enclosingBody;
  }
  for (const container of staticImportsOf(body.unit, name)) {
    const field = container.kind === "type" ? container.findField(name) : undefined;
    if (field?.isStatic) return { kind: "field", field };
  }
  const type = body.scopeAt(offset)(name);
  const isClass = type.kind === "type" || (type.kind === "external" && (type.name !== name || CLASS_NAME.test(name)));
  return isClass ? { kind: "class", type } : undefined;
}

const staticImportsIn = memoized(({ plainFile }: SourceUnit) =>
  plainFile.unit.imports.filter(({ isStatic }) => isStatic),
);

/** The classes that a file imports a static member's name from. Single imports shadow those on demand. */
export function staticImportsOf(unit: SourceUnit, name: string): ClassType[] {
  const imports = staticImportsIn(unit);
  if (imports.length === 0) return [];
  const single = imports.filter((each) => !each.onDemand && endsInName(each.name, name));
  const containers =
    single.length > 0
      ? single.map((each) => each.name.slice(0, -name.length - 1))
      : imports.filter(({ onDemand }) => onDemand).map((each) => each.name);
  return containers.map((container) => qualifiedType(container, unit) ?? external(container));
}
