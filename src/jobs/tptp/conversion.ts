// Proofs that a formula implies another form of itself.
import { apply, FALSE, not, type Term, TRUE } from "../../trusted/terms.ts";
import { propagated, specialization, witness } from "./facts.ts";
import { entail, propositionally } from "./ground.ts";
import { isUniversal } from "./terms.ts";
import { anything, type Fact, newConstant } from "./writer.ts";

/** What a formula became. The proof is of the clause ¬formula, result: none if that is trivial. */
export interface Conversion {
  readonly result: Term;
  readonly proof: readonly Fact[];
}

export type Junction = "and" | "or";
export type Quantifier = "forall" | "exists";

/** The proof is searched for only when it is needed, as most forms are tried and dropped. */
export function conversion(
  formula: Term,
  result: Term,
  prove: (goal: readonly Term[]) => Fact | undefined,
): Conversion {
  if (formula.literal === result.literal) return { result, proof: [] };
  const literals = [not(formula), result];
  let found: Fact | undefined;
  const proof = (): Fact => {
    found ??= prove(literals);
    if (!found) throw new Error("a normal form does not follow from its formula");
    return found;
  };
  const fact: Fact = {
    literals,
    get needs() {
      return proof().needs;
    },
    write: (writer, entries) => proof().write(writer, entries),
  };
  return { result, proof: [fact] };
}

/** One conversion after the other. */
export function chain(formula: Term, first: Conversion, second: Conversion): Conversion {
  return conversion(formula, second.result, (goal) =>
    propositionally(goal, [...first.proof, ...second.proof]),
  );
}

/** The unit fact of what a unit fact was converted to. */
export function converted(fact: Fact, { result, proof }: Conversion): Fact {
  return result === fact.literals[0] ? fact : propagated([result], [fact, ...proof]);
}

/** From one quantified literal to another, given the proof for their bodies at `parameter`. */
export function underQuantifier(
  literal: Term,
  result: Term,
  parameter: Term,
  body: readonly Fact[],
): Conversion {
  const [universal, existential] = isUniversal(literal)
    ? [literal, not(result)]
    : [not(result), literal];
  const facts = [...witness(existential, parameter), specialization(universal, parameter), ...body];
  return conversion(literal, result, (goal) => propositionally(goal, facts));
}

/** The instances by which a quantified formula implies its form with these narrower quantifiers. */
function narrowing(wide: Term, pieces: readonly Term[]): Fact[] {
  if (wide.op === "exists") {
    const value = newConstant();
    return [...witness(wide, value), ...pieces.map((piece) => specialization(not(piece), value))];
  }
  if (pieces.length === 0) return [specialization(wide, anything())];
  return pieces.flatMap((piece) => {
    const value = newConstant();
    return [...witness(not(piece), value), specialization(wide, value)];
  });
}

/** From `wide`, a ∀ or an ∃, to `narrow`, where only the `pieces` are quantified in its place. */
export function narrowed(wide: Term, narrow: Term, pieces: readonly Term[]): Conversion {
  return conversion(wide, narrow, (goal) => entail(goal, narrowing(wide, pieces)));
}

/** Without constants. Equal parts become one if `merging`. */
export function join(op: Junction, a: Term, b: Term, merging: boolean): Term {
  const [neutral, absorbing] = op === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (a === absorbing || b === absorbing) return absorbing;
  if (a === neutral || (merging && a === b)) return b;
  return b === neutral ? a : apply(op, [a, b]);
}
