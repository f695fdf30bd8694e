// Kind 2 gives a unary minus the precedence of a subtraction, so it takes the whole product after it.
import type { Parser } from "./parser.ts";
import type { Difference } from "./places.ts";

/** How many tokens of the other reading are quoted. */
const MOST_TOKENS = 15;

/** An operand of `*`, `/`, `div` or `mod`: the index of its first token, and the operator before it. */
export interface Factor {
  readonly start: number;
  readonly operator?: string;
}

/** The last minus among the prefixes of a factor, and whether a `pre` stands before it. */
function minusOf(p: Parser, start: number): { index: number; delayed: boolean } | undefined {
  let minus: { index: number; delayed: boolean } | undefined;
  let delayed = false;
  for (let index = start; ["-", "pre"].includes(p.tokenAt(index).kind); index++) {
    if (p.tokenAt(index).kind === "pre") delayed = true;
    else minus = { index, delayed };
  }
  return minus;
}

/** Of the product that has just been read: the first minus whose reach changes the value. */
export function minusDifference(
  p: Parser,
  factors: readonly Factor[],
  rounding: readonly string[],
): Difference | undefined {
  const lastRounding = factors.findLastIndex(({ operator = "*" }) => rounding.includes(operator));
  for (const [i, { start, operator = "*" }] of factors.slice(0, -1).entries()) {
    const minus = minusOf(p, start);
    if (!minus || !(minus.delayed || operator !== "*" || i < lastRounding)) continue;
    const end = Math.min(p.index, minus.index + 1 + MOST_TOKENS);
    const product = p.textFrom(minus.index + 1, end) + (end < p.index ? " …" : "");
    const message = `this minus takes only the next operand; Kind 2 reads -(${product})`;
    return { kind: "difference", at: p.tokenAt(minus.index), message };
  }
  return undefined;
}
