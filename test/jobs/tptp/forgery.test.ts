// Each proof here would refute a satisfiable problem, or lead to that, if its last line passed.
import { expect, test } from "vitest";
import { checkProof } from "../../../checker/src/proof.ts";
import { hypotheses, outcome } from "./support.ts";

// Terms: 1 is the variable, 2 p of it, 3 the first formula, 4 ¬p of it, 5 the second. #2 is next.
const TWO = "fof(a, axiom, ? [X] : p(X)). fof(b, axiom, ? [X] : ~ p(X)).";
// Terms: 1 is X, 2 is Y, 3 r(X, Y), 4 the ∃, 5 the formula. #1 is next.
const SERIAL = "fof(a, axiom, ! [X] : ? [Y] : r(X, Y)).";
const PASSES = "a branch still open";

test.each([
  ["a choice", TWO, "t fresh 2 U;t like 2 6;t => 3 7;T choice 8", PASSES],
  [
    "a choice with a parameter",
    SERIAL,
    "t fresh 1 U 2;t like 3 2 6;t => 4 7;t forall 8;T choice 9",
    PASSES,
  ],
  ["a definition", TWO, "t fresh 2 Bool;t = 6 3;T fresh 7", PASSES],
  ["a symbol used by two examples", TWO, "D 0;D 1;X 3 2", "are not ¬φ and φ"],
  [
    "a symbol chosen twice",
    TWO,
    "D 0;t fresh 2 U;t like 2 6;t => 5 -7;T choice 8",
    "next fresh symbol",
  ],
  ["a symbol out of scope", SERIAL, "t fresh 2 U;C 0 6", "out of scope"],
  ["a captured variable", SERIAL, "C 0 2", "not closed"],
  ["a circular definition", TWO, "t fresh 2 Bool;t = 6 -6;T fresh 7", "circular"],
  [
    "a choice that ignores its parameter",
    SERIAL,
    "t fresh 1 U;t like 3 2 6;t => 4 7;t forall 8;T choice 9",
    "next fresh symbol",
  ],
  [
    "a choice of the opposite",
    TWO,
    "t fresh 2 U;t like 2 6;t => 3 -7;T choice 8",
    "next fresh symbol",
  ],
])("the kernel on %s", (_, problem, proof, message) => {
  expect(() => checkProof(hypotheses(problem), proof.replaceAll(";", "\n"), "proof")).toThrow(
    message,
  );
});

const inputs = (problem: string) => problem.replaceAll(/\)\.( |$)/g, ", unknown). ");
const by = (rule: string, ...parents: string[]) => `inference(${rule}, [], [${parents}])`;

test.each([
  [
    TWO,
    `fof(c, plain, p(k), ${by("skolemize", "a")}). fof(d, plain, ~ p(k), ${by("skolemize", "b")}). cnf(e, plain, $false, ${by("sr", "d", "c")}).`,
    "step e could not",
  ],
  [
    SERIAL,
    `fof(c, plain, ! [X] : r(X, k), ${by("skolemize", "a")}). cnf(e, plain, $false, c).`,
    "step c is not a Skolem form",
  ],
  [
    TWO,
    "fof(c, plain, d <=> ~ d, introduced(definition)). cnf(e, plain, $false, c).",
    "step c is a circular",
  ],
  [
    TWO,
    "fof(c, plain, ! [X] : (d <=> p(X)), introduced(definition)). cnf(e, plain, $false, c).",
    "step c does not define",
  ],
  [
    TWO,
    "fof(c, plain, ! [X] : (p(X) <=> $true), introduced(definition)). cnf(e, plain, $false, c).",
    "not new",
  ],
  [TWO, "cnf(c, axiom, $false, file(f, a)).", "step c is not a formula of the problem"],
  [TWO, "cnf(c, plain, $false, d). cnf(d, plain, $false, c).", "cycle"],
  [TWO, "cnf(c, plain, $false, d).", "cites d"],
  [TWO, "", "no refutation"],
])("the compiler names the false step %#", (problem, steps, message) => {
  expect(outcome(problem, inputs(problem) + steps)).toContain(message);
});
