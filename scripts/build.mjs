import { build } from "esbuild";

await build({
  entryPoints: ["checker/src/kcert-check.ts", "checker/src/index.ts"],
  outdir: "checker/dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
});
