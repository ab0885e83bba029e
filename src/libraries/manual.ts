// docs/libraries.md, made from the facts and their schema.
import { hookCounts } from "./generated/constructor-hooks.js";
import { type Library, type Lifecycle, libraryShape } from "./schema.js";
import type { Shape } from "./shapes.js";

const span = (text: string): string => `\`${text}\``;
const spans = (texts: readonly string[] = []): string => texts.map(span).join(", ");
const count = (number: number): string => number.toLocaleString("en");

function table(head: readonly string[], rows: readonly (readonly string[])[] = []): string[] {
  if (rows.length === 0) return [];
  return [[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")];
}

function lifecycleText({ name, supertypes, marks, phases, endings, services }: Lifecycle): string[] {
  const known = [supertypes && `a subtype of ${spans(supertypes)}`, marks && `a class with ${spans(marks)}`];
  return [
    `**Lifecycle: ${name}.** For ${known.filter(Boolean).join(", or ")}.${phases.length > 0 ? ` Phases: ${spans(phases)}.` : ""}${endings ? ` Endings: ${spans(endings)}.` : ""}`,
    ...table(
      ["Service", "Used on", "Too early", "Ready"],
      services?.map(({ members, on, early, from, after }) => [
        spans(members),
        on,
        early,
        [from && `from ${span(from)}`, after && `after ${spans(after)}`].filter(Boolean).join(", or "),
      ]),
    ),
  ];
}

function sectionOf(library: Library): string[] {
  const {
    name,
    tested,
    sources = [],
    roles = {},
    hooks,
    injections,
    lifecycles = [],
    sequences,
    instantiations,
    calls,
  } = library;
  return [
    `## ${name}`,
    `${tested ? `Tests run a part of these facts against ${tested}.` : "Not run."} Reference: ${sources.join("; ")}.`,
    ...table(
      ["Injected", "By", "Static fields"],
      injections?.map(({ annotations, container, enablers, calls, statics }) => [
        spans(annotations),
        [container && "its container", spans(enablers), spans(calls)].filter(Boolean).join("; "),
        statics ?? "filled",
      ]),
    ),
    ...lifecycles.flatMap(lifecycleText),
    ...table(
      ["Null at first", "Ready after"],
      sequences?.map(({ members, after }) => [spans(members), spans(after)]),
    ),
    ...table(
      ["Instantiates", "Known by", "Needs one of", "When"],
      instantiations?.map((each) => [
        each.name,
        [spans(each.supertypes ?? each.marks ?? each.calls), each.files && `its name in a file (${each.files})`]
          .filter(Boolean)
          .join(", "),
        [each.access, spans(each.constructors)].filter(Boolean).join(" "),
        each.when,
      ]),
    ),
    ...table(
      ["The constructor of", "Calls"],
      hooks?.map((hook) => [spans(hook.classes), [spans(hook.calls), hook.caveat].filter(Boolean).join(" ")]),
    ),
    ...table(
      ["Calls", "With an argument"],
      calls?.map(({ members, does }) => [spans(members), does]),
    ),
    ...table(
      ["Role", "Types"],
      Object.entries(roles).map(([role, names]) => [role, spans(names)]),
    ),
  ];
}

function keysOf(shape: Shape, path: string): string[][] {
  if (shape.kind === "list") return keysOf(shape.item, path);
  if (shape.kind !== "record") return [];
  return Object.entries({ ...shape.required, ...shape.optional }).flatMap(([key, each]) => {
    const about = [each.about, each.kind === "choice" && `One of ${spans(each.choices)}.`].filter(Boolean).join(" ");
    return [[span(path + key), key in shape.required ? "yes" : "", about], ...keysOf(each, `${path}${key}.`)];
  });
}

export function librariesPage(libraries: readonly Library[]): string {
  const { classes, classesWithHooks, classesConfirmed, calls, callsObserved } = hookCounts;
  const parts = [
    "<!-- Written by `npm run docs` from src/libraries/. -->\n# Libraries",
    "What initlint knows of each library. [Adding a library](adding-a-library.md) explains the notation, and the [keys](#keys) are at\n" +
      "the end. The facts are model-written. Each section names the reference to check them against, and says whether any were run.\n" +
      "A field with an annotation or a superclass that is not listed here gets no claim that nothing assigns it.",
    "## Superclasses in the JDK and JavaFX",
    `Of the ${count(classes)} top-level and static classes of JDK 17 and OpenJFX 11 that other code can extend, ${count(classesWithHooks)} have a constructor that calls an\n` +
      `overridable method. A script reads those calls from bytecode, and then runs a generated subclass of each class that it can\n` +
      `instantiate. That confirmed ${count(classesConfirmed)} classes, and ${count(callsObserved)} of the ${count(calls)} calls. The rest are calls that the bytecode makes on\n` +
      "every path. Swing ran with its default look and feel. Network, printing and media classes were not run.",
    ...libraries.flatMap(sectionOf),
    "## Keys",
    ...table(["Key", "Required", "Meaning"], keysOf(libraryShape, "")),
  ];
  return `${parts.join("\n\n")}\n`;
}
