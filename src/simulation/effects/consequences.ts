// What comes of an early read, and so how grave it is.
import type { FieldSymbol } from "../../model/members.js";
import { memoized } from "../../model/memoized.js";
import { writesOf } from "../../model/uses.js";
import { fieldOfGetter } from "../../model/accessors.js";
import { contains } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import { type EarlyRead, type Point, stackOf } from "../events.js";
import { enumConstantOf, isSuspect } from "../values/values.js";
import { isCompileError } from "./compile-errors.js";
import { isBehindOwnState, isCaught, mayBeFilledByReflection } from "./precautions.js";
import { type Readers, readersOf } from "./readers.js";
import { isRunningState, isUpdate, runsAgainLater, runsOnlyInSetUp, storesParameter } from "./set-up.js";
import type { Effect, Remnant } from "./watch.js";

/** Gravest first. */
export const HARMS = ["error", "warning", "hazard"] as const;
export type Harm = (typeof HARMS)[number];

export type Consequence =
  | { readonly kind: "crash"; readonly at: Point | undefined }
  | ({ readonly kind: "lasts" | "unread"; readonly readers: Readers } & Remnant)
  | Effect
  | { readonly kind: "unsettled" | "counted" | "none" };

export interface JudgedRead extends EarlyRead {
  readonly harm: Harm;
  readonly consequence: Consequence;
}

type Verdict = Pick<JudgedRead, "harm" | "consequence">;

const HARM_OF: Readonly<Record<Consequence["kind"], Harm>> = {
  crash: "error",
  lasts: "error",
  printed: "error",
  filed: "warning",
  unseen: "warning",
  skipped: "warning",
  unsettled: "warning",
  logged: "hazard",
  unread: "hazard",
  counted: "hazard",
  none: "hazard",
};

const judgedRead = memoized((event: EarlyRead): JudgedRead | undefined => {
  const verdict = verdictWithDoubt(event);
  return verdict && { ...event, ...verdict };
});

/** The reads with what comes of each, gravest first, but for those that the code expects. */
export function judged(events: readonly EarlyRead[]): JudgedRead[] {
  return events.flatMap((event) => judgedRead(event) ?? []).sort(byHarm);
}

export function byHarm(first: { readonly harm: Harm }, second: { readonly harm: Harm }): number {
  return HARMS.indexOf(first.harm) - HARMS.indexOf(second.harm);
}

/** Doubt lowers an error to a warning. On a mere guess, only an override that uses its own state is worth a word. */
function verdictWithDoubt(event: EarlyRead): Verdict | undefined {
  const isGuessed = event.read.assumptions?.isGuessed;
  const verdict =
    isGuessed && (!isUnderSuperConstructor(event) || isBehindOwnState(event)) ? undefined : verdictOn(event);
  if (!verdict || verdict.harm === "hazard") return isGuessed ? undefined : verdict;
  return isGuessed || event.read.isDoubted ? { ...verdict, harm: "warning" } : verdict;
}

function isUnderSuperConstructor({ field, object, read }: EarlyRead): boolean {
  return stackOf(read.activation).some(
    ({ activity, self }) =>
      self === object && activity.kind === "constructor" && !activity.method.owner.isSubtypeOf(field.owner),
  );
}

function verdictOn(event: EarlyRead): Verdict | undefined {
  const { field, read, write } = event;
  if (isCompileError(event) || mayBeFilledByReflection(event)) return undefined;
  if (read.crashes) {
    // The program goes on, and what the rest of the `try` would have done is out of sight.
    const isSurvived = !read.isRefused && read.crashesAt !== undefined && isCaught(read.crashesAt);
    return { harm: isSurvived ? "warning" : "error", consequence: { kind: "crash", at: read.crashesAt } };
  }
  const isState = isRunningState(event);
  if (isState && !read.isSpelledOut) return undefined;

  const { isSettled, effects, remnants, ...aftermath } = event.replay();
  const isOwnInput =
    write.node !== undefined && write.activation === read.activation && contains(write.node, read.place);
  const feedsItself = aftermath.feedsItself || (isOwnInput && !field.isFinal);
  // A field may build on its default, as a counter does, but no text is meant to start with "null".
  if (feedsItself && !read.isSpelledOut) {
    const isPlain = isUpdate(event) && remnants.every((each) => each.field === field);
    return isPlain || isState || read.isTested ? undefined : { harm: "hazard", consequence: { kind: "counted" } };
  }
  if (isState && !feedsItself) return undefined;
  const lasting = remnants.map(withReaders);
  const unexpected = lasting.filter((remnant) => !isExpectedNull(event, remnant));
  // A call on the missing object itself is what a null check is there to leave out.
  const felt = effects.filter(({ kind, receiver }) => kind !== "skipped" || !isSuspect(receiver));
  const consequences = [...unexpected, ...felt, { kind: isSettled ? "none" : "unsettled" } as const];
  const ranked = consequences.map((consequence) => ({ consequence, harm: harmOf(event, consequence) })).sort(byHarm);
  if (read.isNullChecked || isFlag(event)) {
    const loss = ranked.find(({ harm, consequence }) => harm !== "hazard" && isLostBehindTest(event, consequence));
    return loss && { ...loss, harm: "warning" };
  }
  const [gravest] = ranked;
  const isExpected = gravest?.harm === "hazard" && (read.isTested || unexpected.length < lasting.length);
  return isExpected || (read.isTested && gravest?.consequence.kind === "unsettled") ? undefined : gravest;
}

type Lasting = Extract<Consequence, { readers: Readers }>;

function withReaders(remnant: Remnant): Lasting {
  const readers = readersOf(remnant.field);
  return { kind: readers.first || readers.isVisibleElsewhere ? "lasts" : "unread", readers, ...remnant };
}

function harmOf(event: EarlyRead, consequence: Consequence): Harm {
  const { field, read } = event;
  const harm = HARM_OF[consequence.kind];
  // A constant's factory that falls back on that very constant: no order could do better.
  if (consequence.kind === "lasts" && consequence.field === field && !read.isCertain && !read.isSpelledOut)
    return "hazard";
  const isProven =
    !("isGuessed" in consequence && consequence.isGuessed) && !("how" in consequence && consequence.how === "skipped");
  const isRefreshed = consequence.kind === "lasts" && isUnderSuperConstructor(event) && runsAgainLater(consequence.at);
  return harm === "error" && (!isProven || isRefreshed) ? "warning" : harm;
}

/** A stored null that every reader checks, or the end of a chain whose first link is being made. */
function isExpectedNull({ field, read, write }: EarlyRead, { how, readers, field: holder }: Lasting): boolean {
  if (how !== "stored" || field.type.kind === "primitive") return false;
  const startsChain = holder !== field && read.activation.self === write.value;
  return readers.nullChecks === "all" || (startsChain && (readers.nullChecks === "some" || isReassigned(field)));
}

function isReassigned(field: FieldSymbol): boolean {
  return !field.isFinal && writesOf(field).some(({ body }) => !body.isInitialization);
}

/** A tested field that initialization sets to a fixed value to say how far it has got, as opposed to a setting. */
function isFlag({ field, read, write }: EarlyRead): boolean {
  const { value, node, body } = write;
  if (!read.isTested || (value.kind !== "constant" && !enumConstantOf(value))) return false;
  const isBoolean = value.kind === "constant" && value.type === "boolean";
  // Declared `false` in so many words, it is meant to be off until it is raised.
  if (isBoolean && field.body && node) return true;
  if (node) return node.kind === "assign" && !body?.localOf(node.value) && (isBoolean || isReassigned(field));
  return isBoolean && body?.expression?.kind === "literal" && !writesOf(field).some(storesParameter);
}

/** Code that tests for the default expects it, unless the test picks a lasting value or skips work for good. */
function isLostBehindTest({ read, write }: EarlyRead, consequence: Consequence): boolean {
  if (!read.isNullChecked && write.node) return false;
  // What the missing object would have done to itself, or to others, is what the test is there to leave out.
  if (consequence.kind === "lasts" && stackOf(consequence.at.activation).some(({ self }) => isSuspect(self)))
    return false;
  // A null check of the field itself knows what it asks. One of what a call returns may not.
  if (consequence.kind === "lasts" && consequence.how !== "skipped") return !read.isNullChecked || isInAccessor(read);
  if (consequence.kind !== "lasts" && consequence.kind !== "skipped") return false;
  const { activity } = read.activation;
  if (activity.kind !== "method") return activity.kind !== "lambda";
  return activity.method.access !== "public" && runsOnlyInSetUp(activity.method);
}

function isInAccessor({ activation: { activity, body }, place }: Point): boolean {
  if (activity.kind === "method" && fieldOfGetter(activity.method)) return true;
  // A record's accessor has no code, so the read stands at its call.
  return (
    body !== undefined &&
    findAll(body.tree, "call").some(({ start, end }) => start === place.start && end === place.end)
  );
}
