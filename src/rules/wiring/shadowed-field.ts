import type { Body } from "../../model/body.js";
import { typeOfLocal } from "../../model/expression-types.js";
import { injectionOf, mayBeWrittenByFramework } from "../../model/frameworks.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import { isString } from "../../model/types.js";
import { type Use, isAssigned, usesOf, writesOf } from "../../model/uses.js";
import { hasTypeOf, mayFit, surelyFits, unitsNaming } from "../../model/written-types.js";
import { replace } from "../../patches/editing.js";
import { type Hiding, assignFieldInstead, dropType, qualifierFor, useField } from "../../patches/wiring/shadowing.js";
import {
  calleesOf,
  constructionOf,
  defaultValueOf,
  hasInitialValue,
  initializersOf,
  isNull,
  isOwnCall,
  withHelpers,
} from "../../simulation/effects/fields/construction.js";
import { failsOnNull, isNullCheck } from "../../simulation/effects/fields/dereferences.js";
import { destinationsOf, destinationsOfLocal, endsOfUse } from "../../simulation/effects/fields/destinations.js";
import { isCaptured, localsNamedLikeFields, usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { isInStoredCallback } from "../../simulation/effects/fields/losses/callbacks.js";
import { isObservable, isRead, readsOf, throughGetter } from "../../simulation/effects/fields/reads.js";
import { hasUntracedWrite } from "../../simulation/effects/fields/untraced-uses.js";
import {
  assignmentsIn,
  fillingsOf,
  likelyWritersOf,
  plainlyAssigns,
  writesField,
} from "../../simulation/effects/fields/writes.js";
import { guardsOf, isLiteral, nullTestOf } from "../../simulation/effects/sharing/guards.js";
import { type Expression, type NodeOf, type Span, contains } from "../../syntax/ast.js";
import { findAll, someNode } from "../../syntax/walk.js";
import type { Report, Rule } from "../rule.js";

export const shadowedField: Rule = {
  name: "shadowed-field",
  severity: "error",
  summary: "A value meant for a field goes to a local variable or a parameter of the same name.",
  explanation: `
A local variable or a parameter hides the field of the same name. \`String name = …\` in a constructor declares a new
variable, and \`name = name\` assigns the parameter to itself. Both compile, and both leave the field as it was.

A lambda or an anonymous class in a constructor sees the parameter too. If the field was given another value, such as a
fallback or a copy, a stored callback goes on using the original argument. That is reported as a warning,
and so is a constructor that goes on with a parameter after giving the field a fallback for \`null\`.

Where nothing reads the field, it is a note.`,
  remedy: `
Drop the type in front of the name, or write \`this.\` before it. The patch does so where the variable has the field's type.`,
  silent: [
    "the field is assigned too, also through a helper method or another constructor",
    "a local that does other work, beside a field that gets its value elsewhere or that nothing reads",
    "a callback that runs at once, or whose parameter holds the same value as the field",
  ],
  example: {
    faulty: `
class Account {
    private String owner;

    Account(String first, String last) {
        String owner = first + " " + last;
    }

    String owner() { return owner; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Account("Ada", "King").owner()); // prints null
    }
}`,
    corrected: `
class Account {
    private String owner;

    Account(String first, String last) {
        owner = first + " " + last;
    }

    String owner() { return owner; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Account("Ada", "King").owner()); // prints Ada King
    }
}`,
  },
  jls: "6.4.1",
  aliases: [
    "SelfAssignment",
    "SillyAssignment",
    "PMD.IdempotentOperations",
    "java:S1656",
    "java:S1117",
    "SA_FIELD_SELF_ASSIGNMENT",
    "SA_LOCAL_SELF_ASSIGNMENT_INSTEAD_OF_FIELD",
    "DLS_DEAD_LOCAL_STORE_SHADOWS_FIELD",
    "LocalVariableHidesMemberVariable",
  ],

  *checkType(type) {
    if (type.isInterface || type.lineage.every(({ fields }) => fields.length === 0)) return;
    for (const body of type.bodies) {
      if (body.member.kind === "field") continue;
      if (mayAssignNameToItself(body)) yield* selfAssignments(body);
      if (!body.isInitialization) yield* reassignedInSetter(body);
      if (!body.isInitialization || type.isRecord) continue;
      yield* misdirectedValues(body);
      yield* capturedParameters(body);
      yield* bypassedFallbacks(body);
    }
  },
};

/** It starts at the `=`, since a pattern that starts at each word is many times slower. */
const SAME_NAME_ASSIGNED =
  /=(?<=(?<![\x80-\uffff\w$])(\.\s*)?([\x80-\uffff\w$]+)[\s)]*=)[\s(]*([\x80-\uffff\w$]+\s*\.\s*)?\2\s*[;),]/g;

/** A setter makes the same slip as a constructor. This test spares all other code a parse. */
function mayAssignNameToItself({ parameters, source, isInitialization }: Body): boolean {
  if (parameters.length === 0 && !isInitialization) return false;
  return [...source.matchAll(SAME_NAME_ASSIGNED)].some(([, left, name, right]) =>
    right
      ? right.startsWith("this") || /^\p{Lu}/u.test(right)
      : !left || !parameters.some((each) => each.name === name),
  );
}

function* selfAssignments(body: Body): Iterable<Report> {
  for (const assignment of findAll(body.tree, "assign")) {
    const { operator, target, value } = assignment;
    if (operator !== "=" || !("name" in target) || !("name" in value) || target.name !== value.name) continue;
    const local = body.localOf(target);
    const fieldOf = (side: typeof target): FieldSymbol | undefined =>
      body.ownFieldOf(side) ?? (body.fieldOf(side)?.isStatic ? body.fieldOf(side) : undefined);
    const field = local ? body.owner.findField(local.name) : fieldOf(target);
    const isToItself = local ? body.localOf(value) === local : fieldOf(value) === field;
    if (!field || !isToItself || field.isFinal || (body.isStatic && !field.isStatic)) continue;
    if (assignmentsIn(body, field).some((other) => other !== assignment)) continue;
    if (local && withHelpers([body]).some((helper) => writesField(helper, field))) continue;
    const source = local ?? intendedSource(body, field, assignment);
    const corrected = `${qualifierOf(field)}${field.name} = ${source?.name ?? "…"}`;
    const subject = local ? `the ${kindOf(local)} ${code(field.name)}` : `the field ${code(field.name)}`;
    yield {
      ...lostValue(body, field, assignment, `${code(body.unit.textOf(assignment))} assigns ${subject} to itself`),
      // With no value in sight that was meant, it may be a mere leftover.
      ...(!source && isLeftover(field) && { severity: "hazard" }),
      explanation: `Both sides of the assignment mean ${subject}, so it changes nothing.`,
      remedy: source ? `Write ${code(corrected)}.` : `Assign the value that ${code(field.name)} was meant to get.`,
      fix: () => {
        if (!source || !surelyFits(field, source)) return undefined;
        return {
          description: `Write ${code(corrected)}`,
          unit: body.unit,
          replacements: [replace(assignment, corrected)],
        };
      },
    };
  }
}

/** Other code sets the field, or none but a getter without callers reads it. */
function isLeftover(field: FieldSymbol): boolean {
  const isFilled = fillingsOf(field).some(({ body }) => !body.isInitialization);
  return isFilled || (unitsNaming(field.owner).length > 1 && readsOf(field).flatMap(throughGetter).length === 0);
}

/** The variable that the field's name hides, or else the one parameter that fits and is used nowhere. */
function intendedSource(body: Body, field: FieldSymbol, assignment: Span): Local | undefined {
  const spare = body.parameters.filter(
    (each) => hasTypeOf(field, each) && !body.owner.findField(each.name) && usesOfLocal(each).length === 0,
  );
  return body.localAt(field.name, assignment.start) ?? (spare.length === 1 ? spare[0] : undefined);
}

interface Misdirection extends Hiding {
  readonly site: Span;
  /** Absent for a parameter. */
  readonly statement?: NodeOf<"local">;
}

function* misdirectedValues(body: Body): Iterable<Report> {
  const variables = [...body.parameters.map((local) => ({ local })), ...localsNamedLikeFields(body)];
  const found = variables.flatMap((variable): Misdirection[] => {
    const field = body.owner.findField(variable.local.name);
    const site = field && siteOfLoss(field, variable.local);
    return site ? [{ ...variable, field, site }] : [];
  });
  // The variables of one declaration are one slip.
  for (const first of found) {
    const together = found.filter((each) => each === first || (first.statement && each.statement === first.statement));
    if (together[0] === first) yield misdirected(first, together);
  }
}

/** As in `void setName(String name) { name = name.trim(); }`. */
function* reassignedInSetter(body: Body): Iterable<Report> {
  const [local, another] = body.parameters;
  const field = local && !another && !body.isStatic ? body.owner.findField(local.name) : undefined;
  if (
    !local ||
    !field ||
    body.source.includes(`this.${field.name} =`) ||
    plainlyAssigns(body, field) ||
    !likelyWritersOf(field).includes(body)
  )
    return;
  const uses = usesOfLocal(local);
  const site = uses.every((use) => isNullCheck(use) || endsOfUse(use, local).length === 0) && siteOfLoss(field, local);
  if (site) yield misdirected({ field, local, site }, [{ field, local, site }]);
}

/** Where the variable gets a value that the field was meant to get. */
function siteOfLoss(field: FieldSymbol, local: Local): Span | undefined {
  const { body } = local;
  if (field.isFinal || (body.isStatic && !field.isStatic)) return undefined;
  if (writesField(body, field) && !isAssignedOnlyOnOtherPaths(field, local)) return undefined;
  const uses = usesOfLocal(local);
  const assignments = uses.filter(isAssigned).flatMap(({ ancestors }) => ancestors.at(-1) ?? []);
  const site = local.variable?.initializer ? local.span : assignments[0];
  if (!site || !mayFit(typeOfLocal(local), field) || isCopyOfField(local, field)) return undefined;
  if (assignments.some((each) => each.kind === "assign" && body.localOf(each.value) === local)) return undefined;
  if (uses.some(({ ancestors }) => ancestors.some(({ kind }) => kind === "constructorCall"))) return undefined;
  const ends = uses
    .filter((use) => use.node.start >= site.end || isAssigned(use))
    .flatMap((use) => endsOfUse(use, local));
  const isWasted = ends.every(({ kind }) => kind === "print");
  if (!staysUnset(field, body, isWasted)) return undefined;
  // Where the field has its value from elsewhere, printing is work enough for a variable of its own.
  const isSetElsewhere = (): boolean =>
    hasOtherValue(field, body) || (field.isStatic && !body.isStatic && writesOf(field).length > 0);
  return isWasted && ends.length > 0 && isSetElsewhere() ? undefined : site;
}

function misdirected({ field, local, site, statement }: Misdirection, together: readonly Misdirection[]): Report {
  const { body } = local;
  const [name, names] = [code(field.name), codeList(together.map((each) => each.field.name))];
  const what = statement ? `${name} is declared again as a local variable` : `The parameter ${name} is assigned`;
  const report = lostValue(body, field, site, what);
  return {
    ...report,
    message:
      together.length > 1
        ? `${names} are declared again as local variables, so the fields do not get these values`
        : report.message,
    explanation: `Here ${name} means the ${kindOf(local)}, which hides the field and is gone when the ${body.member.kind !== "method" ? "block" : body.isInitialization ? "constructor" : "method"} ends.`,
    remedy: statement
      ? `Drop the type in front of ${names}, so that the ${together.length > 1 ? "fields are" : "field is"} assigned.`
      : `Assign ${code(qualifierOf(field) + field.name)}.`,
    symbols: together.map((each) => each.field),
    fix: () => (statement ? dropType(statement, together) : assignFieldInstead(field, local)),
  };
}

/** As in `try { Socket socket = open(); } catch (IOException e) { socket = null; }`. */
function isAssignedOnlyOnOtherPaths(field: FieldSymbol, { body, span, variable }: Local): boolean {
  const assignments = variable ? assignmentsIn(body, field) : [];
  const others = [
    ...findAll(body.tree, "try").flatMap((each) => (contains(each.body, span) ? each.catches : [])),
    ...findAll(body.tree, "if").flatMap(({ whenTrue, whenFalse }) => {
      if (!whenFalse) return [];
      return contains(whenTrue, span) ? [whenFalse] : contains(whenFalse, span) ? [whenTrue] : [];
    }),
  ];
  return assignments.length > 0 && assignments.every((assignment) => others.some((path) => contains(path, assignment)));
}

/** `int size = this.size` and `int size = size()` read the field on purpose. */
function isCopyOfField({ body, variable }: Local, field: FieldSymbol): boolean {
  const initializer = variable?.initializer;
  if (!initializer) return false;
  return someNode(initializer, (node) =>
    node.kind === "call"
      ? isOwnCall(body, node) && calleesOf(body, node).some((callee) => callee.body?.mentions(field.name))
      : node.kind === "select" && (field.isStatic ? body.fieldOf(node) : body.ownFieldOf(node)) === field,
  );
}

/** A variable that does some work may just share a name with the field. Then only a field that nothing sets tells. */
function staysUnset(field: FieldSymbol, body: Body, isWasted: boolean): boolean {
  if (isWasted)
    return !injectionOf(field) && withHelpers([body]).every((each) => each === body || !writesField(each, field));
  if (writesField(body, field) || hasOtherValue(field, body) || mayBeWrittenByFramework(field)) return false;
  const isSiblingConstructor = ({ member }: Body): boolean =>
    !field.isStatic && member.kind === "method" && member.isConstructor && member.owner === body.owner;
  const isWrittenElsewhere = writesOf(field).some((write) => !isSiblingConstructor(write.body));
  return !isWrittenElsewhere && !hasUntracedWrite(field) && isRead(field);
}

/** Whether the field's initializer, or other code of the same initialization, gives it a value. */
function hasOtherValue(field: FieldSymbol, body: Body): boolean {
  return (
    hasInitialValue(field) ||
    initializationAround(body, field).some((other) => other !== body && writesField(other, field))
  );
}

function initializationAround(body: Body, field: FieldSymbol): Body[] {
  const { member, owner } = body;
  if (member.kind === "method") return constructionOf(member, field.owner);
  const constructors = body.isStatic ? [] : owner.constructors.flatMap((each) => constructionOf(each, field.owner));
  return [...withHelpers(initializersOf(owner, body.isStatic)), ...constructors];
}

function lostValue(body: Body, field: FieldSymbol, site: Span, what: string): Omit<Report, "explanation" | "remedy"> {
  const name = code(field.name);
  const isBlank = body.isInitialization && !hasOtherValue(field, body) && !(field.isStatic && !body.isStatic);
  const outcome = isBlank ? `stays ${code(defaultValueOf(field))}` : "keeps its old value";
  const read = readsOf(field).find(({ node, body: reader }) => reader !== body || !contains(site, node));
  return {
    severity: isObservable(field) ? "error" : "hazard",
    place: body.at(site),
    message: `${what}, so the field ${outcome}`,
    symbols: [field],
    identity: [body.member, field],
    trace: [
      { place: field.place, message: `${code(field.owner.label)} declares the field ${name}` },
      { place: body.at(site), message: what },
      ...(read ? [{ place: read.body.at(read.node), message: `The field ${name} is read without that value` }] : []),
    ],
  };
}

function kindOf({ variable }: Local): string {
  return variable ? "local variable" : "parameter";
}

function qualifierOf({ isStatic, owner }: FieldSymbol): string {
  return isStatic ? `${owner.name}.` : "this.";
}

/** A callback that keeps a constructor's argument while the field has another value. */
function* capturedParameters(body: Body): Iterable<Report> {
  if (!body.code.declaresTypes && !/->|::/.test(body.source)) return;
  for (const parameter of body.parameters) {
    const field = body.owner.findField(parameter.name);
    if (!field || field.isStatic || !mayFit(typeOfLocal(parameter), field)) continue;
    const assignments = assignmentsIn(body, field).filter(({ target }) => body.ownFieldOf(target));
    const asItIs = destinationsOfLocal(parameter).filter(({ form }) => form === "same");
    const other = assignments.find((assignment) => !asItIs.some(({ node }) => node === assignment));
    if (!other) continue;
    const captures = usesOfLocal(parameter).filter((use) => {
      const isPartOfField = assignments.some((assignment) => contains(assignment, use.node));
      return !isPartOfField && isInStoredCallback(use, parameter) && !usesFieldToo(use, field);
    });
    const [first] = captures;
    if (!first) continue;
    const name = code(field.name);
    yield {
      severity: onlyBlanksNull(other.value, parameter) ? "hazard" : "warning",
      place: body.at(first.node),
      message: `This callback uses the parameter ${name}, not the field ${name}, which was given another value`,
      explanation: `Inside the constructor ${name} means the parameter, and the callback keeps it for good. The rest of the class sees ${code(body.unit.textOf(other.value))}.`,
      remedy: `Write ${code(qualifierFor(first, body) + field.name)} in the callback, or give the parameter another name.`,
      symbols: [field],
      identity: [body.member, field, "captured"],
      trace: [
        { place: body.at(other), message: `The field ${name} is set to ${code(body.unit.textOf(other.value))}` },
        { place: body.at(first.node), message: `The callback reads the original argument ${name}` },
      ],
      fix: () => useField(field, parameter, captures),
    };
  }
}

/** As in `defaultString(name)` or `requireNonNullElse(name, "")`: for any real text, the two are the same. */
function onlyBlanksNull(value: Expression, parameter: Local): boolean {
  const { body } = parameter;
  if (value.kind !== "call" || !isString(typeOfLocal(parameter)) || body.callOf(value).method) return false;
  const [first, ...others] = value.arguments;
  return first !== undefined && body.localOf(first) === parameter && others.every((each) => isLiteral(each, '""'));
}

/** A callback that names both knows the difference. */
function usesFieldToo({ body, ancestors }: Use, field: FieldSymbol): boolean {
  const callback = ancestors.find(({ kind }) => kind === "lambda") ?? (body.isInitialization ? undefined : body.code);
  return callback !== undefined && usesOf(field, [body.unit]).some(({ node }) => contains(callback, node));
}

/** The field gets a fallback for `null`, and the constructor goes on with the parameter. */
function* bypassedFallbacks(body: Body): Iterable<Report> {
  for (const parameter of body.mentions("null") ? body.parameters : []) {
    const field = body.owner.findField(parameter.name);
    const uses = field && hasTypeOf(field, parameter) ? usesOfLocal(parameter) : [];
    const fallback =
      field && uses.length > 2
        ? assignmentsIn(body, field).find(({ value }) => replacesNull(value, parameter))
        : undefined;
    if (!field || !fallback || uses.some(isAssigned)) continue;
    const isRaw = (use: Use): boolean =>
      use.node.start > fallback.end &&
      !isCaptured(use, parameter) &&
      guardsOf(use).length === 0 &&
      !isNullCheck(use) &&
      (failsOnNull(use) ||
        destinationsOf(use).some(({ kind, form }) => form === "same" && (kind === "field" || kind === "receiver")));
    const raw = uses.filter(isRaw);
    const [first] = raw;
    if (!first) continue;
    const name = code(field.name);
    yield {
      severity: "warning",
      place: body.at(first.node),
      message: `This uses the parameter ${name}, which may be \`null\`, not the field ${name} with its fallback`,
      explanation: `Inside the constructor ${name} means the parameter, also after the field has been assigned.`,
      remedy: `Write ${code(`this.${field.name}`)}.`,
      symbols: [field],
      identity: [body.member, field, "raw"],
      trace: [
        { place: body.at(fallback), message: `The field ${name} gets a fallback where the argument is \`null\`` },
      ],
      fix: () => useField(field, parameter, raw),
    };
  }
}

function replacesNull(value: Expression, parameter: Local): boolean {
  const tested = value.kind === "conditional" ? nullTestOf(value.test) : undefined;
  if (value.kind !== "conditional" || !tested || parameter.body.localOf(tested.operand) !== parameter) return false;
  return !isNull(tested.isTrueOfNull ? value.whenTrue : value.whenFalse);
}
