import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, folderWith, kcert, kcertCheck, verdictsOf } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { complaints } from "./simulate.ts";

const TURNSTILE = readFileSync(fixture("hardware/turnstile.smv"), "utf8");

async function vhdl(model: string, ...flags: string[]) {
  const cwd = folderWith({ "m.smv": model });
  const { code, stdout } = await kcert(cwd, "vhdl", "m.smv", "--json", ...flags);
  return { cwd, code, report: JSON.parse(stdout) };
}

test.for([
  ["with CTL, where a free variable is a part of the state", TURNSTILE, []],
  ["with no specification", TURNSTILE.replace(/CTLSPEC.*/, ""), ["--narrow-ports"]],
  [
    "with modules, arrays, words and first values",
    `MODULE cell(carry) VAR bit : boolean; ASSIGN init(bit) := TRUE; next(bit) := bit xor carry;
     DEFINE out := bit & carry;
     MODULE main IVAR go : boolean; VAR low : cell(go); high : cell(low.out);
       past : array 1..2 of -2..2; w : unsigned word[4]; mode : {slow, fast, 3}; free : boolean;
     ASSIGN init(past[1]) := -2; init(past[2]) := 1; next(past[1]) := past[2]; next(past[2]) := -past[1];
       init(w) := 0ud4_9; next(w) := w + 0ud4_3; init(mode) := fast; next(mode) := go ? 3 : slow;
       next(free) := !free;`,
    [],
  ],
  [
    "whose variables never change",
    "MODULE main FROZENVAR p : boolean; VAR n : 1..5; ASSIGN init(p) := TRUE; init(n) := 3; next(n) := n;",
    [],
  ],
  [
    "with an integer that has no end",
    "MODULE main IVAR d : integer; VAR n : integer; ASSIGN init(n) := 0; next(n) := n + d;",
    ["--overflow-port"],
  ],
  [
    "with an assignment that only an invariant keeps in range",
    `MODULE main VAR n : 0..3; last : boolean;
     ASSIGN init(n) := 0; init(last) := FALSE; next(last) := n = 2; next(n) := last ? 0 : n + 1;`,
    [],
  ],
] as const)("a deterministic model %s is certified", async ([, model, flags], context) => {
  const { cwd, code } = await vhdl(model, ...flags);
  expect(code).toBe(0);
  const sources = ["--source", "m.smv", "--source", "m.vhd", "--expect", "valid"];
  expect((await kcertCheck(cwd, "m.kcert", ...sources)).code).toBe(0);
  needs(context, "ghdl");
  expect(complaints(readFileSync(join(cwd, "m.vhd"), "utf8"), "m")).toBe("");
});

test("a value out of range is the model's own error", async () => {
  const { code, report } = await vhdl(
    "MODULE main VAR n : 0..3; ASSIGN init(n) := 0; next(n) := n + 1;",
  );
  expect([code, verdictsOf(report)["b.no run-time error"]]).toEqual([1, "falsified"]);
});

test.for([
  ["ASSIGN init(n) := 0; next(n) := {0, 1};", "a choice for n"],
  ["ASSIGN init(n) := 0;", "a choice for n"],
  ["INIT n = 0 TRANS next(n) != n", "TRANS"],
])("a model with %s is refused", async ([text, cause]) => {
  const { code, report } = await vhdl(`MODULE main VAR n : 0..3; ${text}`);
  expect([code, report.error.message]).toEqual([2, expect.stringContaining(cause)]);
});
