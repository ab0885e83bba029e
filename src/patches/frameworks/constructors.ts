// Fixes that let a library make an object by reflection.
import type { Instantiation } from "../../libraries/schema.js";
import type { Body } from "../../model/body.js";
import { hasLombokConstructor } from "../../model/implicit-members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { unitsNaming } from "../../model/written-types.js";
import { declaresExceptions, hasParameters } from "../../simulation/effects/fields/construction.js";
import type { Node } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import { addModifier, indentationAt, insert, linesWithComments, setAccess, standsAlone } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";

type Needs = Pick<Instantiation, "constructors" | "access" | "fills-fields">;

export function makeInstantiable(type: TypeSymbol, needs: Needs): Fix | undefined {
  const { unit } = type;
  const name = code(type.label);
  if (type.isInner) {
    const replacements = madeStatic([type]);
    return replacements && { description: `Make ${name} static`, unit, replacements };
  }
  if (!needs.constructors.includes("()")) return undefined;
  const access = needs.access === "public" ? "public" : "protected";
  const empty = type.constructors.find((each) => !hasParameters(each));
  if (!empty) return needs["fills-fields"] ? addEmptyConstructor(type, access) : undefined;
  if (!empty.isImplicit)
    return { description: `Make the constructor ${access}`, unit, replacements: [setAccess(empty, access)] };
  const mayBePublic = type.enclosing ? !type.enclosingBody : `/${unit.path}`.endsWith(`/${type.name}.java`);
  if (hasLombokConstructor(type) || !mayBePublic) return undefined;
  return { description: `Make ${name} public`, unit, replacements: [setAccess(type, "public")] };
}

/** For a class whose fields are set afterwards, or that has none. */
export function addEmptyConstructor(type: TypeSymbol, access: "public" | "protected"): Fix | undefined {
  const { unit, superclass } = type;
  const [first] = type.constructors;
  const isOpenAbove =
    !superclass ||
    (superclass.kind === "type" &&
      superclass.constructors.some(
        (each) => !hasParameters(each) && each.isInheritedBy(type) && !declaresExceptions(each),
      ) &&
      !hasLombokConstructor(superclass));
  const hasBlankFinal = type.fields.some((field) => !field.isStatic && field.isFinal && !field.body);
  if (!first || first.isImplicit || type.isInner || !isOpenAbove || hasBlankFinal) return undefined;
  if (!type.constructors.every(hasParameters)) return undefined;
  const { declaration } = first;
  const text = `${access} ${type.name}() {}`;
  const addition = standsAlone(unit, declaration)
    ? insert(linesWithComments(unit, declaration).start, `${indentationAt(unit, declaration.start)}${text}\n\n`)
    : insert(declaration.start, `${text} `);
  return { description: "Add a constructor without parameters", unit, replacements: [addition] };
}

/** For member classes of one class. Nothing, if one needs its enclosing object, or is made through one. */
export function madeStatic(types: readonly TypeSymbol[]): Replacement[] | undefined {
  const canBeStatic = (type: TypeSymbol): boolean => {
    const { enclosing, unit, declaration, superclass } = type;
    if (!enclosing || enclosing.isInner || type.enclosingBody) return false;
    const within = unit.allTypes(() => true).filter((each) => isWithin(each, type));
    const isForeignInner = (other: unknown): boolean =>
      unit
        .allTypes(() => false)
        .some((each) => each === other && each.isInner && !types.some((one) => isWithin(each, one)));
    const needsOuter = (body: Body, node: Node): boolean => {
      if (node.kind === "this" || node.kind === "super") return node.qualifier?.name === enclosing.name;
      if (node.kind === "new") return isForeignInner(body.resolveType(node.type));
      if (node.kind === "name") {
        const meaning = body.meaningOf(node);
        if (!meaning) return enclosing.externalSuperclass !== undefined && /^[a-z]/.test(node.name);
        return meaning.kind === "field" && !meaning.field.isStatic && meaning.through === enclosing;
      }
      if (node.kind !== "call" || node.target) return false;
      const { method, searched } = body.callOf(node);
      // A method that the repository does not declare may be one that the enclosing class inherits.
      return method ? !method.isStatic && searched === enclosing : enclosing.externalSuperclass !== undefined;
    };
    const isMadeThroughOuter = unitsNaming(type)
      .flatMap((each) => each.bodiesMatching(type.name))
      .some(({ tree }) =>
        findAll(tree, "new", { inLambdas: true }).some((each) => each.outer && each.type.name === type.name),
      );
    return (
      !isMadeThroughOuter &&
      !isForeignInner(superclass) &&
      !enclosing.declaration.typeParameters.some(({ name }) => unit.file.mentions(declaration, name)) &&
      !within.some(({ bodies }) => bodies.some((body) => someNode(body.tree, (node) => needsOuter(body, node))))
    );
  };
  return types.every(canBeStatic) ? types.map((type) => addModifier(type, "static")) : undefined;
}

function isWithin(type: TypeSymbol | undefined, outer: TypeSymbol): boolean {
  return type !== undefined && (type === outer || isWithin(type.enclosing, outer));
}
