import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import {
  callText,
  formatValue,
  isVariable,
  operate,
  subterms,
} from "../../../src/trusted/terms.ts";
import { all } from "../../checker/kernel/notation.ts";
import { checkWithTheories } from "../../checker/theories/support.ts";
import { hypothesesWith } from "../../support/formulas.ts";
import { finish } from "../../support/tasks.ts";

/** Evaluates as the replay does, from the variables and one result for each call. */
function satisfies(solver, formulas) {
  const values = new Map();
  const calls = new Map();
  for (const term of subterms(formulas)) {
    const args = term.args.map((arg) => values.get(arg));
    let value = isVariable(term) ? solver.value(term) : operate(term, args);
    if (value === undefined) {
      const call = callText(term, args);
      value = calls.get(call) ?? solver.value(term);
      calls.set(call, value);
    }
    if (formatValue(solver.value(term)) !== formatValue(value)) return false;
    values.set(term, value);
  }
  return formulas.every((formula) => values.get(formula));
}

/** The answer, once its model or its proof is checked. */
function decide(formulas, solver = nativeSolver(), asserted = []) {
  const answer = solver.check(formulas);
  if (answer === "sat") expect(satisfies(solver, [...asserted, ...formulas])).toBe(true);
  if (answer !== "unsat") return answer;
  const core = [...asserted, ...solver.core()];
  const result = finish(refute(core));
  expect(result.failure).not.toBe("satisfiable");
  if (result.failure) return "unknown";
  checkWithTheories(core, result.proof, "p.tesc");
  return answer;
}

describe("products", () => {
  test.for(
    Object.entries({
      signs: "(<= 0.0 u) (<= 0.0 v) (< (* u v) 0.0)",
      "a zero factor": "(= (* x y) 0) (< 0 x) (< 0 y)",
      "a square": "(< (* (- u v) (- u v)) 0.0)",
      "a square multiplied out": "(< (+ (* u u) (* v v)) (* 2.0 (* u v)))",
      commutativity: "(< (* (* x y) z) (* y (* z x)))",
      distributivity: "(not (= (* (+ x y) (- x y)) (- (* x x) (* y y))))",
      monotonicity: "(< u v) (< 0.0 w) (<= (* v w) (* u w))",
      "monotonicity in both factors":
        "(<= 0.0 u) (<= u v) (<= 0.0 w) (<= w w2) (< (* v w2) (* u w))",
      "monotonicity of squares": "(<= 0.0 u) (< u v) (<= (* v v) (* u u))",
      "a factor below one": "(< 0.0 u) (< v 1.0) (<= u (* u v))",
      "a box": "(<= 2.0 u) (<= u 3.0) (<= -7.0 v) (< v 5.0) (<= 15.0 (* u v))",
      "a tangent": "(< (* u u) (- (* 6.0 u) 9.0))",
      "a disc and a line": "(<= (+ (* u u) (* v v)) 1.0) (< 3/2 (+ u v))",
      "no whole root": "(= (* x x) 2)",
      "whole numbers": "(< (* x x) x)",
      "mixed sorts": "(< 0 x) (< 0.0 u) (< (* (to_real x) u) u)",
      "an equation": "(or (= x (+ y 1)) (= x (+ y 2))) (< 0 z) (<= (* x z) (* y z))",
      "a branch": "(not (= (* (ite p (- x 1) x) y) (ite p (- (* x y) y) (* x y))))",
      "the sign of a quotient": "(<= 0.0 u) (< 0.0 v) (< (/ u v) 0.0)",
      "a ratio": "(< 0.0 u) (<= u v) (< 1.0 (/ u v))",
      cancelling: "(< 0.0 v) (not (= (/ (* u v) v) u))",
      "a remainder": "(< 0 y) (<= y (mod x y))",
      "a whole quotient": "(< 0 y) (<= 0 x) (< x (div x y))",
      "equal quotients": "(<= u v) (<= v u) (< (/ u w) (/ v w))",
    }),
  )("%s", ([, text]) => {
    expect(decide(all(text))).toBe("unsat");
  });

  test.for([
    "(= (* x y) 91) (< 1 x) (< x y)",
    "(= (* u u) 9/4)",
    "(< 0.0 (* u v)) (< (* u v) 1.0) (< 100.0 u)",
    "(= (/ u v) 3.0) (= (* v w) 2.0) (< 1.0 w)",
    "(= (/ u v) 3.0) (= u 0.0)",
    "(= (div x y) 7) (= (mod x y) 5)",
  ])("%s has a model", (text) => {
    expect(decide(all(text))).toBe("sat");
  });

  test("an irrational model is neither found nor denied", () => {
    expect(decide(all("(= (* u u) 2.0)"))).toBe("unknown");
  });

  test("a power is not multiplied out to show its sign", () => {
    const power = Array.from({ length: 9 }).reduce((base) => `(* ${base} ${base})`, "(+ u v 1.0)");
    expect(decide(all(`(< ${power} 0.0)`))).toBe("unsat");
  });
});

describe("arrays", () => {
  test.for([
    ["unsat", "(not (= (select (store X x y) x) y))"],
    ["unsat", "(not (= (store X x (select X x)) X))"],
    ["unsat", "(< x y) (not (= (store (store P x p) y q) (store (store P y q) x p)))"],
    ["unsat", "(= (store (store (const 0) x 1) y 1) (const 1))"],
    ["unsat", "(= (store X x 1) (store X2 x 2)) (< (select X y) (select X2 y)) (< x y)"],
    ["unsat", "(= W (ite p (const 1.0) (const u))) (< 0.0 u) (< (select W x) 0.0)"],
    ["unsat", "(= X (const 2)) (< (* (select X x) (select X y)) 4)"],
    ["sat", "(not (= (store (store P x p) y q) (store (store P y q) x p)))"],
    ["sat", "(= x (select (store X x 5) 3)) (< x 4)"],
    ["sat", "(= (store X x 1) (const 1)) (not (= X (const 1)))"],
    ["sat", "(= (select X (select X 1000000)) 7) (< (select X 7) 0)"],
  ])("%s: %s", ([answer, text]) => {
    expect(decide(all(text))).toBe(answer);
  });
});

test.for([
  { arrays: true, products: false },
  { arrays: false, products: true },
  { arrays: true, products: true },
])("random queries get a model or a proof: %o", (theories) => {
  const counts = { sat: 0, unsat: 0, unknown: 0 };
  const formulas = hypothesesWith(theories);
  const property = fc.property(formulas, formulas, (first, second) => {
    const solver = nativeSolver();
    counts[decide(first, solver)]++;
    solver.assert(first[0]);
    counts[decide(second, solver, [first[0]])]++;
  });
  const numRuns = 50;
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  expect(counts.unknown).toBeLessThanOrEqual(theories.products ? numRuns / 10 : numRuns / 100);
  expect(Math.min(counts.sat, counts.unsat)).toBeGreaterThan(numRuns / 3);
});
