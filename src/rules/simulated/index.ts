import type { Rule } from "../rule.js";
import { classInitCycle } from "./class-init-cycle.js";
import { classInitDeadlock } from "./class-init-deadlock.js";
import { endlessConstruction } from "./endless-construction.js";
import { fieldReadBeforeInit } from "./field-read-before-init.js";
import { initOverwritten } from "./init-overwritten.js";
import { injectedFieldInConstructor } from "./injected-field-in-constructor.js";
import { overridableCall } from "./overridable-call.js";
import { staticReadBeforeInit } from "./static-read-before-init.js";
import { thisEscape } from "./this-escape.js";

export const simulatedRules: readonly Rule[] = [
  staticReadBeforeInit,
  classInitCycle,
  classInitDeadlock,
  fieldReadBeforeInit,
  initOverwritten,
  endlessConstruction,
  injectedFieldInConstructor,
  overridableCall,
  thisEscape,
];
