import { servesApplication } from "../../model/applications.js";
import { receiverType } from "../../model/calls.js";
import { CONSTRUCTION } from "../../simulation/frameworks/lives.js";
import { Course } from "../../simulation/frameworks/course.js";
import { annotationWith, hasRole } from "../../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { callsNamed, isAssigned, usesOf } from "../../model/uses.js";
import { markAsDefault } from "../../patches/frameworks/declarations.js";
import {
  defaultValueOf,
  delegatesToSibling,
  hasInitialValue,
  instanceFieldsOf,
} from "../../simulation/effects/fields/construction.js";
import { assignmentsIn } from "../../simulation/effects/fields/writes.js";
import type { Report, Rule } from "../rule.js";

export const builderIgnoresDefault: Rule = {
  name: "builder-ignores-default",
  severity: "warning",
  summary: "Lombok's builder overwrites a field's initializer with null, 0 or false.",
  explanation: `
The builder that \`@Builder\` or \`@SuperBuilder\` generates has a field of its own for each of the class's, and \`build()\`
passes them all to a constructor. Where the caller set nothing, that is \`null\`, \`0\` or \`false\`, and it replaces what the
field's initializer gave. In an application it is a hazard, unless main code calls \`builder()\` and leaves the field out.`,
  remedy: `
Add \`@Builder.Default\` to the field. Lombok then moves the initializer out of the declaration, so a constructor that you
wrote no longer gets it, which is reported too. The patch is offered only where no written constructor relies on the initializer.`,
  silent: [
    "a field with `@Builder.Default`, and an empty collection with `@Singular`",
    "static fields, and final fields with an initializer",
    "`@Builder` on a constructor or a method",
    "a default that a written builder class or the builder's written constructor supplies",
  ],
  example: {
    faulty: `
import lombok.Builder;

@Builder
class Request {
    private String url;
    private int retries = 3;
}`,
    corrected: `
import lombok.Builder;

@Builder
class Request {
    private String url;
    @Builder.Default
    private int retries = 3;
}`,
  },
  jls: "12.5",
  aliases: ["LombokBuilderDefault"],

  *checkType(type) {
    const builder = annotationWith(type, "builder");
    if (!builder) return;
    yield* defaultsLostByConstructors(type);
    for (const field of instanceFieldsOf(type).filter(losesInitializer)) {
      const [name, value] = [code(field.name), code(field.body?.source ?? "")];
      const blank = annotationWith(field, "builder-collection") ? "an empty collection" : code(defaultValueOf(field));
      yield {
        place: field.place,
        severity: servesApplication(type.unit) && !isBuiltWithout(field) ? "hazard" : "warning",
        message: `The builder ignores the default of ${name}: it gives ${blank}, not ${value}`,
        explanation: `${code(`@${builder.name}`)} sets every field in \`build()\`, also those that the caller left out.`,
        remedy: remedyFor(field),
        symbols: [field],
        trace: [{ place: type.unit.at(builder), message: `The generated builder starts ${name} at ${blank}` }],
        fix: () =>
          type.constructors.some((each) => reliesOnInitializer(each, field)) ? undefined : markAsDefault(field),
      };
    }
  },
};

/** The processor moves a default out of the field's declaration, so a written constructor no longer gets it. */
function* defaultsLostByConstructors(type: TypeSymbol): Iterable<Report> {
  const fields = instanceFieldsOf(type).filter(
    (field) => annotationWith(field, "builder-default") && hasInitialValue(field),
  );
  for (const constructor of type.constructors.filter((each) => each.body && each !== constructorForBuilder(type))) {
    if (fields.length === 0 || delegatesToSibling(constructor)) continue;
    const course = new Course(type).play(constructor, CONSTRUCTION);
    const isSet = (field: FieldSymbol): boolean =>
      course.moments.some((each) =>
        course.fieldAt(each) === field
          ? isAssigned(each)
          : each.node.kind === "call" && each.node.name.toLowerCase() === `set${field.name.toLowerCase()}`,
      );
    const lost = fields.filter((field) => !isSet(field));
    const [first] = lost;
    if (!first) continue;
    const names = codeList(lost.map(({ name }) => name));
    yield {
      place: constructor.place,
      message: `${code(constructor.label)} does not get the default of ${names}: it leaves ${code(defaultValueOf(first))}`,
      explanation:
        "`@Builder.Default` moves the initializer out of the field, and only the builder and generated constructors apply it.",
      remedy: `Assign ${names} in this constructor, or call a generated one with \`this(...)\`.`,
      symbols: lost,
      identity: [constructor],
      trace: [
        {
          place: first.place,
          message: `The initializer of ${code(first.name)} does not run for a written constructor`,
        },
      ],
    };
  }
}

/** Whether main code starts a builder of the field's class, and never names the field there. */
function isBuiltWithout({ owner, name }: FieldSymbol): boolean {
  const { program } = owner.unit;
  return [owner, ...program.subtypesOf(owner)].some((type) =>
    program
      .unitsMentioning(type.name)
      .flatMap((unit) => (unit.isTest ? [] : callsNamed(unit, "builder")))
      .some(
        ({ body, node }) =>
          (node.target ? receiverType(body, node.target) : body.owner) === type && !body.mentions(name),
      ),
  );
}

function remedyFor(field: FieldSymbol): string {
  const name = code(field.name);
  if (annotationWith(field, "builder-collection"))
    return `Replace \`@Singular\` on ${name} with \`@Builder.Default\`. Lombok does not allow both.`;
  return field.owner.constructors.some((each) => reliesOnInitializer(each, field))
    ? `Add \`@Builder.Default\`, and assign ${name} in the written constructors, since Lombok removes the initializer.`
    : `Add \`@Builder.Default\` to ${name}.`;
}

function losesInitializer(field: FieldSymbol): boolean {
  // A boxed `false` or `0` is more than the `null` that the builder gives.
  const isBoxed = field.type.kind !== "primitive" && field.body !== undefined && field.body.source !== "null";
  if (!(hasInitialValue(field) || isBoxed) || field.isFinal || field.name.startsWith("$")) return false;
  if (annotationWith(field, "builder-default")) return false;
  if (annotationWith(field, "builder-collection") && /\(\s*\)$/.test(field.body?.source ?? "")) return false;
  return !isHandledByWrittenBuilder(field) && !isKeptByWrittenConstructor(field);
}

function isHandledByWrittenBuilder({ owner, name }: FieldSymbol): boolean {
  return owner.memberTypes.some(
    (type) =>
      type.name.endsWith("Builder") &&
      (type.fields.some((each) => each.name === name && each.body) ||
        type.methods.some((each) => each.name === "build")),
  );
}

/** The builder calls a written constructor that takes every field, and that one may keep or restore the default. */
function isKeptByWrittenConstructor(field: FieldSymbol): boolean {
  const body = constructorForBuilder(field.owner)?.body;
  if (!body) return false;
  return !body.statements.some(
    (statement) =>
      statement.kind === "expression" &&
      assignmentsIn(body, field).some((each) => each === statement.expression && body.localOf(each.value)),
  );
}

function constructorForBuilder(type: TypeSymbol): MethodSymbol | undefined {
  const generating = type.declaration.annotations.filter((each) => hasRole(type.unit, each, "full-constructor"));
  if (generating.length === 0 || generating.some((each) => !hasRole(type.unit, each, "implied-constructor")))
    return undefined;
  const count = instanceFieldsOf(type).filter((field) => !(field.isFinal && field.body)).length;
  return type.constructors.find(({ parameterTypes }) => parameterTypes.length === count);
}

function reliesOnInitializer(constructor: MethodSymbol, field: FieldSymbol): boolean {
  const { body, owner } = constructor;
  if (!body || delegatesToSibling(constructor)) return false;
  const [first] = usesOf(field, [owner.unit]).filter((use) => use.body === body);
  // The root block, the statement and the assignment: one that always runs.
  return !first || !isAssigned(first) || first.ancestors.length > 3;
}
