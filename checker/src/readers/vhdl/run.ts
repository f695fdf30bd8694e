// What names mean, and the state of one run through a piece of text.
import { FALSE, type Term } from "../../formulas.ts";
import { all, any, negate, type Scalar, type Value } from "./scalars.ts";
import type { Cursor } from "./tokens.ts";

type Mode = "in" | "out" | "signal" | "variable";
/** One scalar of a port, a signal or a variable. Its term is the symbol `name`. */
export type Cell = Scalar & Readonly<{ name: string; mode: Mode; initial: Scalar }>;
/** The value of a port, a signal or a variable is its cells. */
export type Meaning = readonly [Mode | "type" | "constant", Value];

export interface Run {
  readonly text: Cursor;
  /** By the name in lower case. */
  readonly scope: Map<string, Meaning>;
  /** When the text at hand is run. */
  readonly guard: Term;
  /** The value of a cell during this cycle, and of each assigned cell after it. */
  readonly read: (cell: Scalar) => Scalar;
  readonly writes: Map<Term, Scalar>;
  /** When each run-time error happens, by its line and cause. */
  readonly errors: Map<string, Term>;
}

export const under = (run: Run, when: Term): Run => ({ ...run, guard: all(run.guard, when) });

export function check({ text, guard, errors }: Run, holds: Term, cause: string): void {
  const fails = all(guard, negate(holds));
  const name = `line ${text.tokens[text.index - 1].line}: ${cause}`;
  if (fails !== FALSE) errors.set(name, any(errors.get(name) ?? FALSE, fails));
}
