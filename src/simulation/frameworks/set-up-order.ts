// A method that sets an object or a class up, played for the first time: what does it use before it has made it?
import type { Body } from "../../model/body.js";
import { memoized } from "../../model/memoized.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { callsOf, isAssigned } from "../../model/uses.js";
import { isNullCheck } from "../effects/fields/dereferences.js";
import { readsOf, throughGetter } from "../effects/fields/reads.js";
import { fillingsOf, isInLambda, plainWritersOf } from "../effects/fields/writes.js";
import { Course, callersOf } from "./course.js";
import { type EarlyUse, judged } from "./early-uses.js";
import { CONSTRUCTION } from "./lives.js";

/** For a field that starts as `null` and has one assignment, in a method. */
export function useBeforeSetUp(field: FieldSymbol): EarlyUse | undefined {
  const [writer, another] = plainWritersOf(field);
  if (writer?.member.kind !== "method" || writer.isInitialization || another) return undefined;
  for (const root of rootsFor(field, writer, writer.member)) {
    const course = courseOf(root);
    const [write, other] = fillingsOf(field);
    if (!write || other || isInLambda(write)) return undefined;
    const end = course.moments.findIndex(({ node }) => node === write.node);
    const provider = end < 0 ? undefined : course.moments[end];
    // No method can run on an object before its constructor has.
    if (!provider && !root.isConstructor) continue;
    const reads = course.moments
      .slice(0, Math.min(provider ? end : Infinity, course.lostAt))
      .filter((moment) => (field.isStatic ? moment.body.fieldOf(moment.node) : course.fieldAt(moment)) === field)
      .filter((moment) => !isAssigned(moment));
    // A test shows that the code reckons with the first time, and a read on the way to the new value is an update.
    if (reads.some(isNullCheck)) return undefined;
    const found = reads
      .filter((read) => ![read, ...callersOf(read)].some(({ ancestors }) => ancestors.includes(write.node)))
      .flatMap((read) => judged(read, { field }, provider, "null"))
      .find(({ fate }) => fate?.kind === "crash" || (isHandedToNewObject(fate) && !isExpectedNull(field)));
    if (found) return { ...found, provider: provider ?? { ...found.moment, ...write } };
  }
  return undefined;
}

function isHandedToNewObject(fate: EarlyUse["fate"]): boolean {
  return fate?.kind === "kept" ? fate.field?.type !== fate.field?.owner : fate?.use.node.kind === "new";
}

function isExpectedNull(field: FieldSymbol): boolean {
  return readsOf(field).flatMap(throughGetter).some(isNullCheck);
}

/** Where to start playing. The text above the assignment rules out most methods without a parse. */
function rootsFor(field: FieldSymbol, writer: Body, method: MethodSymbol): readonly MethodSymbol[] {
  const { owner, name, isStatic, access } = field;
  const above = writer.source.slice(0, writer.source.search(assignmentOf(field)));
  const isShared = access !== "private" || owner.methods.some(({ body }) => body !== writer && returns(body, name));
  if (isStatic && field.type === owner && !method.isStatic) return owner.constructors;
  if (new RegExp(`[(,]\\s*${escaped(name)}\\s*[,)]`).test(above)) return [method];
  if (isShared && !isStatic && (/[(,]\s*this\s*[,)]/.test(above) || (hasOneInstance(field) && above.includes("("))))
    return [method];
  if (!isStatic || !method.isStatic || writer.mentions("null")) return [];
  const [call, second] = callsOf(method).filter(({ body }) => !body.unit.isTest);
  return call?.body.member.kind === "method" && !second && !call.body.isInitialization ? [call.body.member] : [];
}

function escaped(name: string): string {
  return name.replaceAll("$", "\\$");
}

function assignmentOf({ name }: FieldSymbol): RegExp {
  return new RegExp(`(?<![\\w$])${escaped(name)}\\s*=[^=]`);
}

function returns(body: Body | undefined, name: string): boolean {
  return body !== undefined && body.code.end - body.code.start < 100 && body.mentions(name) && body.mentions("return");
}

function hasOneInstance({ owner }: FieldSymbol | MethodSymbol): boolean {
  return owner.fields.filter((field) => field.isStatic && field.type === owner).length === 1;
}

const courseOf = memoized((root: MethodSymbol): Course => {
  const course = new Course(root.owner, root.isStatic || hasOneInstance(root));
  if (!root.isConstructor && hasOneInstance(root)) course.publish();
  return course.play(root, CONSTRUCTION);
});
