// Designs of which false claims were once certified, each with the value that GHDL gives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { runSystem } from "../../../jobs/vhdl/simulate.ts";
import { corpus, needs } from "../../../support/outside.ts";
import { inGhdl, read, refusal, rows } from "./support.ts";

beforeEach((context) => needs(context, "corpus", "ghdl"));

const textOf = (name: string) => readFileSync(join(corpus, `../cases/vhdl/${name}.vhd`), "utf8");

test("each element of a nested aggregate has the whole of its value", () => {
  const text = textOf("nested");
  expect(inGhdl(text, "clk", "std_logic_vector(7 downto 0)")).toBe("00001111");
  const system = read(text, 'y = x"00"', 'y = x"0F"');
  const [step] = runSystem(system, rows({}));
  expect(system.properties.map(({ term }) => step.number(term))).toEqual([0n, 1n]);
});

test("a process that assigns v(i) drives all of v", () => {
  const text = textOf("prefix");
  expect(inGhdl(text, "clk, 0", "std_logic", "clk <= '1';")).toBe("U");
  expect(refusal(text).message).toContain("a second driver of v[2]");
});

test("a comparison of an undefined number is false at the reset edge", () => {
  const text = textOf("reset_u");
  expect(inGhdl(text, "clk, '1'", "std_logic", "clk <= '1';")).toBe("0");
  const [step] = runSystem(read(text, "y = '1'"), rows({ ok: 0 }));
  expect([step.assumed, step.streams.get("y"), step.holds]).toEqual([true, 0n, false]);
});

test("nor does not evaluate its right operand after true", () => {
  const text = textOf("lazy");
  expect(inGhdl(text, "0", "boolean")).toBe("false");
  const steps = runSystem(read(text), rows({ b: 0 }, { b: 1 }, { b: 2 }, { b: 3 }));
  expect(steps.map(({ holds }) => holds)).toEqual([true, true, true, true]);
  expect(steps.map(({ streams }) => streams.get("o"))).toEqual([0n, 0n, 0n, 1n]);
});
