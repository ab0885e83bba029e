// Fixes for construction that needs an injected field: do the work later, or get the value sooner.
import { signatureOf } from "../libraries/hooks.js";
import { expand, matches } from "../libraries/patterns.js";
import type { Lifecycle } from "../libraries/schema.js";
import type { Body } from "../model/body.js";
import { injectionPointOf } from "../model/frameworks.js";
import { hasLombokConstructor } from "../model/implicit-members.js";
import { factsOf, hasRole } from "../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../model/members.js";
import { code } from "../model/prose.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { writesOf } from "../model/uses.js";
import { creationsOf } from "../simulation/effects/sharing/callers.js";
import { isPhase, methodsOf, phaseLabel } from "../simulation/frameworks/lives.js";
import { type Origin, statementOf } from "../simulation/telling/origins.js";
import type { Annotation } from "../syntax/ast.js";
import { someNode } from "../syntax/walk.js";
import {
  assignmentLines,
  indentationAt,
  indentationStep,
  insert,
  insertAfter,
  linesWithComments,
  remove,
  sharesDeclaration,
  standsAlone,
} from "./editing.js";
import { type Fix, firstOf } from "./fix.js";
import { Imports } from "./imports.js";
import {
  RUNS_LATER,
  fieldsAssignedFrom,
  moveInitializer,
  moveRestOfConstructor,
  withoutInitializer,
} from "./lifecycle.js";
import { addStatements } from "./statement-edits.js";

function lifecycleOf(field: FieldSymbol): Lifecycle | undefined {
  const point = injectionPointOf(field);
  const { unit } = field.owner;
  return point && unit.program.libraries.lifecyclesOf([], factsOf(unit, point.annotation).names)[0];
}

/** The phase that follows the injection of a field. */
export function phaseAfter(field: FieldSymbol): string | undefined {
  const phases = lifecycleOf(field)?.phases;
  return phases?.find((phase) => phase.startsWith("@")) ?? phases?.[0];
}

export function fixForInjected(origin: Origin, fields: readonly FieldSymbol[]): Fix | undefined {
  const [field] = fields;
  const { member } = origin;
  if (!field || !member || fields.some(({ owner }) => owner !== member.owner)) return undefined;
  if (member.kind === "field") return moveInitializerToPhase(member, field);
  if (member.kind !== "method") return undefined;
  const existing = phaseMethodOf(field);
  return firstOf(
    () => splitConstructor(origin, member, field),
    () => injectThroughConstructor(member, fields),
    () => existing && member.body && moveRestOfConstructor(member.body, statementOf(origin), existing, undefined),
  );
}

/** The class's method for the phase that follows the injection of a field. */
function phaseMethodOf(field: FieldSymbol): MethodSymbol | undefined {
  const phases = lifecycleOf(field)?.phases ?? [];
  return field.owner.methods.find((method) =>
    phases.some((phase) => phase.includes(phaseAfter(field)?.replace(/\(.*/, "(") ?? "") && isPhase(method, phase)),
  );
}

/** The annotation and the header of a new method for the phase, unless the class has one or may inherit one. */
function newPhaseMethod(field: FieldSymbol, imports: Imports): string[] | undefined {
  const { owner } = field;
  const [phase, lifecycle] = [phaseAfter(field), lifecycleOf(field)];
  if (!phase || !lifecycle || owner.externalSuperclass) return undefined;
  const isMarked = phase.startsWith("@");
  if (methodsOf(owner).some((method) => (isMarked ? isPhase(method, phase) : method.name === signatureOf(phase).name)))
    return undefined;
  if (!isMarked) return [`@${injectionPointOf(field)?.annotation.name}`, `private void ${phase} {`];
  const annotation = annotationInUse(owner.unit, phase, lifecycle);
  const name = ["init", "afterInjection"].find((each) => owner.findMethods(each).length === 0);
  return annotation && name ? [`@${imports.nameOf(annotation)}`, `private void ${name}() {`] : undefined;
}

/** Of the names that a phase's annotation has, the one whose top-level package the repository shows to be at hand. */
function annotationInUse(unit: SourceUnit, phase: string, lifecycle: Lifecycle): string | undefined {
  const names = expand(phase.slice(1));
  const rootOf = (name: string): string => name.slice(0, name.indexOf("."));
  const words = [phaseLabel(phase).slice(1), rootOf(names[0] ?? "")];
  const witnesses = [unit, ...words.flatMap((word) => unit.program.unitsMentioning(word).slice(0, 20))];
  const shown = witnesses
    .flatMap(({ file }) => file.unit.imports)
    .find(({ name }) => names.includes(name) || matches(lifecycle["shown-by"], [name]));
  return shown && names.find((name) => rootOf(name) === rootOf(shown.name));
}

function moveInitializerToPhase(moved: FieldSymbol, field: FieldSymbol): Fix | undefined {
  const { owner } = moved;
  const existing = phaseMethodOf(field);
  const fix = existing && moveInitializer(moved, existing, undefined);
  if (existing) return fix && { ...fix, caution: RUNS_LATER };
  const imports = new Imports(owner.unit);
  const [opening, removals] = [newPhaseMethod(field, imports), withoutInitializer(moved)];
  const anchor = [...owner.fields, ...owner.constructors.filter(({ isImplicit }) => !isImplicit)]
    .map(({ declaration }) => declaration)
    .sort((a, b) => a.end - b.end)
    .at(-1);
  if (!opening || !removals || !anchor || !standsAlone(owner.unit, anchor)) return undefined;
  const lines = ["", ...opening, ...assignmentLines(moved).map((line) => indentationStep(owner) + line), "}"];
  return {
    description: `Set ${code(moved.name)} in a ${code(opening[0] ?? "")} method`,
    unit: owner.unit,
    replacements: [...removals, insertAfter(owner.unit, anchor, lines), ...imports.replacements],
    defers: [moved],
    caution: RUNS_LATER,
    changesCalls: true,
  };
}

/** Ends the only constructor above the statement, and opens a method for the rest. */
function splitConstructor(
  origin: Origin,
  { body, owner, declaration }: MethodSymbol,
  field: FieldSymbol,
): Fix | undefined {
  const { unit } = owner;
  const imports = new Imports(unit);
  const [first, opening] = [statementOf(origin), newPhaseMethod(field, imports)];
  if (!body || !first || !opening || owner.constructors.length > 1) return undefined;
  const header = unit.file.sourceOf({ start: declaration.nameStart, end: body.code.start });
  if (header.includes("throws") || !standsAlone(unit, first) || !canLeaveConstructor(body, first.start))
    return undefined;
  const indentation = indentationAt(unit, declaration.start);
  const text = ["}", "", ...opening].map((line) => (line === "" ? "\n" : `${indentation}${line}\n`)).join("");
  return {
    description: `Move the work to ${phaseAfter(field)?.startsWith("@") ? `a ${code(phaseLabel(phaseAfter(field) ?? ""))} method` : code(phaseAfter(field) ?? "")}`,
    unit,
    replacements: [insert(linesWithComments(unit, first).start, text), ...imports.replacements],
    defers: fieldsAssignedFrom(body, first),
    caution: RUNS_LATER,
    changesCalls: true,
  };
}

function canLeaveConstructor(body: Body, from: number): boolean {
  return body.statements.every((statement) =>
    statement.start < from
      ? !someNode(statement, ({ kind }) => kind === "return")
      : !someNode(statement, (node) => {
          if (node.kind === "name") return (body.localOf(node)?.span.start ?? from) < from;
          if (node.kind === "assign") return body.fieldOf(node.target)?.isFinal === true;
          return node.kind === "constructorCall" || (node.kind === "new" && node.body !== undefined);
        }),
  );
}

function isMadeOnlyByContainer(type: TypeSymbol): boolean {
  const hasOne = type.constructors.length === 1 && !hasLombokConstructor(type);
  return hasOne && type.unit.program.directSubtypesOf(type).length === 0 && creationsOf(type).uses.length === 0;
}

/** Turns the fields' injection into parameters of the only constructor. */
function injectThroughConstructor(constructor: MethodSymbol, fields: readonly FieldSymbol[]): Fix | undefined {
  const { owner, body, declaration, isVarargs } = constructor;
  const { unit } = owner;
  const points = fields.map(injectionPointOf);
  const isMovable = (field: FieldSymbol, index: number): boolean =>
    points[index]?.injection["as-parameter"] === true &&
    !field.body &&
    !sharesDeclaration(field) &&
    writesOf(field).length === 0 &&
    !body?.localAt(field.name, body.code.end - 1) &&
    !/\brequired\b|\boptional\b/.test(points[index].annotation.argumentText);
  if (!body || isVarargs || !fields.every(isMovable) || !isMadeOnlyByContainer(owner)) return undefined;
  // An annotation without arguments asks for injection, and belongs on the constructor. The others choose the value.
  const isMarker = (annotation: Annotation): boolean =>
    annotation.argumentText === "" && points.some((point) => point?.annotation === annotation);
  const marker = fields.flatMap((field) => field.declaration.annotations).find(isMarker);
  const movedOf = (field: FieldSymbol): Annotation[] =>
    field.declaration.annotations.filter((each) => !hasRole(unit, each, "descriptive", "setter"));
  const parameters = fields.map((field) => {
    const type = unit.textOf({ start: field.typeRef?.start ?? 0, end: field.declaration.nameStart }).trim();
    return [
      ...movedOf(field)
        .filter((each) => !isMarker(each))
        .map((each) => unit.textOf(each)),
      type,
      field.name,
    ].join(" ");
  });
  const last = declaration.parameters.at(-1);
  const opening = unit.file.text.indexOf("(", declaration.nameStart) + 1;
  const separator = standsAlone(unit, declaration) ? `\n${indentationAt(unit, declaration.start)}` : " ";
  const call = body.statements.find(
    (statement) => statement.kind === "expression" && statement.expression === body.constructorCall,
  );
  return {
    description: "Inject through the constructor",
    unit,
    replacements: [
      ...fields.flatMap(movedOf).map((each) => remove(unit, each)),
      ...(marker && !injectionPointOf(constructor) ? [insert(declaration.start, `@${marker.name}${separator}`)] : []),
      last ? insert(last.end, `, ${parameters.join(", ")}`) : insert(opening, parameters.join(", ")),
      addStatements(
        body,
        fields.map(({ name }) => `this.${name} = ${name};`),
        call,
      ),
    ],
    caution: "Check that the beans do not depend on each other, which only field injection allows.",
  };
}
