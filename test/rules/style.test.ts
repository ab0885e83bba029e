import { styleRules } from "../../src/rules/style/index.js";
import { testRules } from "../support/rule-tester.js";

testRules(styleRules);
