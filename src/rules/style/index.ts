import type { Rule } from "../rule.js";

export const styleRules: readonly Rule[] = [];
