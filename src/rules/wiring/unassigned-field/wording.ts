// The reports of fields that are used while they are unset.
import { servesApplication } from "../../../model/applications.js";
import type { Body } from "../../../model/body.js";
import { typeOfLocal } from "../../../model/expression-types.js";
import type { Local } from "../../../model/locals.js";
import type { FieldSymbol } from "../../../model/members.js";
import { code } from "../../../model/prose.js";
import { type Use } from "../../../model/uses.js";
import { mayFit } from "../../../model/written-types.js";
import { assignFirst, keepIn, makeBlockStatic, startEmpty } from "../../../patches/wiring/first-values.js";
import { keepParameters } from "../../../patches/wiring/parameters.js";
import { dropType } from "../../../patches/wiring/shadowing.js";
import { defaultValueOf } from "../../../simulation/effects/fields/construction.js";
import { failsOnNull } from "../../../simulation/effects/fields/dereferences.js";
import {
  type DeclaredLocal,
  localsNamedLikeFields,
  usesOfLocal,
} from "../../../simulation/effects/fields/local-uses.js";
import { type Gap } from "../../../simulation/effects/fields/losses/gaps.js";
import { type Lack } from "../../../simulation/effects/fields/losses/lacks.js";
import { isOpenToOthers } from "../../../simulation/effects/fields/reads.js";
import { GUARD } from "../../../simulation/effects/fields/summaries.js";
import { isDead, isSwitchedOff, stepsToNull, userOf } from "../../../simulation/effects/fields/unchecked-uses.js";
import { isInLambda } from "../../../simulation/effects/fields/writes.js";
import { callersOf } from "../../../simulation/frameworks/course.js";
import type { EarlyUse } from "../../../simulation/frameworks/early-uses.js";
import { actorOf, callSteps, fateSteps, stepAt as stepAtUse } from "../../../simulation/frameworks/telling.js";
import type { Gravity, Report, Step } from "../../rule.js";

export const EXPLAINERS = [
  "shadowed-field",
  "missed-init-call",
  "miswired-field",
  "discarded-construction",
  "derived-before-set",
];

function severityOf(field: FieldSymbol, { kind, use: { use, calls, guard } }: Lack): Gravity {
  // An application has mostly asked the getter long before.
  if (kind === "bypassed" && servesApplication(field.owner.unit)) return "hazard";
  // A test that did reach the use would have failed.
  if (isDead(calls[0]?.body ?? use.body) || (field.owner.unit.isTest && kind === "never")) return "hazard";
  if ([...calls, use].some(isSwitchedOff)) return "hazard";
  const isShown =
    kind === "never"
      ? failsOnNull(use) && (guard <= GUARD.input || isInLambda(use))
      : !["unkept", "uncalled", "bypassed", "eventual"].includes(kind);
  return isShown && !isOpenToOthers(field) ? "error" : "warning";
}

export function neverReady(field: FieldSymbol, lack: Lack): Report {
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

export function usedTooSoon(field: FieldSymbol, { moment, provider, fate, isSure }: EarlyUse): Report {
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

export function notTriggered({ owner, member }: Body, field: FieldSymbol, { body, node }: Use): Report {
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

export function neverWritten(field: FieldSymbol, read: Use): Report {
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

export function filledPerObject(block: Body, field: FieldSymbol, read: Use): Report {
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

export function leftUnset({ constructor, field, use, setter, heir, isHarmful }: Gap, together: readonly Gap[]): Report {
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
