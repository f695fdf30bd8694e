// The proof-logging solver against z3 and cvc5, with each of its proofs checked.
import fc from "fast-check";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { checkWithTheories } from "../checker/theories/support.ts";
import { hypotheses, hypothesesWith } from "../support/formulas.ts";
import { type Campaign, type Tally, within } from "./campaign.ts";
import { all, decide, Query } from "./judge.ts";

type Source = (number: number) => typeof hypotheses;

function solve(source: Source, number: number, tally: Tally): { answer: string; text: string } {
  const [formulas] = fc.sample(source(number), { seed: number, numRuns: 1 });
  const query = new Query();
  const text = query.assertion(all(formulas.map((formula) => query.term(formula))));
  try {
    const result = within(2, refute(formulas)) ?? { failure: "unknown" };
    if ("failure" in result) return { answer: result.failure.replace("satisfiable", "sat"), text };
    checkWithTheories(formulas, result.proof, "proof.tesc");
    return { answer: "unsat", text };
  } catch (error) {
    tally.fault(number, error);
    return { answer: "unknown", text };
  }
}

const against =
  (solvers: readonly ("z3" | "cvc5")[], source: Source): Campaign =>
  (cases, tally) => {
    const ours = cases.map((number) => withTemporaryTerms(() => solve(source, number, tally)));
    const texts = ours.map(({ text }) => text);
    tally.count("formulas", cases.length);
    for (const { answer } of ours) tally.count(`kcert: ${answer}`);
    for (const solver of solvers) {
      for (const [i, theirs] of decide(solver, texts).entries()) {
        const { answer, text } = ours[i];
        if (theirs !== "sat" && theirs !== "unsat")
          tally.count(`${solver}: ${theirs.slice(0, 60)}`);
        else if (theirs === answer) tally.count(`${solver}: agrees`);
        else if (answer !== "unknown")
          tally.fault(cases[i], `${answer}, but ${solver} says ${theirs}\n${text}`);
      }
    }
  };

export const formulas = against(["z3", "cvc5"], () => hypotheses);

/** Each mix of words, arrays and products in turn. cvc5 cannot join two constant arrays by stores. */
export const theories = against(["z3"], (number) => {
  const has = (bit: number): boolean => ((1 + (number % 7)) & bit) !== 0;
  return hypothesesWith({ arrays: has(1), products: has(2), words: has(4) });
});
