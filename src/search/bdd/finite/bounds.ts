// A range for each integer variable: as an assumption states it, or else the least that is inductive.
import type { Task } from "../../../runtime/task.ts";
import { GivesWay } from "../../../solvers/bdd/core/bdd.ts";
import type { Solver, SolverFactory } from "../../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { infiniteVariable } from "../../../system/finite.ts";
import { statedRanges } from "../../../system/ranges.ts";
import { isCall } from "../../../system/smtlib.ts";
import {
  type Bound,
  boundsViolations,
  type Range,
  type Structure,
  structureOf,
} from "../../../trusted/ctl.ts";
import {
  type Rational,
  rootsOf,
  type System,
  stepVariables,
  subterms,
  type Term,
} from "../../../trusted/terms.ts";

/** A range is widened to one of the model's numerals or to a power of two, up to this one. */
const WIDEST = 16;
const MOST_WIDENINGS = 400;
const MOST_BITS = 64n;

function unbounded({ name }: Term): GivesWay {
  return new GivesWay(`${name} is not known to have finitely many values`);
}

export function boundsFrom(ranges: Iterable<readonly [Term, Range]>): Bound[] {
  return [...ranges].map(([{ name }, { low, high }]) => ({ variable: name, low, high }));
}

function thresholdsOf(terms: readonly Term[]): bigint[] {
  const numerals = terms.flatMap(({ value }) =>
    value ? [value.n - 1n, value.n, value.n + 1n] : [],
  );
  const powers = Array.from({ length: WIDEST + 1 }, (_, i) => 1n << BigInt(i));
  const all = new Set([...numerals, ...powers.flatMap((power) => [power - 1n, -power])]);
  return [...all].sort((a, b) => (a < b ? -1 : 1));
}

/** Widens the ranges of `guessed`, in place, until no run leaves them. Returns whether that was decided. */
function* widen(
  system: System,
  ranges: Map<Term, Range>,
  guessed: readonly Term[],
  solver: Solver,
): Task<boolean> {
  const thresholds = thresholdsOf(subterms(rootsOf(system)));
  const inputs = new Set(system.inputs);
  const include = (variable: Term, at: Term): void => {
    const { n } = solver.value(at) as Rational;
    const range = ranges.get(variable) as Range;
    const low = n < range.low ? thresholds.findLast((each) => each <= n) : range.low;
    const high = n > range.high ? thresholds.find((each) => each >= n) : range.high;
    if (low === undefined || high === undefined) throw unbounded(variable);
    ranges.set(variable, { low, high });
  };
  for (let round = 0; round < MOST_WIDENINGS; round++) {
    const structure = structureOf(system, boundsFrom(ranges));
    const { primes } = structure;
    const [atFirst, byInput, byStep] = boundsViolations(structure);
    if (yield* satisfiable(solver, [atFirst])) {
      for (const each of guessed) if (primes.has(each)) include(each, each);
    } else if (yield* satisfiable(solver, [byInput])) {
      for (const each of guessed) if (inputs.has(each)) include(each, each);
    } else if (yield* satisfiable(solver, [byStep])) {
      for (const each of guessed) include(each, primes.get(each) ?? each);
    } else return true;
  }
  return false;
}

/** The system with bounds on all its integers. It gives way where the system may not be finite. */
export function* boundedStructure(
  system: System,
  newSolver: SolverFactory,
): Task<{ structure: Structure; bounds: Bound[] }> {
  const primed = new Set(structureOf(system, []).primes.values());
  const variables = [...stepVariables(system), ...system.successors.filter((v) => !primed.has(v))];
  const infinite = infiniteVariable(system);
  if (infinite) throw unbounded(infinite);
  const call = subterms(rootsOf(system)).find(isCall);
  if (call) throw new GivesWay(`the function ${call.name} is not defined`);

  const stated = statedRanges(system);
  const firsts = new Map(
    system.registers.map(({ variable, first }) => [variable, first?.value?.n]),
  );
  const ranges = new Map<Term, Range>();
  for (const variable of variables.filter(({ sort }) => sort === "Int")) {
    const range = stated.get(variable);
    const first = firsts.get(variable) ?? range?.low ?? 0n;
    const { low, high } = range ?? { low: first, high: first };
    if ((high - low) >> MOST_BITS > 0n) throw unbounded(variable);
    ranges.set(variable, { low: first < low ? first : low, high: first > high ? first : high });
  }
  const guessed = [...ranges.keys()].filter((variable) => !stated.has(variable));
  if (guessed.length > 0) {
    const widening = withSolver(newSolver, (solver) => widen(system, ranges, guessed, solver));
    if (!(yield* orElse(widening, false))) throw unbounded(guessed[0]);
  }
  const bounds = boundsFrom(ranges);
  return { structure: structureOf(system, bounds), bounds };
}
