import { hasLombokConstructor } from "../../model/implicit-members.js";
import { isTested } from "../../simulation/effects/fields/dereferences.js";
import { isAssigned, isDereferenced, usesOf, writesOf } from "../../model/uses.js";
import { signatureOf } from "../../libraries/hooks.js";
import { constantOfField } from "../../model/constants.js";
import { type CompiledConstructor, compiledConstructorsOf } from "../../model/constructors.js";
import type { Instantiation } from "../../libraries/schema.js";
import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { code, codeList } from "../../model/prose.js";
import { makeInstantiable } from "../../patches/frameworks/constructors.js";
import { hasInitialValue, instanceFieldsOf } from "../../simulation/effects/fields/construction.js";
import { type Demand, demandsIn, demandsOn, hasAnotherWay } from "../../simulation/frameworks/instantiation.js";
import type { Report, Rule } from "../rule.js";

export const missingFrameworkConstructor: Rule = {
  name: "missing-framework-constructor",
  severity: "error",
  summary: "A framework must instantiate a class that lacks the constructor for it.",
  explanation: `
A framework that makes objects by reflection looks for one particular constructor: JPA and FXML for one without parameters,
Android's layout inflater for \`(Context, AttributeSet)\`. The compiler adds a constructor only to a class that has no other, so
writing one, or Lombok's \`@Builder\`, takes it away, and nothing fails until run time. A fragment is a warning, since it fails
only when Android restores it. Gson makes the object without any constructor, and so skips its field initializers.`,
  remedy: `
Add the constructor. Hand a fragment its values through \`setArguments\`. A patch adds a constructor without parameters to a
class that a mapper fills, if it has no final field to set.`,
  silent: [
    "a constructor that Lombok generates",
    "a program with a factory for such objects: a `FragmentFactory`, a controller factory, a type adapter",
    "a constructor marked for the library, as with `@JsonCreator` or `@Inject`",
    "a view that no layout names",
  ],
  example: {
    faulty: `
import javax.persistence.Entity;

@Entity
class Pupil {
    String name;

    Pupil(String name) { this.name = name; }
}

class Main {
    public static void main(String[] args) throws Exception {
        // As the framework would:
        Pupil.class.getDeclaredConstructor().newInstance(); // throws NoSuchMethodException
    }
}`,
    corrected: `
import javax.persistence.Entity;

@Entity
class Pupil {
    String name;

    protected Pupil() {}

    Pupil(String name) { this.name = name; }
}

class Main {
    public static void main(String[] args) throws Exception {
        System.out.println(Pupil.class.getDeclaredConstructor().newInstance().name); // prints null
    }
}`,
  },
  jls: "8.8.9",
  aliases: ["ValidFragment", "Instantiatable", "JpaMissingConstructor"],

  checkType: (type) =>
    demandsOn(type, (instantiation) => obstacleTo({ type, instantiation }) !== undefined).flatMap(report),
  checkFile: (unit) => demandsIn(unit).flatMap(report),
};

const NOT_PUBLIC = "is not public";

/** What keeps the library from making the class, as the end of a sentence about it. */
function obstacleTo({
  type,
  instantiation: { constructors, access },
}: {
  type: TypeSymbol;
  instantiation: Instantiation;
}): string | undefined {
  if (type.isInner) return "is an inner class, whose constructors need an enclosing object";
  const wanted = constructors.map((each) => signatureOf(each).parameters.join());
  const fitting = compiledConstructorsOf(type).filter(({ parameters }) => wanted.includes(parameters.join()));
  const isOpen = (each: CompiledConstructor): boolean =>
    !access || (access === "public" ? each.access === "public" : each.access !== "private");
  if (fitting.some(isOpen)) return undefined;
  if (fitting.length > 0 && type.constructors[0]?.isImplicit && !hasLombokConstructor(type)) return NOT_PUBLIC;
  return `has no ${access === "public" ? "public " : fitting.length > 0 ? "accessible " : ""}constructor ${shapeOf(constructors)}`;
}

function shapeOf([first = "()"]: readonly string[]): string {
  return first === "()" ? "without parameters" : code(first.replaceAll(",", ", "));
}

function report(demand: Demand): Report[] {
  const { type, instantiation, place, reason } = demand;
  const { library, name, when, otherwise, constructors, access } = instantiation;
  const obstacle = obstacleTo(demand);
  if (!obstacle || hasAnotherWay(demand)) return [];
  const label = code(type.label);
  const common = {
    place: type.place,
    identity: [type],
    symbols: [type],
    remedy: type.isInner
      ? `Make ${label} \`static\`.`
      : obstacle === NOT_PUBLIC
        ? `Make ${label} \`public\`.`
        : (instantiation.advice ??
          `Add a ${access === "public" ? "public " : ""}constructor ${shapeOf(constructors)}.`),
    fix: () => makeInstantiable(type, instantiation),
  };
  const first = { place, message: `${reason}, so ${library} makes one ${when}` };
  if (otherwise !== "skips-initializers") {
    return [
      {
        ...common,
        severity: otherwise === "fails-later" ? "warning" : "error",
        message: `${library} cannot make the ${name} ${label}: it ${obstacle}`,
        explanation: `${library} makes the ${name} by reflection ${when}, and that fails without the constructor.`,
        trace: [
          first,
          { place: type.constructors[0]?.place ?? type.place, message: `${label} ${obstacle}, so that fails` },
        ],
      },
    ];
  }
  const skipped = instanceFieldsOf(type).filter((field) => hasInitialValue(field) && !constantOfField(field));
  const lost = skipped.filter((field) => field.has("transient") || isRelied(field));
  const fields = lost.length > 0 ? lost : skipped;
  if (!fields[0]) return [];
  return [
    {
      ...common,
      severity: lost.length > 0 ? "warning" : "hazard",
      message: `${library} skips the initializer of ${codeList(fields.map((field) => field.name))}: ${label} ${obstacle}`,
      explanation: `${library} then makes the object without running any constructor, and a field that the data does not fill keeps \`null\`, \`0\` or \`false\`.`,
      trace: [first, { place: fields[0].place, message: `The initializer of ${code(fields[0].name)} does not run` }],
    },
  ];
}

/** A default that no constructor replaces, and that code reads with no test for null. */
function isRelied(field: FieldSymbol): boolean {
  const reads = usesOf(field).filter((use) => !isAssigned(use));
  const isPlain = field.type.kind === "primitive" || reads.some(isDereferenced);
  return (
    isPlain &&
    reads.length > 0 &&
    !reads.some((use) => field.type.kind !== "primitive" && isTested(use)) &&
    !writesOf(field).some(({ body }) => body.isInitialization)
  );
}
