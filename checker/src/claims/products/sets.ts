// Sets of products, as formulas over the features.
import { anyObject, list, record, type Shape, text } from "../../certificate/shapes.ts";
import { and, apply, FALSE, integer, not, or, type Term, TRUE } from "../../formulas.ts";
import { whole } from "../../methods/sets/derivation.ts";
import { demand } from "../../refusal.ts";
import type { Feature } from "./features.ts";

/** The feature has one of the values from `low` to `high`, which are among its own. */
export interface Values {
  readonly op: "values";
  readonly feature: Feature;
  readonly low: bigint;
  readonly high: bigint;
}

export type ProductSet =
  | boolean
  | Values
  | { readonly op: "and" | "or"; readonly parts: readonly ProductSet[] }
  | { readonly op: "not"; readonly part: ProductSet };

const DEEPEST = 1000;

/** Where a constant decides the result, or changes nothing, it is folded away. */
export function joined(op: "and" | "or", all: readonly ProductSet[]): ProductSet {
  const decisive = op === "or";
  if (all.includes(decisive)) return decisive;
  const parts = all.filter((part) => part !== !decisive);
  return parts.length > 1 ? { op, parts } : (parts[0] ?? !decisive);
}

export function both(a: ProductSet, b: ProductSet): ProductSet {
  return joined("and", [a, b]);
}

export function others(part: ProductSet): ProductSet {
  return typeof part === "boolean" ? !part : { op: "not", part };
}

export function setShape(features: readonly Feature[]): Shape<ProductSet> {
  const byName = new Map(features.map((feature) => [feature.variable.name, feature]));
  const values: Shape<Values> = (value, where) => {
    const {
      feature: name,
      low,
      high,
    } = record({ feature: text, low: whole, high: whole })(value, where);
    const feature = byName.get(name);
    demand(feature, `${where}: ${name} is not a feature`);
    const fits = feature.low <= low && low <= high && high <= feature.high;
    demand(fits, `${where}: these are not values of ${name}`);
    return { op: "values", feature, low, high };
  };
  const at = (depth: number): Shape<ProductSet> => {
    return (value, where) => {
      if (typeof value === "boolean") return value;
      demand(depth < DEEPEST, `a set of products is nested over the limit of ${DEEPEST} levels`);
      const [key] = anyObject(value, where).keys();
      if (key === "not") return others(record({ not: at(depth + 1) })(value, where).not);
      if (key !== "and" && key !== "or") return values(value, where);
      return joined(key, record({ [key]: list(at(depth + 1)) })(value, where)[key]);
    };
  };
  return at(0);
}

function termOfValues({ feature: { variable }, low, high }: Values): Term {
  if (variable.sort === "Int") {
    return and([apply("<=", [integer(low), variable]), apply("<=", [variable, integer(high)])]);
  }
  if (low !== high) return TRUE;
  return low === 1n ? variable : not(variable);
}

export function termOfSet(set: ProductSet): Term {
  if (typeof set === "boolean") return set ? TRUE : FALSE;
  if (set.op === "values") return termOfValues(set);
  if (set.op === "not") return not(termOfSet(set.part));
  return (set.op === "and" ? and : or)(set.parts.map(termOfSet));
}

/** That each integer feature has one of its values. */
export function inRange(features: readonly Feature[]): ProductSet {
  const integers = features.filter(({ variable }) => variable.sort === "Int");
  return joined(
    "and",
    integers.map((feature) => ({ op: "values", feature, low: feature.low, high: feature.high })),
  );
}
