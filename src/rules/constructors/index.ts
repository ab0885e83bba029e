import type { Rule } from "../rule.js";

export const constructorRules: readonly Rule[] = [];
