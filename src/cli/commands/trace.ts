import { basename } from "node:path";
import { traceClass } from "../../analysis/index.js";
import { traceText } from "../../review/trace-text.js";
import { openCache } from "../cache/project-cache.js";
import { didYouMean } from "../system/errors.js";
import { Project } from "../project/project.js";
import { chosenEncoding, readSettings } from "../project/settings-file.js";
import { readSources } from "../project/sources.js";
import { printable } from "../terminal/printable.js";
import { print } from "../terminal/streams.js";

export interface TraceOptions {
  readonly encoding?: string;
  readonly cache: boolean;
}

export async function trace(className: string, paths: readonly string[], options: TraceOptions): Promise<void> {
  const project = new Project(process.cwd(), paths, false);
  const { head, hasJava } = await readSources(project);
  if (!hasJava) throw new Error(`found no Java file in ${project.description}`);

  const { settings } = await readSettings(project);
  const cache = options.cache ? openCache(project.root, process.env) : undefined;
  const result = traceClass(head, className, chosenEncoding(options.encoding, settings), cache, settings.libraries);
  await cache?.save();
  if (result.kind === "unknown") {
    if (result.skipped)
      throw new Error(`cannot read ${project.shownPath(result.skipped.path)}: ${result.skipped.reason}`);
    const meant = /[\\/]\w+\.java$/.test(className) ? basename(className, ".java") : result.nearest;
    throw new Error(`found no class '${className}' in ${project.description}${didYouMean(meant)}`);
  }
  if (result.kind === "ambiguous") {
    throw new Error(
      `'${className}' names several classes: ${result.candidates.join(", ")}; give a fuller name or a folder`,
    );
  }
  print(printable(traceText(result.trace)));
}
