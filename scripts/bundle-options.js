/** How esbuild bundles the analysis into `outdir`. The two ways into it share one chunk. */
export function bundleOptions(outdir, buildId) {
  return {
    entryPoints: ["src/analysis/index.ts", "src/rules/catalogue.ts"],
    outbase: "src",
    outdir,
    chunkNames: "analysis/bundle",
    define: { BUILD_ID: JSON.stringify(buildId) },
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "es2023",
    logLevel: "warning",
  };
}
