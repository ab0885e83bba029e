import { Command, Option } from "commander";
import { failOnLevels, hazardPlacements, presets } from "../settings/choices.js";
import { nearest } from "../settings/nearest.js";
import type { CheckOptions } from "./commands/check.js";
import type { TraceOptions } from "./commands/trace.js";
import type { SetupOptions } from "./commands/setup.js";
import { didYouMean } from "./system/errors.js";
import { formatNames } from "./formats/formats.js";
import { version } from "./system/package-files.js";
import { printError } from "./terminal/streams.js";

const EXIT_FINDINGS = 1;
export const EXIT_FAILURE = 2;

const CACHE_HELP = "neither read nor write the cache";
const ENCODING_HELP = "of the sources that are not UTF-8 (default: as the project declares, or a guess)";

function choice(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  return option.argParser((word) => {
    if (choices.includes(word)) return word;
    throw new Error(`${option.long} takes ${choices.join(", ")}, not '${word}'${didYouMean(nearest(word, choices))}`);
  });
}

function examples(...rows: [call: string, purpose: string][]): string {
  const width = Math.max(...rows.map(([call]) => call.length));
  return `\nExamples:\n${rows.map(([call, purpose]) => `  initlint ${call.padEnd(width)}  ${purpose}`).join("\n")}`;
}

/** Commander puts its suggestion on a line of its own. */
function printUsageError(text: string): void {
  printError(
    text
      .trim()
      .replace(/^error: /, "")
      .replace(/\n\(Did you mean (.*)\?\)/, "; did you mean $1?"),
  );
}

/** Each command imports its code when it runs, so that none pays for another's start-up. */
export function createProgram(): Command {
  const program = new Command("initlint")
    .description("Finds Java initialization bugs by simulating the JVM from source. It needs no build and no JDK.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print help")
    .helpCommand(false)
    .exitOverride()
    .configureOutput({ outputError: printUsageError })
    .addHelpText(
      "after",
      examples(
        ["check", "check the current folder"],
        ["check --base main", "only what your branch introduces"],
        ["trace Invoice", "why is that field null here?"],
        ["explain overridable-call", "read about a rule"],
      ),
    )
    .addHelpText("after", "\nExit status: 0 passed, 1 findings, 2 a wrong call or a failure.");

  program
    .command("check")
    .description("analyze Java sources as one program")
    .argument("[paths...]", "files and folders (default: the current folder)")
    .option("--base <ref>", "report only what the work tree introduces since its merge base with <ref>")
    .addOption(choice("--format <format>", "how to print the findings", formatNames).default("text"))
    .addOption(choice("--preset <preset>", "which rules run; strict adds notes on style", presets))
    .addOption(choice("--fail-on <severity>", "the least severity that gives exit status 1", failOnLevels))
    .option("--encoding <name>", ENCODING_HELP)
    .addOption(choice("--hazards <place>", "inline prints the hazards that do no harm today", hazardPlacements))
    .option("--fix", "apply the safe patches, then report what remains")
    .option("--diff", "print what --fix would change, and write nothing")
    .option("--unsafe-fixes", "also apply patches that change the API or locking, or guess at intent")
    .option("--only <fingerprint>", "apply just the patch of this finding, safe or not")
    .option("--no-cache", CACHE_HELP)
    .addHelpText(
      "after",
      examples(
        ["check src/main/java", "check one folder"],
        ["check --base origin/main", "as a review would"],
        ["check --preset strict --fix", "patch, style included"],
        ["check --diff --unsafe-fixes", "read all patches first"],
        ["check --format sarif > out.sarif", "for code scanning"],
        ["check --format html > report.html", "to read in a browser"],
      ),
    )
    .addHelpText("after", "\n--preset, --fail-on, --hazards and --encoding override .github/initlint.yml.")
    .action(async (paths: string[], options: CheckOptions) => {
      const { check } = await import("./commands/check.js");
      process.exitCode = { passed: 0, findings: EXIT_FINDINGS, failure: EXIT_FAILURE }[await check(paths, options)];
    });

  program
    .command("trace")
    .description("print the order in which a class and an instance of it are initialized")
    .argument("<class>", "a simple or qualified name")
    .argument("[paths...]", "files and folders (default: the current folder)")
    .option("--encoding <name>", ENCODING_HELP)
    .option("--no-cache", CACHE_HELP)
    .addHelpText(
      "after",
      examples(
        ["trace Invoice", "by its simple name"],
        ["trace shop.Invoice.Line src", "a nested class, in one folder"],
      ),
    )
    .action(async (className: string, paths: string[], options: TraceOptions) => {
      await (await import("./commands/trace.js")).trace(className, paths, options);
    });

  program
    .command("rules")
    .description("list the rules")
    .action(async () => (await import("./commands/rules.js")).listRules());

  program
    .command("explain")
    .description("explain a rule, with a faulty and a corrected example")
    .argument("<rule>", "a name from `initlint rules`")
    .action(async (name: string) => (await import("./commands/rules.js")).explainRule(name));

  program
    .command("review")
    .description("print the review of a pull request, read with GITHUB_TOKEN")
    .argument("<pr-url>", "the pull request's address")
    .option("--post", "post the review as well")
    .addHelpText("after", examples(["review https://github.com/OWNER/REPO/pull/12", "print its review"]))
    .action(async (url: string, { post = false }: { post?: boolean }) => {
      const { failed } = await (await import("./commands/app.js")).review(url, post);
      if (failed) process.exitCode = EXIT_FINDINGS;
    });

  program
    .command("setup")
    .description("register the GitHub App in your browser and write .env")
    .option("--url <url>", "where GitHub can reach `initlint serve` (required)")
    .option("--org <name>", "the organization that will own the App (default: your account)")
    .option("--port <port>", "the loopback port of the set-up page (default: a free one)")
    .option("--output <file>", "where to write the credentials", ".env")
    .addHelpText("after", examples(["setup --url https://initlint.example.com --org ORG", "for an organization"]))
    .action(async (options: SetupOptions) => (await import("./commands/setup.js")).setup(options));

  program
    .command("serve")
    .description("run the GitHub App; its settings come from the environment and .env")
    .action(async () => (await import("./commands/app.js")).serve());

  program
    .command("worker")
    .description("run one more worker for the App, on the queue at INITLINT_QUEUE_URL")
    .action(async () => (await import("./commands/app.js")).worker());

  // Commander's own would answer a mistyped command with the general help.
  program
    .command("help")
    .description("print a command's help")
    .argument("[command]")
    .action((name?: string) => {
      const command = name === undefined ? program : program.commands.find((known) => known.name() === name);
      if (command) return command.help();
      const names = program.commands.map((known) => known.name());
      throw new Error(`unknown command '${name}'${didYouMean(nearest(name ?? "", names))}`);
    });

  return program;
}
