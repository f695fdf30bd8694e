// Sets of products as BDDs.
import type { Bdd } from "../../solvers/bdd/core/bdd.ts";
import { type Edge, ONE, ZERO } from "../../solvers/bdd/core/nodes.ts";
import type { Feature, Product, Values } from "../../trusted/products.ts";

/** A feature's value is `offset` plus the number that its bits spell, from the lowest. */
export interface Digits {
  readonly bits: readonly number[];
  readonly offset: bigint;
}

/** Like the manager's own operations, these keep nothing. */
export class ProductSpace {
  readonly features: readonly Feature[];

  constructor(
    readonly bdd: Bdd,
    private readonly digits: ReadonlyMap<Feature, Digits>,
  ) {
    this.features = [...digits.keys()];
  }

  bitsOf(feature: Feature): readonly number[] {
    return (this.digits.get(feature) as Digits).bits;
  }

  private atLeast(feature: Feature, value: bigint): Edge {
    const { bdd } = this;
    const { bits, offset } = this.digits.get(feature) as Digits;
    const least = value - offset;
    if (least <= 0n) return ONE;
    if (least >> BigInt(bits.length) > 0n) return ZERO;
    return bits.reduce((lower, bit, i) => {
      const isSet = (least >> BigInt(i)) & 1n;
      return isSet ? bdd.and(bdd.literal(bit), lower) : bdd.or(bdd.literal(bit), lower);
    }, ONE);
  }

  /** The products that have all of these values. */
  edgeOf(cube: readonly Values[]): Edge {
    const { bdd } = this;
    const within = ({ feature, low, high }: Values): Edge =>
      bdd.and(this.atLeast(feature, low), this.atLeast(feature, high + 1n) ^ 1);
    return cube.reduce((all, values) => bdd.and(all, within(values)), ONE);
  }

  /** The bits that spell a value of each feature. */
  all(): Edge {
    return this.edgeOf(
      this.features.map((feature) => valuesOf(feature, feature.low, feature.high)),
    );
  }

  productAt(point: ReadonlySet<number>): Product {
    const spelled = ({ bits, offset }: Digits): bigint =>
      bits.reduce((sum, bit, i) => sum + (point.has(bit) ? 1n << BigInt(i) : 0n), offset);
    return new Map([...this.digits].map(([feature, digits]) => [feature, spelled(digits)]));
  }
}

export function valuesOf(feature: Feature, low: bigint, high = low): Values {
  return { op: "values", feature, low, high };
}

export function cubeOf(product: Product): Values[] {
  return [...product].map(([feature, value]) => valuesOf(feature, value));
}
