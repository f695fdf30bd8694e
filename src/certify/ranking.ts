// The proof of one property on a derived system, for people to read.
import { legendOf } from "../languages/common/legend.ts";
import { loadPrinter, printLemmas } from "../languages/print.ts";
import type { PropertyResult } from "../results/report.ts";
import type { Ranking } from "../search/ltl/question.ts";
import { pathFormulaOf } from "../trusted/paths.ts";
import type { Subject } from "./common/subject.ts";

export async function printRanking(
  { models, whole }: Subject,
  property: number,
  { ranks, invariant: { conjuncts } }: Ranking,
): Promise<Pick<PropertyResult, "ranks" | "lemmas" | "legend">> {
  const print = await loadPrinter(models, whole);
  const formula = pathFormulaOf(whole, whole.properties[property]);
  const lemmas = await printLemmas(models, whole, conjuncts);
  if (!formula) return { lemmas };
  return {
    ranks: ranks.map(print),
    lemmas,
    legend: legendOf(whole, formula, [...ranks, ...conjuncts], print),
  };
}
