import type { Body } from "../../model/body.js";
import { delegateOf } from "../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { Use } from "../../model/uses.js";
import { addCall, callSetUp } from "../../patches/wiring/set-up-calls.js";
import {
  buildsSpecialVariant,
  constructionOf,
  creationsOf,
  delegatesToSibling,
  hasParameters,
  instanceFieldsOf,
  isForReflection,
  isOwnCall,
  startsNull,
  withHelpers,
  workingConstructorsOf,
} from "../../simulation/effects/fields/construction.js";
import { copyMadeBy } from "../../simulation/effects/fields/losses/copies.js";
import { setUpSkippedBy } from "../../simulation/effects/fields/losses/heirs.js";
import { usesBeforeSetUp } from "../../simulation/effects/fields/losses/new-objects.js";
import { memoized } from "../../model/memoized.js";
import { isRead } from "../../simulation/effects/fields/reads.js";
import { GUARD } from "../../simulation/effects/fields/summaries.js";
import { stepsToNull, uncheckedDereference } from "../../simulation/effects/fields/unchecked-uses.js";
import { servesFramework } from "../../simulation/effects/fields/unseen-writes.js";
import { isSetBy, plainWritersOf, usesLocals, writesField } from "../../simulation/effects/fields/writes.js";
import type { NodeOf, Statement } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import type { Rule } from "../rule.js";

export const missedInitCall: Rule = {
  name: "missed-init-call",
  severity: "warning",
  summary: "An object misses the set-up call that it needs.",
  explanation: `
Where constructors share their work through a method such as \`init()\`, each of them has to call it, and a new one easily
forgets. Where the caller has to call \`init()\` after \`new\`, any use in between meets fields that are still \`null\`.
That is an error where the use is sure to throw.

The same goes for a setter or a plain assignment that comes after the use, and for a class whose three or more siblings all
end their constructors with one inherited call.

An override that does not call \`super\` is reported where the method that it replaces is the only one to set a field, and
inherited code relies on that field.

An empty constructor that no code calls gets a note, since a mapper may fill its objects.`,
  remedy: `
Add the call. Better still, chain the constructors with \`this(...)\` and let one of them do the set-up. The patch adds
the call where it needs no arguments of its own and declares no exceptions, and neither needs a field
that this constructor leaves unset nor overwrites one that it sets.`,
  silent: [
    "a constructor that sets the same fields itself, or that is there for a framework",
    "a blank object that a later call sets up, and a sentinel that does without some fields",
    "lifecycle methods that a framework calls, such as one with `@PostConstruct`",
    "an object that is handed to other code before its first use",
    "an early use in a test, which fails by itself",
  ],
  example: {
    faulty: `
import java.util.*;

class Menu {
    private List<String> entries;

    Menu() { init(); }

    Menu(String title) { System.out.println(title); init(); }

    Menu(int width) { System.out.println(width); }

    private void init() { entries = new ArrayList<>(); }
}`,
    corrected: `
import java.util.*;

class Menu {
    private List<String> entries;

    Menu() { init(); }

    Menu(String title) { System.out.println(title); init(); }

    Menu(int width) { System.out.println(width); init(); }

    private void init() { entries = new ArrayList<>(); }
}`,
  },
  jls: "12.5",
  aliases: ["UWF_FIELD_NOT_INITIALIZED_IN_CONSTRUCTOR"],

  *checkType(type) {
    for (const { override, inherited, field, use } of type.methods.flatMap((each) => setUpSkippedBy(each) ?? [])) {
      const [name, call] = [code(field.name), code(`super.${override.name}(${hasParameters(override) ? "…" : ""})`)];
      yield {
        place: override.place,
        message: `${code(override.label)} does not call ${call}, so ${name} is never set`,
        explanation: `Only ${code(inherited.label)} assigns ${name}, and this override takes its place.`,
        remedy: `Call ${call} first.`,
        symbols: [override, field],
        identity: [override],
        trace: [{ place: inherited.place, message: `This sets ${name}, and does not run` }, ...stepsToNull(field, use)],
      };
    }
    const roots = rootsOf(type);
    for (const constructor of roots) {
      const siblings = roots.filter((each) => each !== constructor);
      const cousins = siblings.length === 0 ? cousinsOf(constructor) : [];
      const others = [...siblings, ...cousins];
      const call = sharedCallOf(others, cousins.length > 0);
      const unset = call && fieldsLeftUnset(constructor, call, others);
      if (!unset || isPartialOnPurpose(constructor, call, others.length > 1 && unset.length > 0)) continue;
      const [label, setUp] = [code(constructor.label), code(call.method.signature)];
      const rest = cousins.length > 0 ? `subclass of ${code(type.lineage[1]?.label ?? "")}` : "constructor";
      const loss =
        unset.length > 0 ? `never gets ${codeList(unset.map(({ name }) => name))} set` : "misses that set-up";
      yield {
        severity:
          isForReflection(constructor) || (unset.length === 0 && others.every(copyMadeBy)) ? "hazard" : "warning",
        place: constructor.place,
        message: `${label} does not call ${setUp}, as every other ${rest} does`,
        explanation: `An object made with ${label} ${loss}.`,
        remedy: `Call ${setUp} at the end${cousins.length > 0 ? "" : ", or start with `this(...)`"}.`,
        symbols: [call.method, ...unset],
        identity: [constructor, call.method],
        trace: [{ place: call.body.at(call.node), message: `Another constructor calls ${setUp}` }],
        related: constructor.body && [constructor.body.at(constructor.body.code)],
        fix: () => addCall(constructor, call, call.method),
      };
    }
  },

  *checkFile(unit) {
    for (const early of unit.isTest ? [] : usesBeforeSetUp(unit)) {
      const { creation, access, crash, field, setUp } = early;
      const { body, node } = access;
      const name = code(field.name);
      const needed = setUp ? code(setUp.signature) : "its assignment";
      const call = code(node.name + (node.kind === "call" ? "()" : ""));
      yield {
        severity: crash.guard === GUARD.none ? "error" : "warning",
        place: body.at(node),
        message: `${call} is used before ${needed}, so ${node.name === field.name ? "it" : name} is still \`null\``,
        explanation: `The constructor of ${code(field.owner.label)} leaves ${name} unset until ${needed}.`,
        remedy: `${setUp ? `Call ${needed}` : `Assign ${name}`} first, or do that work in the constructor.`,
        symbols: setUp ? [field, setUp] : [field],
        identity: [body.member, setUp ?? field, node.name],
        // A comment may have named the private helper that does the assignment.
        absorbs: plainWritersOf(field)
          .filter(({ member }) => member !== setUp)
          .map(({ member }) => ({ identity: [body.member, member, node.name] })),
        trace: [
          { place: body.at(creation.node), message: `The new object's ${name} is \`null\`` },
          { place: body.at(node), message: `${call} is used before ${needed}` },
          ...stepsToNull(field, crash),
        ],
        related: [(setUp ?? field).place],
        fix: () => callSetUp(early),
      };
    }
  },
};

/** Fewer classes that end alike show no rule. */
const MIN_COUSINS = 3;

interface SetUpCall extends Use<NodeOf<"call">> {
  readonly method: MethodSymbol;
}

function rootsOf(type: TypeSymbol): MethodSymbol[] {
  return workingConstructorsOf(type).filter((each) => !delegatesToSibling(each));
}

/** The constructors of the other classes with the same superclass. */
function cousinsOf({ owner }: MethodSymbol): MethodSymbol[] {
  const base = owner.lineage[1];
  if (!base || owner.isAbstract || owner.unit.isTest) return [];
  // This test spares the other classes a parse.
  const inherited = base.lineage.flatMap(({ methods }) => methods);
  const endsWithCall = ({ body }: MethodSymbol): boolean => {
    const name = /([\x80-\uffff\w$]+)\(\);\s*\}$/.exec(body?.source.slice(-100) ?? "")?.[1];
    return inherited.some((method) => method.name === name);
  };
  const others = owner.unit.program
    .directSubtypesOf(base)
    .filter((each) => each !== owner && !each.unit.isTest && !each.isAbstract);
  const mayEndAlike = others.length >= MIN_COUSINS && others.every((each) => each.constructors.some(endsWithCall));
  return mayEndAlike ? others.flatMap(rootsOf) : [];
}

/** The statements of a constructor that just call a method of the object. */
const ownCallsOf = memoized(({ body }: MethodSymbol) =>
  (body?.statements ?? []).flatMap((statement): SetUpCall[] => {
    const node = statement.kind === "expression" ? statement.expression : undefined;
    if (!body || node?.kind !== "call" || !isOwnCall(body, node)) return [];
    const { method } = body.callOf(node);
    return method && !method.isStatic ? [{ body, node, ancestors: [body.tree, statement], method }] : [];
  }),
);

/** The last call that all of them make. Among classes, only an inherited method without parameters that ends each. */
function sharedCallOf([first, ...others]: readonly MethodSymbol[], isAmongClasses: boolean): SetUpCall | undefined {
  const candidatesOf = (constructor: MethodSymbol): SetUpCall[] =>
    ownCallsOf(constructor).filter(
      ({ method, body, ancestors }) =>
        !isAmongClasses ||
        (ancestors[1] === body.statements.at(-1) && method.owner !== body.owner && !hasParameters(method)),
    );
  return (first && candidatesOf(first))?.findLast(({ method }) =>
    others.every((other) => candidatesOf(other).some((call) => call.method.name === method.name)),
  );
}

/** The fields that the set-up would assign and the constructor does not; nothing if the call is not missed. */
function fieldsLeftUnset(
  constructor: MethodSymbol,
  call: SetUpCall,
  others: readonly MethodSymbol[],
): FieldSymbol[] | undefined {
  const { owner } = constructor;
  const { method, body, node } = call;
  const own = constructionOf(constructor, owner.lineage.at(-1));
  const callsIt = (each: Body): boolean =>
    each.mentions(method.name) &&
    findAll(each.tree, "call", { inLambdas: true }).some(({ name }) => name === method.name);
  if (!method.body || (body.owner === owner ? own : [...own, ...owner.bodies]).some(callsIt)) return undefined;
  const setUp = withHelpers([method.body]);
  const fields = owner.lineage.flatMap(instanceFieldsOf);
  const assigned = fields.filter((field) => setUp.some((each) => writesField(each, field)));
  const unset = assigned.filter((field) => !own.some((each) => writesField(each, field)));
  if (body.owner !== owner) return unset.some(isRead) ? unset : undefined;
  const crashes = unset.some((field) => startsNull(field) && uncheckedDereference(field, GUARD.input));
  // A constructor that sets some of those fields has its own way of setting up, unless that way ends in a crash.
  if (unset.length < assigned.length && !crashes) return undefined;
  // With arguments from the constructor, the call stores what this constructor is not given.
  if (usesLocals(body, node)) return others.length > 1 && crashes && method.access !== "public" ? unset : undefined;
  if (crashes) return unset;
  // Nor is a call missed that works on what only the others store.
  const lacks = (field: FieldSymbol): boolean => writesField(body, field) && !isSetBy(constructor, field);
  const worksOnOthers = fields.some((field) => lacks(field) && setUp.some((each) => each.mentions(field.name)));
  if (worksOnOthers || copyMadeBy(constructor) || (constructor.access === "private" && assigned.length === 0))
    return undefined;
  // One other constructor shows a rule only by how it ends.
  const isClosing =
    call.ancestors[1] === body.statements.at(-1) &&
    (!hasParameters(method) ||
      (unset.some(isRead) && hasParameters(constructor) && node.arguments.every(({ kind }) => kind === "literal")));
  const isPlain = (statement: Statement): boolean =>
    statement.kind === "expression" && (statement.expression.kind !== "call" || !usesLocals(body, statement));
  return others.length > 1 || (isClosing && (unset.length > 0 || body.statements.every(isPlain))) ? unset : undefined;
}

function isPartialOnPurpose(
  constructor: MethodSymbol,
  { method, body: model, node }: SetUpCall,
  isWellShown: boolean,
): boolean {
  const { body, owner, access } = constructor;
  if (!body || servesFramework(constructor) || buildsSpecialVariant(constructor)) return true;
  const isEmpty = body.statements.length === 0;
  if ((isEmpty && access === "private") || copyMadeBy(constructor)?.feedsSuperclass) return true;
  const isFinishedBy = (other: MethodSymbol): boolean =>
    delegateOf(other) === constructor && (other.body?.mentions(method.name) ?? false);
  const heirs = access === "public" ? [] : owner.unit.program.directSubtypesOf(owner);
  if ([owner, ...heirs].some(({ constructors }) => constructors.some(isFinishedBy))) return true;
  // Some objects are made blank and set up later: by their owner's own call, or through a method that makes it.
  if (isEmpty && !hasParameters(constructor) && (method.access === "public" || usesLocals(model, node))) return true;
  const callsItLater = (each: MethodSymbol): boolean => each !== method && !!each.body?.mentions(method.name);
  if ((!isWellShown || isEmpty) && method.owner.methods.some(callsItLater)) return true;
  const creations = method.access === "private" ? [] : creationsOf(constructor);
  return creations.length > 0 && creations.every((creation) => creation.body.mentions(method.name));
}
