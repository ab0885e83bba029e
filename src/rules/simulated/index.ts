import type { Rule } from "../rule.js";

export const simulatedRules: readonly Rule[] = [];
