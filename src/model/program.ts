import { Libraries } from "../libraries/libraries.js";
import { memoized } from "./memoized.js";
import { Facts, isRecording } from "./reads.js";
import { type Resource, Resources } from "./resources.js";
import { type Lookup, SourceIndex } from "./source-index.js";
import { SourceUnit, type UnitInput } from "./source-unit.js";
import type { TypeSymbol } from "./type-symbol.js";

/** With a number, all that mattered is whether so many files were found. `holding` asks name filters for a hash. */
export type IndexQuestion = "all" | "resources" | "holding" | `${Lookup}${number | ""}`;

/** All the Java files of a snapshot. A lookup goes by their summaries, and opens none of them. */
export class Program {
  readonly resources: Resources;
  /** Every way from here to the files notes its question. */
  readonly facts = new Facts<IndexQuestion>("");
  readonly index: SourceIndex;
  private readonly unitsOfInputs = new Map<UnitInput, SourceUnit>();
  private readonly found = new Map<readonly UnitInput[], readonly SourceUnit[]>();

  constructor(
    inputs: readonly UnitInput[],
    resources: readonly Resource[] = [],
    readonly libraries = Libraries.builtIn,
  ) {
    this.index = new SourceIndex(inputs);
    this.resources = new Resources(this, resources);
  }

  /** A check that reads this depends on every file. */
  get units(): readonly SourceUnit[] {
    this.facts.note("all");
    return this.unitsOf(this.index.inputs);
  }

  unitAt(path: string): SourceUnit | undefined {
    return this.find("path", path)[0];
  }

  /** The files that declare a top-level type of this simple name, in any package. */
  unitsDeclaring(name: string): readonly SourceUnit[] {
    return this.find("declaring", name);
  }

  /** Whether several top-level or member types have this simple name. */
  isSharedName(name: string): boolean {
    return this.findsAtLeast(2, "naming", name);
  }

  /** Whether a build module has so many files outside its tests. */
  hasMainFiles(module: string, amount: number): boolean {
    return this.findsAtLeast(amount, "module", module);
  }

  /** The files with a type whose header names this simple name. */
  unitsExtending(name: string): readonly SourceUnit[] {
    return this.find("extending", name);
  }

  /** Like `unitsMentioning`, within one package. */
  unitsOfPackageMentioning(packageName: string, name: string): readonly SourceUnit[] {
    return this.find("mentioningInPackage", `${name} ${packageName}`);
  }

  /** Every file that uses a name, and a few that do not. */
  unitsMentioning(name: string): readonly SourceUnit[] {
    return this.find("mentioning", name);
  }

  /** Of several declarations, the one nearest to `from` counts. A tie is unknown. */
  topLevelType(packageName: string, name: string, from: SourceUnit): TypeSymbol | undefined {
    let nearest: SourceUnit | undefined;
    let best = -1;
    for (const unit of this.unitsDeclaring(name)) {
      if (unit.packageName !== packageName) continue;
      const score = this.unitsDeclaring(name).length === 1 ? 0 : closeness(unit, from);
      if (score > best) [nearest, best] = [unit, score];
      else if (score === best) nearest = undefined;
    }
    return nearest?.types.find((type) => type.name === name);
  }

  /** Local and anonymous classes and enum constant bodies count too. */
  directSubtypesOf(type: TypeSymbol): readonly TypeSymbol[] {
    return directSubtypesOf(type);
  }

  /** Direct and indirect ones, nearest first. */
  subtypesOf(type: TypeSymbol): readonly TypeSymbol[] {
    return subtypesOf(type);
  }

  private find(lookup: Lookup, key: string): readonly SourceUnit[] {
    this.facts.note(lookup, key);
    return this.unitsOf(this.index.find(lookup, key));
  }

  private findsAtLeast(amount: number, lookup: Lookup, key: string): boolean {
    if (isRecording()) this.facts.note(`${lookup}${amount}`, key);
    return this.index.find(lookup, key).length >= amount;
  }

  private unitsOf(inputs: readonly UnitInput[]): readonly SourceUnit[] {
    if (inputs.length === 0) return [];
    let units = this.found.get(inputs);
    if (!units) {
      units = inputs.map((input) => {
        let unit = this.unitsOfInputs.get(input);
        if (!unit) this.unitsOfInputs.set(input, (unit = new SourceUnit(this, input)));
        return unit;
      });
      this.found.set(inputs, units);
    }
    return units;
  }
}

const directSubtypesOf = memoized((type: TypeSymbol): readonly TypeSymbol[] => {
  const candidates = type.unit.program.unitsExtending(type.name).flatMap((unit) => unit.typesWithin(type.name));
  return [
    ...candidates.filter(
      (candidate) => candidate.namesSupertype(type.name) && candidate.directSupertypes.includes(type),
    ),
    ...(type.isEnum ? type.fields.flatMap((field) => field.constantBody ?? []) : []),
  ];
});

const subtypesOf = memoized((type: TypeSymbol): readonly TypeSymbol[] => {
  const found = new Set(directSubtypesOf(type));
  for (const subtype of found) for (const below of directSubtypesOf(subtype)) found.add(below);
  return [...found];
});

function closeness(unit: SourceUnit, from: SourceUnit): number {
  if (unit.isTest && !from.isTest) return 0;
  if (unit.sourceRoot === from.sourceRoot) return 4;
  if (unit.module === from.module) return 3;
  return unit.isTest ? 1 : 2;
}
