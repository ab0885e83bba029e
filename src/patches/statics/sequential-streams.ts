import { type Deadlock, stackOf } from "../../simulation/events.js";
import { memberOf } from "../../simulation/telling/origins.js";
import { contains } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import { replace } from "../editing.js";
import type { Fix } from "../fix.js";

export function makeSequential({ waits: { activation, place } }: Deadlock): Fix | undefined {
  const body = stackOf(activation)
    .map(memberOf)
    .findLast((member) => member?.body && contains(member.body.code, place))?.body;
  const calls = body ? findAll(body.tree, "call", { inLambdas: true }).filter((call) => contains(place, call)) : [];
  const replacements = calls.flatMap(({ name, nameStart, target, end }) => {
    if (name === "parallelStream") return [replace({ start: nameStart, end: nameStart + name.length }, "stream")];
    const isBare =
      name === "parallel" && target && /^\s*\.\s*$/.test(place.unit.textOf({ start: target.end, end: nameStart }));
    return isBare ? [replace({ start: target.end, end }, "")] : [];
  });
  return { description: "Make the stream sequential", changesCalls: true, unit: place.unit, replacements };
}
