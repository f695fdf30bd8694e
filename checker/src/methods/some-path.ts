// That a path or a run exists, by a strategy that makes it.
import type { Certificate } from "../certificate/files.ts";
import { type Filled, optional, record, text } from "../certificate/shapes.ts";
import { and, not, or, type Term, TRUE } from "../formulas.ts";
import { demand, inFile } from "../refusal.ts";
import type { System } from "../system.ts";
import { checkAllPaths, checkNoFairPath, type Derived, RANKING } from "./all-paths.ts";
import { checkInduction, INDUCTION } from "./induction.ts";
import { fairnessFormulas } from "./normal-form.ts";
import type { Invariant } from "./obligations.ts";
import { type Driven, drive, readStrategy, type Starts } from "./strategy.ts";

/** A strategy, the invariant that shows it to be legal, and the proof of what its paths satisfy. */
export const SOME_PATH = { file: text, ...INDUCTION, paths: optional(record(RANKING)) };

/** A strategy, and the ranks and the invariant that show it to reach a goal. */
export const SOME_RUN = { file: text, ...RANKING };

type Read = Certificate["read"];

function driven(read: Read, file: string, system: System, starts: Starts): Driven {
  const strategy = readStrategy(system, read(file), file);
  return inFile(file, () => drive(system, strategy, starts));
}

/** What is left to show of a legal strategy: that all the paths of one system satisfy one formula. */
export function pathsToShow(
  { system, carry }: Driven,
  { conjuncts }: Invariant,
  wanted: readonly Term[],
): { readonly system: System; readonly formula: Term } {
  // An invariant that is already proved rules out no run.
  const assumptions = [{ name: "the invariant of the strategy", term: and(conjuncts) }];
  return { system: { ...system, assumptions }, formula: carry(and(wanted)) };
}

/** The fairness is among it, since the driven system is not assumed to have any. */
export function wantedOf({ fairness }: System, formula: Term): Term[] {
  return [...(formula === TRUE ? [] : [formula]), ...fairnessFormulas(fairness)];
}

/** Returns only if a fair path that satisfies the formula begins in some initial state, or in each. */
export function checkSomePath(
  read: Read,
  claim: Filled<typeof SOME_PATH>,
  system: System,
  formula: Term,
  starts: Starts = "some",
): Derived[] {
  const result = driven(read, claim.file, system, starts);
  const { strategy, legal: goal } = result;
  const invariant = checkInduction(read, claim, result.system, goal);
  const legality = { system: result.system, invariant, goal, ranks: [], strategy };
  const wanted = wantedOf(system, formula);
  if (wanted.length === 0) return [legality];
  demand(claim.paths, `${claim.file}: nothing is shown of the strategy's paths`);
  const rest = pathsToShow(result, invariant, wanted);
  return [legality, checkAllPaths(read, claim.paths, rest.system, rest.formula)];
}

/** The driven system stopped at the goal, and the formula that says that it is legal until then. */
export function stoppedAt(strategy: Driven, goal: Term): Pick<Driven, "system" | "legal"> {
  const isMet = strategy.carry(goal);
  return {
    system: { ...strategy.system, bare: true, trans: not(isMet) },
    legal: and([strategy.legalStep, or([isMet, strategy.legalMove])]),
  };
}

/**
 * Returns only if a run with `goal` true at its last step begins in some initial state, or in each.
 * Only the goal stops the driven system, so if that has no infinite run, it gets there.
 */
export function checkSomeRun(
  read: Read,
  claim: Filled<typeof SOME_RUN>,
  system: System,
  goal: Term,
  starts: Starts = "some",
): Derived {
  const strategy = driven(read, claim.file, system, starts);
  const stopped = stoppedAt(strategy, goal);
  const derived = checkNoFairPath(read, claim, stopped.system, [stopped.legal]);
  return { ...derived, strategy: strategy.strategy };
}
