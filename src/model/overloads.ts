// Overload resolution (JLS 15.12.2), for arguments whose types may be unknown.
import type { Expression, NodeOf } from "../syntax/ast.js";
import type { Body } from "./body.js";
import type { MethodSymbol } from "./members.js";
import { type JavaType, classNameOf, erasure, external, isNamed, isSameType, primitive } from "./types.js";

export type Verdict = "yes" | "maybe" | "no";

const WIDENING = ["byte", "short", "int", "long", "float", "double"];
const BOXES = new Map(
  "boolean:Boolean byte:Byte short:Short char:Character int:Integer long:Long float:Float double:Double"
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);
const FINAL_LIBRARY_CLASSES = ["String", "Class", "StringBuilder", ...BOXES.values()].map(
  (name) => `java.lang.${name}`,
);
const THEIR_SUPERTYPES = /^(?:Serializable|Comparable|CharSequence|Number|Appendable|Type|Constable|AnnotatedElement)$/;

/** The one that the compiler would choose, or nothing if that depends on what is unknown. */
export function chooseOverload(
  candidates: readonly MethodSymbol[],
  args: readonly Expression[],
  body: Body | undefined,
): MethodSymbol | undefined {
  const fitting = candidates.filter(({ declaration: { parameters }, isVarargs }) =>
    isVarargs ? args.length >= parameters.length - 1 : args.length === parameters.length,
  );
  const [first] = fitting;
  if (!first || (fitting.length === 1 && !mayHaveUnseenOverloads(first))) return first;

  const types = args.map((argument) => body?.typeOf(argument));
  const possible = new Set<MethodSymbol>();
  for (const phase of ["strict", "boxing", "varargs"] as const) {
    const certain: MethodSymbol[] = [];
    for (const method of fitting) {
      const parameters = parametersFor(method, args.length, phase === "varargs");
      if (!parameters || !isAccessible(method, body)) continue;
      const verdicts = args.map((argument, index) =>
        accepts(parameters[index], argument, types[index], phase !== "strict"),
      );
      if (verdicts.includes("no")) continue;
      if (phase === "strict" && types.every((type, index) => isSameType(type, parameters[index]))) return method;
      possible.add(method);
      if (!verdicts.includes("maybe")) certain.push(method);
    }
    if (certain.length > 0) {
      const rivals = [...possible];
      return certain.find((method) => rivals.every((rival) => rival === method || isMoreSpecific(method, rival)));
    }
  }
  return possible.size === 1 ? [...possible][0] : undefined;
}

function mayHaveUnseenOverloads({ isConstructor, owner }: MethodSymbol): boolean {
  return isConstructor ? owner.declaration.annotations.length > 0 : owner.externalSuperclass !== undefined;
}

function isAccessible(method: MethodSymbol, body: Body | undefined): boolean {
  return !body || method.access !== "private" || method.owner.topLevel === body.owner.topLevel;
}

function parametersFor(
  method: MethodSymbol,
  count: number,
  spread: boolean,
): readonly (JavaType | undefined)[] | undefined {
  const types = method.parameterTypes;
  if (!spread) return types.length === count ? types : undefined;
  const last = types.at(-1);
  if (!method.isVarargs || last?.kind !== "array") return undefined;
  return Array.from({ length: Math.max(count, types.length) }, (_, index) =>
    index < types.length - 1 ? types[index] : last.element,
  );
}

function isMoreSpecific(method: MethodSymbol, rival: MethodSymbol): boolean {
  const count = Math.max(method.parameterTypes.length, rival.parameterTypes.length);
  const spread = method.isVarargs && rival.isVarargs;
  const [own, other] = [parametersFor(method, count, spread), parametersFor(rival, count, spread)];
  return (
    !!own &&
    !!other &&
    own.every((type, index) => isSubtype(erasure(type) ?? external("java.lang.Object"), other[index]) === "yes")
  );
}

function accepts(
  parameter: JavaType | undefined,
  argument: Expression,
  type: JavaType | undefined,
  boxes: boolean,
): Verdict {
  if (argument.kind === "lambda" || argument.kind === "methodReference") return acceptsFunction(parameter, argument);
  if (!type || !parameter) return "maybe";
  if ((type.kind === "primitive") === (parameter.kind === "primitive")) return isSubtype(type, parameter);
  if (!boxes) return type.kind === "variable" ? "maybe" : "no";
  if (type.kind === "primitive") return isSubtype(boxOf(type.name), parameter);
  const value = unboxed(type);
  return value?.kind === "primitive" ? isSubtype(value, parameter) : "no";
}

function acceptsFunction(parameter: JavaType | undefined, argument: NodeOf<"lambda" | "methodReference">): Verdict {
  if (parameter?.kind === "external") {
    return isNamed(parameter, "java.lang.Object", ...FINAL_LIBRARY_CLASSES) ? "no" : "maybe";
  }
  if (parameter?.kind !== "type" || !parameter.isInterface) return parameter?.kind === "variable" ? "maybe" : "no";
  const abstractMethod = parameter.methods.find((method) => method.isAbstract);
  if (!abstractMethod || argument.kind !== "lambda") return "maybe";
  return abstractMethod.parameterTypes.length === argument.parameters.length ? "maybe" : "no";
}

export function boxOf(primitiveName: string): JavaType {
  return external(`java.lang.${BOXES.get(primitiveName) ?? ""}`);
}

export function unboxed(type: JavaType | undefined): JavaType | undefined {
  if (type?.kind === "primitive") return type;
  const name = classNameOf(type);
  for (const [value, box] of BOXES) if (box === name && isNamed(type, `java.lang.${box}`)) return primitive(value);
  return type;
}

/** JLS 4.10. */
export function isSubtype(type: JavaType | undefined, target: JavaType | undefined): Verdict {
  if (!type || !target) return "maybe";
  if (isSameType(type, target)) return "yes";
  if (type.kind === "primitive" || target.kind === "primitive") {
    if (type.kind !== "primitive" || target.kind !== "primitive" || type.name === "boolean") return "no";
    return WIDENING.indexOf(target.name) > WIDENING.indexOf(type.name === "char" ? "short" : type.name) ? "yes" : "no";
  }
  if (target.kind === "variable") return target.bound ? isSubtype(type, target.bound) : "yes";
  if (type.kind === "null" || isNamed(target, "java.lang.Object")) return "yes";
  if (type.kind === "variable") return type.bound && isSubtype(type.bound, target) === "yes" ? "yes" : "maybe";
  if (type.kind === "array") {
    if (target.kind !== "array") return isNamed(target, "java.io.Serializable", "java.lang.Cloneable") ? "yes" : "no";
    const holdsPrimitives = type.element?.kind === "primitive" || target.element?.kind === "primitive";
    return holdsPrimitives ? "no" : isSubtype(type.element, target.element);
  }
  if (target.kind === "array" || target.kind === "null") return "no";
  if (type.kind === "type" && target.kind === "type") return type.isSubtypeOf(target) ? "yes" : "no";
  if (isNamed(type, "java.lang.Object") || isNamed(target, ...FINAL_LIBRARY_CLASSES)) return "no";
  if (type.kind === "type") {
    const above = type.externalAncestors;
    if (above.some((ancestor) => isSameType(ancestor, target))) return "yes";
    return above.length > 0 || type.isEnum || type.isRecord ? "maybe" : "no";
  }
  if (isNamed(type, ...FINAL_LIBRARY_CLASSES)) return THEIR_SUPERTYPES.test(classNameOf(target)) ? "maybe" : "no";
  // A library's class extends none of the repository's, unless the library is built from it.
  return target.kind === "type" ? "no" : "maybe";
}
