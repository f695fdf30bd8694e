// Nothing half-written, nothing lost and no process left, whatever goes wrong.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { check, type ProgressEvent, prove } from "../../../src/index.ts";
import {
  folderWith,
  KCERT,
  kcert,
  kcertCheck,
  proveJson,
  reportsIn,
  start,
  verdictsOf,
} from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { counterTo, EASY_AND_HARD, VALID } from "./models.ts";

const WAIT = { timeout: 60_000, interval: 20 };
const manifestIn = (...path: string[]) => readFileSync(join(...path, "manifest.json"), "utf8");

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe("the place of a certificate", () => {
  test("an earlier certificate and an empty folder are replaced", async () => {
    const cwd = folderWith({ "a.lus": VALID, "b.lus": counterTo(1) });
    mkdirSync(join(cwd, "out"));
    expect((await kcert(cwd, "prove", "a.lus", "--out", "out")).code).toBe(0);
    expect((await kcert(cwd, "prove", "b.lus", "--out", "out/")).code).toBe(1);
    expect(readdirSync(join(cwd, "out")).sort()).toEqual([
      "manifest.json",
      "notes.json",
      "source",
      "system.vmt",
      "traces",
    ]);
    expect(readdirSync(cwd).sort()).toEqual(["a.lus", "b.lus", "out"]);
  });

  test("nothing else is", async () => {
    const cwd = folderWith({
      "m.lus": VALID,
      "app/manifest.json": '{"name": "app"}',
      file: "mine",
    });
    await prove(join(cwd, "m.lus"), { out: join(cwd, "noted") });
    writeFileSync(join(cwd, "noted/source/notes.txt"), "mine");
    const before = readdirSync(cwd, { recursive: true });
    for (const out of [".", "app", "file", "file/below", "noted", "m.lus"]) {
      await expect(prove(join(cwd, "m.lus"), { out: join(cwd, out) }), out).rejects.toMatchObject({
        name: "InputError",
      });
    }
    expect(readdirSync(cwd, { recursive: true })).toEqual(before);
  });

  test("a folder that someone fills during the run is left alone", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    const out = join(cwd, "out");
    mkdirSync(out);
    const onEvent = ({ type }: ProgressEvent) =>
      type === "start" && writeFileSync(join(out, "mine"), "");
    const report = await prove(join(cwd, "m.lus"), { out, onEvent });
    expect(report.error?.message).toMatch(/not a certificate/);
    expect([report.certificate, verdictsOf(report)]).toEqual([null, { ok: "valid?" }]);
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(["m.lus", "out", "out/mine"]);
  });

  test("an unwritable folder is refused before the search", async () => {
    const cwd = folderWith({ "m.lus": EASY_AND_HARD });
    chmodSync(cwd, 0o555);
    onTestFinished(() => chmodSync(cwd, 0o755));
    // Permissions do not bind root, so then the command drops to the user nobody once it is loaded.
    const drop = "if (process.getuid() === 0) process.setuid(65534)";
    const script = `require(${JSON.stringify(KCERT)}); ${drop}`;
    const launcher = join(folderWith({ "launch.cjs": script }), "launch.cjs");
    const { ended } = start(process.execPath, [launcher, "prove", "m.lus"], { cwd });
    expect(await ended).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/permission is denied/),
    });
  });

  test("a write that fails half way keeps the earlier certificate, and gives the verdicts", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    await kcert(cwd, "prove", "m.lus");
    const earlier = manifestIn(cwd, "m.kcert");
    writeFileSync(join(cwd, "m.lus"), `${VALID}-- ${"x".repeat(20_000)}`);
    const limited = ['trap "" XFSZ; ulimit -f 8; exec "$@"', "sh", process.execPath, KCERT];
    const { code, stdout } = await start("sh", ["-c", ...limited, "prove", "m.lus", "--json"], {
      cwd,
    }).ended;
    const [report] = reportsIn(stdout);
    expect(code).toBe(2);
    expect(report.error.message).toMatch(/cannot write the certificate/);
    expect([report.certificate, verdictsOf(report)]).toEqual([null, { ok: "valid?" }]);
    expect(manifestIn(cwd, "m.kcert")).toBe(earlier);
    expect(readdirSync(cwd).sort()).toEqual(["m.kcert", "m.lus"]);
  });

  test("runs with one --out all succeed, and leave one whole certificate", async () => {
    const names = ["a.lus", "b.lus", "c.lus", "d.lus"];
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, VALID])));
    const runs = await Promise.all(names.map((name) => kcert(cwd, "prove", name, "--out", "out")));
    expect(runs.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
    expect((await kcertCheck(cwd, "out", "--expect", "valid")).code).toBe(0);
    expect(readdirSync(join(cwd, "out/source"))).toHaveLength(1);
    expect(readdirSync(cwd).sort()).toEqual([...names, "out"]);
  });

  test("the hidden folder of a run that was killed long ago is removed", async () => {
    const cwd = folderWith({ "m.lus": VALID, "left/new/manifest.json": "{" });
    const left = join(cwd, ".m.kcert.staging-99999999-abcdef");
    renameSync(join(cwd, "left"), left);
    utimesSync(left, 0, 0);
    await kcert(cwd, "prove", "m.lus");
    expect(readdirSync(cwd).sort()).toEqual(["m.kcert", "m.lus"]);
  });
});

describe("work that is cut short", () => {
  test("at the time limit, what is settled is certified", async () => {
    const cwd = folderWith({ "m.lus": EASY_AND_HARD });
    const { code, report } = await proveJson(cwd, "m.lus", "--timeout", "4", "--jobs", "1");
    expect(code).toBe(3);
    expect(verdictsOf(report)).toEqual({ easy: "valid", hard: "unknown?" });
    expect([report.stopped, report.properties[1].reason]).toEqual(["timeout", "timeout"]);
  });

  test("a run that certifies nothing leaves the earlier certificate, and says so", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    await kcert(cwd, "prove", "m.lus");
    writeFileSync(join(cwd, "m.lus"), EASY_AND_HARD.replace("--%PROPERTY easy;", ""));
    const { code, report, stderr } = await proveJson(cwd, "m.lus", "--timeout", "0.3");
    expect([code, report.certificate]).toEqual([3, null]);
    expect(stderr).toContain("an earlier run's certificate");
    expect((await kcertCheck(cwd, "m.kcert")).code).toBe(0);
  });

  test.for(["SIGINT", "SIGTERM"] as const)("on %s, what is certified is kept", async (signal) => {
    const cwd = folderWith({ "m.lus": EASY_AND_HARD, "later.lus": VALID });
    const { child, ended } = start(
      process.execPath,
      [KCERT, "prove", "m.lus", "later.lus", "--json", "--jobs", "1"],
      { cwd },
    );
    await vi.waitUntil(() => existsSync(join(cwd, "m.kcert")), WAIT);
    child.kill(signal);
    const { code, stdout } = await ended;
    const [first, second] = reportsIn(stdout);
    expect(code).toBe(3);
    expect(verdictsOf(first)).toEqual({ easy: "valid", hard: "unknown?" });
    expect([first.stopped, second.stopped]).toEqual(["interrupted", "interrupted"]);
    expect(readdirSync(cwd).sort()).toEqual(["later.lus", "m.kcert", "m.lus"]);
    expect((await kcertCheck(cwd, "m.kcert")).code).toBe(0);
  });

  test.for(["translate", "search", "minimize", "proof", "frontEnd", "write", "check"])(
    "an abort in the stage %s leaves a whole certificate or none",
    async (stage) => {
      const cwd = folderWith({ "m.lus": VALID });
      const controller = new AbortController();
      const report = await prove(join(cwd, "m.lus"), {
        out: join(cwd, "out"),
        signal: controller.signal,
        onEvent: (event) => event.type === "stage" && event.stage === stage && controller.abort(),
      });
      expect([report.stopped, report.certificate]).toEqual(["interrupted", null]);
      expect(report.properties.filter(({ verdict }) => verdict !== "unknown")).toEqual([]);
      expect(readdirSync(cwd)).toEqual(["m.lus"]);
    },
  );
});

describe("a worker that is killed", () => {
  /** Ends the worker that is given the first order of this type, in place of giving it. */
  function killOn(type: string): void {
    const post = Worker.prototype.postMessage;
    const spy = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (order) {
      if (order.type !== type) return post.call(this, order);
      spy.mockRestore();
      void this.terminate();
    });
    onTestFinished(() => spy.mockRestore());
  }

  test("costs no verdict that it had found", async () => {
    const cwd = folderWith({ "m.lus": EASY_AND_HARD });
    killOn("certify");
    const report = await prove(join(cwd, "m.lus"), { out: join(cwd, "out"), jobs: 1 });
    expect(verdictsOf(report)).toEqual({ easy: "valid", hard: "unknown?" });
    expect(report.properties[1].reason).toMatch(/a thread ended early/);
    expect((await check(join(cwd, "out"))).accepted).toBe(true);
    expect(readdirSync(cwd).sort()).toEqual(["m.lus", "out"]);
  });

  test("before it has read the model is a clear failure", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    killOn("begin");
    const proving = prove(join(cwd, "m.lus"), { out: join(cwd, "out") });
    await expect(proving).rejects.toThrow(/a thread ended early/);
  });
});

describe("a solver program", () => {
  function withSolver(script: string) {
    const cwd = folderWith({
      "m.lus": EASY_AND_HARD,
      "bin/z3": `#!/bin/sh\necho $$ >> pids\n${script}\n`,
    });
    chmodSync(join(cwd, "bin/z3"), 0o755);
    const run = (...flags: string[]) => {
      const args = [KCERT, "prove", "m.lus", "--json", "--solver", "z3", "--jobs", "1", ...flags];
      return start(process.execPath, args, {
        cwd,
        env: { PATH: `${cwd}/bin:${process.env.PATH}` },
      });
    };
    const pids = () =>
      (existsSync(join(cwd, "pids")) ? readFileSync(join(cwd, "pids"), "utf8") : "")
        .split("\n")
        .filter(Boolean)
        .map(Number);
    return { cwd, run, pids };
  }

  test("that is missing is bad usage", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    const args = [KCERT, "prove", "m.lus", "--solver", "cvc5"];
    const { code, stderr } = await start(process.execPath, args, { cwd, env: { PATH: cwd } }).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining("cvc5")]);
  });

  test("that hangs is ended on Ctrl-C", async () => {
    const { run, pids } = withSolver("exec sleep 600");
    const { child, ended } = run();
    await vi.waitUntil(() => pids().length > 0, WAIT);
    child.kill("SIGINT");
    expect((await ended).code).toBe(3);
    await vi.waitFor(() => expect(pids().filter(isRunning)).toEqual([]), WAIT);
  });

  test("that is killed costs no verdict, and is named as the reason", async (context) => {
    needs(context, "z3");
    const { cwd, run, pids } = withSolver('PATH=$(echo "$PATH" | cut -d: -f2-) exec z3 "$@"');
    const { ended } = run("--engine", "bmc,kind");
    await vi.waitUntil(() => existsSync(join(cwd, "m.kcert")), WAIT);
    for (const pid of pids().filter(isRunning)) process.kill(pid, "SIGKILL");
    const [report] = reportsIn((await ended).stdout);
    expect(verdictsOf(report)).toEqual({ easy: "valid", hard: "unknown?" });
    expect(report.properties[1].reason).toContain("z3");
  });
});
