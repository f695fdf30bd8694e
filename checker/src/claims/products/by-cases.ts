// Both halves of an answer, for a system of any size: one invariant, and a run for each product.
import type { Certificate } from "../../certificate/files.ts";
import { not, or, type Term } from "../../formulas.ts";
import { checkAllPaths } from "../../methods/all-paths.ts";
import { replayFairLasso } from "../../methods/fair-lasso.ts";
import { checkInduction } from "../../methods/induction.ts";
import { pathFormulaOf } from "../../methods/linear-form.ts";
import { parseTrace, replay, type Trace } from "../../methods/replay.ts";
import { demand, inFile } from "../../refusal.ts";
import { isSafety, type Property, type System } from "../../system.ts";
import { type Answer, failing, type Line, type Witness } from "./answers.ts";
import { countOf, productsIn } from "./count.ts";
import { systemOfProduct } from "./features.ts";
import { both, joined, others, type ProductSet, termOfSet } from "./sets.ts";

function formulaOf(subject: System, property: Property): Term {
  const formula = isSafety(property) ? property.term : pathFormulaOf(subject, property);
  demand(formula, `no single run can break ${property.name}`);
  return formula;
}

/** The features never change, so this holds of the system just if the property does outside the set. */
export function excusing(subject: System, property: Property, set: ProductSet): Term {
  return or([termOfSet(set), formulaOf(subject, property)]);
}

/** Returns only if the trace, or for a temporal property the lasso, breaks the property. */
export function demandBreaks(
  system: System,
  property: Property,
  trace: Trace,
  loop?: number,
): void {
  const formula = formulaOf(system, property);
  if (isSafety(property)) {
    demand(loop === undefined, "only a temporal property has a lasso");
    demand(replay(system, trace, formula) === false, "the property holds at the last step");
  } else {
    demand(loop !== undefined, "a temporal property needs a lasso");
    replayFairLasso(system, trace, loop, not(formula));
  }
}

/** Returns the run as it is written, which must break the property too. */
export function checkWitness(
  read: Certificate["read"],
  subject: System,
  { features, existing }: Line,
  property: Property,
  { set, file, loop }: Witness,
): Trace {
  const trace = parseTrace(read(file), file);
  inFile(file, () => {
    demandBreaks(subject, property, trace, loop);
    for (const product of productsIn(both(existing, set), features)) {
      demandBreaks(systemOfProduct(subject, product), property, trace, loop);
    }
  });
  return trace;
}

/** The witnesses themselves are left to the caller. */
export function checkByCases(
  read: Certificate["read"],
  subject: System,
  { features, existing }: Line,
  { property, violating, witnesses, holds }: Answer,
): void {
  const what = property.name || "the set of products";
  demand(violating !== undefined && holds, `${what} needs a set, and a proof for the others`);
  const set = failing(property, violating);
  const shown = joined(
    "or",
    witnesses.map((witness) => witness.set),
  );
  const missed = countOf(joined("and", [existing, set, others(shown)]), features);
  demand(missed === 0n, `${what} has no run for ${missed} of its products`);
  const goal = excusing(subject, property, set);
  if (!isSafety(property)) checkAllPaths(read, holds, subject, goal);
  else {
    demand(holds.ranks === undefined, "only a temporal property has ranks");
    checkInduction(read, holds, subject, goal);
  }
}
