import { NameTable } from "../syntax/name-table.js";
import { hashOfWord } from "../syntax/scanner.js";
import { append } from "./multimap.js";
import type { UnitInput } from "./source-unit.js";

const TEST_FOLDER = /(?:^|\/)src\/(?:test|it|\w+(?:Test|-test))\w*\//;

export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path);
}

/** What files can be looked up by. The `Program` method that asks for each says what it means. */
export type Lookup = "path" | "declaring" | "extending" | "mentioning" | "mentioningInPackage" | "naming" | "module";

/** Finds files by their summaries. It holds no symbols, so any number of programs can share it. */
export class SourceIndex {
  private readonly tables = new Map<Lookup | "package", Map<string, UnitInput[]>>();
  private readonly names: NameTable<UnitInput>;

  constructor(readonly inputs: readonly UnitInput[]) {
    this.names = new NameTable(inputs, ({ summary }) => summary.names);
  }

  find(lookup: Lookup | "package", key: string): readonly UnitInput[] {
    const table = this.tables.get(lookup) ?? this.tableOf(lookup);
    let found = table.get(key);
    if (!found && (lookup === "mentioning" || lookup === "mentioningInPackage")) {
      const [name = "", packageName] = key.split(" ");
      const hash = hashOfWord(name);
      found =
        packageName === undefined
          ? this.names.holding(hash)
          : this.find("package", packageName).filter(({ summary }) => summary.names.mayHold(hash));
      table.set(key, found);
    }
    return found ?? [];
  }

  private tableOf(lookup: Lookup | "package"): Map<string, UnitInput[]> {
    const table = new Map<string, UnitInput[]>();
    for (const input of this.inputs) for (const key of keysOf(input, lookup)) append(table, key, input);
    this.tables.set(lookup, table);
    return table;
  }
}

function keysOf({ path, module, summary }: UnitInput, lookup: Lookup | "package"): readonly string[] {
  switch (lookup) {
    case "path":
      return [path];
    case "package":
      return [summary.packageName];
    case "declaring":
      return summary.typeNames;
    case "extending":
      return summary.supertypeNames;
    case "naming":
      return [...summary.typeNames, ...summary.memberTypeNames];
    case "module":
      return isTestPath(path) ? [] : [module];
    default:
      // A Bloom filter cannot list its names.
      return [];
  }
}
