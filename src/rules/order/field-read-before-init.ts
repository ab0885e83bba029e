import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type JudgedRead, judged } from "../../simulation/effects/consequences.js";
import { Simulation } from "../../simulation/simulation.js";
import { code, codeList } from "../../model/prose.js";
import type { Report, Rule } from "../rule.js";
import { OVERRIDABLE_CALL_ALIASES } from "../aliases.js";
import { earlyReadMessage, earlyReadSteps } from "../../simulation/telling/early-reads.js";
import { actor, sentence } from "../../simulation/telling/narration.js";
import {
  type Origin,
  constructionOrigin,
  eventsOf,
  groupBy,
  isOverriddenOnTheWay,
  memberOf,
} from "../../simulation/telling/origins.js";
import { fixUnderSuperclass } from "../../patches/order/call-moves.js";
import { fixWithinClass } from "../../patches/order/early-field-fixes.js";

export const fieldReadBeforeInit: Rule = {
  name: "field-read-before-init",
  severity: "error",
  summary: "An object's construction reads one of its fields before that field is set.",
  explanation: `
An object is built from the top down: the superclass's constructor runs first, then the class's field initializers in order,
then the rest of its own constructor. Until its turn comes, a field holds \`null\`, \`0\` or \`false\`, even if it is \`final\`.

The classic case is a superclass's constructor that calls a method which a subclass overrides: the override runs before the
subclass has set anything. Some of the JDK's constructors do this too: those of \`Throwable\`, \`Random\` and Swing's components,
and the copy constructors of \`HashSet\`, \`TreeSet\`, \`TreeMap\` and \`Hashtable\`.

It is an error if the value causes a crash, is printed, or outlasts construction where code can read it. It is a warning if it goes
to code out of sight, skips work for good, or throws an exception that is caught. If nothing comes of it, it is a note.`,
  remedy: `
Pass the value to \`super(...)\`, or compute the result on first use. Patches reorder a constructor's statements or the fields, move
an initializer into the constructor, make a fixed value a constant, pass a value through \`super(...)\`, move a superclass's call
into its subclasses, or create the field on first use.`,
  silent: [
    "constant variables, whose value the compiler copies to where they are read",
    "a field that is set before `super(...)`, or earlier on the way",
    "captured locals and the reference to the outer instance",
    "a null check of that very field, a flag that says construction is done, and a counter that starts from 0, unless the test skips work for good",
    "a stored null that every reader checks",
    "a test for 0 that puts the work off until the constructor calls again, and a read-only flag that is raised last",
    "the initializer of a field with Lombok's `@Getter(lazy = true)`, which runs on first use",
  ],
  example: {
    faulty: `
class Invoice {
    final int due;

    Invoice() { due = total(); }

    int total() { return 100; }
}

class TaxedInvoice extends Invoice {
    private final int rate;

    TaxedInvoice(int rate) { this.rate = rate; }

    @Override int total() { return 100 + rate; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new TaxedInvoice(20).due); // prints 100
    }
}`,
    corrected: `
class Invoice {
    final int due;

    Invoice(int due) { this.due = due; }
}

class TaxedInvoice extends Invoice {
    TaxedInvoice(int rate) { super(100 + rate); }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new TaxedInvoice(20).due); // prints 120
    }
}`,
  },
  jls: "12.5",
  aliases: [
    ...OVERRIDABLE_CALL_ALIASES,
    "UR_UNINIT_READ",
    "UR_UNINIT_READ_CALLED_FROM_SUPER_CONSTRUCTOR",
    "InstanceVariableUsedBeforeInitialized",
  ],
  explainedBy: ["shadowed-field", "unassigned-field"],

  *checkType(type) {
    const simulation = Simulation.of(type);
    const runs = type.isEnum ? [simulation.initialization(type)] : simulation.constructions(type);
    const own = eventsOf(runs, "earlyRead").filter(
      ({ object }) => object?.type === type || object?.type.enclosing === type,
    );
    const sightings = judged(own).flatMap((event) => {
      const origin = constructionOrigin(event.read, event.object);
      return origin && !isOverriddenOnTheWay(type, origin)
        ? [{ event, origin, identity: identityOf(event, origin) }]
        : [];
    });
    const keyOf = ({ identity }: Sighting): string =>
      identity.map((part) => (typeof part === "string" ? part : part.qualifiedName)).join();
    for (const group of groupBy(sightings, keyOf)) yield report(group);
  },
};

interface Sighting {
  readonly event: JudgedRead;
  readonly origin: Origin;
  readonly identity: readonly (TypeSymbol | FieldSymbol | string)[];
}

function identityOf({ field }: JudgedRead, { member, below }: Origin): Sighting["identity"] {
  if (member?.kind === "field") return [field.owner, member];
  const [callee] = below.flatMap((activation) => memberOf(activation) ?? []);
  if (!callee || callee.kind === "initializer") return [field];
  return [
    field.owner,
    member?.owner ?? "",
    callee.kind === "method" && callee.isConstructor ? callee.owner : callee.name,
  ];
}

function report(group: readonly [Sighting, ...Sighting[]]): Report {
  const [{ event, origin, identity }] = group;
  const reads = group.map((sighting) => sighting.event);
  const fields = [...new Set(reads.map(({ field }) => field))];
  const names = codeList(fields.map(({ name }) => name));
  const { owner } = event.field;
  const { member } = origin;
  let explanation = `${sentence(actor(origin.activation))} needs ${names} before the line that sets ${fields.length > 1 ? "them" : "it"} has run.`;
  let remedy = `Set ${names} first.`;
  if (!member || (member.owner !== owner && owner.isSubtypeOf(member.owner))) {
    const override = origin.below.find(
      ({ activity, self }) =>
        activity.kind === "method" && self === event.object && activity.method.owner !== member?.owner,
    );
    const cause = `${sentence(actor(origin.activation))} runs before ${code(owner.label)} has set its fields`;
    explanation = override ? `${cause}, and it reaches the override ${actor(override)}.` : `${cause}.`;
    remedy = member
      ? "Pass the value to `super(...)`, or compute the result on first use."
      : `Let the override cope with an unset ${names}, or do without it.`;
  } else if (member.kind !== "method" && event.write.activation.activity.kind === "constructor") {
    explanation = `Initializers run before the body of a constructor, so ${actor(origin.activation)} comes too early for ${names}.`;
    remedy = `Compute the value in the constructor, after ${names}.`;
  } else if (owner.isRecord) {
    explanation = "A record's fields are set after its compact constructor, so an accessor has nothing to return yet.";
    remedy = `Use the parameter ${names} in place of the accessor.`;
  }
  return {
    place: member ? origin.place : event.read.place,
    severity: event.harm,
    message: earlyReadMessage(reads),
    explanation,
    remedy,
    symbols: fields,
    identity,
    trace: earlyReadSteps(event, event.object?.enumConstant ? origin.activation.caller : undefined),
    related: group.flatMap((each) => [each.origin.place, each.event.read.place, each.event.write.place]),
    fix: () =>
      member?.owner === owner ? fixWithinClass(origin, reads, fields) : fixUnderSuperclass(origin, reads, fields),
  };
}
