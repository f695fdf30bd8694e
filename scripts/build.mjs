// Builds checker/dist and dist. src/runtime/bundle.ts says how the two large bundles are loaded.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import "./lustre-parser.mjs";
import { gatherNotices } from "./notices.mjs";
import { buildPage } from "./page.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const NODE = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

const NOTICES = "THIRD-PARTY-NOTICES.txt";

/** The Lustre parser holds code that Peggy copied into it, which no import shows. */
const bundled = new Set(["node_modules/peggy/package.json"]);

async function build(options) {
  const result = await esbuild.build({ ...options, metafile: true });
  for (const input of Object.keys(result.metafile.inputs)) bundled.add(input);
  return result;
}

/** These find their own files, are large and seldom needed, or have no licence file to ship. */
const EXTERNAL = ["z3-solver", "ajv", "@viz-js/viz", "@humanwhocodes/momoa"];

// Node starts CommonJS sooner than a module, and needs no module loader for it.
const COMMON_JS = {
  ...NODE,
  format: "cjs",
  external: EXTERNAL,
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "moduleUrl" },
};
const PRELUDE =
  '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;';

/** One readable file each, as many small ones load slowly. A reader in it runs only when asked for. */
function checker() {
  const entryPoints = ["checker/src/kcert-check.ts", "checker/src/index.ts"];
  return build({ ...NODE, entryPoints, outdir: "checker/dist", format: "esm" });
}

function library() {
  const entryPoints = ["src/index.ts"];
  return build({ ...NODE, entryPoints, outdir: "dist", format: "esm", packages: "external" });
}

function launcher(entry, outfile) {
  return build({ ...COMMON_JS, entryPoints: [entry], outfile, banner: { js: PRELUDE } });
}

/** Start-up pays for each byte. KCERT_DEBUG=1 keeps the names, for stacks and profiles. */
async function cachedBundle(entry, name) {
  const size = { minify: !process.env.KCERT_DEBUG, lineLimit: 500 };
  const { outputFiles } = await build({
    ...COMMON_JS,
    ...size,
    entryPoints: [entry],
    write: false,
  });
  // esbuild escapes other characters everywhere but in comments and regular expressions.
  const text = outputFiles[0].text.replace(
    /[^\0-~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const header = `// The licences of the packages in this file are in ${NOTICES}, beside it.`;
  const code = `${header}\n(function (exports, require, module, __filename) {${PRELUDE}\n${text}})`;
  const hash = createHash("sha256").update(code).digest("hex");
  writeFileSync(`dist/${name}.bundle.js`, `${code}\n// ${hash}`);
}

/** kcert works without the caches, so a failure here does not fail the build. */
async function codeCaches() {
  const script = "dist/cache-code.cjs";
  await launcher("scripts/cache-code.ts", script);
  const stdio = ["ignore", "ignore", "inherit"];
  const { status } = spawnSync(process.execPath, [script], { stdio, timeout: 120_000 });
  rmSync(script);
  if (status !== 0) console.warn("The code caches were not made, so kcert will start more slowly.");
}

mkdirSync("dist", { recursive: true });
await Promise.all([
  checker(),
  buildPage(),
  library(),
  launcher("src/cli/kcert.ts", "dist/kcert.cjs"),
  launcher("src/jobs/thread.ts", "dist/thread.cjs"),
  cachedBundle("src/cli/program.ts", "command"),
  cachedBundle("src/jobs/worker.ts", "worker"),
]);
writeFileSync(`dist/${NOTICES}`, gatherNotices(bundled));
await codeCaches();
