// The SAT solver's clauses as facts.
import type { Term } from "../../../trusted/terms.ts";
import type { Circuit } from "../circuit/circuit.ts";
import { Fact, negation } from "../facts/facts.ts";
import type { Clause } from "../sat/assignment.ts";
import { clash, entailment } from "./farkas.ts";

function arithmeticLemma(clause: readonly Term[]): Fact {
  const equality = clause.find(({ op }) => op === "=");
  const assumed = clause.filter((literal) => literal !== equality).map(negation);
  return equality ? entailment(equality, assumed) : clash(assumed);
}

/** `lemmas` holds the arithmetic ones by their literals, as the search finds each many times. */
export function factOf(clause: Clause, circuit: Circuit, lemmas: Map<string, Fact>): Fact {
  if (clause.fact) return clause.fact;
  const { origin, antecedents, literals } = clause;
  const terms = (): Term[] => literals.map((literal) => circuit.termOf(literal));
  if (origin) clause.fact = origin();
  else if (antecedents) {
    const premises = (): Fact[] =>
      antecedents.map((antecedent) => factOf(antecedent, circuit, lemmas));
    clause.fact = new Fact(terms(), () => ({ rule: "R", premises: premises() }));
  } else {
    const key = literals.toSorted((a, b) => a - b).join();
    clause.fact = lemmas.get(key) ?? arithmeticLemma(terms());
    lemmas.set(key, clause.fact);
  }
  return clause.fact;
}
