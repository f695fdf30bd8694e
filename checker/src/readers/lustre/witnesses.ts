// A quantifier over an unbounded range is read as its body on a free input, the witness. A property
// must hold for every input, and a run may take any. So that is exact for a `forall` that must be
// proved or an `exists` that is assumed, if no later step and no other assumption sees the witness.
import { subterms, type Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import type { System } from "../../system.ts";
import { refuse } from "./bounds.ts";
import { type Signal, termOf } from "./signals.ts";
import type { State } from "./state.ts";
import type { Token } from "./tokens.ts";

const MISPLACED =
  "a quantifier over an unbounded range is not supported here: " +
  "only as a forall to prove or an exists to assume, about one step";

/** The subterms whose truth helps the properties, and those whose falsity does. */
function polarities(properties: Term[], assumptions: Term[]) {
  const positive = new Set<Term>();
  const negative = new Set<Term>();
  const pending: [Term, boolean][] = [];
  const reach = (term: Term, sign: boolean): void => {
    const seen = sign ? positive : negative;
    if (!seen.has(term)) pending.push([term, sign]);
    seen.add(term);
  };
  for (const term of properties) reach(term, true);
  for (const term of assumptions) reach(term, false);
  for (const [{ op, args }, sign] of pending) {
    for (const [i, arg] of args.entries()) {
      const keeps = op === "and" || op === "or" || ((op === "=>" || op === "ite") && i > 0);
      const flips = op === "not" || (op === "=>" && i === 0);
      if (!flips) reach(arg, sign);
      if (!keeps) reach(arg, !sign);
    }
  }
  spend(pending.length);
  return { positive, negative };
}

function termsOf(named: readonly { term: Term }[]): Term[] {
  return named.map(({ term }) => term);
}

function isExact(system: System, isUniversal: boolean, witness: Signal[], body: Term): boolean {
  const variables = new Set(subterms(witness.map(termOf)).filter(({ op }) => op === "symbol"));
  const seesWitness = (roots: Term[], hidden?: Term): boolean => {
    const reached = subterms(roots, (term) => (term === hidden ? [] : term.args));
    spend(reached.length);
    return reached.some((term) => term !== hidden && variables.has(term));
  };
  if (!seesWitness([body])) return true;
  const assumptions = termsOf(system.assumptions);
  // The streams of a call have a `~`. The main node's own can be compared with another model's.
  const own = termsOf(system.streams.filter(({ name }) => !name.includes("~")));
  const others = [...system.registers.map(({ next }) => next), ...own];
  if (seesWitness(others) || seesWitness(assumptions, body)) return false;
  // A call in the body has properties for every value, and not just for those that a run can pick.
  const properties = termsOf(system.properties);
  if (seesWitness(assumptions) && seesWitness(properties, body)) return false;
  const { positive, negative } = polarities(properties, assumptions);
  return !(isUniversal ? negative : positive).has(body);
}

export function demandWitnessed(state: State, at: Token, witness: Signal[], body: Signal): void {
  state.demands.push((system) => {
    if (!isExact(system, at.text === "forall", witness, termOf(body))) refuse(MISPLACED, at);
  });
}
