// Which objects change once they are made.
import * as library from "../../../libraries/sharing.js";
import type { Body } from "../../../model/body.js";
import { hasLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol } from "../../../model/members.js";
import { type JavaType, classNameOf } from "../../../model/types.js";
import type { Use } from "../../../model/uses.js";
import type { Expression, Node } from "../../../syntax/ast.js";
import { someNode } from "../../../syntax/walk.js";
import { memoizedBy } from "../../../model/memoized.js";
import { parentOf, usesIn } from "./callers.js";
import { fieldFoundUnset, guardsOf } from "./guards.js";
import { libraryCallOf, libraryClassOf } from "./library-calls.js";

const MAX_CALL_DEPTH = 2;

/** Whether a use changes the object: by an element, a field or a method. */
export function changesObject(use: Use<Node>, depth = MAX_CALL_DEPTH): boolean {
  const whole = parentOf(use);
  const { body, node } = use;
  if (whole?.node.kind === "select" || (whole?.node.kind === "index" && whole.node.array === node))
    return isStoredInto(whole) || changesObject(whole, depth);
  if (whole?.node.kind !== "call") return false;
  const call = whole.node;
  const name = libraryCallOf(body, call);
  if (name !== "") {
    const isStatic = !call.target || body.meaningOf(call.target)?.kind === "class";
    return (call.target === node || isStatic) && (library.FILLS.test(name) || library.CHANGES.test(name));
  }
  const callee = depth > 0 ? body.callOf(call).method?.body : undefined;
  if (!callee) return false;
  if (call.target === node) return changesOwnObject(callee, depth - 1);
  const parameter = callee.parameters[call.arguments.findIndex((argument) => argument === node)];
  const mentions = parameter
    ? usesIn(callee, (each) => each.kind === "name" && callee.localOf(each) === parameter)
    : [];
  return mentions.some((mention) => changesObject(mention, depth - 1));
}

function isStoredInto({ node, ancestors }: Use<Node>): boolean {
  const parent = ancestors.at(-1);
  return (parent?.kind === "assign" || parent?.kind === "increment") && parent.target === node;
}

/** What is worked out on first use is worked out again by whoever misses it. */
function fillsCache(use: Use<Node>): boolean {
  const field = use.node.kind === "name" || use.node.kind === "select" ? use.body.fieldOf(use.node) : undefined;
  return isStoredInto(use) && guardsOf(use).some((guard) => field && fieldFoundUnset(guard) === field);
}

const changesOwnObject = memoizedBy((body: Body, depth: number): boolean => {
  const isOwnField = (node: Node): boolean =>
    (node.kind === "name" || node.kind === "select") && !!body.ownFieldOf(node);
  const isChangingHelper = (node: Node): boolean => {
    const isOwn = depth > 0 && node.kind === "call" && (!node.target || body.isThis(node.target));
    const helper = isOwn ? body.callOf(node).method?.body : undefined;
    return helper !== undefined && changesOwnObject(helper, depth - 1);
  };
  return (
    usesIn(body, isOwnField).some((use) => (isStoredInto(use) || changesObject(use, depth)) && !fillsCache(use)) ||
    someNode(body.tree, isChangingHelper)
  );
});

/** Whether the type has a way to change its objects, where the source or the library's table shows it. */
export function isMutable(type: JavaType | undefined): boolean {
  if (type?.kind === "array" || library.MUTABLE_CLASS.test(libraryClassOf(type))) return true;
  if (type?.kind !== "type" || type.isEnum) return false;
  const isOpen = (field: FieldSymbol): boolean =>
    !field.isStatic && !field.isFinal && (field.access !== "private" || hasLombokSetter(field));
  return (
    isMutable(type.externalSuperclass) ||
    type.lineage.some(
      ({ fields, methods }) =>
        fields.some(isOpen) ||
        methods.some(({ access, body }) => access !== "private" && body && changesOwnObject(body, MAX_CALL_DEPTH)),
    )
  );
}

/** Whether another thread sees all of the object, however it comes by it (JLS 17.5). */
export function isFrozen(body: Body, value: Expression, declared: JavaType): boolean {
  if (library.MAKES_IMMUTABLE.test(libraryCallOf(body, value))) return true;
  const type = value.kind === "new" ? body.typeOf(value) : declared;
  if (library.VALUE_CLASS.test(libraryClassOf(type)) || library.LOOKED_UP_CLASS.test(classNameOf(type))) return true;
  if (type?.kind !== "type" || type.isAbstract || type.externalSuperclass) return false;
  return (
    type.isEnum ||
    (type.lineage.every(({ fields }) => fields.every((each) => each.isStatic || each.isFinal)) && !isMutable(type))
  );
}

/** Whether it gives another result each time. */
export function isUnrepeatable(body: Body, value: Expression): boolean {
  return someNode(value, (node) => library.GIVES_NEW_RESULT.test(libraryCallOf(body, node)));
}
