// The two kernels on proofs alone: honest ones with a change, and ones made of random lines.
import fc from "fast-check";
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import { Refusal, type Term } from "../../../src/trusted/terms.ts";
import { checkWithTheories } from "../../checker/theories/support.ts";
import { hypothesesWith } from "../../support/formulas.ts";
import { type Campaign, Random, type Tally, within } from "../campaign.ts";
import { mutateText } from "../mutations.ts";
import { Comparison, isOpen } from "./comparison.ts";
import { Draft, Refused, startingHypotheses } from "./draft.ts";
import { MOVES } from "./moves.ts";

const MOVES_IN_A_CASE = 8;
const CHANGES_OF_A_PROOF = 10;

/** Whether the TypeScript kernel takes every line. The other is asked later. */
type Takes = (hypotheses: readonly Term[], proof: string) => boolean;

function changedProofs(number: number, takes: Takes, tally: Tally): void {
  const random = new Random(number);
  const theories = { arrays: random.oneIn(2), products: random.oneIn(2), words: false };
  const [formulas] = fc.sample(hypothesesWith(theories), { seed: number, numRuns: 1 });
  const result = within(0.2, refute(formulas));
  if (!result || !("proof" in result)) return;
  tally.count("honest proofs");
  takes(formulas, result.proof);
  for (let i = 0; i < CHANGES_OF_A_PROOF; i++) takes(formulas, mutateText(random, result.proof));
}

function randomLines(number: number, takes: Takes, tally: Tally): void {
  const random = new Random(number);
  const hypotheses = startingHypotheses();
  const draft = new Draft(random, hypotheses, (proof) => takes(hypotheses, proof));
  for (let i = 0; i < MOVES_IN_A_CASE; i++) {
    const name = random.pick(Object.keys(MOVES));
    try {
      MOVES[name](draft);
      tally.count(`${name}: taken`);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      tally.count(`${name}: refused`);
    }
  }
}

export const kernels: Campaign = (cases, tally) => {
  const comparison = new Comparison(tally);
  for (const number of cases) {
    const takes: Takes = (hypotheses, proof) => {
      try {
        comparison.watch(number, 2, () => checkWithTheories(hypotheses, proof, "proof.tesc"));
        return true;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return isOpen(error);
      }
    };
    try {
      withTemporaryTerms(() => (number % 2 ? randomLines : changedProofs)(number, takes, tally));
    } catch (error) {
      tally.fault(number, error);
    }
  }
  comparison.finish();
};
