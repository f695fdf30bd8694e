// What a report shows of a product line: the verdict of each product on each property.
import type { Findings } from "../../../trusted/checker.ts";
import { type Feature, isIn, type Product, productsIn } from "../../../trusted/products.ts";

const MOST_PRODUCTS = 1024;

export interface ProductTable {
  /** Each has a value for each product that is shown. */
  readonly features: readonly { readonly name: string; readonly values: readonly string[] }[];
  readonly properties: readonly { readonly name: string; readonly violated: readonly boolean[] }[];
}

function shown({ variable, labels }: Feature, value: bigint): string {
  if (variable.sort === "Bool") return value === 1n ? "●" : "";
  return labels?.[Number(value)] ?? `${value}`;
}

/** Of many products it has the first ones. */
export function productTableOf({ line, subject }: Findings): ProductTable | undefined {
  if (!line || !subject) return undefined;
  const products: Product[] = [];
  for (const product of productsIn(line.existing, line.features)) {
    if (products.push(product) === MOST_PRODUCTS) break;
  }
  return {
    features: line.features.map((feature) => ({
      name: feature.variable.name,
      values: products.map((product) => shown(feature, product.get(feature) as bigint)),
    })),
    properties: [...line.violating]
      .sort(([a], [b]) => a - b)
      .map(([index, set]) => ({
        name: subject.properties[index].name,
        violated: products.map((product) => isIn(product, set)),
      })),
  };
}
