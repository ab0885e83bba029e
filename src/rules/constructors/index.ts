import type { Rule } from "../rule.js";
import { shadowedField } from "./shadowed-field.js";

export const constructorRules: readonly Rule[] = [shadowedField];
