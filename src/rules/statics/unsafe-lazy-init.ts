import { code } from "../../model/prose.js";
import { assignLast, makeVolatile, moveToHolder, synchronize } from "../../patches/statics/lazy-fields.js";
import { type LazySite, isFlag } from "../../simulation/effects/sharing/lazy-sites.js";
import { lockAround } from "../../simulation/effects/sharing/locks.js";
import { type Race, racesOf } from "../../simulation/effects/sharing/races.js";
import { quoted, stepAt } from "../../simulation/effects/sharing/reached-code.js";
import { stepOfThread } from "../../simulation/effects/sharing/threads.js";
import type { Report, Rule, Step } from "../rule.js";

export const unsafeLazyInit: Rule = {
  name: "unsafe-lazy-init",
  severity: "warning",
  summary: "A field is set on first use in a way that breaks when two threads arrive together.",
  explanation: `
Every thread shares a static field. Code that tests it and then sets it can go wrong in three ways:

- **No lock.** Two threads both find the field unset, and each builds a value of its own.
- **Double-checked locking without \`volatile\`.** A thread that skips the lock may see the reference before the writes
  that built the object. This holds for instance fields too.
- **Published too early.** The field is set, or a "done" flag is raised, before the filling in. Another thread passes the
  test and works with half of the data. \`volatile\` does not help here. If the filling in throws, the half-filled
  object is kept, and one thread is enough.

It is a **warning** when something is at stake and two threads can meet. At stake are an object that code changes later,
a resource, a random value, or a set-up that can be seen half done. The evidence of threads is a way to the code from a
pool, a request handler or a second thread; a lock or a concurrent class at the field; or a static method
that only code outside the repository calls. In [an application](../architecture.md#applications-and-libraries), whose first uses mostly
come before its threads, the set-up must also wait for a file, the network or a database. Any other race is a **hazard**.`,
  remedy: `
Test and set under one lock, or let class initialization do the locking with a holder class. With double-checked locking,
make the field \`volatile\` and assign it last.

The patch moves the value of a plain getter into a holder class, fills a local variable first, adds \`volatile\` to a double-checked field, or adds
\`synchronized\` to a static method.`,
  silent: [
    "correct locking, also on a `volatile` flag or by every caller",
    "an eager singleton, or one in a holder class",
    "a repeatable, immutable value that is read once into a local variable, and a cached number or truth value",
    "a cache behind a soft or weak reference, a logger, and a class or a member that reflection looks up",
    "a race that `@LazyInit` or `@Stable` accepts",
    "a flag that guards no shared state, such as one that limits a log message",
    "methods that only static initialization calls, or that an annotation such as `@MainThread` ties to one thread",
    "the widgets of Swing and Android, which belong to one thread",
    "test code",
  ],
  example: {
    faulty: `
class Registry {
    private static Registry instance;
    private int entries;

    int register() { return ++entries; }

    static Registry get() {
        if (instance == null) {
            instance = new Registry();
        }
        return instance;
    }
}`,
    corrected: `
class Registry {
    private static final class Holder {
        static final Registry INSTANCE = new Registry();
    }
    private int entries;

    int register() { return ++entries; }

    static Registry get() {
        return Holder.INSTANCE;
    }
}`,
  },
  jls: "17.4",
  aliases: [
    "PMD.NonThreadSafeSingleton",
    "PMD.DoubleCheckedLocking",
    "java:S2168",
    "java:S2444",
    "java:S3064",
    "DoubleCheckedLocking",
    "NonThreadSafeLazyInitialization",
    "LI_LAZY_INIT_STATIC",
    "LI_LAZY_INIT_UPDATE_STATIC",
    "DC_DOUBLECHECK",
    "DC_PARTIALLY_CONSTRUCTED",
  ],

  *checkType(type) {
    for (const race of type.unit.isTest ? [] : racesOf(type)) {
      const { field, write } = race.site;
      const { trace, ...wording } = wordingOf(race);
      yield {
        ...wording,
        place: write.body.at(write.node),
        severity: race.isHarmful ? "warning" : "hazard",
        symbols: [field],
        trace: race.thread ? [stepOfThread(race.thread), ...trace] : trace,
      };
    }
  },
};

type Wording = Pick<Report, "message" | "explanation" | "remedy" | "fix"> & { readonly trace: Step[] };

function wordingOf(race: Race): Wording {
  const { site } = race;
  const { field, checks, write } = site;
  const name = code(field.name);
  const [unset, set] = isFlag(field) ? ["`false`", "raised"] : ["`null`", "assigned"];
  const test = (message: string): Step => stepAt({ ...checks[0], node: checks[0].test }, message);
  if (race.kind === "unlocked") {
    let fault = `${name} is set on first use without a lock, so two threads`;
    if (checks[0].lock) fault = `The static ${name} is set under a lock of one object, so two objects`;
    else if (lockAround(write) === "class") fault = `${name} is not tested again inside the lock, so two threads`;
    return {
      message: `${fault} can both set it`,
      explanation: isFlag(field)
        ? "Both threads then run the set-up, and a third may see the flag before it sees the data."
        : "Each thread then goes on with a value of its own, and a third may see one that is only half built.",
      remedy: `Test and set ${name} under one lock that all threads share, or build the value in a holder class.`,
      trace: [test(`Two threads both find ${name} ${unset}`), ...writeSteps(site, `Both assign ${name}`)],
      fix: () => moveToHolder(site) ?? synchronize(site),
    };
  }
  if (race.kind === "doubleChecked") {
    return {
      message: `Double-checked locking on ${name} is unsafe, because the field is not \`volatile\``,
      explanation: `A thread that finds ${name} set skips the lock, and may not yet see the writes that came before it.`,
      remedy: `Declare ${name} \`volatile\`.`,
      trace: [
        { place: field.place, message: `${name} is not \`volatile\`` },
        stepAt({ ...race.recheck, node: race.recheck.test }, `One thread takes the lock and finds ${name} ${unset}`),
        ...writeSteps(site, `It assigns ${name}`),
        test(`Another thread reads ${name} without the lock, and can get unfinished data`),
      ],
      fix: () => makeVolatile(field),
    };
  }
  const filling = { body: write.body, node: race.filling };
  if (race.kind === "keptAfterFailure") {
    return {
      message: `${name} is ${set} before a set-up that can fail, and stays so after a failure`,
      explanation: `If ${quoted(filling)} throws, the next caller finds ${name} set, and goes on with unfinished data.`,
      remedy: `Finish the set-up first and assign ${name} last.`,
      trace: [
        ...writeSteps(site, `The first call assigns ${name}`),
        stepAt(filling, "The set-up throws"),
        test(`The next call finds ${name} set, and skips the set-up`),
      ],
      fix: () => assignLast(site),
    };
  }
  const isLocked = checks.some(({ lock }) => lock) && field.has("volatile");
  return {
    message: `${name} is ${set} before the set-up is finished, so another thread can use half of it`,
    explanation: `${name} is tested without a lock. A thread that finds it set goes on at once, while the first is still at ${quoted(filling)}.`,
    remedy: `Finish the set-up first and assign ${name} last${isLocked ? "" : ", under a lock and with the field `volatile`"}; or hold one lock for both the test and the set-up.`,
    trace: [
      ...writeSteps(site, `One thread assigns ${name}`),
      test(`Another thread finds ${name} set, and skips the set-up`),
      stepAt(filling, "Only now does the first thread fill in the data"),
    ],
    fix: () => (isLocked ? assignLast(site) : synchronize(site)),
  };
}

function writeSteps({ call, write }: LazySite, message: string): Step[] {
  return [...(call ? [stepAt(call, `The set-up is in ${quoted(call)}`)] : []), stepAt(write, message)];
}
