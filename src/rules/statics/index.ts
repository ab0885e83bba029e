import type { Rule } from "../rule.js";
import { inlinedConstantChanged } from "./inlined-constant-changed.js";
import { oversizedInitializer } from "./oversized-initializer.js";
import { staticInitFailure } from "./static-init-failure.js";
import { staticViaInstance } from "./static-via-instance.js";
import { staticWriteInConstructor } from "./static-write-in-constructor.js";
import { unsafeLazyInit } from "./unsafe-lazy-init.js";

export const staticRules: readonly Rule[] = [
  unsafeLazyInit,
  staticWriteInConstructor,
  staticInitFailure,
  oversizedInitializer,
  inlinedConstantChanged,
  staticViaInstance,
];
