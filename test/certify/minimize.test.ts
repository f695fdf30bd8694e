import fc from "fast-check";
import { expect, test } from "vitest";
import { minimize } from "../../src/certify/minimize/minimize.ts";
import { loadSolver } from "../../src/solvers/table.ts";
import { printScript } from "../../src/system/print-script.ts";
import { printVmt } from "../../src/system/print-vmt.ts";
import { and, integer, not } from "../../src/trusted/terms.ts";
import { needs } from "../support/outside.ts";
import { atMost, int, is, outside, plus, systemOf, vmt } from "../system/samples.ts";

const newSolver = await loadSolver("z3-solver");
const xs = Array.from({ length: 8 }, (_, i) => int(`x${i}`));
const natural = (x) => atMost(0, x);

function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** Registers that start at 0 and take these next values. */
const machine = (nexts, more = {}) =>
  systemOf({
    registers: nexts.map((next, i) => ({ variable: xs[i], first: integer(0), next })),
    ...more,
  });

/** z3, as a process of its own, accepts the invariant and none that is one step smaller. */
function expectMinimal(system, { k, conjuncts }, goals) {
  expect(conjuncts).toEqual(expect.arrayContaining(goals));
  const lemmas = conjuncts.filter((conjunct) => !goals.includes(conjunct));
  const smaller = lemmas.map((lemma) => ({ k, conjuncts: conjuncts.filter((c) => c !== lemma) }));
  if (k > 1) smaller.push({ k: k - 1, conjuncts });
  const script = (invariant) =>
    printScript(system, invariant, and(goals), "m")
      .replace(/.*:status.*/, "")
      .replace("(exit)", "(reset)");
  const printed = outside("z3", [{ k, conjuncts }, ...smaller].map(script).join(""));
  expect(printed).toBe(`unsat\nunsat\nunsat\n${"unsat\nsat\nunsat\n".repeat(smaller.length)}`);
}

const ring = machine([xs[1], xs[2], xs[3], xs[4], xs[0]]);
const goal = natural(xs[0]);

test("k = 1 with no lemma needs no solver", () => {
  const invariant = { k: 1, conjuncts: [goal] };
  expect(finish(minimize(ring, invariant, [goal], () => expect.unreachable()))).toEqual(invariant);
});

test("lowers k to the least that works", (context) => {
  needs(context, "z3");
  for (const system of [ring, vmt(printVmt(ring).text)]) {
    const result = finish(minimize(system, { k: 23, conjuncts: [goal] }, [goal], newSolver));
    expect(result.k).toBe(5);
    expectMinimal(system, result, [goal]);
  }
});

test("lowers a k that only a needless lemma holds up", () => {
  const system = machine([plus(xs[0], 1), xs[2], xs[1]]);
  const invariant = { k: 2, conjuncts: [natural(xs[1]), goal] };
  expect(finish(minimize(system, invariant, [goal], newSolver))).toEqual({
    k: 1,
    conjuncts: [goal],
  });
});

test("finds the few lemmas that matter among hundreds", (context) => {
  needs(context, "z3");
  const system = machine([plus(xs[0], xs[1]), plus(xs[1], xs[2]), plus(xs[2], 1), xs[4], xs[3]]);
  const weaker = xs
    .slice(0, 5)
    .flatMap((x) => Array.from({ length: 60 }, (_, n) => not(is(x, -1 - n))));
  const invariant = { k: 3, conjuncts: [...weaker, ...xs.slice(0, 5).map(natural)] };
  const result = finish(minimize(system, invariant, [goal], newSolver));
  expect(result).toEqual({ k: 1, conjuncts: xs.slice(0, 3).map(natural) });
  expectMinimal(system, result, [goal]);
});

test("does not assume that a run goes on past the step that it asks about", (context) => {
  needs(context, "z3");
  const system = machine([plus(xs[0], 1), xs[2], xs[1]], {
    assume: [atMost(0, xs[0]), atMost(xs[0], 1)],
  });
  const goals = [natural(xs[1])];
  const result = finish(minimize(system, { k: 6, conjuncts: goals }, goals, newSolver));
  expect(result.k).toBe(2);
  expectMinimal(system, result, goals);
});

test("gives back what it has at the deadline, or when the solver cannot tell", () => {
  const invariant = { k: 9, conjuncts: xs.slice(0, 5).map(natural) };
  expect(finish(minimize(ring, invariant, [goal], newSolver, 0))).toEqual(invariant);
  const unsure = () => ({ check: () => "unknown", dispose() {} });
  expect(finish(minimize(ring, invariant, [goal], unsure))).toEqual(invariant);
});

test("random invariants end minimal", (context) => {
  needs(context, "z3");
  const register = fc.constantFrom(...xs);
  const next = fc.oneof(
    register,
    fc.tuple(register, register).map(([a, b]) => plus(a, b)),
  );
  const nexts = fc.array(next, { minLength: xs.length, maxLength: xs.length });
  const sums = fc.array(fc.tuple(register, register), { maxLength: 6 });
  const property = fc.property(nexts, sums, fc.integer({ min: 1, max: 4 }), (nexts, sums, k) => {
    const system = machine(nexts);
    const conjuncts = [...sums.map(([a, b]) => natural(plus(a, b))), ...xs.map(natural)];
    expectMinimal(system, finish(minimize(system, { k, conjuncts }, [goal], newSolver)), [goal]);
  });
  fc.assert(property, { seed: 3, numRuns: 15 });
});
