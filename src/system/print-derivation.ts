import { type Answer, type Derivation, vocabularyOf } from "../trusted/ctl.ts";
import type { System, Term } from "../trusted/terms.ts";
import { printConjuncts } from "./print-conjuncts.ts";

/** The inverse of `readDerivation`. */
export function printDerivation(
  system: System,
  { bounds, invariant, answers, vacuity }: Derivation,
): { readonly json: string; readonly terms: string } {
  const places = new Map<Term, number>();
  const placeOf = (term: Term): number => {
    if (!places.has(term)) places.set(term, places.size);
    return places.get(term) as number;
  };
  const withPlaces = ({ holds, start, parts }: Answer) => ({
    holds,
    start: start.map(placeOf),
    parts: parts.map((phases) =>
      phases.map(({ set, choices, rings, justice }) => ({
        set: placeOf(set),
        choices: choices.map(placeOf),
        rings: rings.map(placeOf),
        justice,
      })),
    ),
  });
  const json = JSON.stringify({
    bounds: bounds.map(({ variable, low, high }) => ({ variable, low: `${low}`, high: `${high}` })),
    invariant: placeOf(invariant),
    answers: answers.map((answer) => answer && withPlaces(answer)),
    vacuity: vacuity && withPlaces(vacuity),
  });
  const terms = printConjuncts(vocabularyOf(system), [...places.keys()], () => "term");
  return { json: `${json}\n`, terms };
}
