// Fixes that bring a constructor's unused parameter to its field.
import type { Body } from "../../model/body.js";
import { delegateOf } from "../../model/calls.js";
import { constantOf } from "../../model/constants.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { SourceUnit } from "../../model/source-unit.js";
import { surelyFits, typeArgumentsOf } from "../../model/written-types.js";
import { hasParameters, isNull } from "../../simulation/effects/fields/construction.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { fieldLikelyMeantBy } from "../../simulation/effects/fields/losses/namesakes.js";
import { assignmentsIn } from "../../simulation/effects/fields/writes.js";
import type { Expression, Span, TypeRef } from "../../syntax/ast.js";
import { insert, replace } from "../editing.js";
import type { Fix, Replacement } from "../fix.js";
import { addStatements, endOfOpening } from "../statement-edits.js";

/** Passes each parameter on, or else stores it. */
export function keepParameters(parameters: readonly Local[]): Fix | undefined {
  const fixes = parameters.flatMap((parameter) => {
    const [{ member }, field] = [parameter.body, fieldLikelyMeantBy(parameter)];
    return (
      (member.kind === "method" ? passParameter(parameter, member) : undefined) ??
      (field && storeParameter(parameter, field)) ??
      []
    );
  });
  const [first] = fixes;
  const edits = fixes.flatMap(({ replacements }) => replacements);
  // Statements that go to one place can follow each other. Other edits there cannot.
  const clashes = (edit: Replacement, index: number): boolean =>
    edits.slice(0, index).some(({ start }) => start === edit.start) && !/^\s+this\./.test(edit.text);
  if (!first || fixes.length < parameters.length || edits.some(clashes)) return undefined;
  const names = codeList(parameters.map(({ name }) => name));
  return {
    description: fixes.length > 1 ? `Keep ${names}` : first.description,
    caution: `Check that the constructor is not meant to ignore ${names}.`,
    unit: first.unit,
    replacements: edits,
  };
}

function storeParameter(parameter: Local, field: FieldSymbol): Fix | undefined {
  const { body, name } = parameter;
  if (field.isStatic || body.owner.findField(field.name) !== field || !surelyFits(field, parameter)) return undefined;
  const description = `Store ${code(name)} in the field`;
  const [assignment, ...others] = assignmentsIn(body, field);
  if (assignment) {
    if (others.length > 0 || !isStandIn(assignment.value, parameter)) return undefined;
    return { description, unit: body.unit, replacements: [replace(assignment.value, name)] };
  }
  if (field.isFinal) return undefined;
  const statement = `this.${field.name} = ${name};`;
  const opening = endOfOpening(body);
  const isChecked = usesOfLocal(parameter).length > 0;
  if (isChecked)
    return { description, unit: body.unit, replacements: [addStatements(body, [statement], body.statements.at(-1))] };
  const reader = body.statements.findIndex((each) => body.unit.file.mentions(each, field.name));
  const isReadEarly = reader >= 0 && (body.statements[reader]?.start ?? 0) <= (opening?.start ?? -1);
  if (isReadEarly && body.constructorCall) return undefined;
  const after = isReadEarly ? body.statements[reader - 1] : opening;
  return { description, unit: body.unit, replacements: [addStatements(body, [statement], after)] };
}

/** Puts the parameter where `this(...)` or `super(...)` has a stand-in for it, or calls the overload that takes it too. */
function passParameter(parameter: Local, constructor: MethodSymbol): Fix | undefined {
  const { body, name } = parameter;
  const [call, delegate] = [body.constructorCall, delegateOf(constructor)];
  if (!delegate || delegate.isVarargs) return undefined;
  const description = `Pass ${code(name)} on`;
  const position = delegate.declaration.parameters.findIndex(
    (each) => spellingOf(delegate.owner.unit, each.name, each.type) === spellingOfLocal(parameter),
  );
  const argument = call?.arguments[position];
  if (argument) {
    const replacements = [replace(argument, name)];
    return isStandIn(argument, parameter) ? { description, unit: body.unit, replacements } : undefined;
  }
  if (!delegate.owner.constructors.some((each) => each !== constructor && extendsBy(each, delegate, parameter))) {
    return undefined;
  }
  const last: Span | undefined = call?.arguments.at(-1);
  if (hasParameters(delegate) && !last) return undefined;
  const addition = call
    ? insert(last?.end ?? call.end - 1, last ? `, ${name}` : name)
    : addStatements(body, [`super(${name});`], undefined);
  return { description, unit: body.unit, replacements: [addition] };
}

function extendsBy(longer: MethodSymbol, shorter: MethodSymbol, parameter: Local): boolean {
  const [own = [], other = []] = [longer.body?.parameters, shorter.body?.parameters];
  const wanted = [...other, parameter];
  const isCallable = longer.access === shorter.access && !longer.owner.unit.file.mentions(longer.declaration, "throws");
  return isCallable && own.length === wanted.length && own.every((each, index) => isDeclaredAlike(each, wanted[index]));
}

function isDeclaredAlike(first: Local, second: Local | undefined): boolean {
  return second !== undefined && spellingOfLocal(first) === spellingOfLocal(second);
}

function spellingOfLocal({ body, name, typeRef }: Local): string {
  return spellingOf(body.unit, name, typeRef);
}

function spellingOf(unit: SourceUnit, name: string, type: TypeRef | undefined): string {
  return [name, type?.name, type?.dimensions, typeArgumentsOf(unit, type)].join();
}

/** A constant, or another parameter that is used elsewhere too, so that replacing it loses nothing. */
function isStandIn(value: Expression, { body }: Local): boolean {
  const local = body.localOf(value);
  return local ? usesOfLocal(local).length > 1 : isNull(value) || constantOf(body, value) !== undefined;
}

export function storeCreation({ unit }: Body, { start }: Span, { name }: FieldSymbol): Fix {
  const caution = `Check that it was meant for ${code(name)}.`;
  return { description: `Assign it to ${code(name)}`, caution, unit, replacements: [insert(start, `this.${name} = `)] };
}

export function storeToo({ body, name }: Local, field: FieldSymbol): Fix {
  return {
    description: `Store ${code(name)} in ${code(field.name)} too`,
    caution: `Check that ${code(field.name)} is not left out on purpose.`,
    unit: body.unit,
    replacements: [addStatements(body, [`this.${field.name} = ${name};`], endOfOpening(body))],
  };
}
