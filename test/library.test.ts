import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { check, InputError, type ProgressEvent, prove, vhdl } from "../src/index.ts";
import { EASY_AND_HARD, VALID } from "./jobs/prove/models.ts";
import { expectSchema, fixture, folderWith, root, start, verdictsOf } from "./support/command.ts";

test("prove gives the report and its events, and check accepts the certificate", async () => {
  const out = join(folderWith(), "out");
  const events: ProgressEvent[] = [];
  const report = await prove(fixture("crossing.lus"), { out, onEvent: (e) => events.push(e) });
  expectSchema("report", report);
  const properties = ["safe", "prompt", "no_wait"];
  expect(events).toContainEqual({ type: "start", properties });
  expect(events).toContainEqual({ type: "verdict", property: "no_wait", verdict: "falsified" });
  expect(events.at(-1)).toEqual({ type: "certified", path: out, properties });

  expect(await check(out, { sources: [fixture("crossing.lus")] })).toMatchObject({
    accepted: true,
  });
  expect(await check(out, { expect: "valid" })).toMatchObject({ accepted: false });
});

test("vhdl takes the flags of its command, and prove those of the reset", async () => {
  const out = folderWith();
  const reset = { reset: "async", resetName: "clear_n", resetLow: true } as const;
  const report = await vhdl(fixture("controllers/odometer.lus"), {
    out,
    narrowPorts: true,
    ...reset,
  });
  expect(report.properties.map(({ certified }) => certified)).toEqual([true, true, true]);
  const properties = ["total <= 970"];
  const proved = await prove(report.vhdl[0], { out: join(out, "p"), properties, ...reset });
  expect(verdictsOf(proved)).toEqual({ "total <= 970": "valid" });
  await expect(vhdl(fixture("add_two.lus"), { out, intWidth: 1 })).rejects.toBeInstanceOf(
    InputError,
  );
});

test("an abort keeps what is certified, and makes check reject", async () => {
  const cwd = folderWith({ "m.lus": EASY_AND_HARD });
  const controller = new AbortController();
  const { signal } = controller;
  const onEvent = ({ type }: ProgressEvent) => type === "certified" && controller.abort("enough");
  const report = await prove(join(cwd, "m.lus"), { out: join(cwd, "out"), signal, onEvent });
  expect(verdictsOf(report)).toEqual({ easy: "valid", hard: "unknown?" });
  expect(readdirSync(cwd).sort()).toEqual(["m.lus", "out"]);
  await expect(check(join(cwd, "out"), { signal })).rejects.toBe("enough");
});

test("bad input rejects with its place, and an error of onEvent with that error", async () => {
  const cwd = folderWith({ "bad.lus": "node n () returns ();\nlet ? tel", "m.lus": VALID });
  const out = join(cwd, "out");
  const error = await prove(join(cwd, "bad.lus"), { out }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({
    file: join(cwd, "bad.lus"),
    line: 2,
    column: 5,
    text: "let ? tel",
  });
  await expect(prove(join(cwd, "m.lus"), { out, jobs: 0 })).rejects.toBeInstanceOf(InputError);

  const mine = new Error("mine");
  const onEvent = (event: ProgressEvent) => {
    if (event.type === "stage" && event.stage === "check") throw mine;
  };
  await expect(prove(join(cwd, "m.lus"), { out, onEvent })).rejects.toBe(mine);
  expect(readdirSync(cwd).sort()).toEqual(["bad.lus", "m.lus"]);
});

/** A project with the files of `npm pack` as its package kcert, beside the dependencies alone. */
function project(): string {
  const cwd = folderWith({ "package.json": '{"type": "module"}', "m.lus": EASY_AND_HARD });
  const target = join(cwd, "node_modules/kcert");
  const { files, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  for (const path of [...files, "package.json"])
    cpSync(join(root, path), join(target, path), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
  symlinkSync(join(root, "fixtures"), join(cwd, "fixtures"));
  return cwd;
}

test("the package's library prints nothing and leaves no thread", async () => {
  const cwd = project();
  const script = `
    import assert from "node:assert";
    import { check, prove } from "kcert";
    const workers = [];
    process.on("worker", (worker) => workers.push(worker));
    const controller = new AbortController();
    const onEvent = ({ type }) => type === "certified" && controller.abort();
    await prove("m.lus", { jobs: 2, signal: controller.signal, onEvent });
    await prove("fixtures/add_two.lus", { solver: "z3-solver", jobs: 1 });
    assert((await check("add_two.kcert")).accepted);
    assert(workers.length >= 4 && workers.every(({ threadId }) => threadId === -1));`;
  const { ended } = start(process.execPath, ["--input-type=module", "-e", script], { cwd });
  expect(await ended).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("the package's declarations type a caller, and catch its mistake", () => {
  const cwd = project();
  const tsc = (...args: string[]) =>
    execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...args], {
      cwd,
      stdio: "inherit",
    });
  tsc("-p", join(root, "tsconfig.types.json"), "--outDir", "node_modules/kcert/dist/types");
  const caller = `import { check, prove, type Verdict } from "kcert";
    export const verdict: Verdict = (await prove("m.lus", { timeout: 1 })).properties[0].verdict;
    export const accepted: boolean = (await check("m.kcert")).accepted;
    // @ts-expect-error
    await prove("m.lus", { timeout: "1" });`;
  writeFileSync(join(cwd, "caller.ts"), caller);
  expect(() =>
    tsc("caller.ts", "--strict", "--noEmit", "--module", "nodenext", "--skipDefaultLibCheck"),
  ).not.toThrow();
});

test("the examples of docs/library.md run", async () => {
  const cwd = project();
  const blocks = (page: string, language: string) =>
    [...readFileSync(join(root, "docs", page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)]
      .filter((block) => block[1] === language)
      .map((block) => block[2]);
  const printed = [];
  for (const script of blocks("library.md", "js")) {
    printed.push(
      await start(process.execPath, ["--input-type=module", "-e", script], { cwd }).ended,
    );
  }
  expect(printed).toEqual([
    { code: 0, stdout: expect.stringMatching(/ valid true\ntrue\n$/), stderr: "" },
    { code: 0, stdout: "crossing.kcert\n", stderr: "" },
  ]);
});
