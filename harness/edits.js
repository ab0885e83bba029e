// Small programs of several files, and random edits to them. An edited one need not compile.

const TYPE_START = /^(?=(?:\w+ )*(?:class|interface|enum|record) )/m;

/** Each twin's two programs, with a file for each class. */
export function filesOfTwins(twins) {
  const split = ({ files }) => {
    const [header, ...types] = Object.values(files)[0].split(TYPE_START);
    return Object.fromEntries(types.map((text) => [`${/\b[A-Z]\w*/.exec(text)}.java`, header + text]));
  };
  return twins.map(({ name, faulty, twin }) => ({ name, faulty: split(faulty), twin: split(twin) }));
}

/** What to look for, and what to put in its place given the name of some class. */
const EDITS = [
  [/\b[a-z]\w*(?=\([^()]*\) \{)/g, (name) => `${name}Too`],
  [/(?<=\b(?:int|String|boolean|[A-Z]\w+) )\w+(?= ?[=;])/g, (name) => `${name}Too`],
  [/\b(?:static|final|private) /g, () => ""],
  [/(?<=\) )\{[^{}]*\}/g, () => "{ }"],
  [/ = [^;{}]+;/g, () => ";"],
  [/ (?:extends|implements) \w+/g, () => ""],
  [/(?<=\b(?:extends|implements|new) )\w+/g, (_, type) => type],
  [/(?<=\b(?:class|interface|enum) )\w+/g, (name) => `${name}Too`],
  [/(?<=\bclass [^{]+)\{/g, (_, type) => `{ static class ${type} {}`],
  [/^/g, (_, type) => `import other.${type};\n`],
  [/^/g, () => "package other;\n"],
  [/(?<=[;{]\s+)[\w ]+ = [^;{}]+;\s+[\w ]+ = [^;{}]+;/g, (both) => both.replace(/^([^;]+;)(\s+)(.+)$/s, "$3$2$1")],
];

export function editedAtRandom(files, random) {
  const types = Object.keys(files).map((path) => /(\w+)\.java$/.exec(path)?.[1] ?? "Object");
  for (;;) {
    const [path, [pattern, replace]] = [random.pick(Object.keys(files)), random.pick(EDITS)];
    const text = files[path];
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) continue;
    const { 0: found, index } = random.pick(matches);
    const edited = text.slice(0, index) + replace(found, random.pick(types)) + text.slice(index + found.length);
    return { ...files, [path]: edited };
  }
}
