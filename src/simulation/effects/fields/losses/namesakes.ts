// The field that a name shows a value to be meant for. Where a value is misplaced, names are the evidence of intent.
import { typeOfLocal } from "../../../../model/expression-types.js";
import type { Local } from "../../../../model/locals.js";
import type { FieldSymbol } from "../../../../model/members.js";
import { memoized } from "../../../../model/memoized.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { hasTypeOf, mayFit } from "../../../../model/written-types.js";
import { instanceFieldsOf } from "../construction.js";
import { assignmentsIn } from "../writes.js";

const AFFIX = /^m_|^(?:m|f|p|an?|the|new|initial|get|is|set|with)(?=[A-Z])/;

/** `name` is like `mName`, `_name`, `aName`, `newName`, `getName` and `withName`. */
export function bareName(name: string): string {
  return name.replace(AFFIX, "").replace(/[_$]/g, "").toLowerCase();
}

/** The instance fields of an object, those of its own class first. */
export const stateOf = memoized((type: TypeSymbol): readonly FieldSymbol[] => type.lineage.flatMap(instanceFieldsOf));

const fieldsByName = memoized((type: TypeSymbol) => {
  const fields = stateOf(type).toReversed();
  return new Map([
    ...fields.map((each) => [bareName(each.name), each] as const),
    ...fields.map((each) => [each.name, each] as const),
  ]);
});

export function namesakeIn(type: TypeSymbol, name: string): FieldSymbol | undefined {
  const fields = fieldsByName(type);
  return fields.size > 0 ? (fields.get(name) ?? fields.get(bareName(name))) : undefined;
}

/** The field of its object that a parameter is named like, if the types may agree. */
export function fieldMeantBy(
  parameter: Local,
  name = parameter.name,
  type = parameter.body.owner,
): FieldSymbol | undefined {
  const field = namesakeIn(type, name);
  return field && mayFit(typeOfLocal(parameter), field) ? field : undefined;
}

/** The same, or else the one field of its type that no parameter is named for, and whose name is a longer or shorter form. */
export function fieldLikelyMeantBy(parameter: Local): FieldSymbol | undefined {
  const { body, name } = parameter;
  const covers = (long: string, short: string): boolean => wordsOf(short).every((word) => hasWord(wordsOf(long), word));
  const isAlike = (field: FieldSymbol): boolean =>
    hasTypeOf(field, parameter) &&
    (covers(name, field.name) || covers(field.name, name)) &&
    // A field that has a source of its own needs a closer likeness.
    (wordsOf(name).length === wordsOf(field.name).length ||
      assignmentsIn(body, field).every(({ value }) => value.kind !== "call")) &&
    !body.parameters.some((each) => fieldMeantBy(each) === field);
  const exact = fieldMeantBy(parameter);
  const [alike, another] = exact ? [exact] : instanceFieldsOf(body.owner).filter(isAlike);
  return another ? undefined : alike;
}

export function wordsOf(name: string): string[] {
  return name
    .replace(AFFIX, "")
    .replace(/(?<=\p{Ll})(?=[\p{Lu}\d])/gu, "_")
    .toLowerCase()
    .split(/(?<=\p{L}{3})s(?:_|$)|[_$]+/u)
    .filter(Boolean);
}

/** In full or cut short, as `arg` and `argument`. */
export function hasWord(words: readonly string[], word: string): boolean {
  return words.some(
    (each) =>
      each === word || (Math.min(each.length, word.length) > 2 && (each.startsWith(word) || word.startsWith(each))),
  );
}
