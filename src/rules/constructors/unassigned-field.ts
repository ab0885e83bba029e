import { mayBeWrittenByFramework } from "../../model/frameworks.js";
import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { usesOf } from "../../model/uses.js";
import { code } from "../prose.js";
import type { Report, Rule, Step } from "../rule.js";
import { hasInitialValue } from "./construction.js";
import { failsOnNull, isNullCheck, uncheckedDereference } from "./dereferences.js";
import { unusedParametersOf } from "./dropped-parameters.js";
import { plainlyAssigns, writersOf } from "./field-writes.js";
import { isCalled } from "./framework-constructors.js";
import { nullLeavingConstructors } from "./null-leaving-constructors.js";
import { storeParameter } from "./parameter-fixes.js";
import { isSerializable } from "./serialization.js";

export const unassignedField: Rule = {
  name: "unassigned-field",
  severity: "error",
  summary: "A field is used as an object although nothing, or not every constructor, assigns it.",
  explanation: `
A field of a class or an array type starts as \`null\`. The compiler insists on a value only for a \`final\` field, so a
forgotten assignment shows when the first call on the field throws \`NullPointerException\`.

A private field that nothing assigns is an error. It is a warning when one constructor leaves \`null\` a field that
another sets, nothing sets it later, and a method uses it without a check.`,
  remedy: `
Give the field a value where it is declared or in every constructor, and make it \`final\` so that the compiler holds you
to that. A patch is offered where the only constructor has an unused parameter of the field's name.`,
  silent: [
    "a field that injection, an object mapper, reflection, native code or Lombok may write",
    "a use behind a null check, or, for the warning, behind a test of the object's state",
    "a field with a setter or lazy initialization",
    "a final field that a constructor sets to `null` in so many words, as for a sentinel",
    "a constructor without parameters that is there for a framework",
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
  explainedBy: ["shadowed-field", "missed-init-call"],

  *checkType(type) {
    for (const field of type.fields.filter(isNeverAssigned)) {
      const steps = crashOn(field);
      if (steps && !mayBeBuiltElsewhere(field)) yield neverAssigned(field, steps);
    }
    yield* nullLeavingConstructors(type);
  },
};

function isNeverAssigned(field: FieldSymbol): boolean {
  if (field.access !== "private" || field.isFinal || hasInitialValue(field) || field.type.kind === "primitive") {
    return false;
  }
  if (field.owner.bodies.some((body) => plainlyAssigns(body, field))) return false;
  return !mayBeWrittenByFramework(field) && writersOf(field).length === 0;
}

function crashOn(field: FieldSymbol): readonly Step[] | undefined {
  const sure = uncheckedDereference({ field, trustsState: false });
  if (sure) return sure.steps;
  const uses = usesOf(field);
  // A check anywhere may guard a private method, a lambda or a nested class.
  const use = uses.some(isNullCheck) ? undefined : uses.find(failsOnNull);
  const message = `This uses ${code(field.name)} and throws \`NullPointerException\``;
  return use && [{ place: use.body.at(use.node), message }];
}

/** Gson and its like need no annotation, only the class object. Java's own streams may hold an older version's fields. */
function mayBeBuiltElsewhere({ owner, isStatic }: FieldSymbol): boolean {
  if (isStatic) return false;
  // With no constructor in use, the objects come from native code or reflection.
  if (owner.constructors.every((each) => each.access === "private" && !isCalled(each))) return true;
  if (isSerializable(owner) && owner.methods.some(({ name }) => /^read(?:Object|Resolve)$/.test(name))) return true;
  return isHandedToLibrary(owner) || holdersOf(owner).some(isHandedToLibrary);
}

function isHandedToLibrary({ name, unit }: TypeSymbol): boolean {
  if (name === "") return false;
  const type = name.replaceAll("$", "\\$");
  const literal = `(?<!(?:[Ll]og\\w*|synchronized\\s*)\\(\\s*)\\b${type}(?:\\[\\])?\\.class\\s*[,)]`;
  const pattern = new RegExp(`${literal}|Type(?:Token|Reference)<[^;{]*\\b${type}\\b`);
  return unit.program.unitsMentioning(name).some(({ file }) => pattern.test(file.text));
}

/** A mapper that fills one class fills the classes of its fields too. */
function holdersOf(type: TypeSymbol): TypeSymbol[] {
  const types = type.unit.program.unitsMentioning(type.name).flatMap((unit) => unit.allTypes(() => false));
  return types.filter(({ fields, unit }) =>
    fields.some(({ body, declaration }) => !body && unit.file.mentions(declaration, type.name)),
  );
}

function neverAssigned(field: FieldSymbol, steps: readonly Step[]): Report {
  const name = code(field.name);
  const [constructor, ...others] = field.owner.constructors;
  const dropped = constructor && unusedParametersOf(constructor).find((each) => each.name === field.name);
  const loss = dropped && { place: dropped.body.at(dropped.span), message: `The parameter ${name} is never stored` };
  return {
    place: field.place,
    message: `${name} is never assigned, so using it throws \`NullPointerException\``,
    explanation: `${name} is private and starts as \`null\`, and no code in ${code(field.owner.topLevel.label)} gives it another value.`,
    remedy: `Give ${name} a value where it is declared, or in the constructor.`,
    symbols: [field],
    trace: [{ place: field.place, message: `${name} starts as \`null\`` }, ...(loss ? [loss] : []), ...steps],
    fix: () => (dropped && others.length === 0 ? storeParameter(dropped, field) : undefined),
  };
}
