// The fix for an initializer that needs what an inherited method sets only later.
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { isString } from "../../model/types.js";
import { declaresExceptions } from "../../simulation/effects/fields/construction.js";
import { assignmentLines, blockLines, insertAfter, standsAlone } from "../editing.js";
import type { Fix } from "../fix.js";
import { Imports } from "../imports.js";
import { moveInitializer, withoutInitializer } from "../lifecycle.js";

/** Sets the field in an override of that method, right after the call to `super`. */
export function setInOverride(field: FieldSymbol, setter: MethodSymbol): Fix | undefined {
  const { owner, body } = field;
  const { unit } = owner;
  const { name, access, declaration } = setter;
  if (!body || field.isStatic || !owner.lineage.includes(setter.owner) || setter.isConstructor) return undefined;
  const caution = `Check that ${code(`${name}()`)} runs once for each object, before anything uses ${code(field.name)}.`;
  const own = owner.declaredMethods(name).find((each) => each.matchesSignatureOf(setter));
  if (own) {
    const inherited = own.body?.statements.find(
      (each) =>
        each.kind === "expression" &&
        each.expression.kind === "call" &&
        each.expression.target?.kind === "super" &&
        each.expression.name === name,
    );
    const fix = inherited && moveInitializer(field, own, inherited);
    return fix && { ...fix, caution };
  }
  const isPlain =
    declaration.returnType?.name === "void" && declaration.typeParameters.length === 0 && !declaresExceptions(setter);
  if (!isPlain || setter.isStatic || setter.has("final") || !setter.isInheritedBy(owner)) return undefined;
  const imports = new Imports(unit);
  const parameters = declaration.parameters.flatMap((parameter, index) => {
    const type = typeTextOf(setter, index, imports);
    return type && !body.mentions(parameter.name) && parameter.name !== field.name ? `${type} ${parameter.name}` : [];
  });
  const [removals, last] = [withoutInitializer(field), owner.declaration.members.at(-1)];
  if (!removals || !last || !standsAlone(unit, last) || parameters.length < declaration.parameters.length)
    return undefined;
  const header = `${access === "package" ? "" : `${access} `}void ${name}(${parameters.join(", ")})`;
  const call = `super.${name}(${declaration.parameters.map((each) => each.name).join(", ")});`;
  const lines = ["", "@Override", ...blockLines(owner, header, [call, ...assignmentLines(field)])];
  return {
    description: `Set ${code(field.name)} in ${code(`${name}()`)}`,
    caution,
    changesCalls: true,
    defers: [field],
    unit,
    replacements: [...removals, insertAfter(unit, last, lines), ...imports.replacements],
  };
}

/** A parameter's type as another file writes it. Only for a primitive or a class without type arguments. */
function typeTextOf(
  { owner, declaration, parameterTypes }: MethodSymbol,
  index: number,
  imports: Imports,
): string | undefined {
  const [type, { type: written, nameStart }] = [parameterTypes[index], declaration.parameters[index]!];
  const text = owner.unit.textOf({ start: written.start, end: nameStart }).trim();
  if (!/^[\w.]+$/.test(text)) return undefined;
  if (type?.kind === "primitive" || isString(type)) return text;
  if (type?.kind === "type") return imports.nameOf(type.qualifiedName);
  return type?.kind === "external" && type.name.includes(".") ? imports.nameOf(type.name) : undefined;
}
