// What holds of every fair path, by a tableau, ranks and an invariant.
import type { Certificate } from "../certificate/files.ts";
import { type Filled, optional, text } from "../certificate/shapes.ts";
import { and, not, type Term } from "../formulas.ts";
import { inFile } from "../refusal.ts";
import type { System } from "../system.ts";
import { demandOver, wellFormed } from "../well-formed.ts";
import { checkInduction, INDUCTION } from "./induction.ts";
import { readConjuncts } from "./lemmas.ts";
import type { Invariant } from "./obligations.ts";
import { withRanks, withRounds } from "./rank.ts";
import type { Strategy } from "./strategy.ts";
import { withTableau } from "./tableau.ts";

/** The fields of a manifest that give ranks and their invariant. */
export const RANKING = { ranks: optional(text), ...INDUCTION };

export type Ranking = Filled<typeof RANKING>;

/** An invariant that was checked, and the derived system that it is about. */
export interface Derived {
  readonly system: System;
  readonly invariant: Invariant;
  /** What the invariant implies. */
  readonly goal: Term;
  readonly ranks: readonly Term[];
  /** The one that drives the system, where the goal is that it is legal. */
  readonly strategy?: Strategy;
}

type Read = Certificate["read"];

/** The same steps, from each state in `states`, which is a formula over the registers. */
export function startingIn(system: System, states: Term): System {
  const registers = system.registers.map(({ variable, next }) => ({ variable, next }));
  demandOver(
    [states],
    registers.map(({ variable }) => variable),
    "a set of states",
  );
  return wellFormed({ ...system, registers, bare: true, init: states });
}

/** Returns only if `system` has no fair path, and each of `also` holds at every step of its runs. */
export function checkNoFairPath(
  read: Read,
  claim: Ranking,
  system: System,
  also: readonly Term[] = [],
): Derived {
  const file = claim.ranks;
  const rounds = withRounds(system);
  const ranks = file === undefined ? [] : readConjuncts(rounds.system, read(file), file, "rank");
  const ranked = inFile(file ?? claim.conjuncts, () => withRanks(rounds, ranks));
  const goal = and([...also, ranked.falls]);
  const invariant = checkInduction(read, claim, ranked.system, goal);
  return { system: ranked.system, invariant, goal, ranks };
}

/** Returns only if every fair path of `system` satisfies the LTL formula. */
export function checkAllPaths(read: Read, claim: Ranking, system: System, formula: Term): Derived {
  const product = inFile(claim.conjuncts, () => withTableau(system, not(formula)));
  return checkNoFairPath(read, claim, product);
}
