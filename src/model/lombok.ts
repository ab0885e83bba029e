// The accessors that Lombok writes, which the model does not hold.
import { annotationWith } from "./library-facts.js";
import type { Body } from "./body.js";
import type { FieldSymbol } from "./members.js";
import type { JavaType } from "./types.js";
import type { Expression, NodeOf } from "../syntax/ast.js";

export function hasLombokSetter(field: FieldSymbol): boolean {
  if (field.isFinal) return false;
  const onClass = field.isStatic ? undefined : annotationWith(field.owner, "setter");
  return (annotationWith(field, "setter") ?? onClass) !== undefined;
}

export function hasLombokGetter(field: FieldSymbol): boolean {
  const onClass = field.isStatic ? undefined : annotationWith(field.owner, "getter");
  return (annotationWith(field, "getter") ?? onClass) !== undefined;
}

export function getterNameOf({ name }: FieldSymbol): string {
  return `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

export function fieldOfLombokGetter(body: Body, call: NodeOf<"call">): FieldSymbol | undefined {
  const field = /^get[A-Z]/.test(call.name) && call.arguments.length === 0 ? fieldNamedBy(body, call) : undefined;
  return field && hasLombokGetter(field) ? field : undefined;
}

export function fieldOfLombokSetter(body: Body, call: NodeOf<"call">): FieldSymbol | undefined {
  const field = /^set[A-Z]/.test(call.name) ? fieldNamedBy(body, call) : undefined;
  return field && hasLombokSetter(field) ? field : undefined;
}

function fieldNamedBy(body: Body, call: NodeOf<"call">): FieldSymbol | undefined {
  const { candidates } = body.callOf(call);
  const searched = body.callOf(call).searched ?? typeFetchedBy(body, call.target);
  const name = call.name.charAt(3).toLowerCase() + call.name.slice(4);
  return candidates.length === 0 && searched?.kind === "type" ? searched.findField(name) : undefined;
}

function typeFetchedBy(body: Body, target: Expression | undefined): JavaType | undefined {
  return target?.kind === "call" ? fieldOfLombokGetter(body, target)?.type : undefined;
}
