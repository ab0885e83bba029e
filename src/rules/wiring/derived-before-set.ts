import type { FieldSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import { computeAgain } from "../../patches/wiring/first-values.js";
import { defaultValueOf, hasInitialValue } from "../../simulation/effects/fields/construction.js";
import { type Derivation, derivationsIn } from "../../simulation/effects/fields/losses/derivations.js";
import { firstReadOf } from "../../simulation/effects/fields/reads.js";
import { GUARD } from "../../simulation/effects/fields/summaries.js";
import { stepsToNull } from "../../simulation/effects/fields/unchecked-uses.js";
import type { Report, Rule } from "../rule.js";

export const derivedBeforeSet: Rule = {
  name: "derived-before-set",
  severity: "error",
  summary: "Initialization computes a lasting value from a field that only a later setter fills.",
  explanation: `
A setter or a \`configure\` method can only be called on an object that exists, so it runs after the field initializers
and the constructor. What these compute from its field, they compute from \`null\`, \`0\` or \`false\`. Setting the field later
does not compute it again. The same goes for an inherited field, for one that an \`init()\` fills, and for a static initializer
and a static setter.

A constructor's own assignment can come too late as well: an initializer has computed something from the field's placeholder, or
the constructor tests the field where its parameter was meant. Both are warnings, and so is a crash that only some arguments reach.

It is a warning where the field has a default of its own that nothing else reads, so that the setter has no effect.`,
  remedy: `
Compute the value where it is needed, or again in the setter, or pass the setting to the constructor. The patch repeats
the assignment at the end of the setter.`,
  silent: [
    "a value that the setter, or any later code, computes again",
    "a read behind a null check or a test of the object's state, and one in a lambda",
    "an injected field, which `injected-field-in-constructor` covers",
  ],
  example: {
    faulty: `
class Rack {
    private int slots;
    boolean[] taken = new boolean[slots];

    void setSlots(int slots) {
        this.slots = slots;
    }
}

class Main {
    public static void main(String[] args) {
        Rack rack = new Rack();
        rack.setSlots(16);
        System.out.println(rack.taken.length); // prints 0
    }
}`,
    corrected: `
class Rack {
    private int slots;
    boolean[] taken = {};

    void setSlots(int slots) {
        this.slots = slots;
        taken = new boolean[slots];
    }
}

class Main {
    public static void main(String[] args) {
        Rack rack = new Rack();
        rack.setSlots(16);
        System.out.println(rack.taken.length); // prints 16
    }
}`,
  },
  jls: "12.5",
  aliases: ["UR_UNINIT_READ"],
  explainedBy: ["field-read-before-init", "static-read-before-init", "injected-field-in-constructor", "shadowed-field"],

  *checkType(type) {
    const derivations = derivationsIn(type);
    // The fields that one value is computed from are one cause.
    for (const first of derivations) {
      const together = derivations.filter(
        (each) => each === first || (keeperOf(each) && keeperOf(each) === keeperOf(first)),
      );
      if (together[0] === first)
        yield derivedEarly(
          first,
          together.map(({ source }) => source),
        );
    }
  },
};

function keeperOf({ result }: Derivation): FieldSymbol | undefined {
  return typeof result === "string" ? undefined : result.field;
}

function derivedEarly(derivation: Derivation, sources: readonly FieldSymbol[]): Report {
  const { source, read, result, setting } = derivation;
  const [name, names] = [code(source.name), codeList(sources.map((each) => each.name))];
  const { member } = setting.body;
  const setter = member.kind === "method" ? code(member.label) : "other code";
  const value = code(hasInitialValue(source) ? (source.body?.source ?? "") : defaultValueOf(source));
  const place = read.use.body.at(read.use.node);
  const later = { place: setting.body.at(setting.node), message: `Only ${setter} sets ${name}, and it runs later` };
  const shared = {
    severity: read.guard === GUARD.none ? ("error" as const) : ("warning" as const),
    place,
    symbols: sources,
    explanation: `This runs before ${setter} sets ${name}, so it sees ${value}.`,
  };
  if (result === "test") {
    return {
      ...shared,
      severity: "warning",
      message: `${name} is tested before the constructor sets it, so the test always sees ${value}`,
      remedy: "Test the parameter.",
      trace: [{ ...later, message: `${name} is set only here` }],
    };
  }
  if (result === "crash" && setting.body.isInitialization) {
    return {
      ...shared,
      message: `This constructor uses ${name} without setting it, and throws \`NullPointerException\``,
      explanation: `${setter} sets ${name}, but does not run for this object.`,
      remedy: `Give ${name} a value first, or start with \`this(...)\`.`,
      trace: stepsToNull(source, read),
      related: [later.place],
    };
  }
  if (result === "crash") {
    return {
      ...shared,
      message: `Initialization uses ${name} before ${setter} can set it, and throws \`NullPointerException\``,
      remedy: `Pass ${name} to the constructor, or move this work to ${setter}.`,
      trace: [later, ...stepsToNull(source, read)],
    };
  }
  const kept = code(result.field.name);
  const reader = firstReadOf(result.field);
  return {
    ...shared,
    severity: hasInitialValue(source) || !reader ? "warning" : "error",
    message: `${kept} is computed from ${names} before ${setter} can set ${sources.length > 1 ? "them" : "it"}`,
    remedy: `Compute ${kept} where it is needed, or again in ${setter}, or pass ${name} to the constructor.`,
    identity: [result.field],
    trace: [
      { place, message: `Initialization reads ${name} and gets ${value}` },
      { place: result.body.at(result.node), message: `What comes of it is kept in ${kept}` },
      later,
      ...(reader
        ? [{ place: reader.body.at(reader.node), message: `${kept} is read, and nothing has computed it again` }]
        : []),
    ],
    fix: () => (sources.length === 1 ? computeAgain(result, setting) : undefined),
  };
}
