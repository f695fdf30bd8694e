import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Refusal } from "../../../src/trusted/terms.ts";
import { fixture } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { emit, randomProgram, threeRuns } from "./lustre.ts";
import { complaints } from "./simulate.ts";

const controller = (name: string) => readFileSync(fixture(`controllers/${name}`), "utf8");

/** Returns the number of cycles that were compared. */
function expectAgreement(design: ReturnType<typeof emit>, seed: number, cycles: number) {
  expect(complaints(design.text, design.entity)).toBe("");
  const { model, ghdl, read } = threeRuns(design, seed, cycles);
  expect(ghdl).toEqual(model);
  expect(read).toEqual(model);
  return model.length;
}

describe("GHDL analyses and synthesizes it, and agrees with the model in each cycle", () => {
  test.for(readdirSync(fixture("controllers")))("%s", (name, context) => {
    needs(context, "ghdl");
    expect(expectAgreement(emit(controller(name)), 1, 300)).toBe(300);
  });

  test("generated programs", { timeout: 3_600_000 }, (context) => {
    needs(context, "ghdl");
    const count = Number(process.env.VHDL_SEEDS ?? 8);
    let cycles = 0;
    for (let seed = 0; seed < count; seed++) {
      const style = {
        intWidth: [14, 20, 32, 40][seed % 4],
        narrowPorts: seed % 3 === 0,
        overflowPort: seed % 5 < 2,
      };
      cycles += expectAgreement(emit(randomProgram(seed), style), seed, 30);
    }
    expect(cycles).toBeGreaterThan(count * 15);
  });

  test.for([
    [
      "numbers beyond the range of integer",
      `type Wide = subrange [-500000000000, 500000000000] of int;
      node n (a : Wide) returns (y : bool; s, q, r : subrange [-999999999999, 999999999999] of int);
      let y = a < 5000000000; s = a + 5000000000; q = a div 5000000000; r = a mod -5000000000; tel`,
    ],
    [
      "no state",
      "node n (a : bool) returns (y, z : bool); let y = not a; z = 5000000000 <> 0; tel",
    ],
    [
      "no input",
      "node n () returns (y : subrange [0, 2] of int); let y = 0 -> (pre y + 1) mod 3; tel",
    ],
    [
      "a narrow result of wide operands",
      `type Byte = subrange [-128, 127] of int;
      node n (a : Byte; c : int) returns (y : Byte; z : bool);
      let y = (a + a + c) - (a + c); z = a + a + a < - a * 2; tel`,
    ],
    [
      "tuples, and arrays of records",
      `type R = struct { in_ : bool; IN : int; signed : int[2] };
      node n (r : R[2]; t : [int, bool]) returns (s : R[2]; u : [bool, int]);
      let s = r -> pre [s[1], r[0]]; u = {t[1], t[0] + r[1].signed[0]}; tel`,
    ],
    [
      "an enumeration and an integer with one definition",
      `type Unit = enum { ms, String, Error };
      node n (a : bool) returns (e, f : Unit; i, j : int);
      let e = if a then String else ms; i = if a then 1 else 0; f = Error -> pre (if a then String else ms);
      j = 5 -> pre (if a then 1 else 0); tel`,
    ],
    [
      "an unguarded pre",
      "node n (a : bool; i : int) returns (y : bool; j : int); let y = pre a; j = pre i; tel",
    ],
    [
      "long and shared expressions",
      `node n (a, b : bool; i : int) returns (y : bool; j, k : int);
      let y = ${"(a xor ".repeat(80)}b${")".repeat(80)}; j = i${" + i - 1".repeat(80)};
      k = ${Array.from({ length: 150 }, (_, n) => `if i = ${75 - n} then ${n} else`).join(" ")} 0; tel`,
    ],
  ])("%s", ([, text], context) => {
    needs(context, "ghdl");
    expect(expectAgreement(emit(text), 2, 30)).toBe(30);
  });
});

describe("the text", () => {
  test("keeps the model's names and types, and takes widths from subranges", () => {
    const thermostat = emit(controller("thermostat.lus")).text;
    expect(thermostat).toContain("type Mode_t is (Idle, Heating, Resting);");
    expect(thermostat).toContain("measured : in  signed(7 downto 0);");
    expect(thermostat).toContain("Heating when mode_pre = Idle and enabled = '1' and cold else");
    const monitor = emit(controller("level_monitor.lus")).text;
    expect(monitor).toContain("type Limits_t is record");
    expect(monitor).toContain(
      "window(1) <= unsigned(reading(9 downto 0)) when first_step else window_0_pre;",
    );
    expect(emit(controller("odometer.lus"), { intWidth: 11 }).text).toContain(
      "total : out signed(10 downto 0);",
    );
  });

  test("states every assumption in its header", () => {
    const header = emit(controller("level_monitor.lus")).text.split("\nlibrary")[0];
    expect(header.match(/(?<=\* ).*/g)).toEqual([
      "input limits.high is from 0 to 1000",
      "input limits.low is from 0 to 1000",
      "input reading is from 0 to 1000",
      "assertion: limits.low <= limits.high",
    ]);
  });

  test("renames what VHDL forbids, never onto a name of the model, and says so", () => {
    const { pairs, text, entity } = emit(`node loop (out, out_1, a, A, _b_, rst : bool)
      returns (__proto__ : bool); let __proto__ = out; tel`);
    expect(entity).toBe("loop_top");
    expect(pairs.map(([name]) => name)).toEqual([
      "out_2",
      "out_1",
      "a",
      "A_1",
      "b",
      "rst_1",
      "proto",
    ]);
    expect(text).toContain("name out is out_2");
  });

  test("keeps the user's words inside comments", (context) => {
    needs(context, "ghdl");
    const model =
      "node n (translate_off : bool) returns (y : bool); let assert translate_off; y = true; tel";
    const design = emit(model, {}, "é\nend; \u{1F600} synthesis off.lus");
    expect(design.text).toMatch(/^[\n -~]*$/);
    expect(expectAgreement(design, 0, 2)).toBe(2);
  });

  test("leaves out what no output reads, reals too", () => {
    const { text } = emit(
      "node n (a : bool) returns (y : bool); var r : real; let y = a; r = 0.5 -> pre r; tel",
    );
    expect(text).not.toContain("signal");
  });
});

test.for([
  ["node n (a : bool;\n  r : real) returns (y : bool); let y = a; tel", "r is a real", 2, 3],
  [
    "node f (i : int) returns (j : int);\nvar r : real; let r = real(i); j = floor(r); tel\nnode n (i : int) returns (y : int); let y = f(i); tel",
    "f~0.r is a real",
    2,
    5,
  ],
  ["node n (i : int) returns (y : bool); let y = real(i) > 0.5; tel", "depends on a real", 1, 6],
  ["const c : int;\nnode n () returns (y : int); let y = c; tel", "the constant c", 1, 7],
  [
    "function f (i : int) returns (j : int);\nnode n () returns (y : int); let y = f(1); tel",
    "the function f",
    1,
    10,
  ],
  ["node n (a : bool) returns (); let check a; tel", "no output", 1, 6],
  ["node n (a : bool[2000]) returns (y : bool); let y = a[0]; tel", "1024 scalars", 1, 9],
] as const)("refuses %j", ([text, cause, line, column]) => {
  const position = { file: "model.lus", line, column };
  expect(() => emit(text)).toThrow(Refusal);
  expect(() => emit(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(cause), position }),
  );
});
