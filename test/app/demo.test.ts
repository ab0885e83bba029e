import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";

test("the demo prints the review that the App posted", async () => {
  const demo = fileURLToPath(new URL("../../demo/demo.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [demo]);
  expect(stdout).toMatch(
    /Comment on src\/shop\/Invoice\.java:16[^]*`rate`.*`field-read-before-init`[^]*Compute `label` on first use/,
  );
  expect(stdout).toContain("```suggestion\n    this.name = name;\n```");
  expect(stdout).toContain('Check run "initlint": failure');
});
