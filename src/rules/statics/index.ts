import type { Rule } from "../rule.js";

export const staticRules: readonly Rule[] = [];
