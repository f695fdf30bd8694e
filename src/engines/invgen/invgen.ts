// Invariant generation. Candidates start as all that is true of some simulated states, and each
// counterexample to their induction weakens them, until they are inductive together.
import type { System, Term } from "../../trusted.ts";
import type { Board, Task } from "../engine.ts";
import { inductiveSubset } from "../induction.ts";
import { canSimulate, Machine } from "../simulation/machine.ts";
import { Walker } from "../simulation/walker.ts";
import { orElse } from "../solving.ts";
import { Fixpoint } from "./fixpoint.ts";
import type { State } from "./region.ts";
import { shapesFor } from "./templates.ts";

const SIMULATED_WALKS = 6;
const SIMULATED_STEPS = 8;

function simulatedStates(system: System): State[] {
  if (!canSimulate(system)) return [];
  const walker = new Walker(new Machine(system));
  const states: State[] = [];
  for (let walk = 0; walk < SIMULATED_WALKS; walk++) {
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

export function* generateInvariants(board: Board): Task {
  const { system, newSolver } = board;
  const report = (found: readonly Term[]): void => {
    const known = new Set(board.lemmas());
    const conjuncts = found.filter((conjunct) => !known.has(conjunct));
    const settled = board
      .open()
      .filter((property) => found.includes(system.properties[property].term));
    if (conjuncts.length > 0 || settled.length > 0) board.proved({ k: 1, conjuncts }, settled);
  };
  if (board.hints.length > 0) {
    const properties = board.open().map((property) => system.properties[property].term);
    report(
      yield* inductiveSubset(system, [...board.hints, ...properties], newSolver, [
        ...board.lemmas(),
      ]),
    );
  }
  const samples = simulatedStates(system);
  for (const shape of shapesFor(system))
    report(yield* orElse(new Fixpoint(board, shape).compute(samples), []));
}
