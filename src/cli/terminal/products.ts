import type { Products } from "../../trusted/terms.ts";

export function describeProducts({ violating, count, total }: Products): string {
  if (count === "0") return `none of the ${total} products violates it`;
  if (count === total) return `all ${total} products violate it`;
  return `${count} of the ${total} products ${count === "1" ? "violates" : "violate"} it: ${violating}`;
}
