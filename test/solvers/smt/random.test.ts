import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProof } from "../../../checker/src/proof.ts";
import { Evaluation, toScalar } from "../../../src/solvers/smt/model/evaluate.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import { isVariable } from "../../../src/trusted/terms.ts";
import { hypotheses } from "../../support/formulas.ts";
import { finish } from "../../support/tasks.ts";

const numRuns = 2000;

/** Evaluates from the variables and the functions alone, so the solver's word is not taken. */
function satisfies(solver, formulas) {
  const free = (term) =>
    isVariable(term) ||
    term.op === "symbol" ||
    (["div", "mod", "/"].includes(term.op) && term.args[1].name === "0");
  const model = new Evaluation((term) => (free(term) ? toScalar(solver.value(term)) : undefined));
  return formulas.every((formula) => model.value(formula) === true);
}

test("a set of formulas gets a model that satisfies it, or a proof that the checker accepts", () => {
  const counts = { sat: 0, unsat: 0, unknown: 0 };
  const property = fc.property(hypotheses, (formulas) => {
    const solver = nativeSolver();
    for (const formula of formulas) solver.assert(formula);
    const answer = solver.check([]);
    counts[answer]++;
    if (answer === "sat") expect(satisfies(solver, formulas)).toBe(true);
    if (answer === "unsat") checkProof(formulas, finish(refute(formulas)).proof, "random.tesc");
  });
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  expect(counts.unknown).toBeLessThan(numRuns / 500);
  expect(Math.min(counts.sat, counts.unsat)).toBeGreaterThan(numRuns / 4);
});

test("queries under assumptions do not disturb each other, and their cores are contradictory", () => {
  const property = fc.property(hypotheses, hypotheses, (first, second) => {
    const solver = nativeSolver();
    const asserted = [];
    for (const [i, formula] of first.slice(0, 3).entries()) {
      for (const assumed of [second.slice(i), first.slice(i), second.slice(0, i + 1)]) {
        const answer = solver.check(assumed);
        if (answer === "sat") expect(satisfies(solver, [...asserted, ...assumed])).toBe(true);
        if (answer !== "unsat") continue;
        expect(assumed).toEqual(expect.arrayContaining(solver.core()));
        const core = [...asserted, ...solver.core()];
        checkProof(core, finish(refute(core)).proof, "core.tesc");
      }
      solver.assert(formula);
      asserted.push(formula);
    }
  });
  fc.assert(property, { seed: 2, numRuns: numRuns / 10, endOnFailure: true });
});
