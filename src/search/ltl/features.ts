// The terms from which a rank is summed.
import { isNumeric } from "../../system/values.ts";
import {
  apply,
  equal,
  integer,
  ite,
  numeral,
  rational,
  type System,
  type Term,
} from "../../trusted/terms.ts";
import { thresholdsOf } from "./closing.ts";

export interface Feature {
  readonly term: Term;
  /** Cheap ranks are tried first. */
  readonly cost: number;
}

const MOST_FEATURES = 240;

function constant(value: number, { sort }: Term): Term {
  return numeral(rational(BigInt(value)), sort);
}

function difference(a: Term, b: Term): Term {
  if (b.value?.n === 0n) return a;
  return apply("-", a.value?.n === 0n ? [b] : [a, b]);
}

/** It never gets below 0, and falls with `term` until that has passed 0. */
function clipped(term: Term): Term {
  const zero = constant(0, term);
  const raised = apply("+", [term, constant(1, term)]);
  return ite(apply("<", [zero, raised]), raised, zero);
}

/**
 * How far each sum is from a constant that it is compared with, where the run is, and whether the
 * first rounds are over. `product` has the registers of `system`, and those of a tableau.
 */
export function featuresOf(system: System, product: System, rounds: Term): Feature[] {
  const registers = system.registers.map(({ variable }) => variable);
  const own = registers.filter(isNumeric).map((sum) => ({ sum, bound: constant(0, sum) }));
  const thresholds = thresholdsOf(product);
  const distances = [...own, ...thresholds].flatMap(({ sum, bound }) => [
    difference(sum, bound),
    difference(bound, sum),
  ]);
  const places = [
    ...registers.filter(({ sort }) => sort === "Bool"),
    ...thresholds.filter(({ isEquation }) => isEquation).map(({ sum, bound }) => equal(sum, bound)),
  ];
  const [yes, no] = [integer(1), integer(0)];
  const groups: (readonly [cost: number, terms: readonly Term[]])[] = [
    [1, [yes, ...distances]],
    [1, places.flatMap((place) => [ite(place, yes, no), ite(place, no, yes)])],
    [2, distances.map(clipped)],
    [3, [1, 4].map((early) => clipped(difference(integer(early), rounds)))],
  ];
  return groups.flatMap(([cost, terms]) =>
    [...new Set(terms)].slice(0, MOST_FEATURES / 3).map((term) => ({ term, cost })),
  );
}
