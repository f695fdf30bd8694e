// Clauses with variables. The search works on these, and only the ground instances that its result
// rests on become facts.
import { bound, equal, type Term } from "../../trusted/terms.ts";
import { atomOf, isEquation, isPositive, signed } from "./terms.ts";
import { mapVariables } from "./unify.ts";
import { anything, type Fact } from "./writer.ts";

/** Replaces the variables of a term by closed terms. */
export type Grounding = (term: Term) => Term;

export interface Clause {
  readonly literals: readonly Term[];
  /** The variables are those from 0 to below this, in the order in which they occur. */
  readonly arity: number;
  /** Adds facts from which the instance at `values` follows by `entail`. */
  readonly justify: (values: readonly Term[], evidence: Evidence) => void;
}

export class Evidence {
  readonly facts: Fact[] = [];
  private readonly used = new Map<Clause, Set<string>>();

  /** Justifies the instance of `clause` in which each variable is its image. */
  use(clause: Clause, image: Grounding): void {
    const values = Array.from({ length: clause.arity }, (_, i) => image(bound(i)));
    const key = values.map(({ id }) => id).join();
    const used = this.used.get(clause) ?? new Set();
    if (used.has(key)) return;
    this.used.set(clause, used.add(key));
    clause.justify(values, this);
  }
}

/** Numbers the variables afresh. `justify` sees them as they were in `literals`. */
export function clauseOf(
  literals: readonly Term[],
  justify: (ground: Grounding, evidence: Evidence) => void,
): Clause {
  const numbers = new Map<Term, number>();
  const renumber = (variable: Term): Term => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return bound(numbers.get(variable) as number);
  };
  return {
    literals: literals.map((literal) => mapVariables(literal, renumber)),
    arity: numbers.size,
    justify(values, evidence) {
      const value = (variable: Term): Term => values[numbers.get(variable) ?? -1] ?? anything();
      justify((term) => mapVariables(term, value), evidence);
    },
  };
}

/** Without repeated literals, and without those of the form t ≠ t. */
export function tidy(literals: readonly Term[]): Term[] {
  const kept = new Set<Term>();
  for (const literal of literals) {
    const atom = atomOf(literal);
    const [a, b] = atom.args;
    const isIdle =
      isEquation(atom) &&
      ((a === b && !isPositive(literal)) || kept.has(signed(equal(b, a), isPositive(literal))));
    if (!isIdle) kept.add(literal);
  }
  return [...kept];
}

export function keyOf({ literals }: Clause): string {
  return literals.map(({ id }) => id).join();
}
