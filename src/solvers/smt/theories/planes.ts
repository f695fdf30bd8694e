// The planes that bound one product a·b. At a point (α, β), the signs of a − α and b − β give that
// of a·b − β·a − α·b + α·β. At (0, 0) these are the rules of signs.
import { apply, type Term } from "../../../trusted/terms.ts";
import { numberTerm } from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import type { Fact } from "../facts/facts.ts";
import type { Model } from "../model/model.ts";
import { multipliedFact, productsIn } from "./product-facts.ts";

type Point = readonly [N.Num, N.Num];

/** On which side of the point each factor is: 1 or -1. */
type Quadrant = readonly [number, number];

const QUADRANTS: readonly Quadrant[] = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

/** A plane at a point that is not simple is put on one of these grids, or numbers would only grow. */
const GRIDS = [1, 16, 2 ** 10, 2 ** 20, 2 ** 40];

function plane(product: Term, [α, β]: Point, sides: Quadrant, relation: "<" | "<="): Fact {
  const { args, sort } = product;
  const [a, b] = args;
  const [p, q] = [α, β].map((value, i) => {
    const pair = [numberTerm(value, sort), args[i]];
    return apply(relation, sides[i] > 0 ? pair : pair.reverse());
  });
  const sign = sides[0] * sides[1];
  const times = (factor: N.Num, term: Term): Term =>
    apply("*", [numberTerm(N.multiply(sign, factor), sort), term]);
  const constant = numberTerm(N.multiply(sign, N.multiply(α, β)), sort);
  const parts = [times(1, product), times(N.negate(β), a), times(N.negate(α), b), constant];
  return multipliedFact(p, q, apply("+", parts), productsIn(args));
}

export function signLemmas(product: Term): Fact[] {
  return QUADRANTS.flatMap((sides) =>
    (["<", "<="] as const).map((relation) => plane(product, [0, 0], sides, relation)),
  );
}

/** The lemma at this point that the model breaks, if there is one. */
function brokenAt(product: Term, point: Point, model: Model): Fact | undefined {
  const [a, b] = product.args.map((arg) => model.number(arg));
  const [x, y] = [N.subtract(a, point[0]), N.subtract(b, point[1])];
  const error = N.subtract(model.number(product), N.multiply(a, b));
  const sign = N.compare(N.add(N.multiply(x, y), error), 0);
  const [s, t] = [N.compare(x, 0), N.compare(y, 0)];
  if (sign === s * t) return undefined;
  if (sign === 0) return plane(product, point, [s, t], "<");
  const first = s || -sign * (t || 1);
  return plane(product, point, [first, t || -sign * first], "<=");
}

export function isSimple(value: N.Num): boolean {
  const { n, d } = N.toRational(value);
  return d === 1n ? -(2n ** 128n) < n && n < 2n ** 128n : d < 2n ** 16n && n * n < 2n ** 96n;
}

function firstBroken(product: Term, [xs, ys]: readonly N.Num[][], model: Model): Fact[] {
  for (const x of xs) {
    for (const y of ys) {
      const lemma = brokenAt(product, [x, y], model);
      if (lemma) return [lemma];
    }
  }
  return [];
}

/** Planes that rule out the wrong value that the model gives to a product. */
export function tangentLemmas(product: Term, model: Model): Fact[] {
  const values = product.args.map((arg) => model.number(arg));
  // The model keeps some way off a strict bound. Planes at its own points would never get there.
  const landmarks = product.args.map((arg) => [0, 1, -1, ...model.boundsOf(arg).filter(isSimple)]);
  const lemmas = firstBroken(product, landmarks, model);
  if (values.every(isSimple)) {
    const point = [values[0], values[1]] as const;
    return [...lemmas, ...QUADRANTS.map((sides) => plane(product, point, sides, "<="))];
  }
  for (const grid of GRIDS) {
    const around = values.map((value) =>
      [N.floor, N.ceiling].map((round) => N.divide(round(N.multiply(value, grid)), grid)),
    );
    const near =
      around.flat().every((x) => isSimple(N.floor(x))) && firstBroken(product, around, model);
    if (near && near.length > 0) return [...lemmas, ...near];
  }
  return lemmas;
}
