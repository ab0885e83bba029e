// Whether a call can lead back to the class or object under way, going by the names that it and its callees use.
import type { Body } from "../../model/body.js";
import type { MethodSymbol } from "../../model/members.js";
import { memoized, memoizedBy } from "../../model/memoized.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { walk } from "../../syntax/walk.js";

/** How far one question looks down the call graph. */
const MAX_SEARCH = { depth: 3, bodies: 24 };

/** Build modules form no cycles, and main code does not use tests: what a class uses there cannot lead back to it. */
export function mayDependOn(used: TypeSymbol, user: TypeSymbol): boolean {
  return user.unit.module === used.unit.module && (used.unit.isTest || !user.unit.isTest);
}

export function mayMention({ body }: MethodSymbol, words: readonly string[]): boolean {
  return body !== undefined && words.some((word) => leadsToWord(body, word));
}

const leadsToWord = memoizedBy((start: Body, word: string): boolean => {
  const depths = new Map([[start, 0]]);
  for (const [body, depth] of depths) {
    if (body.mentions(word)) return true;
    if (depth === MAX_SEARCH.depth || depths.size >= MAX_SEARCH.bodies) continue;
    for (const callee of calleesOf(body)) if (!depths.has(callee)) depths.set(callee, depth + 1);
  }
  return false;
});

/** What runs for certain on a call: no override can stand in for it. */
const calleesOf = memoized((body: Body): readonly Body[] => {
  const found = new Set<Body>();
  walk(body.tree, (node) => {
    const isDirect =
      node.kind === "call" &&
      (!node.target || body.isThis(node.target) || body.meaningOf(node.target)?.kind === "class");
    const callee = node.kind === "new" ? body.constructorOf(node) : isDirect ? body.callOf(node).method : undefined;
    if (callee?.body) found.add(callee.body);
    return node.kind !== "lambda" && node.kind !== "throw";
  });
  return [...found];
});
