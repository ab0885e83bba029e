import { usesOf } from "../../model/uses.js";
import { startsNull } from "../../simulation/effects/fields/construction.js";
import { gapsIn, numberGapOf, unmadeCollectionsIn } from "../../simulation/effects/fields/losses/gaps.js";
import { inheritedGapsIn } from "../../simulation/effects/fields/losses/heirs.js";
import {
  forgottenStaticOf,
  lackOf,
  readOfUnwritten,
  readPastInitializer,
} from "../../simulation/effects/fields/losses/lacks.js";
import { fieldLikelyMeantBy } from "../../simulation/effects/fields/losses/namesakes.js";
import { expectsException } from "../../simulation/effects/fields/unchecked-uses.js";
import { mayBeSetUnseen } from "../../simulation/effects/fields/unseen-writes.js";
import { lackBeforeEvent } from "../../simulation/frameworks/endings.js";
import { useBeforeSetUp } from "../../simulation/frameworks/set-up-order.js";
import type { Rule } from "../rule.js";
import {
  EXPLAINERS,
  filledPerObject,
  leftUnset,
  neverReady,
  neverWritten,
  notTriggered,
  usedTooSoon,
} from "./unassigned-field/wording.js";

export const unassignedField: Rule = {
  name: "unassigned-field",
  severity: "error",
  summary: "A field is used while it is still null: nothing assigns it in time, or not on every path.",
  explanation: `
A field of a class or an array type starts as \`null\`. The compiler insists on a value only for a \`final\` field, so a
forgotten assignment shows when the first call on the field throws \`NullPointerException\`.

| What the code shows | Severity |
|---|---|
| Nothing in the program assigns the field, or only code after the use does, as in \`text += line\` | error |
| A set-up method uses the field, itself or through the code that it calls, above its only assignment | error; a warning where the \`null\` is only handed to a new object |
| The test before a lazy assignment is the wrong way round, or the field is used where a test has just found it \`null\` | error |
| Only the construction of an object fills a static, in a class that nobody instantiates | error |
| An instance block fills a static for static code, or a static is read through a subclass whose block has not run | warning |
| Nothing calls the method that assigns the field | warning |
| A lazy value is made and never stored, or one method uses it without the getter that makes it | warning; in an application, the latter is a hazard |
| A closing call such as \`onDestroy()\` uses a field that only an event sets | warning |
| One constructor, one path through it, or one of several subclasses leaves \`null\` a field that the others set, and code uses it without a check | warning |
| A method adds to a collection that only a setter or another constructor provides, and objects are made without that call | warning |
| A private field that nothing assigns is fetched through its getter, or hidden by a local variable | warning; otherwise a note |

An error is only a warning if a test of the object's state stands before the use. It is a note if that code cannot run, or if
a field that nothing assigns belongs to a test. A constructor gets a note where no code calls it, or where the class shows
that it has two kinds of object.`,
  remedy: `
Give the field a value where it is declared or in every constructor, and make it \`final\` so that the compiler holds you
to that. The patch stores an unused parameter of the field's name, turns a local variable that took the field's place
into an assignment, moves the assignment up, or starts a collection or a text empty.`,
  silent: [
    "a field that injection, an object mapper, reflection, native code, Lombok, a form designer or an unknown superclass may write",
    "a public or protected field that a library leaves to its users",
    "a use behind a null check, or, for a constructor's gap, behind a test of the object's state",
    "a use that expects the `NullPointerException`, as a test does",
    "other fields with a setter or lazy initialization",
    "a final field that a constructor sets to `null` in so many words, as for a sentinel",
    "a constructor without parameters that is private, or there for a framework",
    "constructors in test code",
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
  explainedBy: EXPLAINERS,

  *checkType(type) {
    const fields = type.fields.filter(startsNull);
    for (const field of type.fields.filter(({ isFinal }) => !isFinal)) {
      const lack = fields.includes(field) ? (lackOf(field) ?? lackBeforeEvent(field)) : undefined;
      // constructor-drops-value has the more exact word where a parameter is named for it.
      const isOffered = (): boolean =>
        type.constructors.some(({ body }) => body?.parameters.some((each) => fieldLikelyMeantBy(each) === field));
      const read = lack ? undefined : readOfUnwritten(field);
      // A test for `null` shows that the field can be, whoever else may set it.
      const isShown = lack?.kind === "bypassed" || lack?.kind === "found";
      if (lack && (isShown || !mayBeSetUnseen(field))) yield neverReady(field, lack);
      const early = !lack && fields.includes(field) ? useBeforeSetUp(field) : undefined;
      if (early && !mayBeSetUnseen(field) && !expectsException(early.moment)) yield usedTooSoon(field, early);
      if (read && !isOffered() && !mayBeSetUnseen(field) && !usesOf(field).some(expectsException))
        yield neverWritten(field, read);
    }
    for (const { body } of type.initializationSteps(false).filter(({ kind }) => kind === "initializer")) {
      const found = body && forgottenStaticOf(body);
      if (found) yield filledPerObject(body, found.field, found.read);
    }
    for (const { body } of type.initializationSteps(true).filter(({ kind }) => kind === "initializer")) {
      const found = body && readPastInitializer(body);
      if (found) yield notTriggered(body, found.field, found.read);
    }
    const gaps = type.unit.isTest
      ? []
      : [
          ...gapsIn(type, fields),
          ...inheritedGapsIn(type),
          ...unmadeCollectionsIn(type, fields),
          ...type.fields.flatMap((field) => numberGapOf(field) ?? []),
        ].sort((first, second) => Number(second.isHarmful) - Number(first.isHarmful));
    // The constructors that leave one field unset are one cause, and so are the fields of one constructor.
    for (let [gap] = gaps; gap; [gap] = gaps) {
      const { field, constructor } = gap;
      const together = gaps.filter((each) => each.field === field || each.constructor === constructor);
      yield leftUnset(gap, together);
      gaps.splice(0, gaps.length, ...gaps.filter((each) => !together.includes(each)));
    }
  },
};
