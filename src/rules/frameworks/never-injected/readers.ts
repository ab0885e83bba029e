// What comes of a field that stays empty.
import { isSetByHand } from "../../../simulation/frameworks/fillings.js";
import { isMentionedIn } from "../../../model/library-facts.js";
import { injectionOf, mayBeSetByName } from "../../../model/frameworks.js";
import { hasLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol } from "../../../model/members.js";
import { code, codeList } from "../../../model/prose.js";
import { type Use, isAssigned, isDereferenced, usesOf } from "../../../model/uses.js";
import { isTested } from "../../../simulation/effects/fields/dereferences.js";
import { stepAt } from "../../../simulation/frameworks/telling.js";
import { defaultText } from "../../../simulation/telling/narration.js";
import { simpleName } from "../../../syntax/ast.js";
import type { Step } from "../../rule.js";

export function markOf(field: FieldSymbol): string {
  return code(`@${simpleName(injectionOf(field)?.name ?? "")}`);
}

/** The read that shows the harm best. None, if the code expects an empty field or may fill it in another way. */
export function readerOf(field: FieldSymbol): Use | undefined {
  const reads = usesOf(field).filter((use) => !isAssigned(use));
  const isExpected = field.type.kind !== "primitive" && reads.some(isTested);
  if (
    isExpected ||
    mayBeSetByName(field) ||
    (hasLombokSetter(field) && isMentionedIn(field.owner.unit.program, setterOf(field)))
  )
    return undefined;
  return reads.find(isDereferenced) ?? reads[0];
}

function setterOf({ name }: FieldSymbol): string {
  return `set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

export function readStep(field: FieldSymbol, read: Use): Step {
  const value = field.body ? "its initializer's value" : defaultText(field);
  return stepAt(
    read,
    `reads ${code(field.name)} and gets ${value}${isDereferenced(read) && !field.body ? ", which makes it throw" : ""}`,
  );
}

/** The injected fields that nothing else sets and something needs, each with a read. */
export function neededAmong(fields: readonly FieldSymbol[]): { field: FieldSymbol; read: Use }[] {
  return fields.flatMap((field) => {
    const read = isSetByHand(field) ? undefined : readerOf(field);
    return read ? [{ field, read }] : [];
  });
}

/** "`a` and `b` are never injected". */
export function neverInjectedText(needed: readonly { field: FieldSymbol }[]): string {
  return `${codeList(needed.map(({ field }) => field.name))} ${needed.length > 1 ? "are" : "is"} never injected`;
}
