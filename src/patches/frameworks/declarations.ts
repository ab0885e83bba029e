// Fixes that declare a member so that its framework sees it.
import { injectionPointOf } from "../../model/frameworks.js";
import { annotationWith } from "../../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { isNamed } from "../../model/types.js";
import { usesOf } from "../../model/uses.js";
import { initializersOf } from "../../simulation/effects/fields/construction.js";
import { creationsOf } from "../../simulation/effects/sharing/callers.js";
import { type Annotation, simpleName } from "../../syntax/ast.js";
import { addAnnotation, removeModifier, replace, setAccess, sharesDeclaration } from "../editing.js";
import type { Fix } from "../fix.js";
import { Imports, dropImportOf } from "../imports.js";

export function injectIntoInstances(field: FieldSymbol): Fix | undefined {
  const isInstanceOnly = usesOf(field).every(
    ({ body, node }) => !body.isStatic && body.owner === field.owner && node.kind === "name",
  );
  const isFree = field.access === "private" && isInstanceOnly && injectionPointOf(field) && !sharesDeclaration(field);
  const removal = isFree && creationsOf(field.owner).uses.length === 0 ? removeModifier(field, "static") : undefined;
  return (
    removal && {
      description: "Drop `static`",
      unit: field.owner.unit,
      replacements: [removal],
      caution: "Check that the class needs the value only in objects that the container makes.",
    }
  );
}

/** Gives a set-up method the annotation of the runner in use. JUnit 4 calls only public methods. */
export function useAnnotation(method: MethodSymbol, old: Annotation, qualifiedName: string): Fix | undefined {
  const { unit } = method.owner;
  if (old.argumentText !== "" || method.access === "private" || method.parameterTypes.length > 0) return undefined;
  const imports = new Imports(unit);
  const mark = replace(old, `@${imports.nameOf(qualifiedName)}`);
  const [stale] = dropImportOf(unit, old.name, [old]);
  const needsAccess = method.access !== "public" && !qualifiedName.includes(".jupiter.");
  const isNew = imports.replacements.length > 0;
  return {
    description: `Use ${code(`@${simpleName(qualifiedName)}`)}`,
    unit,
    replacements: [
      mark,
      ...(needsAccess ? [setAccess(method, "public")] : []),
      ...(stale ? [{ ...stale, text: isNew ? `import ${qualifiedName};\n` : "" }] : imports.replacements),
    ],
    caution: "Check that the tests expect this set-up, which has not been running.",
  };
}

export function markForLoader(method: MethodSymbol, mark: string): Fix {
  return {
    description: `Add ${code(mark)}`,
    unit: method.owner.unit,
    replacements: [addAnnotation(method, mark)],
    caution: "Check that this code, which has not been running, is still wanted.",
  };
}

export function dropFinal(method: MethodSymbol): Fix | undefined {
  const removal = removeModifier(method, "final");
  return removal && { description: "Drop `final`", unit: method.owner.unit, replacements: [removal] };
}

export function markAsDefault(field: FieldSymbol): Fix | undefined {
  const { owner, body } = field;
  const { unit } = owner;
  if (sharesDeclaration(field) || annotationWith(field, "builder-collection") || body?.source.startsWith("{"))
    return undefined;
  if (!isIndependent(field)) return undefined;
  const [qualified = ""] = unit.program.libraries.namesWith("builder-default");
  const nested = qualified.slice(qualified.lastIndexOf("."));
  const outer = qualified.slice(0, -nested.length);
  const annotation = `@${isNamed(owner.scope(simpleName(outer)), outer) ? simpleName(outer) : outer}${nested}`;
  return {
    description: "Add `@Builder.Default`",
    caution: "Check that no caller counts on the builder leaving the field empty.",
    unit,
    replacements: [addAnnotation(field, annotation)],
  };
}

/** Lombok moves the initializer to a static method, out of reach of the object and of the other initializers. */
function isIndependent({ owner, body, name }: FieldSymbol): boolean {
  const members = owner.lineage.flatMap(({ fields, methods }) => [...fields, ...methods]);
  const instanceNames = ["this", "super", "getClass", ...members.flatMap((each) => (each.isStatic ? [] : each.name))];
  const tokens = body ? owner.unit.file.tokensOf(body.code) : [];
  const needsObject = tokens.some((token, index) => tokens[index - 1] !== "." && instanceNames.includes(token));
  return !needsObject && !initializersOf(owner).some((other) => other !== body && other.mentions(name));
}
