// Counts and lists the products of a set, by cases on one feature at a time.
import { reserve, spend } from "../../limits.ts";
import { type Feature, type Product, sizeOf } from "./features.ts";
import { joined, others, type ProductSet, type Values } from "./sets.ts";

function leavesOf(set: ProductSet): Values[] {
  if (typeof set === "boolean") return [];
  if (set.op === "values") return [set];
  return set.op === "not" ? leavesOf(set.part) : set.parts.flatMap(leavesOf);
}

/** The set where the feature has this value. The result does not mention the feature. */
function given(set: ProductSet, feature: Feature, value: bigint): ProductSet {
  spend(3);
  if (typeof set === "boolean") return set;
  if (set.op === "not") return others(given(set.part, feature, value));
  if (set.op === "values") {
    return set.feature === feature ? set.low <= value && value <= set.high : set;
  }
  const parts = set.parts.map((part) => given(part, feature, value));
  return joined(set.op, parts);
}

/** The feature's values, in stretches within which the set tells no two apart. */
function stretchesOf(set: ProductSet, feature: Feature): { low: bigint; high: bigint }[] {
  const own = leavesOf(set).filter((leaf) => leaf.feature === feature);
  const cuts = new Set([feature, ...own].flatMap(({ low, high }) => [low, high + 1n]));
  const rising = [...cuts].sort((a, b) => (a < b ? -1 : 1));
  return rising.slice(1).map((next, i) => ({ low: rising[i], high: next - 1n }));
}

export function countOf(whole: ProductSet, features: readonly Feature[]): bigint {
  const all = features.reduce((size, feature) => size * sizeOf(feature), 1n);
  const places = new Map(features.map((feature, i) => [feature, i]));
  const keyOf = (set: ProductSet): string => {
    if (typeof set === "boolean") return `${set}`;
    if (set.op === "values") return `${places.get(set.feature)}:${set.low}:${set.high}`;
    return set.op === "not" ? `!${keyOf(set.part)}` : `${set.op}(${set.parts.map(keyOf)})`;
  };
  const known = new Map<string, bigint>([
    ["true", all],
    ["false", 0n],
  ]);
  const count = (set: ProductSet): bigint => {
    const key = keyOf(set);
    spend(key.length);
    if (!known.has(key)) {
      reserve(100 + 2 * key.length);
      const [{ feature }] = leavesOf(set);
      let sum = 0n;
      for (const stretch of stretchesOf(set, feature)) {
        sum += sizeOf(stretch) * count(given(set, feature, stretch.low));
      }
      // Each case was counted once for every value of the feature.
      known.set(key, sum / sizeOf(feature));
    }
    return known.get(key) as bigint;
  };
  return count(whole);
}

/** In order, with the last feature changing fastest. */
export function* productsIn(set: ProductSet, features: readonly Feature[]): Generator<Product> {
  const [feature, ...rest] = features;
  spend(10 + features.length);
  if (set === false) return;
  if (!feature) {
    yield new Map();
    return;
  }
  for (const { low, high } of stretchesOf(set, feature)) {
    const remainder = given(set, feature, low);
    for (let value = low; value <= high && remainder !== false; value++) {
      for (const product of productsIn(remainder, rest)) {
        spend(features.length);
        yield new Map([[feature, value], ...product]);
      }
    }
  }
}

export function isIn(product: Product, set: ProductSet): boolean {
  let rest = set;
  for (const [feature, value] of product) rest = given(rest, feature, value);
  return rest === true;
}
