// Predicate abstraction: a state is known only by which of some atoms it satisfies.
import { combine, constantForm, scale } from "../../solvers/smt/arithmetic/form.ts";
import type { System, Term } from "../../trusted/terms.ts";
import { constraint, negation } from "../common/linear.ts";
import { stateAtoms } from "../common/vocabulary.ts";
import { type Cube, inequalityOf, tidy } from "./cubes.ts";
import type { Valuation } from "./implicant.ts";

export class Predicates {
  private readonly atoms = new Set<Term>();

  constructor(system: System) {
    for (const { sum, relation, bound } of stateAtoms(system)) {
      const form = combine(sum, -1, constantForm(bound));
      if (relation !== "=") this.learn([constraint(form, relation)]);
      else this.learn([constraint(form, "<="), constraint(scale(-1, form), "<=")]);
    }
  }

  learn(cube: Cube): void {
    for (const literal of cube) {
      if (inequalityOf(literal)) this.atoms.add(literal.op === "not" ? literal.args[0] : literal);
    }
  }

  /** The cube's Booleans, and the model's value for each predicate over the cube's numbers. */
  abstract(cube: Cube, model: Valuation): Cube {
    const numbers = new Set(cube.flatMap((literal) => inequalityOf(literal)?.form.variables ?? []));
    const literals = cube.filter((literal) => !inequalityOf(literal));
    for (const atom of this.atoms) {
      if (!inequalityOf(atom)?.form.variables.every((variable) => numbers.has(variable))) continue;
      literals.push(model.truth(atom) ? atom : negation(atom));
    }
    return tidy(literals);
  }
}
