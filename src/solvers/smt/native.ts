import type { Solver } from "../common/solver.ts";
import { toValue } from "./model/evaluate.ts";
import { Smt } from "./smt.ts";

/** The proof-logging solver, with its log off. */
export function nativeSolver(): Solver {
  const smt = new Smt(false);
  return {
    assert: (formula) => smt.assert(formula),
    check: (assumptions, until = Number.POSITIVE_INFINITY) => smt.check(assumptions, until),
    value: (term) => toValue(smt.value(term)),
    core: () => smt.core(),
    dispose: () => {},
  };
}
