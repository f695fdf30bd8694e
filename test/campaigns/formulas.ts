// The proof-logging solver against z3 and cvc5, with each of its proofs checked.
import fc from "fast-check";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { checkProof } from "../../checker/src/proof.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { hypotheses } from "../support/formulas.ts";
import { type Campaign, type Tally, within } from "./campaign.ts";
import { all, decide, Query } from "./judge.ts";

function solve(number: number, tally: Tally): { answer: string; text: string } {
  const [formulas] = fc.sample(hypotheses, { seed: number, numRuns: 1 });
  const query = new Query();
  const text = query.assertion(all(formulas.map((formula) => query.term(formula))));
  try {
    const result = within(2, refute(formulas)) ?? { failure: "unknown" };
    if ("failure" in result) return { answer: result.failure.replace("satisfiable", "sat"), text };
    checkProof(formulas, result.proof, "proof.tesc");
    return { answer: "unsat", text };
  } catch (error) {
    tally.fault(number, error);
    return { answer: "unknown", text };
  }
}

export const formulas: Campaign = (cases, tally) => {
  const ours = cases.map((number) => withTemporaryTerms(() => solve(number, tally)));
  const texts = ours.map(({ text }) => text);
  tally.count("formulas", cases.length);
  for (const { answer } of ours) tally.count(`kcert: ${answer}`);
  for (const solver of ["z3", "cvc5"] as const) {
    for (const [i, theirs] of decide(solver, texts).entries()) {
      const { answer, text } = ours[i];
      if (theirs !== "sat" && theirs !== "unsat") tally.count(`${solver}: ${theirs.slice(0, 60)}`);
      else if (theirs === answer) tally.count(`${solver}: agrees`);
      else if (answer !== "unknown")
        tally.fault(cases[i], `${answer}, but ${solver} says ${theirs}\n${text}`);
    }
  }
};
