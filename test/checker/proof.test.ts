import { expect, test } from "vitest";
import { checkProof } from "../../checker/src/proof.ts";
import { all } from "./kernel/notation.ts";

function run(hypotheses: string, lines: string): void {
  checkProof(all(hypotheses), lines.replaceAll("; ", "\n"), "p.tesc");
}

test.for([
  ["A, B, N, X", "(and (not p) (not (not (or p p))))", "A 0 0; A 0 1; N 2; B 3; X 1 4; X 1 4"],
  ["S, R", "(= p (not p))", "T def 3 0; T def 3 2; S 1; R 0 3 0 2; R -1 0 0 1; R 0 3 4"],
  ["C, D", "(exists (p _0)) (forall (not (p _0)))", "D 0; t fresh 2 U; C 1 6; X 3 2"],
  ["refl", "(not (= a a))", "T refl 1; X 0 1"],
  ["symm", "(= a b) (not (= b a))", "T symm 1 2; R 0 0 1 2"],
  ["trans", "(= a b) (= b c) (not (= a c))", "T trans 1 2 4; R 0 0 1 2 3"],
  ["cong", "(= a b) (not (= (f a) (f b)))", "T cong 4 2; R 0 0 1 2"],
  ["a cut of integers", "(< 0 x) (< x 1)", "T arith -3 1 -5 1; R 0 0 1 2"],
  ["like", "(forall (p _0)) (not (p a))", "t like 2 4; S 7; C 0 4; X 2 3; X 1 2"],
  ["fresh", "(not p) p", "t fresh 2 Bool; t = 3 1; T fresh 4; X 0 1"],
  [
    "choice",
    "(exists (p _0)) (forall (not (p _0)))",
    "t fresh 2 U; t like 2 6; t => 3 7; T choice 8; C 1 6; B 2; X 4 0; X 3 4",
  ],
  [
    "bound",
    "(not (forall (= _0 _0)))",
    "t bound 0; t = 5 5; t forall 6; S 7; D 1; t fresh 2 U; T refl 8; X 2 3; X 0 1",
  ],
])("a proof by %s is read", ([, hypotheses, lines]) => {
  expect(() => run(hypotheses, lines)).not.toThrow();
  expect(() => run(hypotheses, `${lines}; `)).not.toThrow();
  expect(() => run(hypotheses, lines.replace(/; [^;]*$/, ""))).toThrow("a branch still open");
});

test("a proof can make numerals and constants", () => {
  const half = "t Real 1/2; t Int 0; t to_real 5; t < 6 4; T arith 7 1";
  const constants = "t true; T def 8 0; t false; T def 9 0";
  expect(() => run("(not (< 0.0 1/2))", "T arith 3 1; X 0 1")).not.toThrow();
  expect(() => run("(not (not p)) (not p)", `${half}; ${constants}; X 0 1`)).not.toThrow();
});

test.for([
  ["", "a branch still open"],
  ["X 0 1; X 0 1", "step 2, rule X: the proof goes on after its last branch is closed"],
  ["; X 0 1", "step 1, rule : there is no such rule"],
  ["trust", "there is no such rule"],
  ["T trust 1", "rule T trust: there is no such axiom"],
  ["X 0", "the line ends too soon"],
  ["X 0 1 2", "words left over"],
  ["X 0  1", "an integer is expected"],
  ["X 0 1e0", "an integer is expected"],
  ["X 0 0000000001", "an integer is expected"],
  ["R 1", "the line ends too soon"],
  ["S 0", "there is no such term"],
  ["S 3", "there is no such term"],
  ["t constructor 1", "there is no such kind of term"],
  ["t fresh 0 Set", "no such sort"],
  ["t Int 1/2", "not of its sort"],
  ["t + 1 1", "does not apply"],
  ["T arith 1 1/2", "a multiplier is not an integer"],
  ["T arith 1", "the line ends too soon"],
])("the proof %j is refused", ([lines, reason]) => {
  expect(() => run("(not p) p", lines)).toThrow(reason);
});
