// Invariant generation. Candidates start as all that is true of some simulated states, and each
// counterexample to their induction weakens them, until they are inductive together.

import type { Task } from "../../runtime/task.ts";
import { orElse } from "../../solvers/common/solving.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import type { System, Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { inductiveSubset } from "../common/induction.ts";
import { canSimulate, Machine } from "../simulation/machine.ts";
import { Walker } from "../simulation/walker.ts";
import { Fixpoint } from "./fixpoint.ts";
import { type Monomial, monomialsOf } from "./monomials.ts";
import type { State } from "./region.ts";
import { sweepCandidates } from "./sweeps.ts";
import { shapesFor } from "./templates.ts";

const SIMULATED_WALKS = 6;
/** A wrong equality of products is slow to refute, so simulation must leave as few as it can. */
const WALKS_FOR_PRODUCTS = 60;
const SIMULATED_STEPS = 8;

function simulatedStates(system: System, walks: number): State[] {
  if (!canSimulate(system)) return [];
  const walker = new Walker(new Machine(system));
  const states: State[] = [];
  for (let walk = 0; walk < walks; walk++) {
    walker.walk(walker.start(), SIMULATED_STEPS, ({ state, depth }) => {
      if (!state.every(Number.isSafeInteger)) return false;
      const values = system.registers.map(({ variable }, i) => [variable, state[i]] as const);
      const truths = new Map(
        values.flatMap(([v, value]) => (v.sort === "Bool" ? [[v, value > 0]] : [])),
      );
      if (depth > 0)
        states.push({ truths, point: new Map(values.filter(([{ sort }]) => sort !== "Bool")) });
      return true;
    });
  }
  return states;
}

function withProducts({ truths, point }: State, monomials: readonly Monomial[]): State {
  const products = monomials.map(
    ({ term, factors }) =>
      [term, factors.map((f) => point.get(f) as N.Num).reduce(N.multiply)] as const,
  );
  return { truths, point: new Map([...point, ...products]) };
}

function report(board: Board, found: readonly Term[]): void {
  const known = new Set(board.lemmas());
  const conjuncts = found.filter((conjunct) => !known.has(conjunct));
  const settled = board.open().filter((i) => found.includes(board.system.properties[i].term));
  if (conjuncts.length > 0 || settled.length > 0) board.proved({ k: 1, conjuncts }, settled);
}

/** Proves as many of the guesses as it can, and the properties that they carry. */
export function* proveHints(board: Board, hints = board.hints): Task {
  const { system, newSolver } = board;
  if (hints.length === 0) return;
  const candidates = [...hints, ...board.open().map((i) => system.properties[i].term)];
  report(board, yield* inductiveSubset(system, candidates, newSolver, [...board.lemmas()]));
}

export function* generateInvariants(board: Board): Task {
  const { system } = board;
  const monomials = monomialsOf(system);
  const few = simulatedStates(system, SIMULATED_WALKS);
  for (const shape of shapesFor(system, monomials)) {
    const samples = shape.numbers.includes(monomials[0]?.term)
      ? simulatedStates(system, WALKS_FOR_PRODUCTS).map((state) => withProducts(state, monomials))
      : few;
    report(board, yield* orElse(new Fixpoint(board, shape).compute(samples), []));
    const open = board.open().map((i) => system.properties[i].term);
    yield* proveHints(board, sweepCandidates(system, open));
  }
}
