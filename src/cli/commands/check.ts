import type { Analysis, ChangeAnalysis } from "../../analysis/results.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { SETTINGS_PATH } from "../../settings/choices.js";
import { failsCheck, hazardPlacement, type Settings } from "../../settings/settings.js";
import type { FixChoice, FixOutcome } from "../fix/fix.js";
import { fixLine } from "../formats/fix-line.js";
import { type FormatName, formatReport } from "../formats/formats.js";
import { createReport } from "../formats/create-report.js";
import { Project } from "../project/project.js";
import { chosenEncoding, readSettings } from "../project/settings-file.js";
import { readSources } from "../project/sources.js";
import { withProgress } from "../terminal/progress.js";
import { print, printError, printNotice, printWarning } from "../terminal/streams.js";

export interface CheckOptions extends FixChoice {
  readonly base?: string;
  readonly format: FormatName;
  readonly preset?: Settings["preset"];
  readonly failOn?: Settings["failOn"];
  readonly encoding?: string;
  readonly hazards?: Settings["hazards"];
  readonly fix?: boolean;
  readonly diff?: boolean;
  readonly cache: boolean;
}

export async function check(
  paths: readonly string[],
  options: CheckOptions,
): Promise<"passed" | "findings" | "failure"> {
  const patches = options.fix || options.diff;
  if (!patches && (options.unsafeFixes || options.only !== undefined))
    throw new Error(`${options.unsafeFixes ? "--unsafe-fixes" : "--only"} needs --fix or --diff`);
  if (options.diff && options.format !== "text") throw new Error("--diff prints a diff, and takes no --format");
  const project = new Project(process.cwd(), paths, options.base !== undefined);
  // The analysis and the cache load while git lists the files.
  const [{ head, base, hasJava }, { analyze, analyzeChange, SourceTexts }, cache] = await Promise.all([
    readSources(project, options.base),
    import("../../analysis/index.js"),
    options.cache
      ? import("../cache/project-cache.js").then(({ openCache }) => openCache(project.root, process.env))
      : undefined,
  ]);
  if (!hasJava) printWarning(`found no Java file in ${project.description}`);

  const { settings: fromFile, broken } = await readSettings(project, base);
  if (broken && patches) throw new Error(`mend ${SETTINGS_PATH} first: --fix could change files that it excludes`);
  const settings = {
    ...fromFile,
    preset: options.preset ?? fromFile.preset,
    failOn: options.failOn ?? fromFile.failOn,
    encoding: chosenEncoding(options.encoding, fromFile),
    hazards: options.hazards ?? fromFile.hazards,
  };
  const texts = new SourceTexts(head, settings);

  const showsHazards = options.format === "text" ? hazardPlacement(settings) === "inline" : options.format !== "github";
  const skipsHazardPatches = !patches && !showsHazards;
  const run = (snapshot: Snapshot, patchOnly?: string): Analysis | ChangeAnalysis =>
    withProgress(process.stderr, snapshot, (files, onProgress) => {
      const analysisOptions = { settings, cache, onProgress, patchOnly, skipsHazardPatches };
      return base ? analyzeChange(base.files, files, analysisOptions) : analyze(files, analysisOptions);
    });
  const patcher = { files: head, texts, analyze: run };
  if (options.diff) {
    const verdict = (await import("./diff.js")).printDiff(project, patcher, options);
    await cache?.save();
    return verdict;
  }
  const outcome: FixOutcome = options.fix
    ? (await import("../fix/fix.js")).fix(project.root, patcher, options)
    : { files: head, analysis: run(head), unwritten: [] };

  const report = createReport(project, outcome, texts);
  for (const { path, reason } of report.analysis.skipped) printWarning(`skipped ${path}: ${reason}`);
  for (const { path, reason } of report.analysis.incomplete) printWarning(`incomplete ${path}: ${reason}`);
  for (const { path, reason } of outcome.unwritten) printError(`did not patch ${project.shownPath(path)}: ${reason}`);
  if (options.format !== "text") for (const fixed of report.fixed ?? []) printNotice(fixLine(fixed));
  print(await formatReport(options.format, { ...report, hazards: hazardPlacement(settings) }));
  await cache?.save();

  if (outcome.unwritten.length > 0) return "failure";
  return report.analysis.findings.some(({ severity }) => failsCheck(severity, settings.failOn)) ? "findings" : "passed";
}
