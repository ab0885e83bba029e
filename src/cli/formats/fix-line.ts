import type { Finding } from "../../analysis/results.js";

/** Says what `--fix` changed for one finding. */
export function fixLine({ rule, path, line, patch }: Finding): string {
  const [edit] = patch?.edits ?? [];
  return `Fixed ${edit?.path ?? path}:${edit?.startLine ?? line}: ${patch?.description} [${rule}]`;
}
