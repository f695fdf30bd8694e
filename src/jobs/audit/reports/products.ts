// The table of properties by products.
import type { ProductTable } from "../inspection/products.ts";
import type { Established } from "../inspection/report.ts";
import { type Content, markup } from "./markup.ts";

export function showProducts(
  { properties }: Established,
  table: ProductTable | undefined,
  id: string,
): Content {
  if (!table) return undefined;
  const sets = properties.flatMap(({ name, products }) => (products ? { name, ...products } : []));
  const formulas = sets.map(
    ({ name, violating, count, total }) =>
      markup`<tr><td><code>${name}</code></td><td class="count short">${count} of ${total}</td><td><code>${violating}</code></td></tr>`,
  );
  const head = table.features.map(
    ({ name, values }) =>
      markup`<tr><th>${name}</th>${values.map((value) => markup`<td>${value}</td>`)}</tr>`,
  );
  const body = table.properties.map(({ name, violated }) => {
    const cells = violated.map((is) =>
      is ? markup`<td class="violated">✗</td>` : markup`<td>✓</td>`,
    );
    return markup`<tr><th>${name}</th>${cells}</tr>`;
  });
  const columns = table.features[0]?.values.length ?? 1;
  const part = sets[0] && `${columns}` !== sets[0].total && ` Only the first ${columns} are shown.`;
  return markup`<h4 id="${id}-products">Products</h4>
<table><thead><tr><th>Property</th><th class="count">Violated by</th><th>Which products</th></tr></thead><tbody>${formulas}</tbody></table>
<p class="note">Each column below is a product: ● marks a feature that it has, and ✗ a property that it violates.${part}</p>
<div class="scrolls"><table class="products"><thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}
