// bench/checker-limits.ts meets the limits at their full size. Here the allowance is made small.
import { expect, test } from "vitest";
import { TRUE } from "../../checker/src/formulas.ts";
import { LIMITS, metered, reserve, spend } from "../../checker/src/limits.ts";
import { obligations } from "../../checker/src/methods/obligations.ts";
import { parseTrace } from "../../checker/src/methods/replay.ts";
import { checkProof } from "../../checker/src/proof.ts";
import { falsifying, outcome, read, traceText, vmt } from "./certificates.ts";
import { given } from "./kernel/notation.ts";

test("a check is metered: a short trace cannot ask for endless steps", async () => {
  const draft = falsifying({ properties: ["false"] }, { steps: 2 ** 50 });
  expect(await outcome(draft)).toContain("more work than the checker's limit");
});

test("a longer input is allowed more work, and nothing is limited outside a check", () => {
  expect(() => metered(() => spend(LIMITS.work + 20), 1)).not.toThrow();
  expect(() => metered(() => spend(LIMITS.work + 21), 1)).toThrow("more work");
  expect(() => metered(() => reserve(LIMITS.memory + 1), 1)).toThrow("more memory");
  expect(() => spend(10 * LIMITS.work)).not.toThrow();
});

test("definitions cannot double without end", () => {
  const doubling = Array.from(
    { length: 60 },
    (_, i) => `(define-fun f${i + 1} ((x Int)) Int (f${i} (f${i} x)))`,
  );
  const text = `(declare-fun f0 (Int) Int) ${doubling.join("\n")}`;
  expect(() => given({ memory: 1e6 }, () => read(text))).toThrow("more memory");
});

test("tokens, unrolled registers and each reading of a JSON file are paid for", () => {
  const system = read(vmt({ state: "x" }));
  const kept = system.registers.map(({ variable }) => ({ variable, next: variable }));
  const frozen = { ...system, registers: kept, successors: [] };
  const unroll = () => obligations(frozen, { k: 1000, conjuncts: [] }, TRUE);
  unroll();
  expect(() => given({ memory: 150_000 }, unroll)).toThrow("more memory");
  expect(() => given({ memory: 1000 }, () => read("()".repeat(100)))).toThrow("more memory");
  const padded = traceText({}).padEnd(1000);
  expect(() => given({ work: 999 }, () => parseTrace(padded, "t"))).toThrow("more work");
});

test("nesting and the lines of a proof have limits of their own", () => {
  expect(() => read("(".repeat(LIMITS.brackets + 1))).toThrow("the nesting is over the limit");
  const line = "R".padEnd(LIMITS.textBytes + 1);
  expect(() => checkProof([TRUE], line, "p")).toThrow("the line is longer than the limit");
});
