// Fixes that turn a method into the override or the constructor that it was meant to be.
import { hasLombokConstructor } from "../../model/implicit-members.js";
import type { MethodSymbol } from "../../model/members.js";
import { isSubtype, unboxed } from "../../model/overloads.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isSameType } from "../../model/types.js";
import { callsOf, isAssigned, isDereferenced } from "../../model/uses.js";
import { typeArgumentsOf, unitsNaming } from "../../model/written-types.js";
import { declaresExceptions, hasParameters, instanceFieldsOf } from "../../simulation/effects/fields/construction.js";
import { isNullCheck } from "../../simulation/effects/fields/dereferences.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import type { Parameter } from "../../syntax/ast.js";
import { indentationAt, insert, remove, replace, standsAlone } from "../editing.js";
import type { Fix } from "../fix.js";

export function matchSignature(method: MethodSymbol, hook: MethodSymbol): Fix | undefined {
  const { declaration, owner, body } = method;
  const { unit } = owner;
  const isAsVisible =
    method.access === hook.access ||
    method.access === "public" ||
    (method.access === "protected" && hook.access === "package");
  const isGeneric = [declaration, hook.declaration].some(({ typeParameters }) => typeParameters.length > 0);
  const [returned, expected] = [method, hook].map((each) =>
    typeArgumentsOf(each.owner.unit, each.declaration.returnType),
  );
  if (!body || !isAsVisible || isGeneric || declaresExceptions(method) || returned !== expected) return undefined;
  if (!isSameType(method.returnType, hook.returnType) || owner.findMethods(hook.name).some(isRival)) return undefined;
  const parameters = hook.declaration.parameters.flatMap(
    (wanted, index) => parameterText(method, hook, wanted, index) ?? [],
  );
  const dropsUsed = body.parameters.slice(parameters.length).some((each) => usesOfLocal(each).length > 0);
  const header = { start: declaration.nameStart, end: body.code.start };
  const [, trailing] = /^[^/]*\)(\s*)$/.exec(unit.textOf(header)) ?? [];
  if (parameters.length < hook.parameterTypes.length || dropsUsed || trailing === undefined) return undefined;
  const separator = standsAlone(unit, declaration) ? `\n${indentationAt(unit, declaration.start)}` : " ";
  return {
    description: `Override ${code(hook.signature)}`,
    caution: `Check that it is ready to run while ${code(hook.owner.label)} is constructed.`,
    changesCalls: true,
    unit,
    replacements: [
      insert(declaration.start, `@Override${separator}`),
      replace(header, `${hook.name}(${parameters.join(", ")})${trailing}`),
    ],
  };

  function isRival(other: MethodSymbol): boolean {
    return other !== hook && other.matchesSignatureOf(hook);
  }
}

/** The hook's parameter under the method's own name for it, if the body will still compile and mean the same. */
function parameterText(method: MethodSymbol, hook: MethodSymbol, wanted: Parameter, index: number): string | undefined {
  const [own, type, ownType] = [
    method.body?.parameters[index],
    hook.parameterTypes[index],
    method.parameterTypes[index],
  ];
  const written = hook.owner.unit.textOf({ start: wanted.type.start, end: wanted.nameStart }).trim();
  const isSpeltAlikeHere = (name: string): boolean =>
    /^[a-z]/.test(name) || isSameType(method.owner.scope(name), hook.owner.scope(name));
  if (!(written.match(/[\w$]+/g) ?? []).every(isSpeltAlikeHere) || wanted.type.end > wanted.nameStart) return undefined;
  if (!own) return method.body?.mentions(wanted.name) ? undefined : `${written} ${wanted.name}`;
  const uses = usesOfLocal(own);
  const needsObject = uses.some((use) => isDereferenced(use) || isNullCheck(use));
  // In a narrower type the same sum may overflow, and a division may round.
  const isCalculatedWith = uses.some(({ ancestors }) => {
    const parent = ancestors.at(-1);
    return (
      parent?.kind === "binary" &&
      own.body.typeOf(parent)?.kind === "primitive" &&
      /^(?:[-+*/]|<<|>>>?)$/.test(parent.operator)
    );
  });
  const keepsMeaning = !needsObject && (!isCalculatedWith || isSameType(type, unboxed(ownType)));
  const isNarrower =
    type?.kind === "primitive"
      ? keepsMeaning && isSubtype(type, unboxed(ownType)) === "yes"
      : isSubtype(type, ownType) === "yes";
  const isSame =
    isSameType(type, ownType) &&
    typeArgumentsOf(own.body.unit, own.typeRef) === typeArgumentsOf(hook.owner.unit, wanted.type);
  const isSafe = uses.length === 0 || isSame || (isNarrower && !written.includes("<") && !uses.some(isAssigned));
  return isSafe ? `${written} ${own.name}` : undefined;
}

export function dropVoid(method: MethodSymbol): Fix | undefined {
  const { owner, declaration } = method;
  const isPlain = declaration.modifiers.every((modifier) => modifier === method.access) && !declaresExceptions(method);
  if (declaration.returnType?.name !== "void" || !isPlain || declaration.annotations.length > 0) return undefined;
  if (!canGainConstructor(owner) || !keepsCallersCompiling(method) || callsOf(method).length > 0) return undefined;
  return {
    description: "Make it a constructor",
    caution: "Check that every new object should run this code.",
    changesCalls: true,
    unit: owner.unit,
    replacements: [remove(owner.unit, declaration.returnType)],
  };
}

/** The new constructor will assign no final field and call `super()`. */
function canGainConstructor(type: TypeSymbol): boolean {
  if (type.declaration.form !== "class" || hasLombokConstructor(type)) return false;
  if (instanceFieldsOf(type).some((field) => field.isFinal && !field.body)) return false;
  const callsPlainSuper = ({ body }: MethodSymbol): boolean =>
    !body?.constructorCall || (body.constructorCall.keyword === "super" && body.constructorCall.arguments.length === 0);
  return !type.superclass || type.constructors.some((each) => callsPlainSuper(each) && !declaresExceptions(each));
}

function keepsCallersCompiling(method: MethodSymbol): boolean {
  const { owner } = method;
  const [first] = owner.constructors;
  if (!first?.isImplicit) {
    return owner.constructors.every((each) => each.parameterTypes.length !== method.parameterTypes.length);
  }
  // The default constructor goes away.
  if (!hasParameters(method) && (method.access === first.access || method.access === "public")) return true;
  if (!hasParameters(method) && method.access !== "private" && first.access === "package") return true;
  const { program } = owner.unit;
  const name = owner.name.replaceAll("$", "\\$");
  const usesDefault = new RegExp(
    `\\bnew\\s+[\\w$.]*${name}\\s*(?:<[^(]*>)?\\s*\\(\\s*\\)|${name}\\s*(?:::\\s*new|\\.class)`,
  );
  const staysInReach = (packageName: string): boolean =>
    !hasParameters(method) && method.access !== "private" && packageName === owner.unit.packageName;
  const users = unitsNaming(owner).filter(({ file }) => usesDefault.test(file.text));
  return [...users, ...program.directSubtypesOf(owner).map(({ unit }) => unit)].every(({ packageName }) =>
    staysInReach(packageName),
  );
}
