// That a system has no fair path, as an invariant: each round lowers a tuple of ranks.
import {
  and,
  apply,
  FALSE,
  implies,
  integer,
  ite,
  not,
  numeral,
  or,
  rational,
  symbol,
  type Term,
} from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { System } from "../system.ts";
import { demandOver, stepVariables, wellFormed } from "../well-formed.ts";

export interface Rounds {
  /** The same runs, with the registers below. */
  readonly system: System;
  /** For each justice formula: it has held at an earlier step of this round. */
  readonly seen: readonly Term[];
  /** A round ends at this step, and the next one begins. On a fair path, infinitely many do. */
  readonly ends: Term;
  /** How many have ended before this step. */
  readonly rounds: Term;
}

export interface Ranked {
  readonly system: System;
  /** For each rank: its value when the last round ended. */
  readonly saved: readonly Term[];
  /** If this always holds, only finitely many rounds end. */
  readonly falls: Term;
}

/** Compassion is passed over, which only leaves more paths fair. */
export function withRounds(system: System): Rounds {
  const justice = system.fairness?.justice ?? [];
  const seen = justice.map((_, i) => symbol(`%seen${i}`, "Bool"));
  const ends = and(seen);
  const flags = seen.map((variable, i) => {
    return { variable, first: FALSE, next: or([justice[i], and([variable, not(ends)])]) };
  });
  const rounds = symbol("%rounds", "Int");
  const next = ite(ends, apply("+", [rounds, integer(1)]), rounds);
  const registers = [...system.registers, ...flags, { variable: rounds, first: integer(0), next }];
  return { system: wellFormed({ ...system, registers }), seen, ends, rounds };
}

/** One rank is lower by at least 1, from a value that was not negative, and none before it is higher. */
export function hasFallen(ranks: readonly Term[], saved: readonly Term[]): Term {
  return ranks.reduceRight((later, rank, i) => {
    const constant = (value: bigint): Term => numeral(rational(value), rank.sort);
    const wasNotNegative = apply("<=", [constant(0n), saved[i]]);
    const isLower = apply("<=", [apply("+", [rank, constant(1n)]), saved[i]]);
    return or([and([wasNotNegative, isLower]), and([apply("<=", [rank, saved[i]]), later])]);
  }, FALSE);
}

/** With no rank, no round may end at all. */
export function withRanks({ system, ends, rounds }: Rounds, ranks: readonly Term[]): Ranked {
  if (ranks.length === 0) return { system, saved: [], falls: not(ends) };
  for (const { sort } of ranks) demand(sort === "Int" || sort === "Real", "a rank is not a number");
  demandOver(ranks, stepVariables(system), "a rank");
  const saved = ranks.map(({ sort }, i) => symbol(`%saved${i}`, sort));
  const added = saved.map((variable, i) => ({ variable, next: ite(ends, ranks[i], variable) }));
  const isLaterEnd = and([ends, apply("<", [integer(0), rounds])]);
  return {
    system: wellFormed({ ...system, registers: [...system.registers, ...added] }),
    saved,
    falls: implies(isLaterEnd, hasFallen(ranks, saved)),
  };
}
