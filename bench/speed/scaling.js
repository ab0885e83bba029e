// Ten times the input, in each of the ways in which a program can grow.
import { readFileSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { initlint, medians, time, writeProject } from "./runs.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each constructor calls an overridden method, and each class has fields of both kinds. */
const hierarchies = (count) => (depth) =>
  times(count, (tree) =>
    times(depth, (level) => [
      `tree${tree}/Level${level}.java`,
      `package tree${tree};
public class Level${level}${level > 0 ? ` extends Level${level - 1}` : ""} {
  static final String KIND${level} = String.valueOf(${level});
  private final int size${level};
  protected String name${level} = "level";
  public Level${level}(int size) { ${level > 0 ? "super(size + 1); " : ""}this.size${level} = size; describe(); }
  protected String describe() { return KIND${level}; }
  public int total${level}() { return size${level} + name${level}.length(); }
}`,
    ]),
  ).flat();

const enumeration = (constants) => [
  [
    "Code.java",
    `import java.util.*;
public enum Code {
${times(constants, (index) => `  C${index}("c${index}", ${index})${index % 10 === 0 ? " { int weight() { return 2; } }" : ""}`).join(",\n")};
  private static final Map<String, Code> BY_LABEL = new HashMap<>();
  static { for (Code code : values()) BY_LABEL.put(code.label, code); }
  private final String label;
  private final int number;
  Code(String label, int number) { this.label = label; this.number = number * weight(); }
  int weight() { return 1; }
}`,
  ],
];

const cycle = (classes) =>
  times(classes, (index) => [
    `Link${index}.java`,
    `public class Link${index} { static final Object NEXT = Link${(index + 1) % classes}.SELF; static final Object SELF = new Object(); }`,
  ]);

const SHAPES = [
  ["the depth of 30 hierarchies", hierarchies(30), 6],
  ["the depth of one hierarchy, past the limit of 64", hierarchies(1), 100],
  ["the constants of an enum", enumeration, 500],
  ["the classes in one cycle", cycle, 100],
];

export function tenTimesTheShape() {
  for (const [name, filesOf, size] of SHAPES)
    compare(`${name} (${size} to ${size * 10})`, (factor) => filesOf(size * factor));
}

/** Each copy is a build module of its own. */
export function tenTimesTheCode(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".java"))
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((path) => [path.slice(join(folder).length), readFileSync(path)]);
  compare(basename(resolve(folder)), (copies) =>
    times(copies, (copy) =>
      [["pom.xml", ""], ...files].map(([path, text]) => [join(`module${copy}`, path), text]),
    ).flat(),
  );
}

function compare(name, filesAt) {
  const projects = [[["One.java", "class One {}"]], filesAt(1), filesAt(10)];
  const [empty, small, large] = medians(
    ...projects.map((files) => initlint(writeProject(Object.fromEntries(files)), ["--no-cache"])),
  );
  const net = (large.seconds - empty.seconds) / (small.seconds - empty.seconds);
  console.log(
    `ten times ${name}: ${time(small)}, then ${time(large)}: ${(large.seconds / small.seconds).toFixed(1)} times the time` +
      ` (${net.toFixed(1)} without start-up) and ${(large.megabytes / small.megabytes).toFixed(1)} times the memory`,
  );
}
