import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  proveJson,
  reportsIn,
  verdictsOf,
} from "../../support/command.ts";
import { emit } from "./lustre.ts";

const THERMOSTAT = fixture("controllers/thermostat.lus");
const ODOMETER = fixture("controllers/odometer.lus");

async function vhdl(cwd: string, ...args: string[]) {
  const ended = await kcert(cwd, "vhdl", "--json", ...args);
  const [report] = reportsIn(ended.stdout);
  expectSchema("vhdl-report", report);
  return { ...ended, report };
}

describe("a certificate ties the VHDL to the model", () => {
  test.for(["thermostat", "arbiter", "level_monitor", "odometer"])("%s", async (name) => {
    const [cwd, model] = [folderWith(), fixture(`controllers/${name}.lus`)];
    const { code, report } = await vhdl(cwd, model, "--out", "hw");
    expect([code, report.vhdl]).toEqual([0, [join("hw", `${name}.vhd`)]]);
    expect(readdirSync(join(cwd, "hw"))).toEqual([`${name}.kcert`, `${name}.vhd`]);
    const sources = ["--source", model, "--source", report.vhdl[0]];
    expect((await kcertCheck(cwd, `hw/${name}.kcert`, ...sources)).code).toBe(0);
  });

  test("the checker states what it assumes, and rejects an edited file", async () => {
    const cwd = folderWith();
    await vhdl(cwd, ODOMETER);
    const { assumptions } = JSON.parse((await kcertCheck(cwd, "odometer.kcert", "--json")).stdout);
    expect(assumptions).toEqual(
      expect.arrayContaining(["the type of turns", expect.stringMatching(/^rst is '1'/)]),
    );
    const file = join(cwd, "odometer.vhd");
    writeFileSync(file, readFileSync(file, "utf8").replace("> 970", "> 971"));
    expect((await kcertCheck(cwd, "odometer.kcert", "--source", file)).code).toBe(1);
  });

  test("a state machine, with its generator", async () => {
    const { code, report } = await vhdl(folderWith(), fixture("I.machine"), "--kripke");
    expect([code, report.vhdl]).toEqual([0, ["I.vhd", "I_kripke.vhd"]]);
  });

  test("renamed ports, and an unguarded pre of a Boolean", async () => {
    const model =
      "node n (out, OUT : bool) returns (clk : bool); let clk = pre out and not OUT; tel";
    const { code, stderr } = await vhdl(folderWith({ "m.lus": model }), "m.lus");
    expect(code).toBe(0);
    expect(stderr).toContain("rst leaves alone: out_pre");
  });
});

describe("an overflow", () => {
  test("has a certified trace and the width to raise", async () => {
    const cwd = folderWith();
    const { code, report } = await vhdl(cwd, ODOMETER, "--int-width", "8");
    expect([code, verdictsOf(report).total]).toEqual([1, "falsified"]);
    const overflow = report.overflows.find(({ stream }) => stream === "total");
    expect(overflow).toMatchObject({ width: 8, cause: "int-width" });
    expect(Number(overflow.value)).toBeGreaterThanOrEqual(2 ** (overflow.needs - 2));
    expect((await vhdl(cwd, ODOMETER, "--int-width", "11")).code).toBe(0);
  });

  test.for([
    ["(i : int) returns (y : bool); let y = i > 0;", { stream: "i", cause: "input" }],
    [
      "() returns (y : subrange [0, 3] of int); let y = 0 -> pre y + 1;",
      { stream: "y", cause: "subrange", step: 4, needs: 4 },
    ],
  ] as const)("in %s", async ([node, overflow]) => {
    const cwd = folderWith({ "m.lus": `node n ${node} tel` });
    const { code, report } = await vhdl(cwd, "m.lus", "--int-width", "8");
    expect(code).toBe(1);
    expect(report.overflows).toMatchObject([overflow]);
  });

  test.for([
    ["that reaches no output", "(y : int); var t : int; let t = i + i; y = t - i;"],
    ["of an intermediate result", "(y : bool); let y = i + i > 0;"],
  ])("%s is none", async ([, rest]) => {
    const model = `node n (i : subrange [0, 100] of int) returns ${rest} tel`;
    expect((await vhdl(folderWith({ "m.lus": model }), "m.lus", "--int-width", "8")).code).toBe(0);
  });

  test("of a free-running counter is found by its phases", async () => {
    const model = "node n (a : bool) returns (count : int); let count = 0 -> pre count + 1; tel";
    const { code, report } = await vhdl(folderWith({ "m.lus": model }), "m.lus");
    expect([code, report.overflows]).toMatchObject([1, [{ stream: "count", step: 2 ** 31 }]]);
  });

  test("that is out of reach leaves the streams with no proved bound", async () => {
    const model = `node n (a : bool) returns (count : int); var k : int;
      let k = 0 -> pre k + 1; count = 0 -> pre count + k; tel`;
    const cwd = folderWith({ "m.lus": model });
    const { code, report } = await vhdl(cwd, "m.lus", "--timeout", "3");
    expect([code, report.unbounded]).toEqual([3, ["count", "k"]]);
    expect(readdirSync(cwd)).toContain("n.vhd");
  });
});

describe("a planted fault gives a certified difference", () => {
  const bounds = [{ stream: "rested", interval: { low: 0n, high: 3n } }];
  const { text } = emit(readFileSync(THERMOSTAT, "utf8"), {}, "model.lus", { bounds, lemmas: "" });
  const arbiter = emit(readFileSync(fixture("controllers/arbiter.lus"), "utf8")).text;
  const swapped = arbiter.replace(
    /(first when winner_1 else)(\s+)(second when winner_2 else)/,
    "$3$2$1",
  );

  test.for([
    ["a flipped guard", THERMOSTAT, text.replace("enabled = '1' and", "enabled = '0' and")],
    ["swapped priorities", fixture("controllers/arbiter.lus"), swapped],
    [
      "a narrowed signal",
      THERMOSTAT,
      text
        .replace(/(rested\w* +: unsigned\()1/g, "$10")
        .replaceAll("(0, 2)", "(0, 1)")
        .replace("rested_pre = 3", "rested_pre > 2"),
    ],
    [
      "a narrowed port",
      THERMOSTAT,
      text.replace("measured : in  signed(7", "measured : in  signed(6"),
    ],
    [
      "a lost reset",
      THERMOSTAT,
      text.replace("first_step <= true;", "").replace("first_step : boolean", "$& := true"),
    ],
    ["a reset that is never tested", THERMOSTAT, text.replace("rst = '1'", "false")],
  ])("%s", async ([, model, faulty]) => {
    const cwd = folderWith({ "d.vhd": faulty });
    const { code, stdout } = await kcert(cwd, "equiv", "d.vhd", model, "--json", "--out", "c");
    expect(code).toBe(1);
    expect(Object.values(verdictsOf(JSON.parse(stdout)))).toContain("falsified");
    expect((await kcertCheck(cwd, "c", "--source", "d.vhd")).code).toBe(0);
  });

  test("and no fault gives none", async () => {
    expect((await kcert(folderWith({ "d.vhd": text }), "equiv", "d.vhd", THERMOSTAT)).code).toBe(0);
  });
});

test("kcert prove reads VHDL, with properties in VHDL", async () => {
  const cwd = folderWith({ "d.vhd": emit(readFileSync(THERMOSTAT, "utf8")).text });
  const properties = ["burner = '0' or enabled /= '0'", "mode /= Resting"];
  const { report } = await proveJson(cwd, "d.vhd", ...properties.flatMap((p) => ["--property", p]));
  expect(Object.values(verdictsOf(report))).toEqual(["valid", "falsified"]);
  const { assumptions } = JSON.parse((await kcertCheck(cwd, "d.kcert", "--json")).stdout);
  expect(assumptions[0]).toMatch(/^rst is '1'/);
});

describe("the VHDL file", () => {
  const model = "node n (a : bool) returns (y : bool); let y = a; tel";

  test("replaces an earlier one, but not one that was edited", async () => {
    const cwd = folderWith({ "m.lus": model, "other.lus": model.replace("= a", "= not a") });
    const file = join(cwd, "n.vhd");
    await vhdl(cwd, "m.lus");
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
    expect((await vhdl(cwd, "other.lus")).code).toBe(0);
    const edited = readFileSync(file, "utf8").replace("when a = '0'", "when a = 'L'");
    writeFileSync(file, edited);
    const { code, report } = await vhdl(cwd, "m.lus");
    expect([code, report.error.message]).toEqual([2, expect.stringContaining("was edited")]);
    expect(readFileSync(file, "utf8")).toBe(edited);
  });

  test.for([
    ["over a stranger's file", { "n.vhd": "-- mine" }, [], "not written by kcert"],
    ["where its certificate cannot go", { "n.kcert": "mine" }, [], "this is a file"],
    ["under a file", { hw: "" }, ["--out", "hw/x"], "not a directory"],
    ["with --kripke", {}, ["--kripke"], "only for a state machine"],
    [
      "for reals",
      { "m.lus": "node n (r : real) returns (y : real); let y = r; tel" },
      [],
      "r is a real",
    ],
  ] as const)("is not written %s", async ([, files, flags, cause]) => {
    const cwd = folderWith({ "m.lus": model, ...files });
    const before = readdirSync(cwd);
    const { code, report } = await vhdl(cwd, "m.lus", ...flags);
    expect([code, report.error.message]).toEqual([2, expect.stringContaining(cause)]);
    expect(readdirSync(cwd)).toEqual(before);
  });
});
