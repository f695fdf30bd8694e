// What the board is told of a property whose products are known.
import type { ProductSet } from "../../trusted/products.ts";
import type { Trace } from "../../trusted/terms.ts";
import type { Explanation } from "../bdd/ctl/explain.ts";
import type { Files } from "../bdd/ctl/proof.ts";

export const PRODUCTS = "products";

/** A set as a certificate writes it, which is plain data. */
export type WrittenSet =
  | boolean
  | { readonly feature: string; readonly low: string; readonly high: string }
  | { readonly not: WrittenSet }
  | { readonly and: readonly WrittenSet[] }
  | { readonly or: readonly WrittenSet[] };

export function written(set: ProductSet): WrittenSet {
  if (typeof set === "boolean") return set;
  if (set.op === "values") {
    return { feature: set.feature.variable.name, low: `${set.low}`, high: `${set.high}` };
  }
  if (set.op === "not") return { not: written(set.part) };
  return set.op === "and" ? { and: set.parts.map(written) } : { or: set.parts.map(written) };
}

/** A run that breaks a property for each product of a set. */
export interface Run {
  readonly set: WrittenSet;
  readonly trace: Trace;
  readonly loop?: number;
}

export interface Outcome {
  /** Absent for the question of which products have a fair path. */
  readonly property?: number;
  /** Absent where the entry leaves the property to another. */
  readonly violating?: WrittenSet;
  readonly runs: readonly Run[];
  /** By cases, for the other products: k, and how many of the evidence's terms are its own. */
  readonly holds?: { readonly k: number; readonly ranks: number; readonly conjuncts: number };
}

/** One entry of the claim. All the properties that it answers have it in their evidence. */
export interface Entry {
  /** Differs between any two entries of a job. */
  readonly id: string;
  readonly existing: Outcome;
  readonly outcomes: readonly Outcome[];
  /** By sets of states, where a certificate is wanted. */
  readonly files?: Files;
}

/** The evidence's terms are those of each outcome in turn, from `entry.existing` to the last of `paths`. */
export interface ProductsData {
  readonly entry: Entry;
  /** The one that says which products have a fair path. */
  readonly paths?: Entry;
  /** For CTL. Its subformula is the evidence's last term. */
  readonly explanation?: Explanation;
  /** Why it has no proof. */
  readonly failure?: string;
}
