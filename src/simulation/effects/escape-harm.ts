// What comes of an escape of `this`.
import { servesApplication } from "../../model/applications.js";
import type { FieldSymbol } from "../../model/members.js";
import type { Place } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { isAssigned, usesOf } from "../../model/uses.js";
import type { Escape, Point } from "../events.js";
import { mayMention } from "./relevance.js";
import { callersOf, creationsOf, isClassInitialization } from "./sharing/callers.js";
import { secondThreadIn } from "./sharing/threads.js";

export type EscapeHarm =
  /** The code that the other thread runs reads a field that is set later. */
  | { readonly kind: "raced"; readonly field: FieldSymbol; readonly read: Point }
  /** Another thread can fetch the object from a static. */
  | { readonly kind: "fetched"; readonly field: FieldSymbol; readonly home: FieldSymbol; readonly thread: Place }
  /** The construction fails, and the object stays. */
  | {
      readonly kind: "stranded";
      readonly field: FieldSymbol | undefined;
      readonly at: Point;
      readonly by: "throw" | "null";
    };

export function harmOfEscape(type: TypeSymbol, escape: Escape): EscapeHarm | undefined {
  for (const { field } of escape.readsOfTask && isMadeOnlyAsSubclass(type) ? [] : escape.laterWrites) {
    const read = escape.readsOfTask?.get(field);
    if (read) return { kind: "raced", field, read };
  }
  // No other thread gets at an object that class initialization makes, and a failure there takes the class with it.
  if (escape.to !== "static" || type.unit.isTest || isMadeOnlyByClassInitialization(type)) return undefined;
  // An application sets up what it keeps in a static before its threads are under way, and stops if that fails.
  if (servesApplication(type.unit)) return escape.isAdded ? strandingOf(type, escape) : undefined;
  return strandingOf(type, escape) ?? fetchOf(type, escape);
}

/** Its subclasses may replace the code that the thread runs, and get runs of their own. */
function isMadeOnlyAsSubclass(type: TypeSymbol): boolean {
  if (type.unit.program.directSubtypesOf(type).length === 0) return false;
  const { uses, isOpen } = creationsOf(type);
  return (
    type.isAbstract || (!isOpen && !uses.some(({ body, node }) => node.kind !== "new" || body.typeOf(node) === type))
  );
}

function isMadeOnlyByClassInitialization(type: TypeSymbol): boolean {
  const { uses } = creationsOf(type);
  return uses.length > 0 && uses.every(({ body }) => isClassInitialization(body));
}

/** A collection keeps every failed object. A plain field keeps one until the next, and that matters if the program goes on. */
function strandingOf(type: TypeSymbol, { refusal, laterWrites, isAdded, carrier, at }: Escape): EscapeHarm | undefined {
  if (!refusal || carrier.kind !== "instance" || carrier.type !== type) return undefined;
  const field = laterWrites[refusal.writesBefore]?.field;
  // Almost any constructor throws on some null. That counts only against a registry that the class keeps itself.
  if (
    refusal.by === "null" &&
    (!field || at.activation.body?.owner.topLevel !== refusal.at.activation.body?.owner.topLevel)
  )
    return undefined;
  const isSurvived = (): boolean =>
    creationsOf(type).uses.some(({ ancestors }) =>
      ancestors.some((node) => node.kind === "try" && node.catches.length > 0),
    );
  return isAdded || refusal.by === "throw" || isSurvived() ? { kind: "stranded", field, ...refusal } : undefined;
}

/** Code that a second thread runs, or calls directly, takes the object from the static and uses a field that is set later. */
function fetchOf(type: TypeSymbol, { home, laterWrites }: Escape): EscapeHarm | undefined {
  if (!home || laterWrites.length === 0) return undefined;
  const methods = type.lineage.flatMap((each) => each.methods);
  const fields = [...new Set(laterWrites.map(({ field }) => field))];
  for (const use of usesOf(home).filter((each) => !isAssigned(each) && !each.body.isInitialization)) {
    const { body } = use;
    const words = new Set(body.unit.file.tokensOf(body.code));
    const called = methods.filter(({ name }) => words.has(name));
    const field = fields.find(({ name }) => words.has(name) || called.some((method) => mayMention(method, [name])));
    const thread = field && secondThreadIn([use])?.use;
    if (!thread) continue;
    const starter = thread.body.at(thread.node);
    const isNear = thread.body === body || callersOf(body).uses.some((caller) => caller.body === thread.body);
    if (isNear) return { kind: "fetched", field, home, thread: starter };
  }
  return undefined;
}
