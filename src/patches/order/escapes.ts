// The patch of this-escape.
import type { Escape } from "../../simulation/events.js";
import { type Origin, statementOf } from "../../simulation/telling/origins.js";
import { contains } from "../../syntax/ast.js";
import { move } from "../editing.js";
import type { Fix } from "../fix.js";
import { canSink } from "./dependence.js";

/** Moves the statement that lets `this` out below the last one that sets a field or may refuse an argument. */
export function escapeLast(origin: Origin, { laterWrites, refusal }: Escape): Fix | undefined {
  const statement = statementOf(origin);
  const body = origin.member?.body;
  if (!body || statement?.kind !== "expression") return undefined;
  const places = [...laterWrites.map(({ place }) => place), ...(refusal ? [refusal.at.place] : [])];
  const rest = body.statements.filter(({ start }) => start > statement.start);
  const holders = places.map((place) => rest.findIndex((each) => place.unit === body.unit && contains(each, place)));
  // What a helper sets cannot be told from here, so the statement goes to the very end.
  const passed = holders.includes(-1) || holders.length === 0 ? rest : rest.slice(0, Math.max(...holders) + 1);
  const last = passed.at(-1);
  const replacements =
    last && canSink(body, statement, passed) ? move(body.unit, [statement], "below", last) : undefined;
  const description =
    last === rest.at(-1) ? "Move the statement to the end" : "Move the statement below the assignments";
  return replacements && { description, unit: body.unit, replacements };
}
