import { hasLombokConstructor } from "../../model/implicit-members.js";
import { annotationWith } from "../../model/library-facts.js";
import type { MethodSymbol } from "../../model/members.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isNamed } from "../../model/types.js";
import { unitsNaming } from "../../model/written-types.js";
import { makeInstantiable } from "../../patches/frameworks/constructors.js";
import { makeRestorable } from "../../patches/frameworks/serialization.js";
import { hasParameters, instanceFieldsOf } from "../../simulation/effects/fields/construction.js";
import { isExternalizable, isSerializable, staysOutOfStreams } from "../../simulation/effects/fields/serialization.js";
import type { Report, Rule } from "../rule.js";

const EXAMPLE_MAIN = `
class Main {
    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(new Circle());
        Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        System.out.println(copy instanceof Circle);`;

export const missingSerializationConstructor: Rule = {
  name: "missing-serialization-constructor",
  severity: "error",
  summary: "A serializable class lacks the constructor that deserialization has to call.",
  explanation: `
Deserialization skips the constructors of serializable classes, but it runs the no-argument constructor of the first
superclass that is not serializable. For an \`Externalizable\` class it runs the class's own, which must be public. Writing
the object succeeds without that constructor. Reading it back throws \`InvalidClassException\`.

It is a note for a class that is serializable only through some other interface, if no code that reads streams names it.`,
  remedy: `
Add the constructor, make the superclass \`Serializable\` too, or write a stand-in with \`writeReplace\`. No patch is offered,
since only the author knows what values the fields should get.`,
  silent: [
    "a class with `writeReplace`, or one that refuses to be written or read",
    "a superclass from a library, or one with a library's interface that may be serializable",
    "an abstract `Externalizable` class, and a test's stand-in that only inherits that interface",
  ],
  example: {
    faulty: `
import java.io.*;

class Shape {
    Shape(String name) { }
}

class Circle extends Shape implements Serializable {
    Circle() { super("circle"); }
}
${EXAMPLE_MAIN} // throws InvalidClassException
    }
}`,
    corrected: `
import java.io.*;

class Shape implements Serializable {
    Shape(String name) { }
}

class Circle extends Shape {
    Circle() { super("circle"); }
}
${EXAMPLE_MAIN} // prints true
    }
}`,
  },
  jls: "12.5",
  aliases: [
    "SE_NO_SUITABLE_CONSTRUCTOR",
    "SE_NO_SUITABLE_CONSTRUCTOR_FOR_EXTERNALIZATION",
    "java:S2055",
    "java:S2060",
    "SerializableClassWithUnconstructableAncestor",
    "SerializableWithUnconstructableAncestor",
    "ExternalizableWithoutPublicNoArgConstructor",
  ],

  *checkType(type) {
    if (type.declaration.form !== "class" || !isSerializable(type)) return;
    const report = isExternalizable(type) ? checkOwnConstructor(type) : checkSuperclass(type);
    if (report && !staysOutOfStreams(type)) yield isMeantForStreams(type) ? report : { ...report, severity: "hazard" };
  },
};

/** The JDK's interfaces that a plain class often has, none of them serializable. */
const PLAIN_INTERFACES = [
  ..."Comparable Cloneable Runnable AutoCloseable Iterable CharSequence Appendable".split(" ").map(inPackage("lang")),
  ..."Comparator Iterator Collection List Set Map Map.Entry RandomAccess EventListener"
    .split(" ")
    .map(inPackage("util")),
  ..."Function Supplier Consumer Predicate".split(" ").map(inPackage("util.function")),
  "java.io.Closeable",
  "java.util.concurrent.Callable",
];

/** A class may be serializable only because some interface of its is, and never be written. */
function isMeantForStreams(type: TypeSymbol): boolean {
  const saysSo = (each: TypeSymbol): boolean =>
    ["Serializable", "Externalizable"].some((name) => each.namesSupertype(name));
  if (
    type.lineage.some(saysSo) ||
    isExternalizable(type) ||
    type.fields.some(({ name }) => name === "serialVersionUID")
  )
    return true;
  return (
    type.ancestors.some((each) =>
      unitsNaming(each).some((unit) => unit.file.text.includes("readObject(") && unit !== each.unit),
    ) || type.unit.file.text.includes("readObject(")
  );
}

function inPackage(packageName: string): (name: string) => string {
  return (name) => `java.${packageName}.${name}`;
}

function checkOwnConstructor(type: TypeSymbol): Report | undefined {
  const access = noArgumentAccess(type);
  if (type.isAbstract || access === "public" || access === "unknown") return undefined;
  if (type.unit.isTest && !type.namesSupertype("Externalizable")) return undefined;
  const name = code(type.name);
  const constructor = noArgumentConstructor(type);
  const hint = constructor?.isImplicit && !type.isInner ? ", and the default one is only as visible as the class" : "";
  return {
    place: type.place,
    message: `${name} is \`Externalizable\` but has no public constructor without arguments`,
    explanation: `Deserialization creates the object with that constructor before it calls \`readExternal\`${hint}.`,
    remedy: `${type.isInner ? `Make ${name} static, and declare` : "Declare"} ${code(`public ${type.name}()`)}.`,
    symbols: [type],
    trace: [
      { place: type.place, message: `Reading ${name} from a stream looks for ${code(`public ${type.name}()`)}` },
      { place: (constructor ?? type.constructors[0] ?? type).place, message: failure(type, access) },
    ],
    fix: () => makeInstantiable(type, { constructors: ["()"], access: "public", "fills-fields": true }),
  };
}

function checkSuperclass(type: TypeSymbol): Report | undefined {
  const base = type.superclass;
  if (base?.kind !== "type" || isSerializable(base)) return undefined;
  if (!base.externalAncestors.every((ancestor) => isNamed(ancestor, ...PLAIN_INTERFACES))) return undefined;
  const access = noArgumentAccess(base);
  const isOutOfReach = access === "package" && base.unit.packageName !== type.unit.packageName;
  if (access !== "none" && access !== "private" && !isOutOfReach) return undefined;
  const [name, baseName] = [code(type.name), code(base.name)];
  return {
    place: type.place,
    message: `${name} cannot be deserialized: its superclass ${baseName} has no accessible constructor without arguments`,
    explanation: `${baseName} is not \`Serializable\`, so deserialization has to set up its fields with that constructor.`,
    remedy: `Declare ${code(`protected ${base.name}()`)}, or make ${baseName} \`Serializable\`.`,
    symbols: [type, base],
    trace: [
      { place: type.place, message: `Reading ${name} from a stream looks for ${code(`${base.name}()`)}` },
      { place: (noArgumentConstructor(base) ?? base.constructors[0] ?? base).place, message: failure(base, access) },
    ],
    related: [base.place],
    fix: () => makeRestorable(base),
  };
}

type Availability = MethodSymbol["access"] | "none" | "unknown";

function noArgumentConstructor(type: TypeSymbol): MethodSymbol | undefined {
  return type.constructors.find((constructor) => !hasParameters(constructor));
}

function noArgumentAccess(type: TypeSymbol): Availability {
  if (type.isInner) return "none";
  const constructor = noArgumentConstructor(type);
  if (!hasLombokConstructor(type) || (constructor && !constructor.isImplicit)) return constructor?.access ?? "none";
  const generated = annotationWith(type, "empty-constructor");
  if (generated) return /PRIVATE|staticName/.test(generated.argumentText) ? "private" : "unknown";
  const fields = instanceFieldsOf(type);
  const requiresSome = fields.some((field) => field.isFinal && !field.body);
  const takesAll = !annotationWith(type, "required-constructor");
  return requiresSome || (takesAll && fields.some((field) => !field.body)) ? "none" : "unknown";
}

function failure(type: TypeSymbol, access: Availability): string {
  const lack = type.isInner
    ? "is an inner class, whose constructors all take the outer object"
    : "has no such constructor";
  const reason = access === "none" ? `${code(type.name)} ${lack}` : `That constructor has ${access} access`;
  return `${reason}, so \`readObject\` throws \`InvalidClassException\``;
}
