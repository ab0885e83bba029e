// The runs in which a patch can make a difference.
import type { MethodSymbol } from "../../model/members.js";
import type { Program } from "../../model/program.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type Allowance, type Outcome, type Setting, outcomeOf } from "../../simulation/outcomes.js";
import type { Span } from "../../syntax/ast.js";
import { placesOf } from "../causes.js";
import type { Candidate } from "./candidate.js";

const MAX_TYPES = 6;
const MAX_ENTRIES_A_TYPE = 8;
const STEPS_A_TRIAL = 100_000;

export function newAllowance(): Allowance {
  return { steps: STEPS_A_TRIAL, isExceeded: false };
}

/** A class's initialization, a constructor or a method, by names that hold in each version of the program. */
export interface Entry {
  readonly path: string;
  readonly typeName: string;
  readonly signature?: string;
}

/** Those of the classes that the patch edits or the finding goes through, and of their subclasses. */
export function entriesOf({ cause, edits, units, isInert }: Candidate): Entry[] {
  if (isInert) return [];
  const places = placesOf(cause.report);
  const isEdited = ({ unit }: TypeSymbol, { start, end }: Span): boolean => {
    const [first, last] = [unit.file.lines.lineAt(start), unit.file.lines.lineAt(end)];
    return edits.some(({ path, startLine, endLine }) => path === unit.path && startLine <= last && first <= endLine);
  };
  const isInFinding = ({ unit, declaration: { start, end } }: TypeSymbol): boolean =>
    places.some((place) => place.unit === unit && start <= place.start && place.start < end);
  const types = units.flatMap((unit) => unit.allTypes(() => false)).filter((type) => !type.constant);
  const involved = types.filter((type) => isEdited(type, type.declaration) || isInFinding(type));
  const editsStatics = involved.some((type) =>
    type.initializationSteps(true).some((step) => isEdited(type, step.declaration)),
  );
  const concernsStatics = editsStatics || cause.report.symbols.some((each) => each.kind === "type" || each.isStatic);
  const below = types.filter((type) => type.lineage.some((above) => involved.includes(above)));
  return [...new Set([...involved, ...below])].slice(0, MAX_TYPES).flatMap((type) => {
    const entry = { path: type.unit.path, typeName: type.qualifiedName };
    const members = [...type.methods, ...(type.isEnum ? [] : type.constructors)];
    const edited = members.filter((member) => member.body && isEdited(type, member.declaration));
    const chosen = [...new Set([...edited, ...members.filter(({ isConstructor }) => isConstructor)])];
    const runs = chosen.slice(0, MAX_ENTRIES_A_TYPE).map((member) => ({ ...entry, signature: keyOf(member) }));
    return type.isEnum || (concernsStatics && involved.includes(type)) ? [entry, ...runs] : runs;
  });
}

function keyOf({ isConstructor, signature }: MethodSymbol): string {
  return isConstructor ? `new ${signature}` : signature;
}

/** Nothing, if this version of the program has no such entry or its run is cut off. */
export function outcomeIn(
  program: Program,
  { path, typeName, signature }: Entry,
  setting: Setting,
  allowance: Allowance,
): Outcome | undefined {
  const types = program.unitAt(path)?.allTypes(() => false);
  const type = types?.find(({ qualifiedName }) => qualifiedName === typeName);
  const symbol =
    type && signature ? [...type.constructors, ...type.methods].find((member) => keyOf(member) === signature) : type;
  return symbol && outcomeOf(symbol, setting, allowance);
}
