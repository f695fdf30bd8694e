// A proof is a graph of facts. A fact knows its clause at once, and works out its justification
// only when the writer reaches it: so only what the refutation uses is ever proved.
import { congruence, meaning, not, type Term } from "../../../trusted/terms.ts";

export function negation(term: Term): Term {
  return term.op === "not" ? term.args[0] : not(term);
}

export type Step =
  | { readonly rule: "T"; readonly words: readonly (string | Term)[] }
  /** The premises are in the order in which they propagate. */
  | { readonly rule: "R"; readonly premises: readonly Fact[] }
  /** Another fact that says as much or more. */
  | { readonly rule: "same"; readonly premises: readonly [Fact] };

export class Fact {
  /** Its place in the checker's context, once it is written. */
  entry = -1;

  constructor(
    readonly clause: readonly Term[],
    readonly justify: () => Step,
  ) {}
}

export function hypothesis(formula: Term, entry: number): Fact {
  const fact = new Fact([formula], () => {
    throw new Error("a hypothesis needs no step");
  });
  fact.entry = entry;
  return fact;
}

export function axiomFact(clause: readonly Term[], words: readonly (string | Term)[]): Fact {
  return new Fact(clause, () => ({ rule: "T", words }));
}

export function definitionFact(term: Term, index: number): Fact {
  return axiomFact(meaning(term, index), ["def", term, `${index}`]);
}

export function congruenceFact(term: Term, args: readonly Term[]): Fact {
  return axiomFact(congruence(term, args), ["cong", term, ...args]);
}

/** A clause that follows from a few facts by Boolean reasoning alone. */
export function derived(clause: readonly Term[], supports: () => readonly Fact[]): Fact {
  return new Fact(clause, () => derive(clause, supports()));
}

function derive(clause: readonly Term[], given: readonly Fact[]): Step {
  const supports = [...given];
  for (;;) {
    const outcome = propagate(clause, supports);
    if (Array.isArray(outcome)) {
      return outcome.length === 1
        ? { rule: "same", premises: [outcome[0]] }
        : { rule: "R", premises: outcome };
    }
    // Propagation is stuck, so split: first refute the literal, and then go on knowing that.
    const wider = [...clause, negation(outcome)];
    const step = derive(wider, supports);
    supports.push(new Fact(wider, () => step));
  }
}

/** The facts that lead to a conflict once `clause` is false, or else a literal to split on. */
function propagate(clause: readonly Term[], supports: readonly Fact[]): Fact[] | Term {
  const reasons = new Map<number, Fact | undefined>(
    clause.map(({ literal }) => [literal, undefined]),
  );
  const isFalse = ({ literal }: Term): boolean => reasons.has(literal);
  const used: Fact[] = [];
  let split: Term | undefined;
  for (let progress = true; progress; ) {
    progress = false;
    split = undefined;
    for (const fact of supports) {
      const open = fact.clause.find((term) => !isFalse(term));
      if (!open) return trim(used, fact, reasons);
      if (fact.clause.some(({ literal }) => reasons.has(-literal))) continue;
      if (fact.clause.every((term) => term.literal === open.literal || isFalse(term))) {
        reasons.set(-open.literal, fact);
        used.push(fact);
        progress = true;
      } else split ??= open;
    }
  }
  if (!split) throw new Error("a step of the proof does not follow from its supports");
  return split;
}

function trim(
  used: readonly Fact[],
  conflict: Fact,
  reasons: ReadonlyMap<number, Fact | undefined>,
): Fact[] {
  const needed = new Set([conflict]);
  for (const fact of needed) {
    for (const { literal } of fact.clause) needed.add(reasons.get(literal) ?? conflict);
  }
  return [...used.filter((fact) => needed.has(fact)), conflict];
}
