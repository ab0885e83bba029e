// Node takes longer to load the analysis as 150 modules than to review a small change, so they ship as one.
// The two ways into it replace what tsc wrote for them.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { bundleOptions } from "./bundle-options.js";

// A cached result counts only for the very code that gave it.
const sources = readdirSync("src", { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name));
const build = createHash("sha256");
for (const path of ["package.json", ...sources.sort()]) build.update(readFileSync(path));

buildSync(bundleOptions("dist", build.digest("hex")));
