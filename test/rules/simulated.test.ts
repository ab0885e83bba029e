import { simulatedRules } from "../../src/rules/simulated/index.js";
import { testRules } from "../support/rule-tester.js";

testRules(simulatedRules);
