import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { needs } from "../../support/outside.ts";
import { outcome } from "./support.ts";

function solve(problem: string, ...flags: string[]): string {
  const args = ["--silent", "--proof-object", "--tstp-format", "-C", "2000", ...flags];
  return spawnSync("eprover", args, { input: problem, encoding: "utf8" }).stdout;
}

const SUM = "cnf(a, axiom, s(s(X, Y), Z) = s(X, s(Y, Z))). cnf(b, axiom, s(X, Y) = s(Y, X)).";

test.for([
  [
    "ar",
    `${SUM} fof(c, conjecture, s(s(a, s(e, b)), s(c, d)) = s(s(d, b), s(s(c, e), a))).`,
    "--auto",
  ],
  ["skolemize", "fof(c, conjecture, ~ ! [X] : f(X) <=> ? [X] : ~ f(X)).", "--auto"],
  ["shift_quantors", "fof(c, conjecture, ? [X] : ! [Y] : (p(X) => p(Y))).", "--auto"],
  [
    "apply_def",
    "fof(c, conjecture, ! [X] : ((p(X) <=> (q(X) <=> ? [Y] : r(X, Y))) <=> ((p(X) <=> q(X)) <=> ? [Y] : r(X, Y)))).",
    "--definitional-cnf=2",
  ],
  [
    "split_equiv",
    "cnf(a, axiom, p(X) | q(Y)). cnf(b, axiom, ~ p(a) | ~ p(b)). cnf(c, axiom, ~ q(a) | ~ q(b)).",
    "--split-clauses=7",
  ],
])("a proof by %s compiles", ([rule, problem, flag], context) => {
  needs(context, "eprover");
  const solution = solve(problem, flag);
  expect(solution).toContain(`inference(${rule},`);
  expect(outcome(problem, solution)).toBe("accepted");
});

const MANY = Array.from({ length: 130 }, (_, i) => `r(Y, c${i})`);
const NO_P = "fof(b, axiom, ! [X] : ~ p(X)).";
const NO_R = "fof(b, axiom, ! [X, Y] : ~ r(X, Y)).";

test.for([
  ["a <=> a", `fof(a, axiom, ! [X] : ? [Y] : (p(Y) & ((? [Z] : r(X, Y)) <=> r(X, Y)))). ${NO_P}`],
  ["a => a", `fof(a, axiom, ! [X] : ? [Y] : (p(Y) & ((? [Z] : r(X, Y)) => r(X, Y)))). ${NO_P}`],
  [
    "a ∀ under an ∃",
    `fof(a, axiom, (! [X] : (q(X) & ? [Y] : t(Y))) & ? [Z] : (s(Z) & ! [X] : (r(X, Z) & ? [Y] : p(Y)))). ${NO_P}`,
  ],
  ["a large idle ∀", `fof(a, axiom, ! [X] : ? [Y] : (${MANY.join(" & ")})). ${NO_R}`],
  ["a large idle ∃", `fof(a, axiom, ? [Z] : ! [X] : ? [Y] : (${MANY.join(" | ")})). ${NO_R}`],
])("the Skolem form of a formula with %s compiles", ([, problem], context) => {
  needs(context, "eprover");
  const solution = solve(problem, "--auto");
  expect(solution).toContain("inference(skolemize,");
  expect(outcome(problem, solution)).toBe("accepted");
});

test("a simplification that merges repeated parts under quantifiers compiles", (context) => {
  needs(context, "eprover");
  const a = "? [Y] : (p(f(X)) ~| p(f(X)))";
  const b = "~ (r(X, Z) <=> r(Y, X))";
  const both = `~ (? [Z] : (${a} & ${a}) <~> ? [Z] : (${b} ~| ${b}))`;
  const problem = `fof(a, axiom, ! [X] : ? [Y] : ! [Z] : ${both}).
    fof(c, conjecture, ! [X] : ? [Y] : ! [Z] : (! [X] : (X = Y <~> p(X)) | ${both})).`;
  expect(outcome(problem, solve(problem, "--auto"))).toBe("accepted");
});

test("equality factoring compiles", () => {
  const problem =
    "cnf(a, axiom, f(X) = a | f(Y) = b). cnf(b, axiom, a = b). cnf(c, axiom, f(c) != b).";
  const solution = `${problem} cnf(d, plain, f(X) = b | a != b, inference(ef, [], [a])).
    cnf(e, plain, $false, inference(sr, [], [inference(sr, [], [d, b]), c])).`;
  expect(outcome(problem, solution)).toBe("accepted");
});

test("a rule with an unknown name is searched for", () => {
  const problem = "cnf(a, axiom, f(X) = X). cnf(b, axiom, p(f(c))). cnf(c, axiom, ~ p(c)).";
  const solution = `${problem} cnf(d, plain, $false, inference(magic, [], [a, b, theory(equality), c])).`;
  expect(outcome(problem, solution)).toBe("accepted");
});

test("E's proofs of random theorems compile", (context) => {
  needs(context, "eprover");
  const term = fc.constantFrom("X", "Y", "Z", "a", "f(X)");
  const atom = fc.oneof(
    term.map((t) => `p(${t})`),
    fc.tuple(term, term).map(([a, b]) => `r(${a}, ${b})`),
    fc.constantFrom("q", "q", "X = Y", "$true", "$false"),
  );
  const sign = fc.constantFrom("&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&");
  const prefix = fc.constantFrom("", "~", "! [X] :", "? [X] :", "! [Y] :", "? [Y] :", "? [Z] :");
  const formula = (depth: number): fc.Arbitrary<string> =>
    depth === 0
      ? atom
      : fc
          .tuple(prefix, formula(depth - 1), sign, formula(depth - 1))
          .map(([p, a, s, b]) => `${p} (${a} ${s} ${b})`);
  const numRuns = 30;
  const failures: string[] = [];
  let proved = 0;
  for (const [a, b] of fc.sample(fc.tuple(formula(2), formula(1)), { seed: 9, numRuns })) {
    const problem = `fof(a, axiom, ! [X] : ? [Y] : ! [Z] : ${a}).
      fof(c, conjecture, ! [X] : ? [Y] : ! [Z] : (${b} | ${a})).`;
    const result = outcome(problem, solve(problem, "--auto", "-C", "200"));
    if (result === "accepted") proved++;
    else if (result !== "no refutation") failures.push(`${problem} ${result}`);
  }
  expect(failures).toEqual([]);
  expect(proved).toBeGreaterThan(numRuns / 2);
});
