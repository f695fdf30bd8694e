import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { childSolver } from "../../src/solvers/external/child-solver.ts";
import { loadSolver } from "../../src/solvers/table.ts";
import { Refusal } from "../../src/trusted/terms.ts";
import { needs } from "../support/outside.ts";
import { pigeonhole } from "./problems.ts";

const folder = mkdtempSync(join(tmpdir(), "kcert-solver-"));
afterAll(() => rmSync(folder, { recursive: true }));
const busy = join(folder, "busy.mjs");
buildSync({
  entryPoints: ["test/solvers/busy.ts"],
  outfile: busy,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["z3-solver"],
});

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

const ends = (pid: number) => expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);

/** A program that passes the first test of a solver, and runs `script` on any real query. */
function faulty(script: string, hooks = {}) {
  const loop = `while read -r line; do case $line in
    *assuming*) ${script};; *check-sat*) echo sat;; *echo*) echo kcert-end;; esac; done`;
  return childSolver({ command: ["sh", "-c", loop], setup: "" }, hooks)();
}

test.each([
  [["kcert-no-such-solver"], /kcert-no-such-solver: it is not on the PATH/],
  [["sh", "-c", "echo broken >&2; exit 3"], /stopped \(exit code 3: broken\)/],
  [["sleep", "1000"], /gave no reply within 2 s/],
])("refuses the solver %j", async (command, message) => {
  const pids = [];
  const hooks = { started: (pid) => pids.push(pid) };
  const load = () => childSolver({ command, setup: "", patience: 2000 }, hooks);
  let refusal: unknown;
  try {
    load();
  } catch (error) {
    refusal = error;
  }
  expect(refusal).toBeInstanceOf(Refusal);
  expect(refusal.message).toMatch(message);
  for (const pid of pids) await ends(pid);
});

test.each([
  ["echo unknown", undefined],
  ["kill -9 $$", "sh stopped (signal 9)"],
  [
    `echo '(error "out of memory")'; exit 101`,
    'sh stopped (exit code 101 (error "out of memory"))',
  ],
  ["echo perhaps", "sh replied: perhaps"],
])("answers unknown after: %s", (script, message) => {
  const messages = [];
  const solver = faulty(script, { failed: (text) => messages.push(text) });
  expect([solver.check([pigeonhole(2)]), solver.check([pigeonhole(2)])]).toEqual([
    "unknown",
    "unknown",
  ]);
  expect(messages).toEqual(message ? [message] : []);
  solver.dispose();
});

test("a solver that hangs only pauses, and ends when it is disposed of", async () => {
  const [started, ended] = [[], []];
  const hooks = { started: (pid) => started.push(pid), ended: (pid) => ended.push(pid) };
  const solver = faulty("exec sleep 1000", hooks);
  while (started.length < 2)
    expect(solver.check([pigeonhole(2)], performance.now() + 20)).toBe("paused");
  expect(isAlive(started[1])).toBe(true);
  solver.dispose();
  expect(ended).toEqual(started);
  await ends(started[1]);
});

test("z3-solver reports a lack of memory", async () => {
  const messages = [];
  const solver = (await loadSolver("z3-solver", { failed: (text) => messages.push(text) }))();
  expect(solver.check([])).toBe("sat");
  solver.session.ask("(set-option :memory_max_size 1)");
  expect(solver.check([pigeonhole(30)])).toBe("unknown");
  expect(messages).toEqual([expect.stringMatching(/memory/)]);
});

test("a busy solver ends with its worker", async (context) => {
  needs(context, "z3");
  const worker = new Worker(busy, { execArgv: [] });
  const [pid] = await once(worker, "message");
  expect(isAlive(pid)).toBe(true);
  await worker.terminate();
  await ends(pid);
});

test("a busy solver ends when its parent is killed", async (context) => {
  needs(context, "z3");
  const parent = spawn(process.execPath, [busy]);
  const pid = Number((await once(parent.stdout, "data"))[0]);
  expect(isAlive(pid)).toBe(true);
  parent.kill("SIGKILL");
  await ends(pid);
});
