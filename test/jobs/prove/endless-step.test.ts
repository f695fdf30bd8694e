// A copy of the command whose solver never returns from a query, on whichever thread it runs.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test, vi } from "vitest";
import { folderWith, reportsIn, root, start, verdictsOf } from "../../support/command.ts";
import { VALID } from "./models.ts";

const ENDLESS = `import { writeFileSync } from "node:fs";
export function nativeSolver() {
  return {
    assert() {},
    check() {
      writeFileSync("stuck", "");
      for (;;);
    },
  };
}`;

async function startStuck(...flags: string[]) {
  const cwd = folderWith({ "m.lus": VALID });
  cpSync(join(root, "dist"), join(cwd, "dist"), { recursive: true });
  const { outputFiles } = await build({
    entryPoints: [join(root, "src/jobs/worker.ts")],
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    packages: "external",
    define: { "import.meta.url": '"file:///"' },
    plugins: [
      {
        name: "endless",
        setup: ({ onLoad }) => onLoad({ filter: /smt.native\.ts$/ }, () => ({ contents: ENDLESS })),
      },
    ],
  });
  const code = `(function (exports, require, module) {${outputFiles[0].text}})`;
  writeFileSync(join(cwd, "dist/worker.bundle.js"), code);
  const args = [join(cwd, "dist/kcert.cjs"), "prove", "m.lus", "--json", ...flags];
  const env = { NODE_PATH: join(root, "node_modules") };
  return { cwd, ...start(process.execPath, args, { cwd, env }) };
}

test("the time limit ends a solver step that never returns", async () => {
  const { cwd, ended } = await startStuck("--timeout", "4", "--jobs", "1");
  const { code, stdout } = await ended;
  const [report] = reportsIn(stdout);
  expect(readFileSync(join(cwd, "stuck"), "utf8")).toBe("");
  expect([code, report.stopped, verdictsOf(report)]).toEqual([3, "timeout", { ok: "unknown?" }]);
});

test("Ctrl-C ends a solver step that never returns", async () => {
  const { cwd, child, ended } = await startStuck();
  await vi.waitUntil(() => existsSync(join(cwd, "stuck")), { timeout: 60_000, interval: 5 });
  child.kill("SIGINT");
  const { code, stdout } = await ended;
  expect([code, reportsIn(stdout)[0].stopped]).toEqual([3, "interrupted"]);
});
