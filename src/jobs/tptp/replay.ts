// Follows an inference record. It names rules and parents, but no literals, positions or
// intermediate clauses, so all are tried until a conclusion subsumes the stated one.
import type { Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { type Clause, type Evidence, keyOf } from "./clause.ts";
import { withoutPermutations } from "./commutative.ts";
import * as rules from "./inferences.ts";
import type { Origin } from "./solution.ts";
import { subsumptions } from "./unify.ts";

type Rule = (clause: Clause, sides: readonly Clause[]) => Iterable<Clause>;

function binary(rule: (clause: Clause, side: Clause) => Iterable<Clause>): Rule {
  return function* (clause, sides) {
    for (const side of sides) yield* rule(clause, side);
  };
}

function* rewrite(clause: Clause, side: Clause): rules.Conclusions {
  yield* rules.rewritings(clause, side);
  if (side.literals[0]?.op === "symbol") yield* rules.reflections(clause, side);
}

/** An equation also cuts s ≠ t where the sides differ, inside, by an instance of it. */
function* reflect(clause: Clause, side: Clause): rules.Conclusions {
  yield* rules.reflections(clause, side);
  for (const rewritten of rules.rewritings(clause, side)) {
    const shorter = rules.tidied(rewritten);
    if (shorter.literals.length < clause.literals.length) yield shorter;
  }
}

function* factor(clause: Clause): rules.Conclusions {
  yield* rules.equalityFactors(clause);
  yield* rules.factors(clause);
}

const RULES = new Map<string, Rule>([
  ["spm", binary(rules.superpositions)],
  ["pm", binary(rules.superpositions)],
  ["rw", binary(rewrite)],
  ["sr", binary(reflect)],
  ["csr", binary(rules.reflections)],
  ["er", rules.equalityResolvents],
  ["ef", factor],
  ["cn", (clause) => [rules.tidied(clause)]],
  ["condense", (clause) => [rules.condensed(rules.tidied(clause))]],
  ["ar", (clause, laws) => [withoutPermutations(clause, laws)]],
]);

export interface Replay {
  readonly clausesOf: (step: string) => readonly Clause[];
  /** Whether a rule may also be passed over: an earlier one may have done its work already. */
  readonly lenient: boolean;
}

function* conclusions(origin: Origin, replay: Replay): rules.Conclusions {
  if (origin.kind === "step") yield* replay.clausesOf(origin.name);
  if (origin.kind !== "inference" || origin.parents.length === 0) return;
  const [main, ...others] = origin.parents;
  const rule = RULES.get(origin.rule) ?? ((clause) => [clause]);
  const sides = others.flatMap((other) => [...conclusions(other, replay)]);
  const seen = new Set<string>();
  const isNew = (clause: Clause): boolean => {
    work();
    return seen.size < seen.add(keyOf(clause)).size;
  };
  for (const clause of conclusions(main, replay)) {
    for (const conclusion of rule(clause, sides)) if (isNew(conclusion)) yield conclusion;
    if (replay.lenient && isNew(clause)) yield clause;
  }
}

/** Whether the record gives a clause that subsumes the ground clause `goal`. */
export function follow(
  origin: Origin,
  goal: readonly Term[],
  replay: Replay,
  evidence: Evidence,
): boolean {
  for (const conclusion of conclusions(origin, replay)) {
    const clause = rules.tidied(conclusion);
    const [bindings] = subsumptions(clause.literals, goal);
    if (!bindings) continue;
    evidence.use(clause, (variable) => bindings.get(variable) as Term);
    return true;
  }
  return false;
}
