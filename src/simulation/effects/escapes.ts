// What becomes of objects that reach code outside the simulation's sight.
import type { FieldSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { JavaType } from "../../model/types.js";
import { writesOf } from "../../model/uses.js";
import { someNode } from "../../syntax/walk.js";
import { forgetItems } from "../values/items.js";
import type { Machine } from "../execution/machine.js";
import type { Closure, Instance, Value } from "../values/values.js";

const MAX_VISITED = 40;

/** Whether a lambda's body needs `this`. One that does not is compiled to a static method. */
export function usesThis({ node, frame }: Closure): boolean {
  const { body } = frame;
  return someNode(node, (part) => {
    if (part.kind === "this" || part.kind === "super") return true;
    if (part.kind === "name") return body.fieldOf(part)?.isStatic === false;
    if (part.kind === "call") return !part.target && body.callOf(part).candidates.some((method) => !method.isStatic);
    const created = part.kind === "new" ? body.typeOf(part) : undefined;
    return created?.kind === "type" && created.isInner;
  });
}

export function heldBy(value: Value): (Value | undefined)[] {
  switch (value.kind) {
    case "instance": {
      const held: (Value | undefined)[] = value.outers.size > 0 ? [...value.outers.values()] : [];
      for (const cell of value.fields.values()) held.push(cell.content.value);
      return held;
    }
    case "closure": {
      if (value.node.kind === "methodReference") return [value.receiver];
      const { body, self } = value.frame;
      const captured = [...value.captured].filter(([{ name }]) => body.unit.file.mentions(value.node, name));
      return [self && usesThis(value) ? self : undefined, ...captured.map(([, cell]) => cell.content)];
    }
    case "opaque":
      return [...(value.functions ?? []), ...(value.items?.content.values.slice(0, MAX_VISITED) ?? [])];
    default:
      return [];
  }
}

/** The values themselves and what they hold, nearest first. */
function reachableFrom(values: readonly (Value | undefined)[]): Set<Value | undefined> {
  const reached = new Set(values);
  for (const value of reached) {
    if (reached.size >= MAX_VISITED) break;
    if (value && !isInert(value)) for (const held of heldBy(value)) reached.add(held);
  }
  return reached;
}

/** Whether a value surely leads to no object that the simulation tracks. */
export function isInert(value: Value | undefined): boolean {
  return value?.kind === "opaque"
    ? !value.items && !value.functions && !value.keepsSubject
    : value?.kind !== "instance" && value?.kind !== "closure";
}

export function holdsSubject({ subject }: Machine, values: readonly (Value | undefined)[]): boolean {
  if (!subject || values.every(isInert)) return false;
  const keepsIt = (value: Value | undefined): boolean =>
    value === subject || (value?.kind === "opaque" && value.keepsSubject === true);
  return values.some(keepsIt) || reachableFrom(values).has(subject);
}

/** An object that is kept under an interface is kept to be called. One kept under its class is a part of a structure. */
export function isCallback(type: JavaType | undefined): boolean {
  return type?.kind === "type" ? type.isInterface : type?.kind === "external";
}

/** Code that is not followed gets these values, and may change whatever they lead to. */
export function expose(machine: Machine, receiver: Value | undefined, args: readonly Value[]): void {
  machine.hazards++;
  for (const value of args) if (value.kind === "instance") value.isHandedOut = true;
  if (isInert(receiver) && args.every(isInert)) return;
  for (const value of reachableFrom([receiver, ...args])) {
    if (value?.kind === "instance") exposeFields(machine, value);
    else if (value?.kind === "opaque") forgetItems(machine, value, value !== receiver && !args.includes(value));
    else if (value?.kind === "closure") exposeStatics(machine);
  }
}

function exposeFields({ state }: Machine, object: Instance): void {
  state.write(object.exposedAt, state.tick());
}

export function exposeStatics({ state, staticsExposedAt }: Machine): void {
  state.write(staticsExposedAt, state.tick());
}

/** Whether a method or a lambda of the object's own classes assigns the field, so that unseen calls may have. */
export function isChangedByMethods(field: FieldSymbol, objectType: TypeSymbol | undefined): boolean {
  if (field.isFinal) return false;
  const units =
    field.access === "private" || !objectType ? [field.owner.unit] : objectType.lineage.map(({ unit }) => unit);
  return units.some((unit) =>
    writesOf(field, unit).some(
      ({ body, ancestors }) =>
        !body.isInitialization || body.owner !== field.owner || ancestors.some(({ kind }) => kind === "lambda"),
    ),
  );
}
