// Puts the statements that set fields before the one that needs them, in whichever block holds both.
import type { Body } from "../../model/body.js";
import type { FieldSymbol } from "../../model/members.js";
import { codeList } from "../../model/prose.js";
import { type EarlyRead, stackOf } from "../../simulation/events.js";
import { groupBy } from "../../simulation/telling/origins.js";
import { type Span, type Statement, contains } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import { move } from "../editing.js";
import { type Fix, firstOf, fixAcross } from "../fix.js";
import { canSwap, jumps } from "./dependence.js";

/** Moving more along than this is a rewrite. */
const MAX_TAKEN_ALONG = 4;

/** Where the ways to a read and to its late write part. */
interface Fork {
  readonly body: Body | undefined;
  readonly reader: Span;
  readonly writer: Span;
}

function forkOf({ read, write }: EarlyRead): Fork {
  const [one, other] = [stackOf(read.activation), stackOf(write.activation)];
  const depth = one.findLastIndex((activation, index) => activation === other[index]);
  return {
    body: one[depth]?.body,
    reader: one[depth + 1]?.site ?? read.place,
    writer: other[depth + 1]?.site ?? write.place,
  };
}

/** Several constructors may have the same fault. Each is then mended in the same way. */
export function reorderStatements(reads: readonly EarlyRead[], fields: readonly FieldSymbol[]): Fix | undefined {
  const groups = groupBy(reads.map(forkOf), ({ body }) => body);
  const [first, ...others] = groups.map((forks) => reorderIn(forks, fields));
  if (others.length === 0) return first;
  return first && others.every((fix) => fix !== undefined)
    ? fixAcross(first.description, [first, ...others])
    : undefined;
}

function reorderIn(forks: readonly [Fork, ...Fork[]], fields: readonly FieldSymbol[]): Fix | undefined {
  const [{ body }] = forks;
  if (!body) return undefined;
  const holdsAll = (block: Span): boolean =>
    forks.every(({ reader, writer }) => contains(block, reader) && contains(block, writer));
  const statements = findAll(body.tree, "block").findLast(holdsAll)?.statements ?? [];
  const around = (side: "reader" | "writer"): Statement[] =>
    statements.filter((statement) => forks.some((fork) => contains(statement, fork[side])));
  const [readers, writers] = [around("reader"), around("writer")];
  const [first, last] = [readers[0], writers.at(-1)];
  if (!first || !last || writers.some((each) => readers.includes(each) || each.start < first.start)) return undefined;
  const passed = statements.filter(({ start }) => start >= first.start && start <= last.start);
  const isTied = (one: Statement, other: Statement): boolean =>
    !(one.start < other.start ? canSwap(body, one, other, fields) : canSwap(body, other, one, fields));

  const names = codeList(fields.map(({ name }) => name));
  const moving = (description: string, moved: Statement[] | undefined, side: "above" | "below"): Fix | undefined => {
    const replacements = moved && move(body.unit, moved, side, side === "above" ? first : last);
    return replacements && { description, unit: body.unit, replacements };
  };
  const [rising, sinking] = [
    takenAlong(writers, passed.toReversed(), readers, isTied),
    takenAlong(readers, passed, writers, isTied),
  ];
  const raise = (): Fix | undefined => moving(`Assign ${names} first`, rising, "above");
  const sink = (): Fix | undefined =>
    moving(`Do this once ${names} ${fields.length > 1 ? "are" : "is"} set`, sinking, "below");
  const isSinkingLess = rising && sinking && rising.length > writers.length && sinking.length < rising.length;
  return isSinkingLess ? firstOf(sink, raise) : firstOf(raise, sink);
}

/** The statements that move, and those on their `way` that they cannot pass. Nothing, if one of those must stay. */
function takenAlong(
  wanted: readonly Statement[],
  way: readonly Statement[],
  staying: readonly Statement[],
  isTied: (one: Statement, other: Statement) => boolean,
): Statement[] | undefined {
  const moved: Statement[] = [];
  for (const statement of way)
    if (wanted.includes(statement) || moved.some((each) => isTied(each, statement))) moved.push(statement);
  const isPossible =
    moved.length <= wanted.length + MAX_TAKEN_ALONG && !moved.some((each) => staying.includes(each) || jumps(each));
  return isPossible ? moved.sort((one, other) => one.start - other.start) : undefined;
}
