import type { Named } from "./system.ts";

/** A first-order problem: closed formulas that are claimed to have no common model. */
export interface Problem {
  /** In the order of the file, with the conjecture negated. */
  readonly formulas: readonly Named[];
  /** What a refutation shows, as the name of the problem's one property. */
  readonly goal: string;
  /** The problem in its own syntax, printed from `formulas`. */
  readonly show: () => string;
}
