// Naming a type in a file that may not import it yet.
import type { SourceUnit } from "../model/source-unit.js";
import { type Span, simpleName } from "../syntax/ast.js";
import { insert, insertAfter, remove, typeNameIn } from "./editing.js";
import type { Replacement } from "./fix.js";

/** Collects the imports that one patch needs in one file. */
export class Imports {
  private readonly added = new Set<string>();

  constructor(private readonly unit: SourceUnit) {}

  /** The simple name, unless the file uses that for something else. */
  nameOf(qualifiedName: string): string {
    const { unit } = this;
    const [written, name] = [typeNameIn(unit, qualifiedName), simpleName(qualifiedName)];
    if (written === name || unit.typeNamed(name).kind === "type" || mentionsOf(unit, name) > 0) return written;
    this.added.add(qualifiedName);
    return name;
  }

  /** Each stands where the order of the file's imports puts it. */
  get replacements(): Replacement[] {
    const { unit } = this;
    const { imports, packageEnd } = unit.file.unit;
    const names = [...this.added].sort();
    const lines = names.map((name) => `import ${name};`);
    const last = imports.at(-1);
    if (names.length === 0) return [];
    if (!last)
      return [packageEnd > 0 ? insert(packageEnd, `\n\n${lines.join("\n")}`) : insert(0, `${lines.join("\n")}\n\n`)];
    return names.map((name) => {
      const root = name.slice(0, name.indexOf(".") + 1);
      const plain = imports.filter(({ isStatic }) => !isStatic);
      const related = plain.filter((each) => each.name.startsWith(root));
      const group = related.length > 0 ? related : plain;
      const next = group.find((each) => each.name > name);
      const previous = group.findLast((each) => each.name < name);
      if (!previous && next) return insert(next.start, `import ${name};\n`);
      return insertAfter(unit, previous ?? last, [`import ${name};`]);
    });
  }
}

/** Drops the import of a name whose last use goes with `gone`. */
export function dropImportOf(unit: SourceUnit, name: string, gone: readonly Span[]): Replacement[] {
  const imported = unit.file.unit.imports.find((each) => !each.onDemand && simpleName(each.name) === name);
  const uses = gone.flatMap((span) => unit.file.tokensOf(span)).filter((token) => token === name).length;
  return imported && mentionsOf(unit, name) === uses + 1 ? [remove(unit, imported)] : [];
}

function mentionsOf({ file }: SourceUnit, name: string): number {
  const whole = { start: 0, end: file.text.length };
  return file.mentions(whole, name) ? file.tokensOf(whole).filter((token) => token === name).length : 0;
}
