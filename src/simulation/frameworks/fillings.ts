// The calls by which an object has its own fields injected, such as `ButterKnife.bind(this)`.
import { matches, mayEndIn } from "../../libraries/patterns.js";
import type { Injection } from "../../libraries/schema.js";
import type { Body } from "../../model/body.js";
import { injectionPointOf } from "../../model/frameworks.js";
import { libraryMembersOf } from "../../model/library-facts.js";
import type { FieldSymbol } from "../../model/members.js";
import { memoized, memoizedBy } from "../../model/memoized.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type Use, writesOf } from "../../model/uses.js";
import type { Node, NodeOf } from "../../syntax/ast.js";
import { someNode } from "../../syntax/walk.js";
import { usesIn } from "../effects/sharing/callers.js";

const ownInjectedFieldsOf = memoized(({ fields }: TypeSymbol) =>
  fields.filter((field) => injectionPointOf(field) && !field.isStatic && !field.body && !field.isFinal),
);
const ownFillingsOf = memoizedBy(({ bodies }: TypeSymbol, injection: Injection) =>
  bodies.flatMap((body) => fillingsIn(body, injection)),
);

/** The instance fields, inherited ones too, that an injection fills and no initializer. */
export function injectedFieldsOf({ lineage }: TypeSymbol): FieldSymbol[] {
  return lineage.flatMap(ownInjectedFieldsOf);
}

/** It searches every file that can use the field, so it is asked last. */
export function isSetByHand(field: FieldSymbol): boolean {
  return writesOf(field).length > 0;
}

/** The method may be the repository's own, as a Dagger component's is. */
export function isAmong(body: Body, node: Node, members: readonly string[] | undefined): node is NodeOf<"call"> {
  return (
    node.kind === "call" &&
    mayEndIn(members, node.name) &&
    matches(members, [`#${node.name}`, ...libraryMembersOf(body, node)])
  );
}

/** As an argument, or as what a lambda among them gives. */
function takesThis(body: Body, call: NodeOf<"call">): boolean {
  const isThis = (node: Node | undefined): boolean => node?.kind === "this" && body.isThis(node);
  const givesThis = (node: Node): boolean =>
    node.kind === "return"
      ? isThis(node.value)
      : node.kind === "lambda"
        ? isThis(node.body)
        : node.kind === "conditional" && [node.whenTrue, node.whenFalse].some(isThis);
  return call.arguments.some(
    (argument) => isThis(argument) || (argument.kind === "lambda" && someNode(argument, givesThis)),
  );
}

/** Where the code of a class and its superclasses has `this` filled. */
export function fillingsOf({ lineage }: TypeSymbol, injection: Injection): Use<Node>[] {
  return lineage.flatMap((type) => ownFillingsOf(type, injection));
}

function fillingsIn(body: Body, { calls, targets }: Injection): Use<Node>[] {
  const { source } = body;
  const named = /\bthis\s*[,);:]/.test(source) ? (source.match(/[\x80-\uffff\w$]+(?=\s*\()/g) ?? []) : [];
  if (!named.some((name) => mayEndIn(targets ?? calls, name))) return [];
  const naming = usesIn(body, (node) => isAmong(body, node, targets ?? calls) && takesThis(body, node));
  const [first] = naming;
  if (!targets || !first) return naming;
  const [filling] = usesIn(body, (node) => node.end >= first.node.end && isAmong(body, node, calls));
  return [filling ?? first];
}
