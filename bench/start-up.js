// What the libraries' facts and the three rules that play them cost a small project that uses no framework.
//   npm run bench:start-up [-- RUNS]
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { bundleOptions } from "../scripts/bundle-options.js";

const runs = Number(process.argv[2] ?? 30);
const root = mkdtempSync(join(tmpdir(), "initlint-start-up-"));

const WITHOUT = [
  [/facts.index\.ts$/, "export const builtInLibraries = [];"],
  [/constructor-hooks\.ts$/, "export const hookTable = '';"],
  [
    /rules.frameworks.index\.ts$/,
    `import { builderIgnoresDefault } from "./builder-ignores-default.js";
     import { injectedFieldInConstructor } from "./injected-field-in-constructor.js";
     export const frameworkRules = [injectedFieldInConstructor, builderIgnoresDefault];`,
  ],
];

/** A copy of the program, bundled as scripts/bundle.js does, with some modules replaced. */
async function variant(name, replaced) {
  const folder = join(root, name);
  cpSync("dist", join(folder, "dist"), { recursive: true });
  cpSync("package.json", join(folder, "package.json"));
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  const setup = (bundler) => replaced.forEach(([filter, contents]) => bundler.onLoad({ filter }, () => ({ contents })));
  await build({
    ...bundleOptions(join(folder, "dist"), name),
    plugins: [{ name: "replace", setup }],
  });
  return join(folder, "dist/cli/main.js");
}

function writeProject() {
  const folder = join(root, "project");
  mkdirSync(folder);
  for (let index = 0; index < 20; index++) {
    const source = `import java.util.*;
      public class Part${index} extends ${index % 5 === 0 ? "RuntimeException" : `Part${index - 1}`} {
        private final List<String> names${index} = new ArrayList<>();
        public Part${index}() { names${index}.add("part"); }
        @Override public String toString() { return names${index}.toString(); }
      }`;
    writeFileSync(join(folder, `Part${index}.java`), source);
  }
  return folder;
}

/** Processor time in milliseconds, which other work on the machine disturbs less than the clock's. */
function timeOf(program, cwd) {
  const report = "process.on('exit',()=>{const{user,system}=process.cpuUsage();console.error((user+system)/1000)})";
  const flags = ["--import", `data:text/javascript,${report}`];
  const { status, stderr } = spawnSync(process.execPath, [...flags, program, "check", "--no-cache"], {
    cwd,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.trim().split("\n").at(-1));
}

try {
  const programs = [await variant("with", []), await variant("without", WITHOUT)];
  const project = writeProject();
  const pairs = Array.from({ length: runs }, () => programs.map((program) => timeOf(program, project)));
  const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
  const [full, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(0));
  console.log(`with ${full} ms, without ${bare} ms, median ratio ${median(pairs.map(([a, b]) => a / b)).toFixed(3)}`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
