import { constructorRules } from "../../src/rules/constructors/index.js";
import { testRules } from "../support/rule-tester.js";

testRules(constructorRules);
