import { constructorRules } from "./constructors/index.js";
import type { Rule } from "./rule.js";
import { simulatedRules } from "./simulated/index.js";
import { staticRules } from "./statics/index.js";
import { styleRules } from "./style/index.js";

export const catalogue: readonly Rule[] = [...simulatedRules, ...constructorRules, ...staticRules, ...styleRules];
