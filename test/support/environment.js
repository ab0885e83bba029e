import { createRequire } from "node:module";
import { TestEnvironment } from "jest-environment-node";

const require = createRequire(import.meta.url);

/**
 * The product loads java-parser with `require(esm)`, which jest's sandbox lacks. This hands the sandbox Node's own
 * copy, which also spares every test file the parser's start-up.
 */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireJavaParser = () => require("java-parser");
  }
}
