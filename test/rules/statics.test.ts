import { staticRules } from "../../src/rules/statics/index.js";
import { testRules } from "../support/rule-tester.js";

testRules(staticRules);
