// Objects that the program makes with `new` and then uses, so that no framework ever has them.
import { Course } from "./course.js";
import { hasUnknownAnnotation, hasUnknownSuperclass, injectionPointOf } from "../../model/frameworks.js";
import { dispatch } from "../../model/calls.js";
import { annotationWith, effectOfCall } from "../../model/library-facts.js";
import type { MethodSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type Use, isAssigned, usesOf, writesOf } from "../../model/uses.js";
import type { Node } from "../../syntax/ast.js";
import { parentOf, usesIn } from "../effects/sharing/callers.js";
import { isTested } from "../effects/fields/dereferences.js";
import { injectedFieldsOf, isAmong } from "./fillings.js";
import { CONSTRUCTION, methodsOf } from "./lives.js";

/** A method that runs on the object: the program calls it, or hands the object to a library that will. */
export interface Call {
  readonly use: Use<Node>;
  readonly method: MethodSymbol | undefined;
  readonly isCallback: boolean;
}

/** Whether something that we cannot see may inject the objects of a class, however they are made. */
export function mayInjectItself(type: TypeSymbol): boolean {
  return hasUnknownSuperclass(type) || type.lineage.some(hasUnknownAnnotation);
}

/** Whatever a constructor gives the object to may have it filled. */
export function isHandedOutWhenMade(type: TypeSymbol): boolean {
  return type.constructors.some((constructor) => {
    const course = new Course(type).play(constructor, CONSTRUCTION);
    return course.moments.some((moment) => course.handsOut(moment));
  });
}

/** The calls on a new object, in their order. None, if it goes where something may inject it. */
export function callsOnNew(type: TypeSymbol, creation: Use<Node>): Call[] {
  const uses = usesOfValue(creation);
  const calls: Call[] = [];
  for (const use of uses ?? []) {
    const above = parentOf(use);
    const { body, node } = above ?? use;
    if (isTested(use) || node.kind === "expression") continue;
    if (above && node.kind === "call" && node.target === use.node) {
      const { method } = body.callOf(node);
      calls.push({ use: above, method: method && dispatch(type, method), isCallback: false });
    } else if (above && callsBack(type, above)) {
      const callbacks = methodsOf(type).filter((method) => isCallback(type, method));
      calls.push(...callbacks.map((method) => ({ use: above, method, isCallback: true })));
    } else if (node.kind !== "select") return [];
  }
  return calls;
}

/** The creation itself, or the uses of the one variable that holds it. */
function usesOfValue(creation: Use<Node>): Use<Node>[] | undefined {
  const { body, node } = creation;
  const parent = creation.ancestors.at(-1);
  if (parent?.kind === "variable") {
    const local = body.localAt(parent.name, parent.start);
    return usesIn(body, (each) => each.kind === "name" && body.localOf(each) === local);
  }
  const isStored = parent?.kind === "assign" && parent.value === node;
  const field = isStored
    ? body.fieldOf(parent.target)
    : !parent && body.member.kind === "field"
      ? body.member
      : undefined;
  if (!field) return [creation];
  const isOnlyValue = writesOf(field).length + Number(field.body !== undefined) === 1;
  const isManaged = field.declaration.annotations.length > 0 || annotationWith(field.owner, "getter", "setter");
  return isOnlyValue && !isManaged ? usesOf(field).filter((use) => !isAssigned(use)) : undefined;
}

function callsBack(type: TypeSymbol, { body, node }: Use<Node>): boolean {
  if (injectedFieldsOf(type).some((field) => isAmong(body, node, injectionPointOf(field)?.injection.calls)))
    return false;
  const effect = effectOfCall(body, node);
  return effect === "publishes" || effect?.startsWith("runs") === true || (effect === "stores" && node.kind === "new");
}

function isCallback(type: TypeSymbol, method: MethodSymbol): boolean {
  if (
    method.isStatic ||
    type.ancestors.some((above) =>
      above.declaredMethods(method.name).some((each) => method.overrides(each) && each.isAbstract),
    )
  )
    return false;
  return (
    method.annotation("java.lang.Override") !== undefined ||
    (method.access === "public" && /^(?:run|call)$/.test(method.name))
  );
}
