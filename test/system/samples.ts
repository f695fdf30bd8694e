import { spawnSync } from "node:child_process";
import { readVmt } from "../../checker/src/vmt.ts";
import { apply, DEFINITIONAL, equal, integer, symbol } from "../../src/trusted/terms.ts";

export const int = (name: string) => symbol(name, "Int");
export const plus = (a, b) => apply("+", [a, typeof b === "number" ? integer(b) : b]);
export const atMost = (a, b) =>
  apply(
    "<=",
    [a, b].map((side) => (typeof side === "number" ? integer(side) : side)),
  );
export const is = (a, n: number) => equal(a, integer(n));

/** A system in definitional form. Assumptions and properties are given as plain terms. */
export function systemOf({ inputs = [], registers = [], streams = [], assume = [], prove = [] }) {
  return {
    ...DEFINITIONAL,
    inputs,
    registers,
    streams: streams.map(([name, term]) => ({ name, term, role: "local" })),
    assumptions: assume.map((term, i) => ({ name: `a${i}`, term })),
    properties: prove.map((term, i) => ({ name: `p${i}\n(`, term, kind: "invariant" })),
  };
}

export const vmt = (text: string) => readVmt({ name: "system.vmt", text, properties: [] });

const ARGUMENTS = { z3: ["-in"], cvc5: ["--incremental", "--lang=smt2"] };

/** All that an outside solver prints. */
export function outside(solver: string, input: string): string {
  const { stdout, stderr } = spawnSync(solver, ARGUMENTS[solver], {
    input,
    encoding: "utf8",
    timeout: 8_000,
  });
  return stdout + stderr;
}
