// The lock that a piece of code holds.
import { annotationWith } from "../../../model/library-facts.js";
import { memoized } from "../../../model/memoized.js";
import { ACQUIRES_LOCK, LOCKING_WORDS, RELEASES_LOCK } from "../../../libraries/sharing.js";
import type { Body } from "../../../model/body.js";
import type { Use } from "../../../model/uses.js";
import type { Expression, Node, NodeOf } from "../../../syntax/ast.js";
import { findAll } from "../../../syntax/walk.js";
import { isSingleton } from "./instances.js";
import { libraryCallOf } from "./library-calls.js";
import { originOf } from "./value-flow.js";

/** An `object` lock belongs to one instance, and so does not protect a static. */
export type Lock = "class" | "object" | undefined;

export function lockAround({ body, node, ancestors }: Use<Node>): Lock {
  const locks = ancestors.flatMap((each) => (each.kind === "synchronized" ? [lockOn(body, each.lock)] : []));
  const { member } = body;
  if (member.kind === "method" && (member.has("synchronized") || annotationWith(member, "locked")))
    locks.push(member.isStatic ? "class" : "object");
  const latest = lockingCallsIn(body).findLast(({ call }) => call.end <= node.start);
  if (latest?.acquires) locks.push(latest.call.target ? lockOn(body, latest.call.target) : "class");
  if (locks.length === 0) return undefined;
  return locks.includes("class") || isSingleton(body.owner) ? "class" : "object";
}

interface LockingCall {
  readonly call: NodeOf<"call">;
  readonly acquires: boolean;
}

/** In the order in which they run. A helper counts unless it releases what it takes. */
const lockingCallsIn = memoized((body: Body): readonly LockingCall[] => {
  if (!body.unit.matches(LOCKING_WORDS)) return [];
  const effectsOf = (caller: Body, call: NodeOf<"call">): boolean[] => {
    const name = libraryCallOf(caller, call);
    if (name !== "") return RELEASES_LOCK.test(name) ? [false] : ACQUIRES_LOCK.test(name) ? [true] : [];
    const helper = caller === body ? body.callOf(call).method?.body : undefined;
    if (helper === body) return [];
    return helper ? findAll(helper.tree, "call").flatMap((inner) => effectsOf(helper, inner)) : [];
  };
  return findAll(body.tree, "call")
    .sort((first, second) => first.end - second.end)
    .flatMap((call) => {
      const effects = effectsOf(body, call);
      const isHelper = libraryCallOf(body, call) === "";
      const isBalanced = isHelper && effects[0] === true && effects.at(-1) === false;
      return effects.length === 0 || isBalanced ? [] : [{ call, acquires: effects.at(-1) === true }];
    });
});

function lockOn(body: Body, lock: Expression): Lock {
  const origin = originOf(body, lock);
  const isOwn =
    origin.kind === "this" || origin.kind === "new" || body.ownFieldOf(origin)?.body?.expression?.kind === "new";
  return isOwn ? "object" : "class";
}
