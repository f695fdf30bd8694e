// Each condition on a lasso against an LTL property, with a lasso that breaks only that one.
import { expect, test } from "vitest";
import { not, type Term } from "../../checker/src/formulas.ts";
import { replayFairLasso } from "../../checker/src/methods/fair-lasso.ts";
import { read } from "./readers/smv/support.ts";

/** `s` is an input, so any list of values is a lasso. */
function judged(sections: string, values: string, loop: number): string {
  const system = read(`IVAR s : 0..2; ${sections}`);
  const inputs = new Map([["s", [...values]]]);
  const trace = { steps: values.length, inputs, first: new Map(), functions: new Map() };
  try {
    replayFairLasso(system, trace, loop, not(system.properties[0].formula as Term));
    return "accepted";
  } catch (error) {
    return (error as Error).message;
  }
}

const JUST = "LTLSPEC FALSE JUSTICE s = 1";
const COMPASSIONATE = "LTLSPEC FALSE COMPASSION (s = 0, s = 1)";

test.for<[string, string, number, string]>([
  [JUST, "10", 0, "accepted"],
  [JUST, "10", 1, "justice condition 1 never holds"],
  [COMPASSIONATE, "10", 0, "accepted"],
  [COMPASSIONATE, "02", 1, "accepted"],
  [COMPASSIONATE, "10", 1, "breaks compassion condition 1"],
  ["LTLSPEC G F s = 1", "10", 1, "accepted"],
  ["LTLSPEC G F s = 1", "10", 0, "the property holds"],
  ["LTLSPEC G (s = 0 -> H s < 2)", "02", 0, "accepted"],
  ["LTLSPEC F G O s = 2", "02", 0, "the property holds"],
  ["LTLSPEC FALSE TRANS s < 2", "02", 0, "step 1: the transition relation is false"],
  ["LTLSPEC FALSE", "0", 1, "no step 1 to return to"],
])("%s: %s, back to step %i", ([sections, values, loop, outcome]) => {
  expect(judged(sections, values, loop)).toContain(outcome);
});
