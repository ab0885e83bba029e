import { append } from "./multimap.js";
import type { Program } from "./program.js";
import type { SourceUnit } from "./source-unit.js";
import { qualifiedType, resolveTypeRef } from "./type-names.js";
import type { TypeSymbol } from "./type-symbol.js";

/** `META-INF/services/*`, `lombok.config`, `*.fxml`, Android's `res/layout*` files and `AndroidManifest.xml`. */
export type ResourceKind = "services" | "lombok" | "fxml" | "layout" | "manifest";

/** A file beside the Java sources that bears on how they run. */
export interface Resource {
  readonly kind: ResourceKind;
  readonly path: string;
  /** The folder of the build module that holds the file. */
  readonly module: string;
  /** The git blob id, if it is known. */
  readonly id?: string;
  /** Read when first asked for. Empty if the file cannot be read. */
  readonly text: string;
}

export class Resources {
  private readonly byKind = new Map<ResourceKind, Resource[]>();

  constructor(
    private readonly program: Program,
    private readonly list: readonly Resource[],
  ) {
    for (const resource of list) append(this.byKind, resource.kind, resource);
  }

  /** A check that reads this depends on every file. */
  get all(): readonly Resource[] {
    this.program.facts.note("all");
    return this.list;
  }

  /** Ordered by path. */
  ofKind(kind: ResourceKind): readonly Resource[] {
    this.program.facts.note("resources", kind);
    return this.byKind.get(kind) ?? [];
  }

  /**
   * The repository's classes that `ServiceLoader` finds for a service, given by its qualified name: those listed in
   * `META-INF/services`, then those that a `module-info` provides.
   */
  providersOf(service: string, from: SourceUnit): TypeSymbol[] {
    const listed = this.ofKind("services")
      .filter(({ path }) => path.replaceAll("$", ".").endsWith(`/services/${service.replaceAll("$", ".")}`))
      .flatMap(({ text }) => text.replace(/#.*/g, "").match(/\S+/g) ?? [])
      .flatMap((name) => qualifiedType(name, from) ?? qualifiedType(name.replaceAll("$", "."), from) ?? []);
    const provided = this.program
      .unitsMentioning("provides")
      .filter(({ path }) => `/${path}`.endsWith("/module-info.java"))
      .flatMap((unit) => providedIn(unit, service));
    return [...new Set([...listed, ...provided])];
  }
}

function providedIn(unit: SourceUnit, service: string): TypeSymbol[] {
  if (unit.file.fault !== undefined) return [];
  const resolve = (name: string): ReturnType<typeof resolveTypeRef> =>
    resolveTypeRef({ name, dimensions: 0, start: 0, end: 0 }, (simple) => unit.typeNamed(simple), unit);
  const directives = unit.file.tokensOf({ start: 0, end: Infinity }).join(" ").replaceAll(" . ", ".");
  return [...directives.matchAll(/(?<=[{;] )provides (\S+) with ([^;]+) ;/g)].flatMap(([, name = "", list = ""]) => {
    const type = resolve(name);
    const qualifiedName = type.kind === "type" ? type.qualifiedName : type.kind === "external" && type.name;
    const providers = qualifiedName === service ? list.split(" , ").map(resolve) : [];
    return providers.filter((provider) => provider.kind === "type");
  });
}
