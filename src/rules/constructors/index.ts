import type { Rule } from "../rule.js";
import { builderIgnoresDefault } from "./builder-ignores-default.js";
import { constructorDropsValue } from "./constructor-drops-value.js";
import { doubleBraceInit } from "./double-brace-init.js";
import { hiddenField } from "./hidden-field.js";
import { hookNotOverridden } from "./hook-not-overridden.js";
import { methodNamedLikeConstructor } from "./method-named-like-constructor.js";
import { missedInitCall } from "./missed-init-call.js";
import { missingSerializationConstructor } from "./missing-serialization-constructor.js";
import { shadowedField } from "./shadowed-field.js";
import { transientNotRestored } from "./transient-not-restored.js";
import { unassignedField } from "./unassigned-field.js";

export const constructorRules: readonly Rule[] = [
  shadowedField,
  unassignedField,
  constructorDropsValue,
  hiddenField,
  hookNotOverridden,
  missedInitCall,
  methodNamedLikeConstructor,
  builderIgnoresDefault,
  missingSerializationConstructor,
  transientNotRestored,
  doubleBraceInit,
];
