import { describe, expect, test } from "vitest";
import { readVmt } from "../../../checker/src/vmt.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import {
  apply,
  equal,
  integer,
  ite,
  not,
  numeral,
  or,
  rational,
  symbol,
} from "../../../src/trusted/terms.ts";
import { checkWithTheories } from "../../checker/theories/support.ts";
import { finish } from "../../support/tasks.ts";

const DECLARATIONS = [
  ...[..."xyzw"].map((name) => `(declare-fun ${name} () Int)`),
  ...[..."rs"].map((name) => `(declare-fun ${name} () Real)`),
  "(declare-fun p () Bool) (declare-fun f (Int) Int)",
].join("\n");

function formulas(...properties: string[]) {
  return readVmt({ name: "test", text: DECLARATIONS, properties }).properties.map((p) => p.term);
}

function checkedProof(hypotheses) {
  const { proof } = finish(refute(hypotheses));
  checkWithTheories(hypotheses, proof, "test.tesc");
  return proof;
}

describe("is refuted, and the checker accepts the proof", () => {
  test.each([
    ["false", ["false"]],
    ["a strict cycle of reals", ["(< r s)", "(< s r)"]],
    ["parity", ["(= (* 2 x) (+ (* 2 y) 1))"]],
    ["parity across equations", ["(= (+ x y) (* 2 z))", "(= (- x y) (+ (* 2 w) 1))"]],
    ["parity after substitution", ["(= x y)", "(= (+ x y) 1)"]],
    ["an unbounded strip", ["(<= 1 (- (* 3 x) (* 3 y)))", "(<= (- (* 3 x) (* 3 y)) 2)"]],
    [
      "an unbounded prism with no integer point",
      ["(<= (+ (* (- 3) x) (* 3 y) z) (- 1))", "(<= (+ (* 3 x) (* (- 3) y) z) 2)", "(<= 0 z 0)"],
    ],
    ["a real between integers", ["(< (to_real x) r (+ (to_real x) 1.0))", "(= r (to_real y))"]],
    ["to_int", ["(< r (to_real (to_int r)))"]],
    ["a negative remainder", ["(< (mod x (- 3)) 0)"]],
    ["nested div", ["(distinct (div (div x 2) 3) (div x 6))"]],
    ["congruence", ["(<= x y x)", "(distinct (f (f x)) (f (f y)))"]],
    ["division by zero", ["(<= x y x)", "(distinct (div x 0) (div y 0))"]],
    ["a product with a known factor", ["(< 2 x 4)", "(distinct (* x y) (* 3 y))"]],
    ["congruence of products", ["(<= x y x)", "(<= z w z)", "(distinct (* x z) (* y w))"]],
    ["definitions in a circle", ["(= x (+ y 1))", "(= y (+ x 1))"]],
    ["numbers past 2^53", ["(= x 9007199254740993)", "(<= y 9007199254740992)", "(<= x y)"]],
    ["a selector", ["(= x (ite p 1 (ite (< y 0) 2 3)))", "(or (< x 1) (> x 3) (= x 0))"]],
  ])("%s", (_, texts) => {
    expect(checkedProof(formulas(...texts))).toMatch(/^R 0 .*\n$/m);
  });
});

test("a satisfiable set has no proof", () => {
  expect(finish(refute(formulas("(= (+ (* 3 x) (* 5 y)) 1)")))).toEqual({ failure: "satisfiable" });
});

test("what has only irrational models is unknown", () => {
  expect(finish(refute(formulas("(= (* r r) 2.0)")))).toEqual({ failure: "unknown" });
});

test("the pigeonhole principle takes real search, which can pause and go on", () => {
  const holes = [0, 1, 2, 3, 4, 5];
  const sits = (pigeon, hole) => symbol(`${pigeon} in ${hole}`, "Bool");
  const hypotheses = [...holes, holes.length].flatMap((pigeon) => [
    or(holes.map((hole) => sits(pigeon, hole))),
    ...holes.flatMap((hole) =>
      holes.slice(0, pigeon).map((other) => or([not(sits(pigeon, hole)), not(sits(other, hole))])),
    ),
  ]);
  checkedProof(hypotheses);
  const solver = nativeSolver();
  for (const formula of hypotheses) solver.assert(formula);
  const answers = [];
  do answers.push(solver.check([], 0));
  while (answers.at(-1) === "paused");
  expect(answers.length).toBeGreaterThan(1);
  expect(answers.at(-1)).toBe("unsat");
});

/** Two copies of a long chain of choices, from equal starts and with sums written differently. */
function chains(length: number) {
  const [a, b] = [symbol("a", "Int"), symbol("b", "Int")];
  let [left, right] = [a, b];
  for (let i = 0; i < length; i++) {
    const input = symbol(`u${i}`, "Int");
    left = ite(apply("<", [left, input]), apply("+", [left, input]), integer(i));
    right = ite(apply("<=", [input, right]), integer(i), apply("+", [input, right]));
  }
  return [equal(a, b), not(equal(left, right))];
}

test("equal structure is proved equal in linear size, at any depth", () => {
  const [short, long] = [300, 3000].map(
    (length) => checkedProof(chains(length)).split("\n").length,
  );
  expect(long).toBeLessThan(11 * short);
});

test("a model is read through a long chain of definitions", () => {
  const solver = nativeSolver();
  const x = (i: number) => symbol(`x${i}`, "Int");
  for (let i = 1; i <= 20_000; i++) {
    solver.assert(
      equal(x(i), ite(symbol(`c${i}`, "Bool"), integer(0), apply("+", [x(i - 1), integer(1)]))),
    );
  }
  expect(solver.check([])).toBe("sat");
  const [before, after] = [x(20_000), x(19_999)].map((term) => solver.value(term).n).reverse();
  expect(after).toBe(solver.value(symbol("c20000", "Bool")) ? 0n : before + 1n);
});

test("a proof holds only what it needs", () => {
  const idle = ["(or p (< z w))", "(< (f z) (f w))"];
  const proof = checkedProof(formulas(...idle, "(< r s)", "(< s r)"));
  expect(
    proof
      .trim()
      .split("\n")
      .map((line) => line[0]),
  ).toEqual(expect.arrayContaining(["T", "R"]));
  expect(proof.trim().split("\n").length).toBeLessThanOrEqual(4);
});

test("one long run of the simplex can pause too", () => {
  const x = (i: number) => symbol(`x${i}`, "Real");
  const one = numeral(rational(1n), "Real");
  const solver = nativeSolver();
  for (let i = 0; i < 200; i++) solver.assert(apply("<=", [apply("+", [x(i), one]), x(i + 1)]));
  solver.assert(apply("<=", [x(200), x(0)]));
  expect(solver.check([], 0)).toBe("paused");
  expect(solver.check([])).toBe("unsat");
});
