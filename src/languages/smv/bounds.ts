// Finite types for a system's integers. NuSMV has no others.

import { type Interval, Ranges, rising } from "../../../checker/src/readers/smv/ranges.ts";
import { between } from "../../../checker/src/readers/smv/terms.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { isVariable, not, type System, type Term, TRUE } from "../../trusted/terms.ts";
import { LARGEST } from "./phrases.ts";

/** How often the range of a register may grow before it is taken to have none. */
const MOST_ROUNDS = 12;

export interface Bounds {
  /** Every run keeps each of these variables there. */
  readonly types: ReadonlyMap<Term, Interval>;
  /** What follows from them. */
  readonly ranges: Ranges;
}

/** The values in `x = 1 | x = 3 | …`. */
function listedIn(equations: readonly Term[]): bigint[] | undefined {
  const subject = equations[0].args[0];
  const values = equations.flatMap(({ op, args: [a, b] }) =>
    op === "=" && a === subject && b.value ? b.value.n : [],
  );
  return values.length === equations.length ? rising([...new Set(values)]) : undefined;
}

/** The variables that the formulas bound from both sides. */
function statedIn(formulas: readonly Term[]): Map<Term, Interval> {
  const [lows, highs] = [new Map<Term, bigint>(), new Map<Term, bigint>()];
  const lists = new Map<Term, bigint[]>();
  for (const { op, args } of conjunctsOf(formulas)) {
    const [a, b] = args;
    const listed = op === "or" && listedIn(args);
    if (listed) lists.set(a.args[0], listed);
    if (op !== "<=" || a.sort !== "Int") continue;
    if (a.value && isVariable(b)) lows.set(b, a.value.n);
    if (b.value && isVariable(a)) highs.set(a, b.value.n);
  }
  return new Map(
    [...lows].flatMap(([variable, low]) => {
      const high = highs.get(variable);
      const values = lists.get(variable);
      const isExact = values && values[0] === low && values.at(-1) === high;
      if (high === undefined || !fits({ low, high })) return [];
      return [[variable, isExact ? { low, high, values } : { low, high }] as const];
    }),
  );
}

function fits({ low, high }: Interval): boolean {
  return -LARGEST <= low && low <= high && high <= LARGEST;
}

function rangesOf(types: Iterable<readonly [Term, Interval]>): Ranges {
  const ranges = new Ranges();
  for (const [variable, interval] of types) ranges.declare(variable, interval);
  return ranges;
}

/** The range of each register's first value, where the system gives one. */
function firstRanges({ registers, assumptions, init }: System): Map<Term, Interval> {
  const atFirst = new Set(registers.filter(({ first }) => first === TRUE).map((r) => r.variable));
  const guarded = assumptions.flatMap(({ term: { op, args } }) =>
    op === "=>" && atFirst.has(args[0]) ? args[1] : [],
  );
  const found = statedIn([init, ...guarded]);
  for (const { variable, first } of registers) {
    const value = first?.sort === "Int" && first.value;
    if (value) found.set(variable, { low: value.n, high: value.n });
  }
  return found;
}

/** The ranges that the assumptions state, and those that each move keeps, whatever the state. */
export function boundsOf(system: System): Bounds {
  const stated = statedIn(system.assumptions.map(({ term }) => term));
  const unpaired = new Set(system.successors);
  for (const { variable, next } of system.registers) {
    const interval = stated.get(variable);
    if (unpaired.delete(next) && interval) stated.set(next, interval);
  }
  const firsts = firstRanges(system);
  const open = system.registers.filter(
    ({ variable }) => firsts.has(variable) && !stated.has(variable),
  );
  const guesses = new Map(open.map(({ variable }) => [variable, firsts.get(variable) as Interval]));
  for (let round = 0; ; round++) {
    const types = new Map([...stated, ...guesses]);
    const ranges = rangesOf(types);
    const left = open.filter(({ variable, next }) => {
      const guess = guesses.get(variable);
      return guess && !(fits(guess) && ranges.never(not(between(guess.low, next, guess.high))));
    });
    if (left.length === 0) return { types, ranges };
    for (const { variable, next } of left) {
      const [guess, reached] = [guesses.get(variable) as Interval, ranges.of(next)];
      const ends = reached && rising([guess.low, guess.high, reached.low, reached.high]);
      if (ends && round < MOST_ROUNDS) guesses.set(variable, { low: ends[0], high: ends[3] });
      else guesses.delete(variable);
    }
  }
}
