import { checkProof, THEORIES } from "../../../checker/src/proof.ts";
import { theory as arrays } from "../../../checker/src/theories/arrays.ts";
import { theory as products } from "../../../checker/src/theories/products.ts";
import { all, print } from "../kernel/notation.ts";

THEORIES.set("arrays", arrays).set("products", products);

/** Whoever takes the check from here has every theory loaded. */
export const checkWithTheories = checkProof;

export function proves(hypotheses: string, lines: string): void {
  checkWithTheories(all(hypotheses), lines.replaceAll("; ", "\n"), "p.tesc");
}

/** The clause of an axiom whose terms are written out, in a context of `size` entries. */
export function clauseOf(theory: string, line: string, size = 0): string {
  const [rule, ...rest] = line.split(" ");
  const terms = all(rest.join(" "));
  const step = {
    word: () => rule,
    term: () => terms.shift(),
    arguments: () => terms,
    integer: () => Number(terms.shift().name),
  };
  return print(...THEORIES.get(theory)(step, size));
}
