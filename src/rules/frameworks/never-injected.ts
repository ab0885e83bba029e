import { finalMethodsOfProxy, uninjectedComponent, unmarkedPhases } from "./never-injected/passed-over.js";
import type { Rule } from "../rule.js";
import { ignoredSetUps, unopenedTestFields } from "./never-injected/in-tests.js";
import { madeWithNew } from "./never-injected/made-with-new.js";
import { ignoredStatics, missingFromFiles, withoutAnyFilling } from "./never-injected/unfilled-fields.js";

export const neverInjected: Rule = {
  name: "never-injected",
  severity: "error",
  summary: "What should fill a field never runs.",
  explanation: `
An annotation fills nothing by itself. A container injects only the objects that it makes, and Spring and FXML pass over static
fields. \`@Mock\` needs a runner, an extension or \`openMocks\`, and \`@FindBy\` needs \`PageFactory\`. An \`@FXML\` field needs an
element with its \`fx:id\`. JUnit 5 does not run JUnit 4's \`@Before\`, nor FXML a private \`initialize()\` without \`@FXML\`.
A final method of a proxied bean runs on the empty proxy. In each case the field stays \`null\`, \`0\` or \`false\`.`,
  remedy: `
Have the container hand over the object in place of \`new\`, drop \`static\`, or add what the finding names. Patches drop
\`static\` from a private field that no static code uses, and replace another test framework's set-up annotation.`,
  silent: [
    "a field that code sets by hand or by reflection, or that nothing reads",
    "an object that is returned or handed to unknown code, which may inject it",
    "a class with an unknown superclass, annotation, runner or rule",
    "a test class that is disabled, or that another extends",
  ],
  example: {
    faulty: `
import org.springframework.beans.factory.annotation.Value;

class Sweeper {
    @Value("\${sweep.days}") int days;

    int hours() { return days * 24; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Sweeper().hours()); // prints 0
    }
}`,
    corrected: `
import org.springframework.beans.factory.annotation.Value;

class Sweeper {
    final int days;

    Sweeper(@Value("\${sweep.days}") int days) { this.days = days; }

    int hours() { return days * 24; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Sweeper(2).hours()); // prints 48
    }
}`,
  },
  jls: "4.12.5",
  aliases: ["SpringJavaStaticMembersAutowiringInspection"],

  *checkType(type) {
    if (
      !type.lineage.some(({ writtenMembers }) =>
        writtenMembers.some(
          (member) => member.kind !== "initializer" && member.annotations.some(({ name }) => name !== "Override"),
        ),
      )
    )
      return;
    yield* ignoredStatics(type);
    yield* missingFromFiles(type);
    yield* unopenedTestFields(type);
    yield* ignoredSetUps(type);
    yield* unmarkedPhases(type);
    yield* finalMethodsOfProxy(type);
    yield* uninjectedComponent(type);
    const unmanaged = madeWithNew(type);
    yield* unmanaged.length > 0 ? unmanaged : withoutAnyFilling(type);
  },
};
