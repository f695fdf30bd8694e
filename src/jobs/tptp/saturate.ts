// A small prover, for a step whose record is of no help: it combines the lightest clauses first.
import type { Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { type Clause, keyOf } from "./clause.ts";
import {
  equalityFactors,
  equalityResolvents,
  factors,
  superpositions,
  tidied,
} from "./inferences.ts";
import { isEquation, negate } from "./terms.ts";
import { subsumptions } from "./unify.ts";

function weigh(term: Term): number {
  work();
  return term.args.reduce((sum, arg) => sum + weigh(arg), term.op === "not" ? 0 : 1);
}

function isTautology({ literals }: Clause): boolean {
  return literals.some(
    (literal) =>
      (isEquation(literal) && literal.args[0] === literal.args[1]) ||
      literals.includes(negate(literal)),
  );
}

function subsumes(general: Clause, { literals }: Clause): boolean {
  return (
    general.literals.length <= literals.length &&
    !subsumptions(general.literals, literals).next().done
  );
}

/** The empty clause, if it follows. */
export function saturate(clauses: readonly Clause[]): Clause | undefined {
  const active: Clause[] = [];
  /** By weight. The given clauses count as weightless. */
  const waiting: Clause[][] = [clauses.map(tidied)];
  const seen = new Set<string>();
  for (;;) {
    const chosen = waiting.find((bucket) => bucket?.length > 0)?.shift();
    if (!chosen || chosen.literals.length === 0) return chosen;
    if (isTautology(chosen) || active.some((other) => subsumes(other, chosen))) continue;
    active.push(chosen);
    const unary = [factors, equalityFactors, equalityResolvents].map((rule) => rule(chosen));
    for (const conclusions of [...unary, ...active.map((other) => superpositions(chosen, other))]) {
      for (const clause of conclusions) {
        if (clause.literals.length === 0) return clause;
        if (seen.has(keyOf(clause))) continue;
        seen.add(keyOf(clause));
        const weight = clause.literals.reduce((sum, literal) => sum + weigh(literal), clause.arity);
        waiting[weight] ??= [];
        waiting[weight].push(clause);
      }
    }
  }
}
