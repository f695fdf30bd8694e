// Builds checker/dist and dist. bundles.mjs says how the command's code is packed.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import "./lustre-parser.mjs";
import { buildBundles } from "./bundles.mjs";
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
function cachedBundle(entry, name) {
  const shared = { ...COMMON_JS, minify: !process.env.KCERT_DEBUG, lineLimit: 500, write: false };
  const header = `// The licences of the packages in this file are in ${NOTICES}, beside it.`;
  const frame = { header, prelude: PRELUDE };
  return buildBundles(name, entry, (options) => build({ ...shared, ...options }), frame);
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
