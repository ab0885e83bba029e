// The names under which a finding is recognised again.
import { createHash } from "node:crypto";
import type { MemberSymbol } from "../model/members.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import type { Report } from "../rules/rule.js";
import type { Likeness } from "./results.js";

type Part = TypeSymbol | MemberSymbol | string;

const WORD = /[\p{L}\p{N}_$]+/gu;

export function identityOf(report: Report): readonly Part[] {
  return report.identity ?? report.symbols;
}

export function typeOfPart(part: Exclude<Part, string>): TypeSymbol {
  return part.kind === "type" ? part : part.owner;
}

/** Tells causes apart within one program. */
export function exactKey(rule: string, report: Report): string {
  const name = (part: Part): string =>
    typeof part === "string" ? part : `${part.place.unit.path}@${part.place.start}`;
  return [rule, ...identityOf(report).map(name)].join("\0");
}

/** Survives moved code, and a file moved to another folder or package. */
export function stableKey(rule: string, report: Report): string {
  const name = (part: Part): string =>
    typeof part === "string" ? part : `${stableTypeName(typeOfPart(part))}#${memberName(part)}`;
  return [rule, ...identityOf(report).map(name)].join("\0");
}

/** Survives a renamed class too, at the price of being shared by unrelated findings. */
export function looseKey(rule: string, report: Report): string {
  return [rule, ...identityOf(report).map(memberName)].join("\0");
}

export function likenessOf(rule: string, report: Report): Likeness {
  const types = identityOf(report).flatMap((part) => (typeof part === "string" ? [] : [typeOfPart(part)]));
  const names = new Set(types.map(({ name }) => name).filter((name) => name !== ""));
  // A text in an identity may spell a class's name out, as the signature of a constructor does.
  const key = looseKey(rule, report).replace(WORD, (word) => (names.has(word) ? "" : word));
  const classes = [...new Set(types.map(namedClassOf))];
  return { key: fingerprintOf(key, 0).slice(0, 12), classes, spelling: stableKey(rule, report) };
}

/** The fingerprints that a finding would have if one of its classes had another name. */
export function fingerprintsWithName({ classes, spelling = "" }: Likeness, name: string): string[] {
  const spelt = (own: string): string => spelling.replace(WORD, (word) => (word === own ? name : word));
  return classes.flatMap((each) => each.split(".")).map((own) => fingerprintOf(spelt(own), 0));
}

function namedClassOf(type: TypeSymbol): string {
  const isLocal = (each: TypeSymbol | undefined): boolean =>
    each !== undefined && (each.enclosingBody !== undefined || isLocal(each.enclosing));
  return type.enclosing && isLocal(type) ? namedClassOf(type.enclosing) : type.qualifiedName;
}

export function memberName(part: Part): string {
  if (typeof part === "string") return part;
  if (part.kind === "type") return "";
  if (part.kind === "initializer") return part.isStatic ? "<clinit>" : "<init>";
  return part.name === part.owner.name ? "<init>" : part.name;
}

function stableTypeName({ qualifiedName, topLevel, unit }: TypeSymbol): string {
  const namesakes = unit.program.unitsDeclaring(topLevel.name).filter((other) => other !== unit);
  if (namesakes.length === 0) return qualifiedName.slice(unit.packageName === "" ? 0 : unit.packageName.length + 1);
  return namesakes.some(({ packageName }) => packageName === unit.packageName)
    ? `${unit.path}:${qualifiedName}`
    : qualifiedName;
}

/** `occurrence` counts earlier findings with the same key, as in two overloads of one method. */
export function fingerprintOf(key: string, occurrence: number): string {
  return createHash("sha256").update(`${key}\0${occurrence}`).digest("hex").slice(0, 32);
}
