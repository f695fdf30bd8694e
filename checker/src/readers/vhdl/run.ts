// The state in which text is run. Every branch is run, under its condition, so one run gives the
// terms of all executions.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { located, Refusal } from "../../refusal.ts";
import type { Cell, Scope } from "./scope.ts";
import { all, type Bounded, negate } from "./terms.ts";
import type { Token } from "./tokens.ts";

/** One way in which a run-time error happens. */
export interface Failure {
  /** The error's line and cause. */
  readonly name: string;
  readonly when: Term;
}

export interface Run {
  readonly scope: Scope;
  /** When the text at hand is run. */
  readonly guard: Term;
  /** The value that a cell has as the cycle begins. */
  readonly read: (cell: Cell) => Bounded;
  /** The value of each assigned cell so far. */
  readonly writes: Map<Cell, Bounded>;
  readonly report: (failure: Failure) => void;
  /** Only in a combinational process: the cells that every path to here has assigned. */
  readonly assigned?: Set<Cell>;
}

/** States that there is a run-time error unless `holds`. */
export type Check = (holds: Term, cause: string) => void;

export function newRun(scope: Scope, read: Run["read"], report: Run["report"]): Run {
  return { scope, guard: TRUE, read, writes: new Map(), report };
}

export function under(run: Run, when: Term): Run {
  return { ...run, guard: all([run.guard, when]) };
}

/** For text whose errors another run reports. */
export function quietly(run: Run): Run {
  return { ...run, report: () => {} };
}

/** The system has no step at which such an error could show. */
export function refuseEarlyFailure({ name }: Failure): never {
  throw new Refusal(`a run-time error is not ruled out before the first step (${name})`);
}

/** For what is computed before any signal has a value. */
export function staticRun(scope: Scope): Run {
  const read = ({ name }: Cell): never => {
    throw new Refusal(`${name} is not a constant`);
  };
  return newRun(scope, read, refuseEarlyFailure);
}

/** Does an operation whose refusals point at `at`, and whose errors have the line of `last`. */
export function operate<Result>(
  run: Run,
  at: Token,
  last: Token,
  operation: (check: Check) => Result,
): Result {
  const check: Check = (holds, cause) => {
    const when = all([run.guard, negate(holds)]);
    if (when !== FALSE) run.report({ name: `line ${last.line}: ${cause}`, when });
  };
  return located(
    () => at,
    () => operation(check),
  );
}
