import type { Body } from "../../model/body.js";
import { typeOfLocal } from "../../model/expression-types.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { type Use, usesOf } from "../../model/uses.js";
import { mayFit } from "../../model/written-types.js";
import { assignFirst, keepIn, makeBlockStatic, startEmpty } from "../../patches/wiring/first-values.js";
import { keepParameters } from "../../patches/wiring/parameters.js";
import { dropType } from "../../patches/wiring/shadowing.js";
import { defaultValueOf, startsNull } from "../../simulation/effects/fields/construction.js";
import { failsOnNull } from "../../simulation/effects/fields/dereferences.js";
import { type DeclaredLocal, localsNamedLikeFields, usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { type Gap, gapsIn, numberGapOf, unmadeCollectionsIn } from "../../simulation/effects/fields/losses/gaps.js";
import { inheritedGapsIn } from "../../simulation/effects/fields/losses/heirs.js";
import {
  type Lack,
  forgottenStaticOf,
  lackOf,
  readOfUnwritten,
  readPastInitializer,
} from "../../simulation/effects/fields/losses/lacks.js";
import { fieldLikelyMeantBy } from "../../simulation/effects/fields/losses/namesakes.js";
import { isOpenToOthers } from "../../simulation/effects/fields/reads.js";
import { GUARD } from "../../simulation/effects/fields/summaries.js";
import {
  expectsException,
  isDead,
  isSwitchedOff,
  stepsToNull,
  userOf,
} from "../../simulation/effects/fields/unchecked-uses.js";
import { mayBeSetUnseen } from "../../simulation/effects/fields/unseen-writes.js";
import { isInLambda } from "../../simulation/effects/fields/writes.js";
import { callersOf } from "../../simulation/frameworks/course.js";
import type { EarlyUse } from "../../simulation/frameworks/early-uses.js";
import { lackBeforeEvent, useBeforeSetUp } from "../../simulation/frameworks/set-up-order.js";
import { actorOf, callSteps, fateSteps, stepAt as stepAtUse } from "../../simulation/frameworks/telling.js";
import type { Gravity, Report, Rule, Step } from "../rule.js";

const EXPLAINERS = [
  "shadowed-field",
  "missed-init-call",
  "miswired-field",
  "discarded-construction",
  "derived-before-set",
];

export const unassignedField: Rule = {
  name: "unassigned-field",
  severity: "error",
  summary: "A field is used while it is still null: nothing assigns it in time, or not on every path.",
  explanation: `
A field of a class or an array type starts as \`null\`. The compiler insists on a value only for a \`final\` field, so a
forgotten assignment shows when the first call on the field throws \`NullPointerException\`.

| What the code shows | Severity |
|---|---|
| Nothing in the program assigns the field, or only code after the use does, as in \`text += line\` | error |
| A set-up method uses the field, itself or through the code that it calls, above its only assignment | error; a warning where the \`null\` is only handed to a new object |
| The test before a lazy assignment is the wrong way round, or the field is used where a test has just found it \`null\` | error |
| Only the construction of an object fills a static, in a class that nobody instantiates | error |
| An instance block fills a static for static code, or a static is read through a subclass whose block has not run | warning |
| Nothing calls the method that assigns the field | warning |
| A lazy value is made and never stored, or one method uses it without the getter that makes it | warning |
| A closing call such as \`onDestroy()\` uses a field that only an event sets | warning |
| One constructor, one path through it, or one of several subclasses leaves \`null\` a field that the others set, and code uses it without a check | warning |
| A method adds to a collection that only a setter provides, and objects are made without that call | warning |
| A private field that nothing assigns is fetched through its getter, or hidden by a local variable | warning; otherwise a note |

An error is only a warning if a test of the object's state stands before the use. It is a note if that code cannot run, or if
a field that nothing assigns belongs to a test. A constructor gets a note where no code calls it, or where the class shows
that it has two kinds of object.`,
  remedy: `
Give the field a value where it is declared or in every constructor, and make it \`final\` so that the compiler holds you
to that. The patch stores an unused parameter of the field's name, turns a local variable that took the field's place
into an assignment, moves the assignment up, or starts a collection or a text empty.`,
  silent: [
    "a field that injection, an object mapper, reflection, native code, Lombok, a form designer or an unknown superclass may write",
    "a public or protected field that a library leaves to its users",
    "a use behind a null check, or, for a constructor's gap, behind a test of the object's state",
    "a use that expects the `NullPointerException`, as a test does",
    "other fields with a setter or lazy initialization",
    "a final field that a constructor sets to `null` in so many words, as for a sentinel",
    "a constructor without parameters that is private, or there for a framework",
    "constructors in test code",
  ],
  example: {
    faulty: `
import java.util.*;

class Cart {
    private List<String> items;

    boolean add(String item) { return items.add(item); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Cart().add("tea")); // throws NullPointerException
    }
}`,
    corrected: `
import java.util.*;

class Cart {
    private final List<String> items = new ArrayList<>();

    boolean add(String item) { return items.add(item); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Cart().add("tea")); // prints true
    }
}`,
  },
  jls: "4.12.5",
  aliases: [
    "NP_UNWRITTEN_FIELD",
    "UWF_UNWRITTEN_FIELD",
    "UWF_NULL_FIELD",
    "UWF_FIELD_NOT_INITIALIZED_IN_CONSTRUCTOR",
    "NullAway.Init",
    "NotNullFieldNotInitialized",
    "InstanceVariableMayNotBeInitialized",
    "initialization.fields.uninitialized",
  ],
  explainedBy: EXPLAINERS,

  *checkType(type) {
    const fields = type.fields.filter(startsNull);
    for (const field of type.fields.filter(({ isFinal }) => !isFinal)) {
      const lack = fields.includes(field) ? (lackOf(field) ?? lackBeforeEvent(field)) : undefined;
      // constructor-drops-value has the more exact word where a parameter is named for it.
      const isOffered = (): boolean =>
        type.constructors.some(({ body }) => body?.parameters.some((each) => fieldLikelyMeantBy(each) === field));
      const read = lack ? undefined : readOfUnwritten(field);
      // A test for `null` shows that the field can be, whoever else may set it.
      const isShown = lack?.kind === "bypassed" || lack?.kind === "found";
      if (lack && (isShown || !mayBeSetUnseen(field))) yield neverReady(field, lack);
      const early = !lack && fields.includes(field) ? useBeforeSetUp(field) : undefined;
      if (early && !mayBeSetUnseen(field) && !expectsException(early.moment)) yield usedTooSoon(field, early);
      if (read && !isOffered() && !mayBeSetUnseen(field) && !usesOf(field).some(expectsException))
        yield neverWritten(field, read);
    }
    for (const { body } of type.initializationSteps(false).filter(({ kind }) => kind === "initializer")) {
      const found = body && forgottenStaticOf(body);
      if (found) yield filledPerObject(body, found.field, found.read);
    }
    for (const { body } of type.initializationSteps(true).filter(({ kind }) => kind === "initializer")) {
      const found = body && readPastInitializer(body);
      if (found) yield notTriggered(body, found.field, found.read);
    }
    const gaps = type.unit.isTest
      ? []
      : [
          ...gapsIn(type, fields),
          ...inheritedGapsIn(type),
          ...unmadeCollectionsIn(type, fields),
          ...type.fields.flatMap((field) => numberGapOf(field) ?? []),
        ].sort((first, second) => Number(second.isHarmful) - Number(first.isHarmful));
    // The constructors that leave one field unset are one cause, and so are the fields of one constructor.
    for (let [gap] = gaps; gap; [gap] = gaps) {
      const { field, constructor } = gap;
      const together = gaps.filter((each) => each.field === field || each.constructor === constructor);
      yield leftUnset(gap, together);
      gaps.splice(0, gaps.length, ...gaps.filter((each) => !together.includes(each)));
    }
  },
};

function severityOf(field: FieldSymbol, { kind, use: { use, calls, guard } }: Lack): Gravity {
  // A test that did reach the use would have failed.
  if (isDead(calls[0]?.body ?? use.body) || (field.owner.unit.isTest && kind === "never")) return "hazard";
  if ([...calls, use].some(isSwitchedOff)) return "hazard";
  const isShown =
    kind === "never"
      ? failsOnNull(use) && (guard <= GUARD.input || isInLambda(use))
      : !["unkept", "uncalled", "bypassed", "eventual"].includes(kind);
  return isShown && !isOpenToOthers(field) ? "error" : "warning";
}

function neverReady(field: FieldSymbol, lack: Lack): Report {
  const { kind, use, write } = lack;
  const name = code(field.name);
  const outcome = failsOnNull(use.use) ? "throws `NullPointerException`" : 'gives the text "null"';
  const [constructor, another] = field.owner.constructors;
  const dropped = constructor?.body?.parameters.find(
    (each) => each.name === field.name && usesOfLocal(each).length === 0,
  );
  const hider = kind === "never" && !dropped ? localInPlaceOf(field) : undefined;
  const writer = write ? actorOf(write.body) : "";
  const stepAt = (local: Local | undefined, message: string): Step[] =>
    local ? [{ place: local.body.at(local.span), message }] : [];
  const wording = {
    never: {
      message: `${name} is never assigned, so using it ${outcome}`,
      explanation: `${name} starts as \`null\`, and no code in the repository gives it another value.`,
      remedy: hider
        ? `Drop the type in front of the local variable ${name}, so that the field is assigned.`
        : `Give ${name} a value where it is declared, or in the constructor.`,
      fix: () => {
        if (hider) return dropType(hider.statement, [{ field, local: hider.local }]);
        return dropped ? (another ? undefined : keepParameters([dropped])) : startEmpty(field);
      },
    },
    late: {
      message: `${name} is used before anything assigns it, which ${outcome}`,
      explanation: `${name} starts as \`null\`, and its only assignments come after this use.`,
      remedy: `Give ${name} a value where it is declared, or assign it before the use.`,
      fix: () => (write && assignFirst(field, use, write)) ?? startEmpty(field),
    },
    instances: {
      message: `The static ${name} is assigned only when an object is made, so using it ${outcome}`,
      explanation: `A static method runs without an object, and no code makes a ${code(field.owner.label)} before it.`,
      remedy: `Assign ${name} where it is declared, or in a \`static\` block.`,
      fix: () => write && makeBlockStatic(write.body),
    },
    unkept: {
      message: `${name} is tested for \`null\` but never assigned, so each call makes a new object`,
      explanation: `The object that is made when ${name} is \`null\` is not stored in it.`,
      remedy: `Store the new object in ${name}.`,
      fix: () => keepIn(field, use.use),
    },
    inverted: {
      message: `${name} is assigned only if it has a value already, so it stays \`null\``,
      explanation: `${name} starts as \`null\`, and the test before its only assignment is the wrong way round.`,
      remedy: `Assign ${name} where it is \`null\`.`,
    },
    uncalled: {
      message: `Nothing calls ${writer}, which assigns ${name}, so using it ${outcome}`,
      explanation: `${name} starts as \`null\`, and only ${writer} gives it a value.`,
      remedy: `Call ${writer} first, or give ${name} a value where it is declared.`,
    },
    bypassed: {
      message: `${userOf(use)} uses ${name} without the check that makes it in ${writer}`,
      explanation: `${name} is made on first use, and stays \`null\` until ${writer} has run.`,
      remedy: `Get ${name} through ${writer}.`,
    },
    eventual: {
      message: `${userOf(use)} uses ${name} without a check, and only an event sets it`,
      explanation: `The framework calls ${userOf(use)} whether or not that event has come.`,
      remedy: `Test ${name} for \`null\`, or set it when the object starts.`,
    },
    found: {
      message: `${name} is used where a test has just found it \`null\`, which ${outcome}`,
      explanation: `Nothing assigns ${name} between the test and this use.`,
      remedy: `Assign ${name} first, or correct the test.`,
    },
  }[kind];
  return {
    ...wording,
    severity: severityOf(field, lack),
    place: field.place,
    symbols: [field],
    trace: [
      { place: field.place, message: `${name} starts as \`null\`` },
      ...stepAt(dropped, `The parameter ${name} is never stored`),
      ...stepAt(hider?.local, `This declares a local variable ${name}, which hides the field`),
      ...(kind === "unkept"
        ? [{ place: use.use.body.at(use.use.node), message: `This object is not stored in ${name}` }]
        : stepsToNull(field, use)),
    ],
    related: write && [write.body.at(write.node)],
  };
}

function usedTooSoon(field: FieldSymbol, { moment, provider, fate, isSure }: EarlyUse): Report {
  const name = code(field.name);
  const [first = moment] = callersOf(moment);
  const crashes = fate?.kind === "crash";
  return {
    severity: crashes && isSure && !isOpenToOthers(field) ? "error" : "warning",
    place: first.body.at(first.node),
    message: `${name} is still \`null\` here, and ${crashes ? "using it throws `NullPointerException`" : "that `null` is kept"}`,
    explanation: `${name} has one assignment, and this code runs before it.`,
    remedy: `Assign ${name} first.`,
    symbols: [field],
    explainedBy: [...EXPLAINERS, "used-before-ready"],
    trace: [
      ...callSteps(moment),
      stepAtUse(moment, `reads ${name} and gets \`null\``),
      ...fateSteps(fate, moment),
      ...(provider ? [stepAtUse(provider, `assigns ${name} only later`)] : []),
    ],
  };
}

function notTriggered({ owner, member }: Body, field: FieldSymbol, { body, node }: Use): Report {
  const [name, label] = [code(field.name), code(owner.label)];
  return {
    severity: "warning",
    place: body.at(node),
    message: `This does not initialize ${label}, so its static block has not filled ${name}`,
    explanation: `${name} is declared in ${code(field.owner.label)}, and using it initializes only that class.`,
    remedy: `Fill ${name} in ${code(field.owner.label)}, or read it through a static method of ${label}.`,
    symbols: [field, owner],
    trace: [{ place: member.place, message: `This block fills ${name}, once ${label} itself is used` }],
  };
}

function neverWritten(field: FieldSymbol, read: Use): Report {
  const [name, value] = [code(field.name), code(defaultValueOf(field))];
  const hider = localInPlaceOf(field);
  return {
    severity: hider || read.node.kind === "call" ? "warning" : "hazard",
    place: field.place,
    message: `${name} is never assigned, so it is always ${value}`,
    explanation: `${name} is private, and no code in ${code(field.owner.topLevel.label)} gives it a value.`,
    remedy: hider ? `Drop the type in front of the local variable ${name}.` : `Assign ${name}, or remove it.`,
    symbols: [field],
    trace: [{ place: read.body.at(read.node), message: `This reads ${name} and goes on with ${value}` }],

    fix: () => hider && dropType(hider.statement, [{ field, local: hider.local }]),
  };
}

function filledPerObject(block: Body, field: FieldSymbol, read: Use): Report {
  const [name, owner] = [code(field.name), code(field.owner.label)];
  return {
    severity: "warning",
    place: block.member.place,
    message: `This block is not \`static\`, so the static ${name} is filled only once a ${owner} is made`,
    explanation: `An instance initializer runs for each new object, and not when the class is first used.`,
    remedy: "Write `static` before the block.",
    symbols: [field],
    trace: [{ place: read.body.at(read.node), message: `Static code reads ${name}, and needs no object to run` }],
    fix: () => makeBlockStatic(block),
  };
}

/** The one local variable that was given a new value in the field's place. */
function localInPlaceOf(field: FieldSymbol): DeclaredLocal | undefined {
  const locals = field.owner.bodies
    .filter((body) => body.mentions(field.name) && (field.isStatic || !body.isStatic))
    .filter(({ member }) => member.kind === "method" && member.declaration.returnType?.name === "void")
    .flatMap(localsNamedLikeFields)
    .filter(
      ({ local }) => local.name === field.name && local.variable?.initializer && mayFit(typeOfLocal(local), field),
    );
  return locals.length === 1 ? locals[0] : undefined;
}

function leftUnset({ constructor, field, use, setter, heir, isHarmful }: Gap, together: readonly Gap[]): Report {
  const others = together.map((each) => each.constructor).filter((each) => each !== constructor);
  const [name, label] = [code(field.name), code(constructor.label)];
  return {
    severity: isHarmful ? "warning" : "hazard",
    place: constructor.place,
    message: `${label} leaves ${name} unset${setter ? "" : " on some paths"}, and ${userOf(use)} uses it without a check`,
    explanation: setter
      ? `${code(setter.label)} sets ${name}, but ${setter.isConstructor ? `on an object made with ${label} nothing ever does` : "nothing makes sure that it is called first"}.`
      : `${name} is assigned only under a condition, and nothing sets it later.`,
    remedy:
      setter && !setter.isConstructor
        ? `Start ${name} empty.`
        : setter
          ? `Give ${name} a value here too, or call another constructor with \`this(...)\`.`
          : `Give ${name} a value on every path, or use it under the same condition.`,
    symbols: [...new Set(together.map((each) => each.field))],
    identity: [constructor],
    absorbs: others.map((other) => ({ identity: [other] })),
    trace: [
      ...(heir ? [{ place: heir.place, message: `${code(heir.label)} first runs ${label}` }] : []),
      { place: constructor.place, message: `${label} ${setter ? "gives" : "can give"} ${name} no value` },
      ...others.map((other) => ({ place: other.place, message: `${code(other.label)} leaves it unset too` })),
      ...stepsToNull(field, use),
    ],
    related: [field.place, ...(setter ? [setter.place] : [])],
  };
}
