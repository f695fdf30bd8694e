// Terms for one variable, from the conditions on it.
import {
  coefficientOf,
  combine,
  constantForm,
  formTerm,
  isIntegral,
  numberTerm,
  scale,
  variableForm,
} from "../../../solvers/smt/arithmetic/form.ts";
import * as N from "../../../solvers/smt/arithmetic/numbers.ts";
import { isNumeric } from "../../../system/values.ts";
import { apply, FALSE, rebuild, subterms, type Term, TRUE } from "../../../trusted/terms.ts";
import { differenceOf, itself, linearOf } from "../../common/linear.ts";
import { opposite, withValue } from "../common/folding.ts";

/** Whether a term mentions the variable. */
export type Mentions = (term: Term) => boolean;

const MOST_BRANCHES = 64;

/** Where the two sides of a comparison meet. It is not `exact` if that may be no integer. */
function rootOf(
  variable: Term,
  atom: Term,
  has: Mentions,
): { term: Term; exact: boolean } | undefined {
  if (!isNumeric(variable) || !isNumeric(atom.args[0])) return undefined;
  const form = differenceOf(atom);
  const factor = coefficientOf(form, variable);
  const rest = combine(form, N.negate(factor), variableForm(variable));
  if (factor === 0 || rest.variables.some(has)) return undefined;
  const root = scale(N.divide(-1, factor), rest);
  const isWhole = isIntegral(root) && [...root.coefficients, root.constant].every(N.isInteger);
  if (variable.sort === "Real" || isWhole) {
    return { term: formTerm(root, variable.sort, itself), exact: true };
  }
  if (atom.args[0].sort !== "Int") {
    return { term: apply("to_int", [formTerm(root, "Real", itself)]), exact: false };
  }
  const size = N.absolute(factor);
  const dividend = formTerm(scale(size, root), "Int", itself);
  return { term: apply("div", [dividend, numberTerm(size, "Int")]), exact: false };
}

/** The one value of the variable at which the formula holds, if its form shows that. */
export function solutionOf(variable: Term, formula: Term, has: Mentions): Term | undefined {
  const isNegated = formula.op === "not";
  const atom = isNegated ? formula.args[0] : formula;
  if (atom === variable) return isNegated ? FALSE : TRUE;
  if (atom.op !== "=") return undefined;
  const [own, other] = has(atom.args[0]) ? atom.args : atom.args.toReversed();
  if (own.sort === "Bool") {
    if (has(other) || (own !== variable && opposite(own) !== variable)) return undefined;
    return (own === variable) !== isNegated ? other : opposite(other);
  }
  if (isNegated) return undefined;
  if (own === variable && !has(other)) return other;
  const root = rootOf(variable, atom, has);
  return root?.exact ? root.term : undefined;
}

export function shifted(term: Term, by: N.Num): Term {
  return formTerm(combine(linearOf(term), 1, constantForm(by)), term.sort, itself);
}

/** The comparison, for each branch of the `ite`s in it that leads to the variable. */
function branchesOf(atom: Term, has: Mentions): Term[] {
  const found = [atom];
  for (let i = 0; i < found.length && found.length < MOST_BRANCHES; i++) {
    const inside = subterms(found[i].args, (term) => (term.op === "ite" ? [] : term.args));
    const fork = inside.find((term) => term.op === "ite" && has(term));
    for (const branch of fork?.args.slice(1).filter(has) ?? []) {
      const args = found[i].args.map((arg) => withValue(arg, fork as Term, branch));
      found.push(rebuild(found[i], args));
    }
  }
  return found;
}

/** Values at which `condition` may hold, the likeliest first. */
export function optionsFor(variable: Term, condition: Term, has: Mentions): Term[] {
  const atoms = subterms([condition], (term) => term.args.filter(has))
    .filter((term) => ["=", "<", "<="].includes(term.op) && term.args[0].sort !== "Bool")
    .reverse();
  const rootsIn = (some: readonly Term[]): Term[] =>
    some
      .flatMap((atom) => branchesOf(atom, has))
      .flatMap((atom) => rootOf(variable, atom, has)?.term ?? []);
  const equations = atoms.filter(({ op }) => op === "=");
  // SMV takes a member of a set by comparing each with the choice, so the value wanted is a choice.
  const wanted = equations.flatMap(({ args }) =>
    args.filter((t) => t.sort === variable.sort && !has(t)),
  );
  const bounds = [...new Set(rootsIn(atoms.filter(({ op }) => op !== "=").reverse()))];
  const roots = [...new Set([...wanted, ...rootsIn(equations), ...bounds])];
  if (!isNumeric(variable)) return roots;
  const half = numberTerm(N.divide(1, 2), "Real");
  const between = (variable.sort === "Real" ? bounds : []).flatMap((low, i) =>
    bounds.slice(i + 1, i + 4).map((high) => apply("*", [half, apply("+", [low, high])])),
  );
  return [...roots, ...roots.flatMap((root) => [shifted(root, 1), shifted(root, -1)]), ...between];
}
