import picocolors from "picocolors";
import type { Severity } from "../../rules/metadata.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface Style {
  readonly colors: Colors;
  /** Where prose wraps. Off a terminal it never does, so that `grep` finds whole sentences. */
  readonly width: number;
}

const WIDEST_PROSE = 120;

export function styleOf(stream: { isTTY?: boolean; columns?: number }, env: NodeJS.ProcessEnv): Style {
  const forced = env.FORCE_COLOR ? !["0", "false"].includes(env.FORCE_COLOR) : undefined;
  const colored = !env.NO_COLOR && (forced ?? (stream.isTTY === true && env.TERM !== "dumb"));
  return {
    colors: picocolors.createColors(colored),
    width: stream.isTTY ? Math.min(stream.columns || WIDEST_PROSE, WIDEST_PROSE) : Infinity,
  };
}

export function paintSeverity(colors: Colors, severity: Severity): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, note: colors.blue }[severity];
}
