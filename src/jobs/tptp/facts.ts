// The kernel's rules and axioms, and a few derived rules, as facts.
import {
  apply,
  congruence,
  equal,
  implies,
  instantiate,
  meaning,
  not,
  type Term,
} from "../../trusted/terms.ts";
import { atomOf, isEquation, isPositive, negate, open } from "./terms.ts";
import { anything, type Fact, introduce, type Writer } from "./writer.ts";

/** A formula that the branch has from the start: a hypothesis, or the denial of a lemma. */
export function given(formula: Term): Fact {
  const write = (): never => {
    throw new Error("an assumption is used outside its branch");
  };
  return { literals: [formula], needs: [], write };
}

function axiom(
  literals: readonly Term[],
  kind: string,
  terms: readonly Term[],
  ...rest: number[]
): Fact {
  return {
    literals,
    needs: [],
    write: (w) => w.step("T", kind, ...terms.map((term) => w.term(term)), ...rest),
  };
}

export function reflexive(a: Term): Fact {
  return axiom([equal(a, a)], "refl", [a]);
}

export function symmetric(a: Term, b: Term): Fact {
  return axiom([not(equal(a, b)), equal(b, a)], "symm", [a, b]);
}

export function transitive(a: Term, b: Term, c: Term): Fact {
  return axiom([not(equal(a, b)), not(equal(b, c)), equal(a, c)], "trans", [a, b, c]);
}

export function congruent(term: Term, other: Term): Fact {
  return axiom(congruence(term, other.args), "cong", [term, ...other.args]);
}

/** The clauses that define a formula's connective. An atom or a quantifier has none. */
export function meanings(formula: Term): Fact[] {
  const { op, args } = formula;
  const isJunction = ["and", "or", "=>", "true", "false"].includes(op);
  const count = isJunction ? args.length + 1 : op === "=" && !isEquation(formula) ? 4 : 0;
  return Array.from({ length: count }, (_, i) => axiom(meaning(formula, i), "def", [formula], i));
}

/** Rule R. */
export function propagated(literals: readonly Term[], hints: readonly Fact[]): Fact {
  return {
    literals,
    needs: hints,
    write: (w, entries) => w.step("R", ...literals.map((l) => w.term(l)), 0, entries.join(" ")),
  };
}

/** The formula of a unit fact with no double negation in front, as rules C and D want it. */
export function plain(fact: Fact): Fact {
  const literal = negate(negate(fact.literals[0]));
  return literal === fact.literals[0] ? fact : propagated([literal], [fact]);
}

/** Rule C. */
export function instance(universal: Fact, value: Term): Fact {
  return {
    literals: [open(universal.literals[0], value)],
    needs: [plain(universal)],
    write: (w, [entry]) => w.step("C", entry, w.term(value)),
  };
}

/** Rule D, with the placeholder `constant` for its fresh symbol. */
export function example(existential: Fact, constant: Term): Fact {
  return introduce(constant.name, {
    literals: [open(existential.literals[0], constant)],
    needs: [plain(existential)],
    write(w, [entry]) {
      w.bind(constant.name);
      w.step("D", entry);
    },
  });
}

/** The clause ¬premise, conclusion. `refute` closes a branch, given the premise and ¬conclusion. */
function implication(
  premise: Term,
  conclusion: Term,
  refute: (w: Writer, premise: number, denial: number) => void,
): Fact {
  const formula = implies(premise, conclusion);
  const lemma: Fact = {
    literals: [formula],
    needs: [],
    write: (w) =>
      w.lemma(formula, (entry) => refute(w, w.step("A", entry, 0), w.step("A", entry, 1))),
  };
  return propagated([not(premise), conclusion], [lemma, meanings(formula)[2]]);
}

/** A literal ∀φ or ¬∃φ implies its instance. */
export function specialization(universal: Term, value: Term): Fact {
  return implication(negate(negate(universal)), open(universal, value), (w, premise, denial) => {
    // Where the quantifier binds nothing, the lemma has not introduced the value: any will do.
    const isVacuous = atomOf(universal).args[0].loose === 0;
    w.step("X", denial, w.step("C", premise, w.term(isVacuous ? anything() : value)));
  });
}

/** The axiom `kind`, which gives the placeholder `name` its meaning in terms of `basis`. */
export function extension(
  kind: "fresh" | "choice",
  name: string,
  formula: Term,
  basis: Term,
): Fact {
  return introduce(name, {
    literals: [formula],
    needs: [],
    write(w) {
      w.term(basis);
      w.bind(name);
      w.step("T", kind, w.term(formula));
    },
  });
}

/** A literal ∃φ or ¬∀φ implies its instance at the placeholder `constant`, which is chosen so. */
export function witness(existential: Term, constant: Term): Fact[] {
  const quantified = atomOf(existential);
  const positive = isPositive(existential);
  const exists = positive ? quantified : apply("exists", [not(quantified.args[0])]);
  const formula = implies(exists, instantiate(exists, constant));
  const choice = [extension("choice", constant.name, formula, exists), meanings(formula)[2]];
  if (positive) return choice;
  const duality = implication(not(quantified), exists, (w, premise, denial) => {
    const counterexample = w.step("D", premise);
    w.step("X", w.step("C", denial, w.constant(counterexample)), counterexample);
  });
  return [...choice, duality];
}
