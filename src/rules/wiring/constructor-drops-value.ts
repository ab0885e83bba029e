import { delegateOf } from "../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import { hasTypeOf } from "../../model/written-types.js";
import { callSuperCopy, copyFields, readOwnField } from "../../patches/wiring/copies.js";
import { keepParameters, storeToo } from "../../patches/wiring/parameters.js";
import {
  defaultValueOf,
  delegatesToSibling,
  instanceFieldsOf,
  workingConstructorsOf,
} from "../../simulation/effects/fields/construction.js";
import { destinationsOfLocal, ownFieldsAmong } from "../../simulation/effects/fields/destinations.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { type Copy, copyIn, copyMadeBy, takesOwnType } from "../../simulation/effects/fields/losses/copies.js";
import { droppedBy, isMissed } from "../../simulation/effects/fields/losses/dropped.js";
import { fieldLikelyMeantBy, stateOf } from "../../simulation/effects/fields/losses/namesakes.js";
import { isLostBy, isOversight, misfilledBy } from "../../simulation/effects/fields/losses/omissions.js";
import { isGiven, roleOf } from "../../simulation/effects/fields/losses/roles.js";
import { isRead } from "../../simulation/effects/fields/reads.js";
import { isSetBy } from "../../simulation/effects/fields/writes.js";
import type { Report, Rule } from "../rule.js";

export const constructorDropsValue: Rule = {
  name: "constructor-drops-value",
  severity: "warning",
  summary: "A constructor, a factory or a copy is given a value for a field and loses it.",
  explanation: `
The compiler does not mind an unused parameter. A constructor or a factory accepts a value and makes an object without it if it:

- forgets \`this.name = name\`, or leaves \`name\` out of \`this(...)\`, \`super(...)\` or \`new\`
- passes a default or another parameter in its place
- only checks the parameter, or uses it only where it is \`null\`
- skips the superclass's constructor that has the same parameters
- stores it in all the fields of a type but one

A copy loses a value when it skips a field, fills a field from its neighbour or from itself, or does not call the copy
constructor of its superclass. Often the field was added later, and the copy was overlooked. A copy is any code that
fills a new object from an old one of its kind: a copy constructor, \`copy()\`, \`clone()\`, \`withName(…)\`,
\`toBuilder()\`, or a builder's constructor that takes a prototype.

A gap in a copy is a warning where it stands out: the rest is copied, and the field is one that callers choose, through
a constructor, a builder or a setter. It is a note where the copy leaves out much, or only state that the object works
out as it runs, or where every caller sets the field afterwards.

A lost parameter is a note where nothing reads the field, where every caller passes the value that is used anyway, and in tests.`,
  remedy: `
Add the assignment or the argument. The patch does so in a constructor, where the types agree. It copies numbers, strings,
enums, and the contents of a collection that the copy already has. It shares any other object only if the constructor shares others too.`,
  silent: [
    "transient fields, generated ids, locks, listeners, links to a neighbour, and values that are worked out on first use",
    "a field that the copy gives a fresh value",
    "a constructor that takes its own type as a parent or a neighbour",
    "a method that takes only a small part of an object, or starts from `super.clone()`",
    'a parameter that is documented as ignored or marked `@SuppressWarnings("unused")`, and a deprecated constructor',
  ],
  example: {
    faulty: `
class Ticket {
    private String seat;
    private int price;

    Ticket(String seat, int price) {
        this.seat = seat;
    }
}`,
    corrected: `
class Ticket {
    private String seat;
    private int price;

    Ticket(String seat, int price) {
        this.seat = seat;
        this.price = price;
    }
}`,
  },
  jls: "8.8.7",
  aliases: [
    "PMD.UnusedFormalParameter",
    "java:S1172",
    "UnusedVariable",
    "ChainingConstructorIgnoresParameter",
    "CopyConstructorMissesField",
    "UnusedParameters",
  ],
  explainedBy: ["shadowed-field", "unassigned-field", "miswired-field", "discarded-construction"],

  *checkType(type) {
    for (const method of [...workingConstructorsOf(type), ...type.methods]) {
      yield* droppedParameters(method);
      if (method.isConstructor) yield* skippedInSeries(method);
      const copy = copyIn(method);
      if (copy) yield* incompleteCopy(copy);
    }
  },
};

function* droppedParameters(method: MethodSymbol): Iterable<Report> {
  // A copy that skips the superclass's constructor has a finding of its own.
  const dropped = droppedBy(method).filter(() => !(method.isConstructor && copyMadeBy(method)));
  const missed = dropped.filter((each) => isMissed(each, method));
  const first = missed[0] ?? dropped[0];
  if (!first) return;
  const { parameter, field } = first;
  const { body } = parameter;
  const [name, call] = [code(parameter.name), body.constructorCall];
  const others = dropped.filter((each) => each !== first).map((each) => each.parameter.name);
  const isForwarded = call !== undefined && (call.keyword === "this" || field?.owner !== method.owner);
  const isUsed = usesOfLocal(parameter).length > 0;
  const outcome =
    field && (isUsed || !isForwarded) ? `the field ${code(field.name)} does not get its value` : "its value is lost";
  const loss =
    isForwarded || (isUsed && field !== fieldLikelyMeantBy(parameter))
      ? `${code(`${call?.keyword ?? "super"}(...)`)} does not pass the parameter ${name} on, so ${outcome}`
      : `The parameter ${name} is never ${isUsed ? "stored" : "used"}, so ${outcome}`;
  yield {
    severity: missed.length > 0 && !body.unit.isTest ? "warning" : "hazard",
    place: body.at(parameter.span),
    message: others.length > 0 ? `${loss}, and the same goes for ${codeList(others)}` : loss,
    explanation: `Whatever a caller passes to ${code(method.label)} as ${name} does not reach the new object.`,
    remedy:
      isForwarded || !field || !method.isConstructor
        ? `Pass ${name} on, or store it.`
        : `Store ${name} in the field, or remove the parameter.`,
    symbols: dropped.map((each) => each.field ?? method),
    identity: [method, parameter.name],
    // A finding on one of the fields does not speak for the others.
    explainedBy: others.length > 0 ? ["shadowed-field", "miswired-field", "discarded-construction"] : undefined,
    absorbs: others.map((other) => ({ identity: [method, other] })),
    trace: isForwarded ? [{ place: body.at(call), message: `${name} is not among the arguments` }] : [],
    related: [body.at(body.code), ...(field ? [field.place] : [])],
    fix: () => (method.isConstructor ? keepParameters(dropped.map((each) => each.parameter)) : undefined),
  };
}

/** Fewer fields that get one value are no series. */
const MIN_SERIES = 4;

/** One parameter is stored in all the fields of a type, but for one. */
function* skippedInSeries(constructor: MethodSymbol): Iterable<Report> {
  const { body, owner } = constructor;
  for (const parameter of body && body.statements.length >= MIN_SERIES ? body.parameters : []) {
    const stores = usesOfLocal(parameter).length < MIN_SERIES ? [] : ownFieldsAmong(destinationsOfLocal(parameter));
    const series = new Set(stores.filter(({ form }) => form === "same").map(({ field }) => field));
    if (series.size < MIN_SERIES) continue;
    const [field, another] = instanceFieldsOf(owner).filter(
      (each) => hasTypeOf(each, parameter) && !each.has("transient") && !isSetBy(constructor, each) && isGiven(each),
    );
    // It stands among them, and has no default of its own unless they all have.
    const peers = [...series];
    if (!field || another || peers.every(({ place }) => place.start > field.place.start)) continue;
    if ((field.body && peers.filter((each) => each.body).length * 2 < peers.length) || !isRead(field)) continue;
    const [name, given] = [code(field.name), code(parameter.name)];
    yield {
      place: constructor.place,
      message: `${code(constructor.label)} gives ${given} to ${series.size} fields, and leaves out ${name}`,
      explanation: `${name} is the only field of that type that it does not set, so it stays ${code(field.body?.source ?? defaultValueOf(field))}.`,
      remedy: `Give ${given} to ${name} too. If that is not wanted, assign the default here, to show that it is meant.`,
      symbols: [field],
      identity: [constructor, field],
      related: [field.place, parameter.body.at(parameter.body.code)],
      fix: () => storeToo(parameter, field),
    };
  }
}

function* incompleteCopy(copy: Copy): Iterable<Report> {
  const { method, body, original, target, feedsSuperclass } = copy;
  const name = original?.name ?? "this";
  const misfilled = misfilledBy(copy);
  for (const { reading, wanted } of misfilled) {
    const [own, taken] = [code(wanted.name), code(reading.body.unit.textOf(reading.node))];
    yield {
      place: reading.body.at(reading.node),
      message: `The copy fills ${own} from ${taken}, another field`,
      explanation: `The copy's ${own} gets the original's ${code(reading.field?.name ?? "")}, so the two objects differ.`,
      remedy: `Copy ${own} from the original's ${own}.`,
      symbols: [wanted],
      identity: [method, wanted],
      fix: () => readOwnField(reading, wanted),
    };
  }

  const isLost = (field: FieldSymbol): boolean =>
    !misfilled.some(({ wanted }) => wanted === field) && isLostBy(copy, field);
  const isPlain = method.isConstructor && copyMadeBy(method) !== undefined;
  const superCopy = target.lineage[1]?.constructors.find(
    (each) => isPlain && takesOwnType(each) && each.isInheritedBy(target),
  );
  const takesParts =
    superCopy && delegateOf(method)?.parameterTypes.every((type) => type.kind !== "type" || !target.isSubtypeOf(type));
  const startsBlank = (!feedsSuperclass || takesParts) && !delegatesToSibling(method);
  const inherited = startsBlank ? stateOf(target).filter((field) => field.owner !== target && isLost(field)) : [];
  if (superCopy && inherited.length > 0) {
    const fields = codeList(inherited.map((field) => field.name));
    yield {
      place: method.place,
      message: `The copy loses ${fields}: it does not call the copy constructor of ${code(superCopy.owner.name)}`,
      explanation: `It runs ${code(delegateOf(method)?.label ?? "super(...)")}, which does not get ${code(name)} itself.`,
      remedy: `Start the constructor with ${code(`super(${name});`)}.`,
      symbols: inherited,
      identity: [method, superCopy],
      trace: [{ place: superCopy.place, message: `${code(superCopy.label)} would copy ${fields}` }],
      related: [body.at(body.code)],
      fix: () => callSuperCopy(copy, superCopy),
    };
  }

  const reachable = superCopy
    ? []
    : inherited.filter((field) => field.isInheritedBy(target) || (!isPlain && roleOf(field) !== "state"));
  const missed = [...reachable, ...instanceFieldsOf(target).filter(isLost)];
  if (missed.length === 0) return;
  const isMeant = !isOversight(copy, missed);
  // Other code than a copy constructor may be after something else, unless it takes most of the settings.
  if (isMeant && !isPlain && (missed.length * 2 > copy.kept.size || missed.every((field) => roleOf(field) === "state")))
    return;
  const fields = codeList(missed.map((field) => field.name));
  yield {
    severity: isMeant ? "hazard" : "warning",
    place: method.place,
    message: `${isPlain ? "The copy constructor" : code(method.label)} does not copy ${fields}`,
    explanation: `It takes nothing from ${fields} of ${code(name)}, so the new ${code(target.label)} starts afresh there.`,
    remedy: `Copy ${fields} too. If that is not wanted, assign the fresh value here, to show that it is meant.`,
    symbols: missed,
    identity: [method],
    trace: missed.map((field) => ({ place: field.place, message: `${code(field.name)} is not copied` })),
    related: [body.at(body.code)],
    fix: () => copyFields(copy, missed),
  };
}
