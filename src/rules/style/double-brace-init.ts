import { inheritsRole } from "../../model/library-facts.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { classNameOf } from "../../model/types.js";
import { code } from "../../model/prose.js";
import { leakOf } from "../../simulation/effects/sharing/leaks.js";
import { stepAt } from "../../simulation/effects/sharing/reached-code.js";
import type { Rule } from "../rule.js";
import { plainStatementsFor } from "../../patches/double-braces/plain-statements.js";

export const doubleBraceInit: Rule = {
  name: "double-brace-init",
  severity: "warning",
  summary: "An object is filled through an anonymous subclass with an initializer block.",
  explanation: `
\`new ArrayList<>() {{ add("a"); }}\` is no literal. It declares a subclass and makes the one object of it. In instance
code that object holds on to the enclosing one, which leaks memory and can break serialization. An \`equals\` that compares
classes fails on it, and libraries that go by the class, such as Gson, treat it differently.

It is a **warning** where the repository shows one of these: a static keeps the object, a serializer gets it, or its \`equals\`
compares classes. Double braces that leak nothing are a **hazard**.`,
  remedy: `
Create the plain object and fill it with ordinary statements. The patch does so with the same class, type arguments,
constructor arguments and order, so the result stays as mutable as it was. It is offered for the JDK's collections and
for classes in the repository.`,
  silent: [
    "an anonymous class that also declares fields or methods",
    "the expectations and verifications of JMockit and jMock",
    "an abstract class, which cannot be created without a subclass",
  ],
  example: {
    faulty: `
import java.util.*;

class Palette {
    List<String> colours() {
        List<String> colours = new ArrayList<>() {{
            add("red");
        }};
        return colours;
    }
}`,
    corrected: `
import java.util.*;

class Palette {
    List<String> colours() {
        List<String> colours = new ArrayList<>();
        colours.add("red");
        return colours;
    }
}`,
  },
  jls: "15.9.5",
  aliases: ["DoubleBraceInitialization", "java:S3599", "java:S1171", "checkstyle:AvoidDoubleBraceInitialization"],

  *checkType(type) {
    const { enclosingBody: body } = type;
    if (!body || !isDoubleBrace(type)) return;
    const name = classNameOf(type.directSupertypes[0]) || "Object";
    const leak = leakOf(type);
    const outer = code(body.owner.label);
    const consequences = {
      kept: `A static keeps the object, and with it the enclosing ${outer}`,
      serialized: `The serializer gets an object whose class is not ${code(name)}`,
      unequal: `\`equals\` compares classes, so the object equals no plain ${code(name)}`,
    };
    yield {
      place: type.place,
      severity: leak ? "warning" : "hazard",
      trace: leak && [stepAt(leak.use, consequences[leak.kind])],
      message: `The double braces make an anonymous subclass of ${code(name)} just to fill it`,
      explanation: type.isInner
        ? `The object keeps the enclosing ${outer} alive, and takes it along when it is serialized.`
        : `Its class is not ${code(name)}, which trips up serializers and any \`equals\` that compares classes.`,
      remedy: `Create a plain ${code(name)} and fill it with ordinary statements.`,
      symbols: [type],
      identity: [body.member, type],
      fix: () => plainStatementsFor(type, body),
    };
  },
};

function isDoubleBrace(type: TypeSymbol): boolean {
  const { members } = type.declaration;
  if (!type.isAnonymous || members.length === 0 || members.some(({ kind }) => kind !== "initializer")) return false;
  const [base] = type.directSupertypes;
  if (base?.kind === "type" && base.isAbstract) return false;
  return !inheritsRole(type, type.unit, "block-style");
}
