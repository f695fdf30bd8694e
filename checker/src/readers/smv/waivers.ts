// An assignment that goes wrong gives an arbitrary value of the type. A constraint on that value, such
// as `TRANS next(x) > x`, could rule them all out and so hide the error. So it is waived there.
import { FALSE, integer, type Term } from "../../formulas.ts";
import type { Named, Register } from "../../system.ts";
import { mentioning } from "../mentioning.ts";
import { anyOf, type Faults } from "./results.ts";
import type { State } from "./state.ts";
import type { Statements } from "./statements.ts";
import { equal, not, or } from "./terms.ts";

function waived(constraints: readonly Term[], variables: readonly Term[], when: Term[]): Term[] {
  const affected = mentioning(constraints, variables);
  return constraints.map((term) => (affected.has(term) ? or([...when, term]) : term));
}

/** `faults` are those of the assignments. `error` is the register that says which one led here. */
export function withWaivers(
  { init, trans, invariants }: Statements,
  state: State,
  registers: readonly Register[],
  faults: Statements["faults"],
  error: Term | undefined,
): { init: Term[]; trans: Term[]; invariants: Named[] } {
  const when = (...some: Faults[][]): Term[] => some.flat().map(anyOf);
  const choices = [...state.choices.values()].filter((choice) => state.arbitrary.has(choice));
  const nextValues = registers.map(({ next }) => next);
  const spoilt = mentioning(nextValues, choices);
  const moved = registers.filter(({ next }) => spoilt.has(next)).map(({ variable }) => variable);
  const hasGoneWrong = error ? not(equal(error, integer(0))) : FALSE;
  const terms = waived(
    invariants.map(({ term }) => term),
    [...state.arbitrary, ...moved],
    [hasGoneWrong, ...when(faults.step)],
  );
  return {
    init: waived(init, [...state.arbitrary], when(faults.first, faults.step)),
    trans: waived(trans, choices, when(faults.move, state.foreseenFaults)),
    invariants: invariants.map(({ name }, i) => ({ name, term: terms[i] })),
  };
}
