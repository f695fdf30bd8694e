import { build } from "esbuild";
import "./lustre-parser.mjs";

await build({
  entryPoints: ["checker/src/kcert-check.ts", "checker/src/index.ts"],
  outdir: "checker/dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
});
