import type { Body } from "../../model/body.js";
import { isOverridden } from "../../model/calls.js";
import { typeOfLocal } from "../../model/expression-types.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import { mayFit } from "../../model/written-types.js";
import { retarget, rotate, takeFromBuilder } from "../../patches/wiring/slips.js";
import { alwaysThrows, hasInitialValue, hasParameters } from "../../simulation/effects/fields/construction.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { type Builder, builderOf, isHandedOver, optionOf } from "../../simulation/effects/fields/losses/builders.js";
import { copyMadeBy } from "../../simulation/effects/fields/losses/copies.js";
import { bareName, namesakeIn } from "../../simulation/effects/fields/losses/namesakes.js";
import {
  type Crossing,
  type Slip,
  backwardStoresIn,
  crossedArgumentsOf,
  crossedCreationsIn,
  crossedStoresIn,
  doubleStoresIn,
  isNeverFilled,
  misplacedParameter,
} from "../../simulation/effects/fields/losses/slips.js";
import {
  fieldReturnedBy,
  firstReadOf,
  isObservable,
  isOpenToOthers,
  isRead,
  readsOf,
} from "../../simulation/effects/fields/reads.js";
import { plainlyAssigns } from "../../simulation/effects/fields/writes.js";
import { findAll } from "../../syntax/walk.js";
import type { Gravity, Report, Rule } from "../rule.js";

export const miswiredField: Rule = {
  name: "miswired-field",
  severity: "warning",
  summary: "A value ends in the wrong field, or in none.",
  explanation: `
Where two values have one type, the compiler cannot tell them apart. These slips all compile, and most come from a line
that was copied and only half changed:

- An assignment is written backwards: \`other.city = this.city\`.
- Values are crossed into each other's fields, or in the arguments of \`this(...)\`, \`super(...)\` or \`new\`.
- One field is assigned twice, and its neighbour never.
- A setter or a parameter is named for one field and fills another.
- A builder takes a value that \`build()\` leaves behind, or ignores it at once.

It is an error where code reads a field that the slip leaves without any value, and a note where nothing reads it.`,
  remedy: `
Put the value where it belongs. The patch does so, going by the names. If the crossing is meant, rename the parameters so
that it shows.`,
  silent: [
    "a swap that is the point of its class or method, such as `Reversed` or `transpose`",
    "a `new` that turns axes or an object of its own class round, or stands beside one with the other order",
    "values of different types, and values that are sorted into their fields",
    "a setter that fills its own field too, and a deprecated one",
    "a field that is used between its two assignments",
  ],
  example: {
    faulty: `
class Size {
    final int width, height;

    Size(int width, int height) {
        this.width = height;
        this.height = width;
    }
}`,
    corrected: `
class Size {
    final int width, height;

    Size(int width, int height) {
        this.width = width;
        this.height = height;
    }
}`,
  },
  jls: "15.26.1",
  aliases: [
    "ArgumentSelectionDefectChecker",
    "java:S2234",
    "java:S4275",
    "SA_FIELD_DOUBLE_ASSIGNMENT",
    "SuspiciousNameCombination",
  ],
  explainedBy: ["shadowed-field"],

  *checkType(type) {
    if (type.isInterface) return;
    const builder = builderOf(type);
    for (const body of type.bodies) {
      const { member } = body;
      if (member.kind === "field") continue;
      const doubles = mayAssignTwice(body) ? doubleStoresIn(body) : [];
      for (const slip of doubles) yield assignedTwice(body, slip);
      if (member.kind !== "method") continue;
      const crossings = crossingsIn(member, body, builder);
      for (const crossing of crossings) yield crossedValues(body, crossing);
      const meant = meaningsOf(member, body);
      if ((member.isConstructor && hasParameters(member)) || meant.length > 0)
        yield* backwardStoresIn(body).map((slip) => backwards(body, slip));
      for (const [parameter, field] of doubles.length + crossings.length === 0 ? meant : []) {
        const slip = misplacedParameter(parameter, field);
        if (slip) yield misplaced(parameter, slip);
      }
    }
    if (builder) yield* leftBehind(builder);
  },
};

const NAMES_A_SWAP = /revers|transpos|inver[st]|flip|swap|rotat|mirror|opposite/i;

/** A brace or a branch, or the name before an `=`. */
const STRETCH_END_OR_TARGET = /[{}]|\belse\b|\bcase\b|=(?!=)(?<=([\x80-\uffff\w$]+)\s*=)/g;

/** This test spares most methods a parse. */
function mayAssignTwice({ source, owner, isInitialization }: Body): boolean {
  // Initialization may do it through a setter.
  if (isInitialization && /[;{]\s*(?:this\.)?(?!super\b|this\b)[\x80-\uffff\w$]+\(/.test(source)) return true;
  if (source.indexOf("=") === source.lastIndexOf("=") || owner.lineage.every(({ fields }) => fields.length < 2))
    return false;
  let names: string[] = [];
  for (const [, name] of source.matchAll(STRETCH_END_OR_TARGET)) {
    if (name === undefined) names = [];
    else if (!names.includes(name)) names.push(name);
    else if (owner.findField(name)) return true;
  }
  return false;
}

/** The parameters that are named for a field which the code does not plainly assign. A setter's own name counts. */
function meaningsOf(method: MethodSymbol, body: Body): [Local, FieldSymbol][] {
  const { parameters } = body;
  if (method.isStatic || (!method.isConstructor && parameters.length !== 1)) return [];
  if (method.annotation("java.lang.Deprecated") || !body.source.includes("=")) return [];
  return parameters.flatMap((parameter) => {
    const field = namesakeIn(method.owner, method.isConstructor ? parameter.name : method.name);
    if (!field || field.isFinal || body.source.includes(`this.${field.name} =`) || plainlyAssigns(body, field))
      return [];
    return mayFit(typeOfLocal(parameter), field) ? [[parameter, field] as [Local, FieldSymbol]] : [];
  });
}

function crossingsIn(method: MethodSymbol, body: Body, builder: Builder | undefined): Crossing[] {
  const call = method.isConstructor ? body.constructorCall : undefined;
  const crossings = [
    ...(call ? crossedArgumentsOf(body, call) : []),
    ...(method.isConstructor ? crossedStoresIn(body) : []),
    ...(method === builder?.build
      ? findAll(body.tree, "new").flatMap((node) => crossedArgumentsOf(body, node))
      : crossedCreationsIn(body)),
  ];
  if (crossings.length === 0 || NAMES_A_SWAP.test(`${method.owner.name} ${method.name}`)) return [];
  // A copy that crosses its only fields is a reversal, and constructor-drops-value judges the others.
  return method.isConstructor && copyMadeBy(method) ? [] : crossings;
}

function severityFor(wanted: FieldSymbol): Gravity {
  if (!isObservable(wanted)) return "hazard";
  return !hasInitialValue(wanted) && firstReadOf(wanted) && isNeverFilled(wanted) ? "error" : "warning";
}

function reportOf(body: Body, { node, got, wanted }: Slip): Omit<Report, "message" | "explanation" | "remedy"> {
  const read = readsOf(wanted).find((use) => use.body !== body);
  return {
    severity: severityFor(wanted),
    place: body.at(node),
    symbols: [...new Set([wanted, got])],
    identity: [body.member, wanted],
    trace: [
      { place: body.at(node), message: `${code(body.unit.textOf(node))} gives ${code(wanted.name)} nothing` },
      ...(read ? [{ place: read.body.at(read.node), message: `${code(wanted.name)} is read without that value` }] : []),
    ],
    related: [wanted.place, got.place],
  };
}

function backwards(body: Body, slip: Slip): Report {
  const { node, wanted } = slip;
  const name = code(wanted.name);
  const wipesOther = node.kind === "call" || node.target.kind === "select";
  return {
    ...reportOf(body, slip),
    ...(wipesOther && !hasInitialValue(wanted) && isRead(wanted) && { severity: "error" }),
    message: `This assignment is written backwards, so ${name} does not get its value`,
    explanation: `It overwrites ${wipesOther ? `the other object's ${name}` : "the parameter"} with what the field holds so far.`,
    remedy: "Turn it round.",
    fix: () =>
      node.kind === "assign" && node.value.kind !== "call"
        ? rotate(body, [node.target, node.value], "Turn the assignment round")
        : undefined,
  };
}

function assignedTwice(body: Body, slip: Slip): Report {
  const [got, wanted] = [code(slip.got.name), code(slip.wanted.name)];
  return {
    ...reportOf(body, slip),
    message: `${got} is assigned twice, and ${wanted} not at all`,
    explanation: `The second assignment wipes the first before anything has read it.`,
    remedy: `Assign ${wanted} here.`,
    fix: () => retarget(body, slip),
  };
}

function misplaced({ body, name }: Local, slip: Slip): Report {
  const [got, wanted] = [code(slip.got.name), code(slip.wanted.name)];
  const subject =
    body.member.kind === "method" && !body.isInitialization
      ? code(body.member.signature)
      : `The parameter ${code(name)}`;
  // With a getter to match, the name is an alias.
  const isAlias = body.owner.methods.some(
    (each) => bareName(each.name) === bareName(slip.wanted.name) && fieldReturnedBy(each) === slip.got,
  );
  return {
    ...reportOf(body, slip),
    ...(isAlias && !firstReadOf(slip.wanted) && { severity: "hazard" }),
    message: `${subject} fills ${got}, not ${wanted}`,
    explanation: `It is named for ${wanted}, which keeps its old value.`,
    remedy: `Assign ${wanted}, or choose a name that says what it sets.`,
    fix: () => retarget(body, slip),
  };
}

function crossedValues(body: Body, { placements, callee }: Crossing): Report {
  const values = placements.map(({ value }) => value);
  const names = codeList(values.map((value) => body.unit.textOf(value)));
  const places = placements.map(({ place }) => place);
  return {
    place: body.at(values[0] ?? body.code),
    message: callee ? `${names} are passed in each other's place` : `${names} are stored in each other's fields`,
    explanation: `They go to ${codeList(places)}, in that order. Their types agree, so the compiler does not object.`,
    remedy: `Exchange ${names}.`,
    symbols: places.flatMap((place) => namesakeIn((callee ?? body).owner, place) ?? []),
    identity: [body.member, ...places.toSorted()],
    trace: callee && [{ place: callee.place, message: `${code(callee.label)} takes ${codeList(places)} there` }],
    related: values.map((value) => body.at(value)),
    fix: () => rotate(body, values, `Exchange ${names}`),
  };
}

function* leftBehind({ setters, build, product }: Builder): Iterable<Report> {
  for (const setter of setters) {
    const { body, declaration } = setter;
    const [parameter, another] = body?.parameters ?? [];
    if (!body || !parameter || declaration.annotations.length > 0) continue;
    if (
      !another &&
      body.statements.length <= 2 &&
      usesOfLocal(parameter).length === 0 &&
      !alwaysThrows(body) &&
      !isOverridden(setter)
    ) {
      yield {
        place: setter.place,
        message: `${code(setter.signature)} ignores ${code(parameter.name)}, so it has no effect`,
        explanation: `The value never reaches the builder, nor the new ${code(product.label)}.`,
        remedy: "Store the value, or mark the option `@Deprecated`.",
        symbols: [setter],
      };
    }
    const field = optionOf(body);
    if (!field || isHandedOver(field)) continue;
    const name = code(field.name);
    const counterpart = namesakeIn(product, field.name);
    yield {
      severity: isOpenToOthers(field) ? "hazard" : "warning",
      place: field.place,
      message: `${code(build.signature)} leaves ${name} behind, so ${code(setter.signature)} has no effect`,
      explanation: `The builder stores the value, and nothing passes it on to the new ${code(product.label)}.`,
      remedy: `Hand ${name} to ${code(product.label)}, or remove the option.`,
      symbols: [field, ...(counterpart ? [counterpart] : [])],
      identity: [field],
      trace: [
        { place: setter.place, message: `${code(setter.signature)} stores ${name}` },
        { place: build.place, message: `${code(build.signature)} makes the object without it` },
      ],
      related: product.constructors.flatMap(({ body }) => body?.at(body.code) ?? []),
      fix: () => counterpart && takeFromBuilder(field, counterpart),
    };
  }
}
