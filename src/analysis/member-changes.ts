import type { MemberSymbol } from "../model/members.js";
import type { SourceUnit } from "../model/source-unit.js";
import type { TypeSymbol } from "../model/type-symbol.js";
import { simpleName } from "../syntax/ast.js";

export interface MemberChange {
  /** In the version of the file that has it. */
  readonly member: MemberSymbol;
  /** False if only its code differs. */
  readonly isDeclarationChanged: boolean;
  /** The lines of its code that the other version has not. */
  readonly ownLines: string;
}

interface Entry {
  readonly member: MemberSymbol;
  readonly code: string;
}

/** The members of a file that differ between its versions, either of which may be absent. Each appears once a version. */
export function memberChanges(before: SourceUnit | undefined, after: SourceUnit | undefined): MemberChange[] {
  const [old, current] = [entriesOf(before), entriesOf(after)];
  const redirected = redirectedNames(before, after);
  const differences = (own: Map<string, Entry>, other: Map<string, Entry>): MemberChange[] =>
    [...own].flatMap(([declaration, { member, code }]) => {
      const counterpart = other.get(declaration);
      const isRedirected = redirected.some(
        (name) => name === "*" || member.owner.unit.file.mentions(member.declaration, name),
      );
      if (counterpart?.code === code && !isRedirected) return [];
      const shared = new Set(counterpart?.code.split("\n"));
      const ownLines = code
        .split("\n")
        .filter((line) => isRedirected || !shared.has(line))
        .join("\n");
      return [{ member, isDeclarationChanged: !counterpart, ownLines }];
    });
  return [...differences(old, current), ...differences(current, old)];
}

/** Each member under a text that holds its declaration, its type's header and, where that matters, its turn. */
function entriesOf(unit: SourceUnit | undefined): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const type of unit?.allTypes(() => false) ?? []) {
    const { file } = type.unit;
    const header = `${type.qualifiedName} ${file.sourceOf({ start: type.declaration.start, end: type.declaration.bodyStart })}`;
    const steps = [...type.initializationSteps(true), ...type.initializationSteps(false)];
    for (const member of membersOf(type)) {
      const { start, end } = member.declaration;
      const name = member.kind === "initializer" ? steps.indexOf(member) : member.name;
      const declaration = file.sourceOf({ start, end: member.body?.code.start ?? end });
      const previous = member.kind === "method" ? undefined : steps[steps.indexOf(member) - 1];
      const turn = previous?.kind === "field" ? previous.name : (previous?.kind ?? "");
      entries.set(`${header}\0${name}\0${declaration}`, { member, code: `${turn}\0${member.body?.source ?? ""}` });
    }
  }
  return entries;
}

function membersOf(type: TypeSymbol): Set<MemberSymbol> {
  return new Set([...type.fields, ...type.methods, ...type.constructors, ...type.bodies.map(({ member }) => member)]);
}

/** The simple names whose import differs; `*` if one on demand does. */
function redirectedNames(before: SourceUnit | undefined, after: SourceUnit | undefined): string[] {
  const importsOf = (unit: SourceUnit | undefined): string[] =>
    unit?.file.unit.imports.map(({ name, onDemand }) => (onDemand ? `${name}.*` : name)) ?? [];
  const [old, current] = [importsOf(before), importsOf(after)];
  return [...old, ...current].filter((name) => old.includes(name) !== current.includes(name)).map(simpleName);
}
