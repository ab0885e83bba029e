import { servesApplication } from "../../model/applications.js";
import type { Body } from "../../model/body.js";
import { constantOfField } from "../../model/constants.js";
import { injectionOf } from "../../model/frameworks.js";
import { hasLombokSetter } from "../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isNamed } from "../../model/types.js";
import { callsOf } from "../../model/uses.js";
import {
  constructionOf,
  handoversIn,
  hasInitialValue,
  hasParameters,
  instanceFieldsOf,
  withHelpers,
} from "../../simulation/effects/fields/construction.js";
import { restoreOnRead } from "../../patches/frameworks/serialization.js";
import { failsOnNull, isNullCheck } from "../../simulation/effects/fields/dereferences.js";
import { takesOwnType } from "../../simulation/effects/fields/losses/copies.js";
import { isGiven } from "../../simulation/effects/fields/losses/roles.js";
import { isRead, readsOf } from "../../simulation/effects/fields/reads.js";
import {
  hasHook,
  isExternalizable,
  isSerializable,
  isStreamReader,
  isSerializableInNameOnly,
  mayBeConstructedOnRead,
  staysOutOfStreams,
} from "../../simulation/effects/fields/serialization.js";
import { type EntryUse, GUARD } from "../../simulation/effects/fields/summaries.js";
import {
  harmfulUseAnywhere,
  stepsToNull,
  uncheckedDereference,
  uncheckedRead,
  userOf,
} from "../../simulation/effects/fields/unchecked-uses.js";
import { fillingsOf, isSetAfterConstruction, writesField } from "../../simulation/effects/fields/writes.js";
import type { Report, Rule } from "../rule.js";

/** A class that restores none of so many fields is read back only for its data, which the reader then takes over. */
const MIN_LOST_ON_PURPOSE = 3;

export const transientNotRestored: Rule = {
  name: "transient-not-restored",
  severity: "warning",
  summary: "A transient field is set only during construction, so it is null after deserialization.",
  explanation: `
Deserialization runs neither the constructors nor the field initializers of a serializable class, and a \`transient\` field
is not in the stream. On an object that was read back, the field is \`null\`, and the first call on it throws
\`NullPointerException\`.

A \`readObject\` that would restore it is not called if it is not private, or if the class is \`Externalizable\`.

It is a note where the class may be serializable in name only: it has neither \`serialVersionUID\` nor \`readObject\`, and a
module of 50 files or more lies in a repository that never names \`ObjectInputStream\`. So it is where the repository uses Kryo,
which runs a constructor without parameters, and in an application's class that restores none of three or more such fields.`,
  remedy: `
Set the field again in a \`readObject\` method, create it on first use, or drop \`transient\`. A \`final\` field needs
\`readResolve\`. A patch repeats the initializer in \`readObject\`.`,
  silent: [
    "a field that `readObject` or lazy initialization assigns, and one with a setter unless `readObject` restores others",
    "a class with `readResolve` or `writeReplace`, and an `Externalizable` one",
    "a use behind a null check, or behind a test of another transient field",
    "events, and a class with a static method that builds one object of it from another",
    "a class that is not known to be serializable",
  ],
  example: {
    faulty: `
import java.io.*;
import java.util.*;

class Session implements Serializable {
    private transient Map<String, String> cache = new HashMap<>();

    String lookUp(String key) { return cache.get(key); }
}`,
    corrected: `
import java.io.*;
import java.util.*;

class Session implements Serializable {
    private transient Map<String, String> cache = new HashMap<>();

    String lookUp(String key) { return cache.get(key); }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        cache = new HashMap<>();
    }
}`,
  },
  jls: "8.3.1.3",
  aliases: ["SE_TRANSIENT_FIELD_NOT_RESTORED", "TransientFieldNotInitialized"],

  *checkType(type) {
    const readers = type.declaredMethods("readObject").filter(takesStream);
    const idle = readers.find((reader) => reader.access !== "private" || reader.isStatic || isExternalizable(type));
    if (idle?.body && isSerializable(type) && callsOf(idle).length === 0) {
      yield* neverRestored(idle, idle.body);
      return;
    }
    const fields = instanceFieldsOf(type).filter((field) => field.has("transient") && field.type.kind !== "primitive");
    if (fields.length === 0 || !isReadBackFieldByField(type)) return;
    const lost = fields.filter(
      (field) => !injectionOf(field) && !constantOfField(field) && !isRestored(field, readers),
    );
    // Where its neighbours are restored, a setter is no excuse, and any use of the missing value counts.
    const isOverlooked = fields.some((field) => isRestored(field, readers));
    const isHabit =
      !fields.some(isSetAfterConstruction) &&
      !isOverlooked &&
      lost.filter(hasInitialValue).length >= MIN_LOST_ON_PURPOSE;
    const isMeant =
      isSerializableInNameOnly(type) || mayBeConstructedOnRead(type) || (isHabit && servesApplication(type.unit));
    for (const field of lost) {
      const fillings = fillingsOf(field);
      const origin = hasInitialValue(field)
        ? field
        : fillings.find(({ body }) => !isOverlooked || body.isInitialization)?.body.member;
      const isSetLater = hasLombokSetter(field) || isSetAfterConstruction(field);
      if (!origin || (isSetLater && (!isOverlooked || readsOf(field).some(isNullCheck)))) continue;
      const use =
        (isSetLater ? undefined : (uncheckedDereference(field, GUARD.state) ?? crashElsewhere(field))) ??
        ((isOverlooked ? isGiven(field) : field.isFinal && field.body) ? uncheckedRead(field) : undefined);
      if (!use) continue;
      const name = code(field.name);
      yield {
        severity: isMeant ? "hazard" : "warning",
        place: field.place,
        message: `${name} is \`null\` after deserialization, and ${userOf(use)} uses it without a check`,
        explanation: `${name} is \`transient\` and gets its value during construction, which deserialization skips.`,
        remedy: field.isFinal
          ? `Drop \`final\` and set ${name} again in a \`readObject\` method, or return a new object from \`readResolve\`.`
          : `Set ${name} again in a \`readObject\` method, or create it on first use.`,
        symbols: [field],
        trace: [{ place: origin.place, message: `Construction sets ${name}` }, ...stepsToNull(field, use)],
        related: [type.place],
        fix: () => restoreOnRead(field),
      };
    }
  },
};

/** In a subclass, behind a getter, or in `readObject` itself. */
function crashElsewhere(field: FieldSymbol): EntryUse | undefined {
  const found = harmfulUseAnywhere(field);
  if (!found || found.guard > GUARD.input || !failsOnNull(found.use)) return undefined;
  const { owner, unit, isInitialization } = found.use.body;
  return isStreamReader(found.use.body) ||
    (owner.topLevel !== field.owner.topLevel && !isInitialization && !unit.isTest)
    ? found
    : undefined;
}

function takesStream({ parameterTypes }: MethodSymbol): boolean {
  return parameterTypes.length === 1 && isNamed(parameterTypes[0], "java.io.ObjectInputStream");
}

/** A stream calls only a private instance `readObject`, and none of an `Externalizable` class. */
function* neverRestored(reader: MethodSymbol, body: Body): Iterable<Report> {
  const { owner } = reader;
  const isExternal = isExternalizable(owner);
  const instead = [...owner.findMethods("readExternal"), ...owner.constructors.filter((each) => !hasParameters(each))];
  const running = isExternal ? withHelpers(instead.flatMap((each) => constructionOf(each))) : [];
  const fields = instanceFieldsOf(owner).filter(
    (field) =>
      (isExternal || field.has("transient")) &&
      withHelpers([body]).some((each) => writesField(each, field)) &&
      !(isExternal && field.body) &&
      !running.some((each) => writesField(each, field)) &&
      isRead(field),
  );
  if (fields.length === 0) return;
  const names = codeList(fields.map(({ name }) => name));
  yield {
    place: reader.place,
    message: `Deserialization never calls this \`readObject\`, so it does not restore ${names}`,
    explanation: isExternal
      ? "An `Externalizable` class is read by `readExternal` alone."
      : "It is called only if it is private and not static.",
    remedy: isExternal ? `Set ${names} in \`readExternal\`.` : "Make it a private instance method.",
    symbols: fields,
    identity: [reader],
  };
}

function isReadBackFieldByField(type: TypeSymbol): boolean {
  if (type.isEnum || !isSerializable(type) || isExternalizable(type) || staysOutOfStreams(type)) return false;
  // An event is serializable only by descent: it loses even its source.
  if (type.inheritsFrom("java.util.EventObject")) return false;
  const buildsAnew = (method: MethodSymbol): boolean =>
    method.isStatic && takesOwnType(method) && method.returnType === type;
  if (type.methods.some(buildsAnew)) return false;
  const heirs = type.isAbstract ? type.unit.program.subtypesOf(type) : [];
  return ![type, ...heirs].some((each) => hasHook(each, "readResolve"));
}

/** A final field can be restored only by reflection, which names it in a string. */
function isRestored(field: FieldSymbol, readers: readonly MethodSymbol[]): boolean {
  if (readers.length > 0 && field.owner.unit.file.text.includes(`"${field.name}"`)) return true;
  const restores = (body: Body): boolean => writesField(body, field) || handoversIn(body).length > 0;
  return withHelpers(readers.flatMap(({ body }) => body ?? [])).some(restores);
}
