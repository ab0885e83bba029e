import type { Severity } from "../rules/metadata.js";

/** A repository's `.github/initlint.yml`, with every default filled in. Plain data, so it can cross threads. */
export interface Settings {
  readonly preset: "recommended" | "strict";
  readonly rules: Readonly<Record<string, Severity | "off">>;
  /** Globs, relative to the repository's root. Such files are read for context and get no findings. */
  readonly exclude: readonly string[];
  readonly failOn: "error" | "warning" | "never";
  readonly comments: "inline" | "none";
  readonly maxComments: number;
  readonly drafts: boolean;
}

export const defaultSettings: Settings = {
  preset: "recommended",
  rules: {},
  exclude: [],
  failOn: "error",
  comments: "inline",
  maxComments: 25,
  drafts: false,
};

export function failsCheck(severity: Severity, failOn: Settings["failOn"]): boolean {
  return failOn !== "never" && (severity === "error" || severity === failOn);
}
