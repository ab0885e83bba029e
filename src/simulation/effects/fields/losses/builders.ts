// Classes that collect values through fluent setters and then make another object of them.
import type { Body } from "../../../../model/body.js";
import { OBJECT_METHODS } from "../../../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { type Use, callsOf } from "../../../../model/uses.js";
import { findAll } from "../../../../syntax/walk.js";
import { hasParameters } from "../construction.js";
import { destinationsOf, destinationsOfLocal, isAddition, ownFieldsAmong } from "../destinations.js";
import { fieldReturnedBy, mayBeReadUnseen, readsOf } from "../reads.js";

export interface Builder {
  readonly setters: readonly MethodSymbol[];
  readonly build: MethodSymbol;
  readonly product: TypeSymbol;
}

/** Methods that take a value and return the builder, by its class or by a type variable. */
const fluentSettersOf = memoized((type: TypeSymbol): readonly MethodSymbol[] => {
  const names = [type, ...type.declaration.typeParameters].map(({ name }) => name);
  return type.methods.filter(
    (method) => names.includes(method.declaration.returnType?.name ?? "") && !method.isStatic && hasParameters(method),
  );
});

/** Told by the declarations. */
export function builds(builder: TypeSymbol, product: TypeSymbol): boolean {
  const makes = (method: MethodSymbol): boolean =>
    method.declaration.returnType?.name === product.name && !method.isStatic && !hasParameters(method);
  const { lineage } = builder;
  return (
    !builder.isSubtypeOf(product) &&
    lineage.some((type) => fluentSettersOf(type).length > 0) &&
    lineage.some(({ methods }) => methods.some(makes))
  );
}

/** An abstract builder may leave `build()` to its subclasses. */
export function builderOf(type: TypeSymbol): Builder | undefined {
  const setters = fluentSettersOf(type).filter(
    ({ body }) => body && (body.mentions("this") || /return \w+\(\);/.test(body.source)),
  );
  if (setters.length === 0) return undefined;
  const heirs =
    type.isAbstract && type.declaration.typeParameters.length > 0 ? type.unit.program.directSubtypesOf(type) : [];
  for (const build of [type, ...heirs].flatMap(({ methods }) => methods)) {
    const { body } = build;
    const named = !hasParameters(build) && !build.isStatic && build.declaration.returnType?.name;
    const product = named && (body?.mentions("new") || body?.mentions(named)) && build.returnType;
    if (!body || !product || product.kind !== "type" || build.owner.isSubtypeOf(product)) continue;
    const factories = findAll(body.tree, "call").filter(
      (node) => node.arguments.length > 0 && body.callOf(node).method?.isStatic,
    );
    const made = [...findAll(body.tree, "new"), ...factories]
      .map((node) => body.typeOf(node))
      .find((each) => each?.kind === "type" && each.isSubtypeOf(product));
    if (made?.kind === "type") return { setters, build, product: made };
  }
  return undefined;
}

/** The field in which a setter keeps what it is given. What it works out for its own checks is no option. */
export function optionOf(setter: Body): FieldSymbol | undefined {
  const stores = setter.parameters.flatMap((parameter) => ownFieldsAmong(destinationsOfLocal(parameter)));
  const isCollected = (field: FieldSymbol): boolean =>
    readsOf(field, [setter.unit]).some((read) => read.body === setter && isAddition(read));
  return stores.find(({ field, form }) => field.owner === setter.owner && (form !== "derived" || isCollected(field)))
    ?.field;
}

/** Whether the value of a builder's field gets anywhere: past checks, logs, and getters that nobody calls. */
export function isHandedOver(field: FieldSymbol): boolean {
  const leadsOn = (read: Use): boolean => {
    const { member } = read.body;
    if (isAddition(read)) return false;
    if (member.kind === "method" && member.owner === field.owner && OBJECT_METHODS.has(member.name)) return false;
    if (member.kind === "method" && fieldReturnedBy(member))
      return member.declaration.annotations.length > 0 || callsOf(member).length > 0;
    return destinationsOf(read).some((end) =>
      end.kind === "field" ? end.field !== field : end.kind !== "check" && end.kind !== "print",
    );
  };
  return readsOf(field, [field.owner.unit]).some(leadsOn) || readsOf(field).some(leadsOn) || mayBeReadUnseen(field);
}
