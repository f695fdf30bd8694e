// Cuts from proofs (Dillig, Dillig and Aiken): where equations have no integer solution, the proof
// of that names a sum to branch on, and both branches leave the equations' solutions behind.
import {
  coefficientOf,
  combine,
  constantForm,
  type Form,
  scale,
  type Unknown,
  variableForm,
} from "./form.ts";
import * as N from "./numbers.ts";

/**
 * Given equations `form = 0`, taken from the last, finds sums of integer variables to branch on. If the equations have no
 * solution with those variables whole, that is one sum which they force to a fraction. Otherwise
 * these are the parameters of their solutions: where all are whole, so is every variable.
 */
export function sumsToBranchOn<V extends Unknown>(given: readonly Form<V>[]): Form<V>[] {
  const parameters = new Set(given.flatMap(({ variables }) => variables));
  const equations = [...given];
  // Variables change by unimodular steps; this is what each stands for now.
  const meanings = new Map<V, Form<V>>();
  const meaning = (variable: V): Form<V> => meanings.get(variable) ?? variableForm(variable);
  const original = ({ variables, coefficients }: Form<V>): Form<V> =>
    variables.reduce<Form<V>>(
      (sum, v, i) => combine(sum, coefficients[i], meaning(v)),
      constantForm(0),
    );
  /** Adds `change` to each equation, as many times as the variable occurs in it. */
  const substitute = (variable: V, change: Form<V>): void => {
    equations.forEach((equation, i) => {
      const factor = coefficientOf(equation, variable);
      if (factor !== 0) equations[i] = combine(equation, factor, change);
    });
  };
  const eliminate = (variable: V, by: Form<V>): void => {
    parameters.delete(variable);
    const divisor = N.negate(coefficientOf(by, variable));
    substitute(variable, scale(N.divide(1, divisor), by));
  };

  for (let next = equations.pop(); next; next = equations.pop()) {
    if (next.variables.length === 0) continue;
    const real = next.variables.find(({ sort }) => sort !== "Int");
    if (real) {
      eliminate(real, next);
      continue;
    }
    const equation = scale(N.divide(1, next.coefficients.reduce(N.gcd, 0)), next);
    if (!N.isInteger(equation.constant)) return [original(equation)];
    const sizes = equation.coefficients.map(N.absolute);
    const least = sizes.reduce<number>(
      (best, size, i) => (N.compare(size, sizes[best]) < 0 ? i : best),
      0,
    );
    const variable = equation.variables[least];
    if (sizes[least] === 1) {
      eliminate(variable, equation);
      continue;
    }
    // One step of Euclid's algorithm: the variable absorbs multiples of the others.
    let shift: Form<V> = constantForm(0);
    equation.variables.forEach((other, i) => {
      const quotient = N.floor(N.divide(equation.coefficients[i], equation.coefficients[least]));
      if (i !== least) shift = combine(shift, quotient, variableForm(other));
    });
    meanings.set(variable, combine(meaning(variable), 1, original(shift)));
    equations.push(equation);
    substitute(variable, scale(-1, shift));
  }
  return [...parameters].filter(({ sort }) => sort === "Int").map(meaning);
}
