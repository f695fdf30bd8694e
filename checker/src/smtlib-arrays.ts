// SMT-LIB's arrays, from Int to Bool, Int or Real.
import { apply, elementOf, type Sort, type Term } from "./formulas.ts";
import { demand } from "./refusal.ts";
import { toReal } from "./smtlib-operators.ts";

/** An integer may stand for an element that is real. */
function element(array: Sort | undefined, term: Term): Term {
  return array && elementOf(array) === "Real" ? toReal(term) : term;
}

/** `(select a i)` or `(store a i v)` */
export function access(op: "select" | "store", args: readonly Term[]): Term {
  return apply(
    op,
    args.map((arg, i) => (i === 2 ? element(args[0].sort, arg) : arg)),
  );
}

/** `((as const sort) v)` */
export function constantArray(sort: Sort, value: Term): Term {
  const array = apply("const", [element(sort, value)]);
  demand(array.sort === sort, `this is a constant of ${array.sort}, not of ${sort}`);
  return array;
}
