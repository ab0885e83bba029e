import { servesApplication } from "../../model/applications.js";
import type { Body } from "../../model/body.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { rethrow } from "../../patches/statics/rethrowing.js";
import { type AbsentSetting, absentSettingsIn } from "../../simulation/effects/failures/absent-settings.js";
import { EXIT_WORDS, answersToSurroundings, endsProgram } from "../../simulation/effects/failures/outside-calls.js";
import {
  type SwallowedFailure,
  isReportedMishap,
  swallowedFailuresOf,
} from "../../simulation/effects/failures/swallowed-failures.js";
import { isClassInitialization } from "../../simulation/effects/sharing/callers.js";
import { isMain } from "../../simulation/effects/sharing/instances.js";
import { type Reached, findReached, quoted, stepsTo } from "../../simulation/effects/sharing/reached-code.js";
import type { Report, Rule } from "../rule.js";

export const staticInitFailure: Rule = {
  name: "static-init-failure",
  severity: "warning",
  summary: "A static initializer handles failure in a way that hides the cause or takes the program down.",
  explanation: `
A class is initialized once, at its first use, and there is no second attempt. That makes three habits costly:

- **A swallowed exception** leaves a field \`null\` for good. The program fails later and elsewhere, with a
  \`NullPointerException\` that says nothing of the cause.
- **\`System.exit\`** ends the whole JVM, test runners and servers included, merely because something touched the class.
- **Parsing or dereferencing a system property or an environment variable** throws where it is not set. The first use of
  the class gets an \`ExceptionInInitializerError\`, and every later one a \`NoClassDefFoundError\`.

These are only **hazards**: a handler in a test; one that reports the failure of something that depends on no file, network or
database, of which either is enough in an application; an exit in an application, or in the class that holds \`main\`; and one that no failed attempt, setting or file brings about.`,
  remedy: `
Give the field a fallback value, or throw an exception that carries the cause and names what is missing. Work that may fail
and be retried belongs in a method.

For a swallowed exception, the patch rethrows it as the cause of an \`ExceptionInInitializerError\`. It is not offered
where some part of the class works without the field, since the rethrow would break that too.`,
  silent: [
    "a fallback value, a rethrow, or a loop that tries until it succeeds",
    "an optional feature, whose field is checked for `null` or whose failure is recorded",
    "a setting that has a default, is checked first, or is one that every JVM defines, such as `os.name`",
    "settings that test code reads, since the build provides them",
  ],
  example: {
    faulty: `
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

class Main {
    private static MessageDigest digest;

    static {
        try {
            digest = MessageDigest.getInstance("SHA-257");
        } catch (NoSuchAlgorithmException e) {
            // ignored
        }
    }

    public static void main(String[] args) {
        digest.reset(); // throws NullPointerException
    }
}`,
    corrected: `
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

class Main {
    private static MessageDigest digest;

    static {
        try {
            digest = MessageDigest.getInstance("SHA-257");
        } catch (NoSuchAlgorithmException e) {
            throw new ExceptionInInitializerError(e); // throws NoSuchAlgorithmException
        }
    }

    public static void main(String[] args) {
        digest.reset();
    }
}`,
  },
  jls: "12.4.2",
  aliases: ["PMD.DoNotTerminateVM", "java:S1147", "SystemExitOutsideMain", "CallToSystemExit", "DM_EXIT"],

  *checkType(type) {
    const failures = swallowedFailuresOf(type);
    for (const attempt of new Set(failures.map((failure) => failure.attempt))) {
      const [first, ...others] = failures.filter((failure) => failure.attempt === attempt);
      if (first) yield swallowed(first, others);
    }
    for (const body of type.bodies.filter(isClassInitialization)) {
      for (const exit of findReached(body, endsProgram, { words: EXIT_WORDS })) yield exits(type, exit);
      if (!type.unit.isTest) yield* absentSettingsIn(body).map((setting) => assumesSetting(type, body, setting));
    }
  },
};

function swallowed(failure: SwallowedFailure, others: readonly SwallowedFailure[]): Report {
  const { field, body, skipped, handlers, use } = failure;
  const fields = [field, ...others.map((other) => other.field)];
  const names = codeList(fields.map(({ name }) => name));
  const [handler] = handlers;
  const place = body.at({ start: handler.start, end: handler.body.start + 1 });
  const caught = codeList(handler.types.map(({ name }) => name));
  return {
    place,
    severity: body.unit.isTest || isReportedMishap(failure) ? "hazard" : "warning",
    message: `This ${code("catch")} swallows ${caught}, so ${names} ${fields.length > 1 ? "stay" : "stays"} ${code("null")}`,
    explanation: `${code(field.owner.label)} is initialized only once. After a failure, code that uses ${code(field.name)} gets a ${code("NullPointerException")} that does not show the cause.`,
    remedy: `Rethrow the exception as the cause of a new one, or give ${names} a fallback value.`,
    symbols: fields,
    identity: [field],
    trace: [
      { place: body.at(skipped), message: `If this fails, ${code(field.name)} gets no value` },
      { place, message: "The exception is caught, and initialization goes on" },
      { place: use.body.at(use.node), message: `${code(field.name)} is used without a check for ${code("null")}` },
    ],
    fix: () => rethrow(failure, fields),
  };
}

function exits(type: TypeSymbol, exit: Reached): Report {
  const start = exit.calls[0] ?? exit;
  const call = quoted(exit);
  const isOwnDecision = servesApplication(type.unit) || type.topLevel.bodies.some((body) => isMain({ body }));
  return {
    place: start.body.at(start.node),
    severity: answersToSurroundings(exit) && !isOwnDecision ? "warning" : "hazard",
    message: `Initializing ${code(type.label)} can end the whole program with ${call}`,
    explanation:
      "Any first use of the class can stop the JVM, and the caller has no way to recover or to report the problem.",
    remedy: `Throw an exception with the cause, and let ${code("main")} decide whether to exit.`,
    symbols: [type],
    identity: [type, "exit"],
    trace: stepsTo(exit, `${call} stops the JVM`),
  };
}

function assumesSetting(type: TypeSymbol, { member }: Body, { lookup, kind, key, failure }: AbsentSetting): Report {
  return {
    place: failure.body.at(failure.node),
    message: `${code(type.label)} cannot be initialized when the ${kind} ${code(key)} is not set`,
    explanation: `The first use of the class then gets an ${code("ExceptionInInitializerError")}, and every later one a ${code("NoClassDefFoundError")}.`,
    remedy: `Give ${code(key)} a default, or check for ${code("null")} and say which setting is missing.`,
    symbols: [member.kind === "field" ? member : type],
    identity: [type, key],
    trace: [
      ...stepsTo(lookup, `${quoted(lookup)} gives ${code("null")}`),
      { place: failure.body.at(failure.node), message: `Using that ${code("null")} throws an exception` },
    ],
  };
}
