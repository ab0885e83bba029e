// Node takes longer to load the analysis as 150 modules than to review a small change, so they ship as one.
// The two ways into it replace what tsc wrote for them, and share that one chunk.
import { buildSync } from "esbuild";

buildSync({
  entryPoints: ["src/analysis/index.ts", "src/rules/catalogue.ts"],
  outbase: "src",
  outdir: "dist",
  chunkNames: "analysis/bundle",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "es2023",
  logLevel: "warning",
});
