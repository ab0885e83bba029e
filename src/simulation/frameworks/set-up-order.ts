// A method that sets an object or a class up, played for the first time: what does it use before it has made it?
import type { Body } from "../../model/body.js";
import { overridersOf } from "../../model/calls.js";
import { hasLombokGetter } from "../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { memoized } from "../../model/memoized.js";
import { callsOf, isAssigned, writesOf } from "../../model/uses.js";
import { indexOfWord } from "../../syntax/words.js";
import { aboveAssignment, bodiesWhere } from "../effects/fields/clues.js";
import { constructionOf, initializersOf, isNull, withHelpers } from "../effects/fields/construction.js";
import { isNullCheck } from "../effects/fields/dereferences.js";
import { fetchesOf, fieldFetchedBy } from "../effects/fields/reads.js";
import { fillingsOf, isInLambda, plainWritersOf } from "../effects/fields/writes.js";
import { Course, type Moment, callersOf } from "./course.js";
import { type EarlyUse, judged } from "./early-uses.js";
import { CONSTRUCTION } from "./lives.js";

/** For a field that starts as `null` and has one assignment, in a method. */
export function useBeforeSetUp(field: FieldSymbol): EarlyUse | undefined {
  const [writer, another] = plainWritersOf(field);
  if (writer?.member.kind !== "method" || writer.isInitialization || another) return undefined;
  for (const root of rootsFor(field, writer, writer.member)) {
    const write = writesOf(field, writer.unit).find(
      ({ body, node }) => body === writer && node.kind === "assign" && !isNull(node.value),
    );
    if (!write || isInLambda(write) || runsInInitialization(writer)) return undefined;
    const course = courseOf(root);
    const end = course.moments.findIndex(({ node }) => node === write.node);
    const provider = end < 0 ? undefined : course.moments[end];
    // No method can run on an object before its constructor has.
    if (!provider && !root.isConstructor) continue;
    const reads = course.moments
      .slice(0, Math.min(provider ? end : Infinity, course.lostAt))
      .filter((moment) => isRead(course, moment, field));
    // A test shows that the code reckons with the first time, and a read on the way to the new value is an update.
    if (reads.some(isNullCheck)) return undefined;
    const found = reads
      .filter((read) => ![read, ...callersOf(read)].some(({ ancestors }) => ancestors.includes(write.node)))
      .flatMap((read) => judged(read, { field }, provider, "null"))
      .find(({ fate }) => fate?.kind === "crash" || (isHandedToNewObject(fate) && !isExpectedNull(field)));
    if (found && fillingsOf(field).length === 1)
      return { ...found, provider: provider ?? { ...found.moment, ...write } };
  }
  return undefined;
}

/** The interpreter follows such code, and knows more. */
function runsInInitialization(body: Body): boolean {
  const { owner } = body;
  const early = [
    ...withHelpers(initializersOf(owner, true)),
    ...owner.constructors.flatMap((each) => constructionOf(each)),
  ];
  return early.includes(body);
}

/** The call of a getter stands for the read in it, since the course enters each method only once. */
function isRead(course: Course, moment: Moment, field: FieldSymbol): boolean {
  const { body, node, caller } = moment;
  if (node.kind === "call")
    return fieldFetchedBy(body, node) === field && (field.isStatic || course.isSelf(moment, node.target));
  if ((field.isStatic ? body.fieldOf(node) : course.fieldAt(moment)) !== field || isAssigned(moment)) return false;
  return !caller || fieldFetchedBy(caller.body, caller.node) !== field;
}

function isHandedToNewObject(fate: EarlyUse["fate"]): boolean {
  return fate?.kind === "kept" ? fate.field?.type !== fate.field?.owner : fate?.use.node.kind === "new";
}

function isExpectedNull(field: FieldSymbol): boolean {
  return fetchesOf(field).some(isNullCheck);
}

/** Where to start playing. The text above the assignment rules out most methods without a parse. */
function rootsFor(field: FieldSymbol, writer: Body, method: MethodSymbol): readonly MethodSymbol[] {
  const { owner, isStatic, access } = field;
  const { clues, text } = aboveAssignment(writer, field);
  const hasCalls = text.includes("(");
  if (isStatic && field.type === owner && !method.isStatic)
    return [...owner.constructors, ...(hasCalls ? [method] : [])];
  if (clues.some(({ role }) => role === "tested")) return [];
  if (clues.some(({ role }) => role === "passed") && !writer.parameters.some(({ name }) => name === field.name))
    return [method];
  if (hasCalls && leadsToUse(text, field, writer)) return [method];
  const heirs = access !== "private" && method.isVirtual ? overridersOf(method) : [];
  const hasty = heirs.filter(
    ({ body }) =>
      body && indexOfWord(body.source.slice(0, Math.max(0, body.source.indexOf("super."))), field.name) >= 0,
  );
  if (hasty.length > 0) return hasty;
  const isShared = access !== "private" || hasLombokGetter(field) || bodiesWhere(field, "returned").length > 0;
  if (isShared && !isStatic && hasCalls && (hasOneInstance(field) || handsItselfToOwnCode(writer, text)))
    return [method];
  if (!isStatic || !method.isStatic || writer.mentions("null")) return [];
  const [call, second] = callsOf(method).filter(({ body }) => !body.unit.isTest);
  return call?.body.member.kind === "method" && !second && !call.body.isInitialization ? [call.body.member] : [];
}

/** Through a helper's helper, or an override that the superclass calls. `lackOf` knows of the shorter ways. */
function leadsToUse(text: string, field: FieldSymbol, writer: Body): boolean {
  const users = bodiesWhere(field, "used").flatMap(({ member }) =>
    member.kind === "method" && member.body !== writer ? member : [],
  );
  const { lineage, methods } = field.owner;
  const callers = /\bsuper\./.test(text) ? lineage.flatMap((each) => each.methods) : methods;
  return (
    users.length > 0 &&
    callers.some(
      ({ name, body }) =>
        body !== writer &&
        indexOfWord(text, name) >= 0 &&
        users.some((user) => user.name !== name && body?.mentions(user.name)),
    )
  );
}

/** A library that is given the object does not know its fields. */
function handsItselfToOwnCode({ owner }: Body, text: string): boolean {
  return [...text.matchAll(GIVES_THIS)].some(({ 1: receiver, 2: name = "" }) => {
    const type = /^[A-Z]/.test(receiver ?? name)
      ? owner.scope(receiver ?? name)
      : owner.findField(receiver ?? "")?.type;
    return type ? type.kind === "type" : receiver !== undefined || owner.findMethods(name).length > 0;
  });
}

const GIVES_THIS =
  /(?:((?<![\x80-\uffff\w$])[\x80-\uffff\w$]+|\))\.)?(?<![\x80-\uffff\w$])([\x80-\uffff\w$]+)(?:<>)?\((?:[^();]*,)?\s*this\s*[,)]/g;

function hasOneInstance({ owner }: FieldSymbol | MethodSymbol): boolean {
  return owner.fields.filter((field) => field.isStatic && field.type === owner).length === 1;
}

const courseOf = memoized((root: MethodSymbol): Course => {
  const course = new Course(root.owner, root.isStatic || hasOneInstance(root));
  if (!root.isConstructor && hasOneInstance(root)) course.publish();
  return course.play(root, CONSTRUCTION);
});
