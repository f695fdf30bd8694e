import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSchema, fixture, folderWith, kcert } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { ghdl } from "./simulate.ts";

/** `log` runs the bench on the design, after an edit. */
async function benchOf(model: string, files = {}, ...flags: string[]) {
  const cwd = folderWith(files);
  const { stdout } = await kcert(cwd, "vhdl", model, "--testbench", "--json", ...flags);
  const report = JSON.parse(stdout);
  expectSchema("vhdl-report", report);
  const [design, bench] = report.vhdl.map((file) => readFileSync(join(cwd, file), "utf8"));
  const log = (from: string | RegExp = "", to = "") => {
    const texts = { "d.vhd": design.replace(from, to), "tb.vhd": bench };
    const top = report.vhdl[1].replace(".vhd", "");
    const [run] = ghdl(texts, ["-c", "d.vhd", "tb.vhd", "-r", top, "--ieee-asserts=disable"]);
    return run.stdout + run.stderr;
  };
  return { coverage: report.testbench, log };
}

test.for([
  ["controllers/thermostat.lus", "--reset", "async", "--reset-low"],
  ["controllers/level_monitor.lus", "--narrow-ports"],
  ["controllers/arbiter.lus"],
  ["hardware/turnstile.smv"],
  ["FurnaceRelay.machine"],
])("the bench of %s passes", async ([model, ...flags], context) => {
  needs(context, "ghdl");
  const { coverage, log } = await benchOf(fixture(model), {}, ...flags);
  expect(log()).toContain(`passed: all ${coverage.cycles} cycles`);
  expect(coverage.covered + coverage.unreachable).toBe(coverage.branches);
});

test("a branch that no random run takes is taken, and a fault there is found", async (context) => {
  needs(context, "ghdl");
  const model = `node n (code : subrange [0, 65535] of int) returns (y : subrange [0, 3] of int);
    let y = 0 -> if pre code = 4711 and code = 1234 then 3 else if code < 0 then 2 else 1; tel`;
  const { coverage, log } = await benchOf("m.lus", { "m.lus": model });
  expect(coverage).toMatchObject({ branches: 6, covered: 5, unreachable: 1 });
  expect(log()).toContain("passed");
  expect(log("to_signed(3,", "to_signed(2,")).toMatch(/step \d+: y is 010, and in the model 011/);
});

test("one run ends where the overflow port rises", async (context) => {
  needs(context, "ghdl");
  const { log } = await benchOf(fixture("hardware/tally.lus"), {}, "--overflow-port");
  expect(log()).toContain("passed");
  expect(log(/overflow <= .*;/, "overflow <= '0';")).toContain("overflow is 0, and in the model 1");
});

test("values that the model leaves open, and names that the bench uses, do no harm", async (context) => {
  needs(context, "ghdl");
  const model = `type T = enum { run, cycles, failure };
    node n (ns, step : subrange [0, 3] of int; v : bool^2) returns (q : int; b : bool; t : T);
    let q = pre ns div step; b = v[step]; t = if b then cycles else failure; tel`;
  expect((await benchOf("m.lus", { "m.lus": model })).log()).toContain("passed");
});
