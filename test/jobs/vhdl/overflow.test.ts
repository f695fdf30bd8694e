import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  verdictsOf,
} from "../../support/command.ts";
import { emit } from "./lustre.ts";

const TALLY = readFileSync(fixture("hardware/tally.lus"), "utf8");
const [RISES, STAYS] = ["overflow rises only at an overflow", "overflow stays high"];

async function withPort(model: string, ...flags: string[]) {
  const cwd = folderWith({ "m.lus": model });
  const { code, stdout } = await kcert(cwd, "vhdl", "m.lus", "--overflow-port", "--json", ...flags);
  const report = JSON.parse(stdout);
  expectSchema("vhdl-report", report);
  return { cwd, code, report, verdicts: verdictsOf(report) };
}

describe("with an overflow port", () => {
  test.for([
    ["an input with no range", "(i : int) returns (y : int); let y = i + (0 -> pre y);"],
    ["a product", "(i, j : int) returns (y : int); let y = i * j - (0 -> pre y);"],
    ["a quotient", "(i : int) returns (y, z : int); let y = i div 3 + i; z = i mod -4;"],
    ["an unguarded pre", "(i : int) returns (y : int); let y = pre y + i;"],
    ["a stream that is a register", "(i : int) returns (y : int); let y = pre (y + i);"],
    [
      "a stream that nothing reads at first",
      "(i : int) returns (y : int); var d : int; let d = pre y - i; y = 0 -> d;",
    ],
    ["a subrange that is left", "(i : int) returns (y : subrange [0, 3] of int); let y = i;"],
    ["an output named overflow", "(i : int) returns (overflow : int); let overflow = i + i;"],
    ["a clock", "(a : bool; i : int) returns (y : int); let y = condact(a, sum(i), 0);"],
  ])("%s is certified", async ([, node]) => {
    const sum = "node sum (i : int) returns (s : int); let s = i + (0 -> pre s); tel";
    const { code, verdicts } = await withPort(`${sum} node n ${node} tel`, "--int-width", "8");
    expect([code, verdicts[RISES], verdicts[STAYS]]).toEqual([0, "valid", "valid"]);
    expect(verdicts).not.toHaveProperty(["overflow never rises"]);
  });

  test("the checker says what it assumes, and takes the width from the design", async () => {
    const { cwd } = await withPort(TALLY, "--int-width", "6");
    const sources = ["--source", "m.lus", "--source", "tally.vhd", "--expect", "valid", "--json"];
    const { assumptions } = JSON.parse((await kcertCheck(cwd, "tally.kcert", ...sources)).stdout);
    expect(assumptions).toContain("amount is from -32 to 31");
    expect(assumptions).toContainEqual(expect.stringMatching(/while overflow is '0'.* 6 bits$/));
  });

  test.for([
    ["by intervals", readFileSync(fixture("controllers/odometer.lus"), "utf8")],
    [
      "by a relation",
      `node n (a : bool) returns (x, y : int);
       let x = 0 -> if a then pre x + 1 else pre x - 1; y = x; assert 0 <= x + 3 and 2 * x <= 50; tel`,
    ],
  ])("one that never rises can go: %s", async ([, model]) => {
    const { code, stdout } = await kcert(
      folderWith({ "m.lus": model }),
      "vhdl",
      "m.lus",
      "--overflow-port",
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/valid +overflow never rises +\(certified\).*can go/s),
    ]);
  });

  test("and without one, an input with no range names the flag", async () => {
    const { code, stdout } = await kcert(folderWith({ "m.lus": TALLY }), "vhdl", "m.lus", "--full");
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/overflow: amount is .*--overflow-port/),
    ]);
    expect(stdout).not.toMatch(/\b[ab]\.|%init|first model/);
  });
});

describe("kcert equiv on an edited design", () => {
  const { text } = emit(TALLY, { overflowPort: true, intWidth: 6 });

  test.for([
    ["a flag tied high", "'1' when overflowing else '0'", "'1'", RISES],
    ["a flag that rises a step late", "when overflowing else", "when overflowed else", "total"],
    ["a flag that rises too early", "> 31", "> 30", RISES],
    ["a flag that falls again", "overflowed or ", "", STAYS],
    ["a fault in the data path", "+ amount", "- amount", "total"],
  ])("refutes %s", async ([, from, to, property]) => {
    const cwd = folderWith({ "m.lus": TALLY, "d.vhd": text.replace(from, to) });
    const { code, stdout } = await kcert(cwd, "equiv", "d.vhd", "m.lus", "--json", "--out", "c");
    expect([code, verdictsOf(JSON.parse(stdout))[property]]).toEqual([1, "falsified"]);
    expect((await kcertCheck(cwd, "c", "--source", "d.vhd")).code).toBe(0);
  });

  test("certifies one with no fault", async () => {
    const cwd = folderWith({ "m.lus": TALLY, "d.vhd": text });
    const { code, stdout } = await kcert(cwd, "equiv", "m.lus", "d.vhd");
    expect([code, stdout]).toEqual([0, expect.stringContaining("while overflow is '0'")]);
  });
});

test.for([
  [{ overflow: undefined }, /no property overflow rises/],
  [{ overflow: { port: "total" } }, /no std_logic output total/],
  [{ overflow: { port: "overflow", width: 2 } }, /width is unknown/],
  [{ overflow: { port: "overflow", rises: "often" } }, /can only be "never"/],
  [{ inputs: [] }, /./],
])("a manifest with %j is rejected", async ([changes, reason]) => {
  const { cwd } = await withPort(TALLY, "--engine", "invgen");
  const file = join(cwd, "tally.kcert/manifest.json");
  const manifest = JSON.parse(readFileSync(file, "utf8"));
  Object.assign(manifest.claims.equivalence, changes);
  writeFileSync(file, JSON.stringify(manifest));
  const report = JSON.parse((await kcertCheck(cwd, "tally.kcert", "--json")).stdout);
  expect(report).toMatchObject({ accepted: false, reason: expect.stringMatching(reason) });
});
