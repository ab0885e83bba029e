// Fixes that move work to where a framework is ready for it.
import { signatureOf } from "../libraries/hooks.js";
import { isAmong } from "../simulation/frameworks/fillings.js";
import type { Lifecycle } from "../libraries/schema.js";
import type { Body } from "../model/body.js";
import type { FieldSymbol, MethodSymbol } from "../model/members.js";
import { code } from "../model/prose.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { writesOf } from "../model/uses.js";
import { declaresExceptions } from "../simulation/effects/fields/construction.js";
import { Course, type Moment, callersOf } from "../simulation/frameworks/course.js";
import { CONSTRUCTION, isPhase } from "../simulation/frameworks/lives.js";
import type { EarlyUse } from "../simulation/frameworks/early-uses.js";
import { type Node, type Statement, contains } from "../syntax/ast.js";
import { findAll, someNode } from "../syntax/walk.js";
import {
  assignmentLines,
  linesWithComments,
  move,
  remove,
  removeInitializer,
  removeModifier,
  replace,
  sharesDeclaration,
  standsAlone,
  unindented,
} from "./editing.js";
import type { Fix, Replacement } from "./fix.js";
import { addStatements } from "./statement-edits.js";

export const RUNS_LATER = "Check that nothing uses the result before the framework has called that method.";

function statementAround(body: Body, moment: Moment): Statement | undefined {
  const here = [...callersOf(moment), moment].find((each) => each.body === body);
  return here && body.statements.find((statement) => contains(statement, here.node));
}

/** Moves the statement that provides something above the one that needs it. */
export function provideFirst({ moment, provider }: EarlyUse): Fix | undefined {
  const body = provider?.body;
  const [early, providing] = body ? [statementAround(body, moment), statementAround(body, provider)] : [];
  if (
    !body ||
    !early ||
    providing?.kind !== "expression" ||
    providing.start <= early.start ||
    moment.root !== provider.root
  )
    return undefined;
  const passed = body.statements.filter(({ start }) => start >= early.start && start < providing.start);
  const namesOf = (root: Node): Set<string> =>
    new Set(
      body.unit.file
        .tokensOf(root)
        .filter((token) => body.localAt(token, providing.start) ?? body.owner.findField(token)),
    );
  const target =
    providing.expression.kind === "assign" ? body.unit.textOf(providing.expression.target).replace(/^this\./, "") : "";
  const needed = [...namesOf(providing)].filter((name) => name !== target);
  // Only lookups and plain assignments are passed: another call may have to precede the provider, as a window's features do.
  const isPassable = (statement: Statement): boolean =>
    !needed.some((name) => namesOf(statement).has(name)) &&
    (statement === early ||
      statement.kind === "local" ||
      (statement.kind === "expression" && statement.expression.kind === "assign"));
  const replacements = passed.every(isPassable) ? move(body.unit, [providing], "above", early) : undefined;
  return (
    replacements && {
      description: `Move ${code(body.unit.textOf(providing.expression))} up`,
      changesCalls: true,
      unit: body.unit,
      replacements,
    }
  );
}

/** Moves a field's initializer, or the rest of a constructor, into the lifecycle method from which it works. */
export function moveToPhase(
  type: TypeSymbol,
  { phases, services = [] }: Lifecycle,
  { moment, wanted, provider }: EarlyUse,
): Fix | undefined {
  const origin = callersOf(moment)[0] ?? moment;
  const { member } = origin.body;
  if (member.kind === "initializer" || member.owner !== type || member.isStatic) return undefined;
  const from = "service" in wanted ? wanted.service.from : undefined;
  const method = type.methods.find((each) =>
    from
      ? phases.some((phase) => signatureOf(phase).name === signatureOf(from).name && isPhase(each, phase))
      : each === provider?.root && phases.some((phase) => isPhase(each, phase)),
  );
  const body = method?.body;
  if (!body) return undefined;
  const lastWith = (isWanted: (node: Node) => boolean): Statement | undefined =>
    body.statements.findLast((each) => someNode(each, isWanted));
  // A view is looked up only after the layout is set, whichever of its needs was found first.
  const further = services.filter((each) => !each.from && isAmong(moment.body, moment.node, each.members));
  const provided = lastWith((node) => further.some((each) => isAmong(body, node, each.after)));
  if (further.length > 0 && !provided) return undefined;
  const inherited = lastWith(
    (node) => node.kind === "call" && node.target?.kind === "super" && node.name === method.name,
  );
  const after = (provider && statementAround(body, provider)) ?? provided ?? inherited;
  return member.kind === "field"
    ? moveInitializer(member, method, after)
    : moveRestOfConstructor(origin.body, statementAround(origin.body, moment), method, after);
}

/** Leaves a field without its initializer. Nothing, if construction uses the field or other code sets it. */
export function withoutInitializer(field: FieldSymbol): Replacement[] | undefined {
  const { owner, body } = field;
  const removal = removeInitializer(field);
  if (!body || !removal || sharesDeclaration(field) || /^\{|"""/.test(body.source) || writesOf(field).length > 0)
    return undefined;
  const isUsedEarly = [owner, ...owner.unit.program.subtypesOf(owner)].some((type) =>
    type.constructors.some((constructor) => isUsedIn(new Course(type).play(constructor, CONSTRUCTION), field)),
  );
  if (isUsedEarly || (field.isFinal && !field.has("final"))) return undefined;
  return [removeModifier(field, "final") ?? [], removal].flat();
}

function isUsedIn(course: Course, field: FieldSymbol, counts: (moment: Moment) => boolean = () => true): boolean {
  return course.moments.some((each) => course.fieldAt(each) === field && !each.isDeferred && counts(each));
}

/** Nothing, if the statements up to `after` use the field, or if a name in its value means something else there. */
export function moveInitializer(
  field: FieldSymbol,
  method: MethodSymbol,
  after: Statement | undefined,
): Fix | undefined {
  const { owner, name, body: initializer } = field;
  const { body } = method;
  const removals = withoutInitializer(field);
  if (!body || !initializer || !removals) return undefined;
  const isEarlier = (moment: Moment): boolean => (statementAround(body, moment)?.start ?? 0) <= (after?.start ?? -1);
  const at = after?.end ?? body.code.start + 1;
  const isShadowed = [name, ...owner.unit.file.tokensOf(initializer.code)].some((token) => body.localAt(token, at));
  if (isShadowed || isUsedIn(new Course(owner).play(method, 0), field, isEarlier)) return undefined;
  return {
    description: `Set ${code(name)} in ${code(`${method.name}()`)}`,
    changesCalls: true,
    defers: [field],
    unit: owner.unit,
    replacements: [...removals, addStatements(body, assignmentLines(field), after)],
  };
}

export function fieldsAssignedFrom(body: Body, first: Statement): FieldSymbol[] {
  const assignments = findAll(body.tree, "assign").filter(({ start }) => start >= first.start);
  return [...new Set(assignments.flatMap(({ target }) => body.ownFieldOf(target) ?? []))];
}

/** Moves a statement of the only constructor and all that follow it. Nothing, if they need a local or a parameter. */
export function moveRestOfConstructor(
  source: Body,
  first: Statement | undefined,
  method: MethodSymbol,
  after: Statement | undefined,
): Fix | undefined {
  const { owner, unit, statements } = source;
  const [{ body }, constructor] = [method, owner.constructors[0]!];
  const moved = statements.filter(({ start }) => first && start >= first.start);
  const [head, last] = [moved[0], moved.at(-1)];
  if (!body || !head || !last || owner.constructors.length > 1 || source.mentions("return")) return undefined;
  if (declaresExceptions(constructor) || owner.unit.program.directSubtypesOf(owner).length > 0) return undefined;
  const isBound = (node: Node): boolean =>
    node.kind === "constructorCall" ||
    (node.kind === "new" && node.body !== undefined) ||
    (node.kind === "variable" && body.mentions(node.name)) ||
    (node.kind === "name" && (source.localOf(node)?.span.start ?? head.start) < head.start) ||
    (node.kind === "name" && body.localAt(node.name, after?.end ?? body.code.start + 1) !== undefined);
  if (moved.some((each) => someNode(each, isBound) || !standsAlone(unit, each))) return undefined;
  const fields = fieldsAssignedFrom(source, head);
  const course = new Course(owner).play(method, 0);
  const isEarlier = (moment: Moment): boolean => (statementAround(body, moment)?.start ?? 0) <= (after?.start ?? -1);
  if (
    fields.some(
      (field) =>
        isUsedIn(course, field, isEarlier) || (field.isFinal && (!field.has("final") || sharesDeclaration(field))),
    )
  )
    return undefined;

  const block = { start: linesWithComments(unit, head).start, end: linesWithComments(unit, last).end };
  const whole = linesWithComments(unit, constructor.declaration);
  const rest =
    unit.textOf({ start: whole.start, end: block.start }) + unit.textOf({ start: block.end, end: whole.end });
  // All that is left is what the compiler writes by itself.
  const isNeedless = rest.replace(/\s/g, "") === `${owner.has("public") ? "public" : ""}${owner.name}(){}`;
  return {
    description: `Move the work to ${code(`${method.name}()`)}`,
    caution: RUNS_LATER,
    defers: fields,
    changesCalls: true,
    unit,
    replacements: [
      isNeedless ? remove(unit, constructor.declaration) : replace(block, ""),
      ...fields.flatMap((field) => removeModifier(field, "final") ?? []),
      addStatements(body, unindented(unit, block, head), after),
    ],
  };
}
