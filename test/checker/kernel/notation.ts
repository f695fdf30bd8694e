// Terms as text, for the kernel's tests. A symbol's first letter gives its sort:
//   p q r  Bool     x y z  Int     u v w  Real     a b c f g  U
//   P, X and W are arrays of Bool, Int and Real
// `#2` is a fresh individual, `#2p` a fresh Bool, `_0` a bound variable; `1.0` and `1/2` are Real.
import { parseRational } from "../../../checker/src/kernel/rational.ts";
import { arraySort, isOperator, type Sort } from "../../../checker/src/kernel/sorts.ts";
import * as terms from "../../../checker/src/kernel/term.ts";
import { LIMITS, metered, reserve, spend } from "../../../checker/src/limits.ts";

type Term = terms.Term;

function sortOf(letter: string): Sort {
  if (/[PXW]/.test(letter)) return arraySort(sortOf(letter.toLowerCase())) as Sort;
  if (/[pqr]/.test(letter)) return "Bool";
  if (/[xyz]/.test(letter)) return "Int";
  return /[uvw]/.test(letter) ? "Real" : "U";
}

function make(head: string, args: Term[]): Term {
  if (isOperator(head)) return terms.apply(head, args);
  if (head === "true") return terms.TRUE;
  if (head === "false") return terms.FALSE;
  if (/^-?\d/.test(head)) {
    return terms.numeral(parseRational(head), /[./]/.test(head) ? "Real" : "Int");
  }
  if (head[0] === "_") return terms.bound(Number(head.slice(1)));
  if (head[0] !== "#") return terms.symbol(head, sortOf(head[0]), args);
  return terms.freshSymbol(Number.parseInt(head.slice(1), 10), sortOf(head.slice(-1)), args);
}

/** The terms that stand side by side in `text`. */
export function all(text: string): Term[] {
  const tokens = text.match(/[()]|[^\s()]+/g) ?? [];
  const read = (): Term[] => {
    const items: Term[] = [];
    for (let token = tokens.shift(); token && token !== ")"; token = tokens.shift()) {
      items.push(token === "(" ? make(tokens.shift() as string, read()) : make(token, []));
    }
    return items;
  };
  return read();
}

export function t(text: string): Term {
  return all(text)[0];
}

export function print(...list: readonly Term[]): string {
  const one = ({ op, name, args, sort }: Term): string => {
    let head = name || op;
    if (op === "bound") head = `_${name}`;
    if (op === "fresh") head = `#${name}${{ Bool: "p", Int: "x", Real: "u", U: "" }[sort]}`;
    if (op === "numeral" && sort === "Real" && !name.includes("/")) head = `${name}.0`;
    return args.length === 0 ? head : `(${head} ${print(...args)})`;
  };
  return list.map(one).join(" ");
}

/** Runs `action` with only so much of the checker's allowance left. */
export function given(left: { work?: number; memory?: number }, action: () => unknown): void {
  metered(() => {
    spend(LIMITS.work - (left.work ?? LIMITS.work));
    reserve(LIMITS.memory - (left.memory ?? LIMITS.memory));
    action();
  });
}
