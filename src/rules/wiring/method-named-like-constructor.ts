import { overridersOf } from "../../model/calls.js";
import type { MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import { callsOf } from "../../model/uses.js";
import { dropVoid } from "../../patches/wiring/signatures.js";
import { hasParameters } from "../../simulation/effects/fields/construction.js";
import type { Rule } from "../rule.js";

export const methodNamedLikeConstructor: Rule = {
  name: "method-named-like-constructor",
  severity: "warning",
  summary: "A method has the name of its class, and was probably meant as a constructor.",
  explanation: `
A constructor has no return type. With \`void\` in front, the same lines declare an ordinary method, which \`new\` never
runs. If the class has no other constructor, the compiler adds an empty one, and nothing complains.`,
  remedy: `
Drop the return type, or rename the method. The patch drops \`void\` where nothing calls the method and every \`new\` and
subclass still finds its constructor.`,
  silent: [
    "a method that a framework calls, such as a test",
    "a static factory method that returns a value",
    "a method that overrides another, or is overridden",
  ],
  example: {
    faulty: `
class Counter {
    private int step;

    void Counter() { step = 1; }
}`,
    corrected: `
class Counter {
    private int step;

    Counter() { step = 1; }
}`,
  },
  jls: "8.8",
  aliases: [
    "PMD.MethodWithSameNameAsEnclosingClass",
    "java:S1223",
    "NM_METHOD_CONSTRUCTOR_CONFUSION",
    "MethodNameSameAsClassName",
  ],

  *checkType(type) {
    for (const method of type.methods) {
      if (method.name !== type.name || type.isInterface || !looksLikeConstructor(method)) continue;
      const returned = code(method.declaration.returnType?.name ?? "void");
      yield {
        // One that is called by hand does its work, and a test that needed one with parameters would not compile.
        severity: callsOf(method).length > 0 || (type.unit.isTest && hasParameters(method)) ? "hazard" : "warning",
        place: method.place,
        message: `${code(method.signature)} is a method, not a constructor, because of its return type ${returned}`,
        explanation: `${code(`new ${type.name}(…)`)} does not run it, so nothing that it sets up is there in a new object.`,
        remedy: `Drop ${returned}, or rename the method.`,
        symbols: [method],
        fix: () => dropVoid(method),
      };
    }
  },
};

function isVoid({ declaration }: MethodSymbol): boolean {
  return declaration.returnType?.name === "void";
}

function looksLikeConstructor(method: MethodSymbol): boolean {
  if (!method.body || (method.isStatic && !isVoid(method))) return false;
  // An override, or a method that a framework calls, as a test.
  if (method.declaration.annotations.some(({ name }) => name !== "SuppressWarnings" && !/Inject|Autowired/.test(name)))
    return false;
  const isInherited = method.owner.ancestors.some(({ methods }) => methods.some((each) => method.overrides(each)));
  return !isInherited && overridersOf(method).length === 0;
}
