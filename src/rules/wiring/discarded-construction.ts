import type { Body } from "../../model/body.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { isSubtype } from "../../model/overloads.js";
import { code, codeList } from "../../model/prose.js";
import { isNamed } from "../../model/types.js";
import type { Use } from "../../model/uses.js";
import { storeCreation } from "../../patches/wiring/parameters.js";
import { delegateInstead } from "../../patches/wiring/slips.js";
import {
  constructionOf,
  handoversIn,
  instanceFieldsOf,
  isOwnCall,
} from "../../simulation/effects/fields/construction.js";
import { destinationsOf, ownFieldsAmong } from "../../simulation/effects/fields/destinations.js";
import { usesOfLocal } from "../../simulation/effects/fields/local-uses.js";
import { isNeverFilled } from "../../simulation/effects/fields/losses/slips.js";
import { firstReadOf, isObservable } from "../../simulation/effects/fields/reads.js";
import { assignmentsIn, isSetBy } from "../../simulation/effects/fields/writes.js";
import { usesIn } from "../../simulation/effects/sharing/callers.js";
import { type Node, type NodeOf, contains } from "../../syntax/ast.js";
import type { Report, Rule } from "../rule.js";

export const discardedConstruction: Rule = {
  name: "discarded-construction",
  severity: "error",
  summary: "A constructor makes another object of its class and drops it, where `this(...)` was meant.",
  explanation: `
\`new Price(…)\` inside a constructor of \`Price\` does not hand over to the other constructor. It sets up a second object,
which is thrown away, and the one under construction keeps its default values. The same goes for the superclass and
\`super(...)\`.

A constructor that makes any other object as a bare statement gets a warning, if a field could hold it and gets nothing on that path.

It is a note where nothing reads the fields that go without.`,
  remedy: `
Write \`this(...)\` as the first statement. Work out its arguments in place, or in a static method. The patch does so where
at most the declarations of the arguments come before it.`,
  silent: [
    "a construction that is kept for its effect: it is given `this`, or it registers itself somewhere",
    "a constructor that sets the same fields itself",
  ],
  example: {
    faulty: `
class Price {
    int cents;

    Price(int cents) { this.cents = cents; }

    Price(String text) { new Price(Integer.parseInt(text)); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Price("250").cents); // prints 0
    }
}`,
    corrected: `
class Price {
    int cents;

    Price(int cents) { this.cents = cents; }

    Price(String text) { this(Integer.parseInt(text)); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Price("250").cents); // prints 250
    }
}`,
  },
  jls: "8.8.7.1",
  aliases: ["ResultOfObjectAllocationIgnored", "java:S1848"],

  *checkType(type) {
    for (const constructor of type.constructors) {
      const { body } = constructor;
      if (body) yield* unstoredParts(constructor, body);
      const kin = body?.constructorCall ? [type] : type.lineage.slice(0, 2);
      if (!body || !kin.some(({ name }) => body.mentions(name))) continue;
      for (const creation of usesIn(body, (node) => node.kind === "new" && !node.body) as Use<NodeOf<"new">>[]) {
        const other = body.constructorOf(creation.node) ?? onlyOtherFitting(constructor, creation);
        if (!other || !kin.includes(other.owner) || other === constructor || !isDropped(creation)) continue;
        const top = type.lineage.at(-1);
        if (needsThis(creation) || constructionOf(other, top).some((each) => handoversIn(each).some(registers)))
          continue;
        const lost = type.lineage
          .flatMap(instanceFieldsOf)
          .filter((field) => isSetBy(other, field) && !isSetBy(constructor, field));
        if (lost.length > 0 || other.body?.constructorCall?.arguments.length)
          yield dropped(constructor, creation, other, lost);
      }
    }
  },
};

/** `new Part();` as a statement, on a path that gives nothing to a field that could hold it. */
function* unstoredParts(constructor: MethodSymbol, body: Body): Iterable<Report> {
  if (!/[;{})e]\s*new\s/.test(body.source)) return;
  for (const creation of usesIn(body, (node) => node.kind === "new") as Use<NodeOf<"new">>[]) {
    const { node, ancestors } = creation;
    const type = ancestors.at(-1)?.kind === "expression" && isDropped(creation) ? body.typeOf(node) : undefined;
    if (!type || body.owner.lineage.some((each) => each === type) || needsThis(creation)) continue;
    const isOnOtherPath = (write: Node): boolean =>
      ancestors.some((each) => (each.kind === "if" || each.kind === "switch") && contains(each, write)) &&
      !contains(ancestors.at(-2)?.kind === "if" ? node : (ancestors.at(-2) ?? node), write);
    const goesWithout = (field: FieldSymbol): boolean => {
      if (field.body || isNamed(field.type, "java.lang.Object") || isSubtype(type, field.type) !== "yes") return false;
      const writes = assignmentsIn(body, field);
      return writes.length > 0 ? writes.every(isOnOtherPath) : isNeverFilled(field);
    };
    const field = instanceFieldsOf(body.owner).find(goesWithout);
    if (!field) continue;
    const [name, made] = [code(field.name), code(node.type.name)];
    yield {
      severity: isObservable(field) ? "warning" : "hazard",
      place: body.at(node),
      message: `This ${made} is made and dropped, and ${name} stays \`null\``,
      explanation: `${name} could hold it, and gets no value on this path through ${code(constructor.label)}.`,
      remedy: `Assign it to ${name}.`,
      symbols: [field],
      identity: [constructor, field],
      related: [field.place],
      fix: () => storeCreation(body, node, field),
    };
  }
}

/** Where the types of the arguments are unknown, their number may tell. */
function onlyOtherFitting(constructor: MethodSymbol, { body, node }: Use<NodeOf<"new">>): MethodSymbol | undefined {
  const fits = (each: MethodSymbol): boolean =>
    each !== constructor && each.parameterTypes.length === node.arguments.length;
  const [only, another] = body.typeOf(node) === constructor.owner ? constructor.owner.constructors.filter(fits) : [];
  return another ? undefined : only;
}

function isDropped({ body, ancestors }: Use): boolean {
  const parent = ancestors.at(-1);
  if (ancestors.some(({ kind }) => kind === "lambda")) return false;
  const local = parent?.kind === "variable" ? body.localAt(parent.name, parent.start) : undefined;
  return local ? usesOfLocal(local).length === 0 : parent?.kind === "expression";
}

function needsThis({ body, node }: Use<NodeOf<"new">>): boolean {
  return handoversIn(body).some((handover) => contains(node, handover.node));
}

/** Handing `this` to one of the object's own parts keeps nothing alive. */
function registers(handover: Use<Node>): boolean {
  const { body, ancestors } = handover;
  const parent = ancestors.at(-1);
  if (parent?.kind === "call")
    return !(parent.target ? body.ownFieldOf(parent.target) : isOwnCall(body, parent) && !body.callOf(parent).method);
  return ownFieldsAmong(destinationsOf(handover as Use)).length === 0;
}

function dropped(
  constructor: MethodSymbol,
  { body, node, ancestors }: Use<NodeOf<"new">>,
  other: MethodSymbol,
  lost: readonly FieldSymbol[],
): Report {
  const label = code(constructor.label);
  const call = other.owner === constructor.owner ? "`this(...)`" : "`super(...)`";
  const fields = lost.length > 0 ? codeList(lost.map(({ name }) => name)) : "inherited state";
  const read = lost.map(firstReadOf).find(Boolean);
  const statement = body.statements.find((each) => each === ancestors.at(-1));
  return {
    severity: lost.length === 0 ? "warning" : lost.some(isObservable) ? "error" : "hazard",
    place: body.at(node),
    message: `${label} makes a second ${code(other.owner.name)} and drops it, so its own ${fields} ${lost.length > 1 ? "stay" : "stays"} unset`,
    explanation: `\`new\` runs ${code(other.label)} on another object. Only ${call} runs it on this one.`,
    remedy: `Start the constructor with ${call}.`,
    symbols: [constructor, ...lost],
    identity: [constructor, other],
    trace: [
      { place: other.place, message: `${code(other.label)} sets ${fields} of the second object` },
      ...(read
        ? [{ place: read.body.at(read.node), message: "This reads the first one, and finds the default value" }]
        : []),
    ],
    fix: () => statement && delegateInstead(body, statement, node),
  };
}
