// A short formula for a set of products: an irredundant cover of it or of its complement, factored.
import type { Task } from "../../runtime/task.ts";
import { GivesWay } from "../../solvers/bdd/core/bdd.ts";
import { type Edge, ZERO } from "../../solvers/bdd/core/nodes.ts";
import { joined, type ProductSet, type Values } from "../../trusted/products.ts";
import { cubeOf, type ProductSpace, valuesOf } from "./space.ts";

type Cube = readonly Values[];

const MOST_CUBES = 2048;

/** The last value on the way from `from` to `to` up to which `fits` holds. It holds at `from`. */
function farthest(from: bigint, to: bigint, fits: (value: bigint) => boolean): bigint {
  if (from === to || fits(to)) return to;
  let [good, bad] = [from, to];
  for (let middle = (good + bad) / 2n; middle !== good && middle !== bad; ) {
    if (fits(middle)) good = middle;
    else bad = middle;
    middle = (good + bad) / 2n;
  }
  return good;
}

/** As many features as possible are dropped, and then the others are widened. */
function widened(space: ProductSpace, start: Cube, off: Edge): Cube {
  const fits = (cube: Cube): boolean => space.bdd.and(space.edgeOf(cube), off) === ZERO;
  let cube = start;
  for (const values of start.toReversed()) {
    const rest = cube.filter((other) => other !== values);
    if (fits(rest)) cube = rest;
  }
  for (const [i, { feature, low: value }] of [...cube.entries()]) {
    const low = farthest(value, feature.low, (n) =>
      fits(cube.with(i, valuesOf(feature, n, value))),
    );
    const high = farthest(value, feature.high, (n) =>
      fits(cube.with(i, valuesOf(feature, low, n))),
    );
    cube = cube.with(i, valuesOf(feature, low, high));
  }
  return cube;
}

/** Cubes that hold all of `on` and none of `off`; or nothing, if that takes more than `most`. */
function* coverOf(
  space: ProductSpace,
  on: Edge,
  off: Edge,
  most: number,
): Task<Cube[] | undefined> {
  const { bdd } = space;
  const cubes: Cube[] = [];
  // What is left of `on` before each cube.
  const rests = [on];
  for (let rest = on; rest !== ZERO; rests.push(rest)) {
    if (cubes.length === most) return undefined;
    const cube = widened(space, cubeOf(space.productAt(bdd.pick(rest))), off);
    cubes.push(cube);
    rest = yield* bdd.run(() => bdd.and(rest, space.edgeOf(cube) ^ 1));
  }
  const needed: Cube[] = [];
  let later = ZERO;
  for (const [i, cube] of [...cubes.entries()].reverse()) {
    if (bdd.and(bdd.and(rests[i], space.edgeOf(cube)), later ^ 1) === ZERO) continue;
    needed.unshift(cube);
    later = yield* bdd.run(() => bdd.or(later, space.edgeOf(cube)));
  }
  return needed;
}

function keyOf({ feature, low, high }: Values): string {
  return `${low} ${high} ${feature.variable.name}`;
}

/** What most cubes share is taken out of them, again and again. */
function factored(cubes: readonly Cube[]): ProductSet {
  const parts: ProductSet[] = [];
  for (let rest = cubes; rest.length > 0; ) {
    const uses = new Map<string, Values[]>();
    for (const values of rest.flat())
      uses.set(keyOf(values), [...(uses.get(keyOf(values)) ?? []), values]);
    const [common, second] = [...uses.values()].reduce((a, b) => (b.length > a.length ? b : a), []);
    if (!second) return joined("or", [...parts, ...rest.map((cube) => joined("and", cube))]);
    const isCommon = (values: Values): boolean => keyOf(values) === keyOf(common);
    const sharing = rest.filter((cube) => cube.some(isCommon));
    const quotient = factored(sharing.map((cube) => cube.filter((values) => !isCommon(values))));
    parts.push(joined("and", [common, quotient]));
    rest = rest.filter((cube) => !cube.some(isCommon));
  }
  return joined("or", parts);
}

/** With the negation pushed down to the features. */
export function complementOf(set: ProductSet): ProductSet {
  if (typeof set === "boolean") return !set;
  if (set.op === "not") return set.part;
  if (set.op !== "values")
    return joined(set.op === "and" ? "or" : "and", set.parts.map(complementOf));
  const { feature, low, high } = set;
  return joined("or", [
    feature.low < low && valuesOf(feature, feature.low, low - 1n),
    high < feature.high && valuesOf(feature, high + 1n, feature.high),
  ]);
}

function lengthOf(set: ProductSet): number {
  if (typeof set === "boolean") return 0;
  if (set.op === "not") return lengthOf(set.part);
  if (set.op === "values") return set.feature.labels ? Number(set.high - set.low) + 1 : 1;
  return set.parts.reduce((sum: number, part) => sum + lengthOf(part), 0);
}

/** It mentions as few features as it can. Both edges must be kept, and hold only products. */
function* shortened(space: ProductSpace, set: Edge, care: Edge): Task<ProductSet> {
  const { bdd } = space;
  let on = yield* bdd.run(() => bdd.and(care, set));
  let off = yield* bdd.run(() => bdd.and(care, set ^ 1));
  for (const feature of space.features.toReversed()) {
    const any = (edge: Edge): Task<Edge> =>
      bdd.run(() => bdd.and(bdd.exists(edge, bdd.cube(space.bitsOf(feature))), space.all()));
    const [wideOn, wideOff] = [yield* any(on), yield* any(off)];
    if (bdd.and(wideOn, wideOff) === ZERO) [on, off] = [wideOn, wideOff];
  }
  for (let most = 32; most <= MOST_CUBES; most *= 8) {
    const [inside, outside] = [
      yield* coverOf(space, on, off, most),
      yield* coverOf(space, off, on, most),
    ];
    const forms = [
      ...(inside ? [factored(inside)] : []),
      ...(outside ? [complementOf(factored(outside))] : []),
    ];
    if (forms.length > 0) return forms.reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a));
  }
  throw new GivesWay(`a set of products has no formula of at most ${MOST_CUBES} cases`);
}

/** A formula that agrees with `set` on the products in `care`. */
export function shorten(space: ProductSpace, set: Edge, care: Edge): Task<ProductSet> {
  return space.bdd.scoped(shortened(space, set, care));
}
