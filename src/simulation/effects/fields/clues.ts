// What the text around a field's name shows. It picks the code that is worth a parse, and proves nothing by its absence.
import type { Body } from "../../../model/body.js";
import type { FieldSymbol } from "../../../model/members.js";
import { memoized } from "../../../model/memoized.js";
import { offsetsOfWord } from "../../../syntax/words.js";

/** The first that fits counts. `§` stands for the name, with any `this.` before it. */
const ROLES = [
  ["declared", /(?<=[\x80-\uffff\w$>\]]\s+)(?<!\b(?:return|else)\s+)§\s*[;=,]/y],
  ["changed", /§[\s)]*(?:[-+*]=|\+\+|--|=\s*null\s*;)/y],
  ["assigned", /(?<=(?:[;{}]|\)\s|\belse\s)\s*)§\s*=(?!=)/y],
  ["changed", /§[\s)]*=(?!=)/y],
  ["tested", /§\s*[=!]=/y],
  ["used", /§\s*[.[+]|(?<=synchronized\s*\(\s*)§/y],
  ["passed", /(?<=[(,]\s*)§\s*[,)]/y],
  ["returned", /(?<=\breturn\s+)§\s*;/y],
] as const;

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const REACH = 32;

export interface Clue {
  readonly body: Body;
  /** Into the body's source. */
  readonly at: number;
  /** An assignment is `assigned` only if it is a statement that surely gives the field a new value. */
  readonly role: (typeof ROLES)[number][0] | "other";
}

const withoutComments = memoized(({ source }: Body) => source.replace(COMMENT, (text) => " ".repeat(text.length)));

/** In the order of the text. */
export function cluesIn(body: Body, { name }: FieldSymbol): Clue[] {
  if (!body.mentions(name)) return [];
  const text = withoutComments(body);
  const mentions = offsetsOfWord(text, name).map((at): Clue & { isOwn: boolean } => {
    const isOwn = text.startsWith("this.", at - 5);
    const before = text.slice(Math.max(0, at - 4 * REACH), isOwn ? at - 5 : at);
    const after = text.slice(at + name.length, at + name.length + REACH + name.length);
    const context = `${before}§${after}`;
    const [role = "other"] = ROLES.find(([, form]) => ((form.lastIndex = before.length), form.test(context))) ?? [];
    const isUpdate = role === "assigned" && /^\s*=\s*(?:this\.)?([\x80-\uffff\w$]+)\s*[.+]/.exec(after)?.[1] === name;
    return { body, at, role: isUpdate ? "changed" : role, isOwn };
  });
  const isHidden =
    mentions.some(({ role, isOwn }) => role === "declared" && !isOwn) ||
    body.parameters.some((each) => each.name === name);
  return mentions.map((each) =>
    each.role === "declared" || (each.role === "assigned" && isHidden && !each.isOwn)
      ? { ...each, role: "changed" }
      : each,
  );
}

/** In the code of the field's own class. */
export const cluesOf = memoized((field: FieldSymbol): readonly Clue[] =>
  field.owner.bodies.flatMap((body) => cluesIn(body, field)),
);

export function bodiesWhere(field: FieldSymbol, ...roles: readonly Clue["role"][]): Body[] {
  return [...new Set(cluesOf(field).flatMap(({ body, role }) => (roles.includes(role) ? body : [])))];
}

/** The clues and the text that stand above a body's first assignment of the field. */
export function aboveAssignment(writer: Body, field: FieldSymbol): { clues: Clue[]; text: string } {
  const clues = cluesOf(field).filter(({ body }) => body === writer);
  const end = clues.findIndex(({ role }) => role === "assigned");
  return { clues: clues.slice(0, end), text: writer.source.slice(0, clues[end]?.at) };
}
