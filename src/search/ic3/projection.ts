// Model-based projection: from a model of some formulas, a cube over the registers alone. The model
// is in the cube, and every state in the cube satisfies the formulas for some inputs.

import {
  coefficientOf,
  combine,
  constantForm,
  formTerm,
  isIntegral,
  type Relation,
  scale,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import { FALSE, isVariable, not, rebuild, summands, type Term, TRUE } from "../../trusted/terms.ts";
import { constraint, itself, type Linear, sumOf } from "../common/linear.ts";

export interface Valuation {
  truth(formula: Term): boolean;
  number(term: Term): N.Num;
}

/** form ⋈ 0 */
interface Constraint {
  readonly form: Linear;
  readonly relation: Relation;
}

/** Literals that are true in the model and imply the formulas, with every `ite` resolved. */
export class Implicant {
  readonly literals: Term[] = [];
  readonly constraints: Constraint[] = [];
  private readonly required = new Set<Term>();
  private readonly pending: Term[] = [];
  private readonly forms = new Map<Term, Linear>();

  constructor(
    formulas: readonly Term[],
    private readonly model: Valuation,
    private readonly kept: ReadonlySet<Term>,
  ) {
    for (const formula of formulas) this.require(formula);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.explain(next);
  }

  /** The formula must keep the value that it has in the model. */
  private require(formula: Term): void {
    if (this.required.has(formula)) return;
    this.required.add(formula);
    this.pending.push(formula);
  }

  private explain(formula: Term): void {
    const { op, args } = formula;
    const { model } = this;
    if (isComparison(formula)) this.compare(formula);
    else if (op === "symbol") {
      if (args.length === 0 && !this.kept.has(formula)) return;
      const atom = this.application(formula);
      this.literals.push(model.truth(formula) ? atom : not(atom));
    } else if (op === "ite") {
      this.require(args[0]);
      this.require(args[model.truth(args[0]) ? 1 : 2]);
    } else {
      const decides = (arg: Term, i: number): boolean =>
        model.truth(arg) === (op === "or" || (op === "=>" && i === 1));
      const deciding = op === "not" || op === "=" ? [] : args.filter(decides);
      if (deciding.length > 0) this.require(this.cheapest(deciding));
      else for (const arg of args) this.require(arg);
    }
  }

  /** Of the parts that each decide a formula, one that adds little to the cube. */
  private cheapest(parts: readonly Term[]): Term {
    const isFree = (part: Term): boolean => {
      const atom = part.op === "not" ? part.args[0] : part;
      return (
        this.required.has(atom) ||
        this.required.has(part) ||
        (isVariable(atom) && !this.kept.has(atom))
      );
    };
    return parts.find(isFree) ?? parts[0];
  }

  private compare(formula: Term): void {
    const form = combine(this.form(formula.args[0]), -1, this.form(formula.args[1]));
    if (form.variables.length === 0) return;
    const relation = formula.op as Relation;
    if (this.model.truth(formula)) this.constraints.push({ form, relation });
    else if (relation === "=" && !N.isPositive(evaluate(form, this.model))) {
      this.constraints.push({ form, relation: "<" });
    } else
      this.constraints.push({ form: scale(-1, form), relation: relation === "<" ? "<=" : "<" });
  }

  private form(root: Term): Linear {
    const { forms } = this;
    const formOf = (term: Term): Linear => forms.get(term) as Linear;
    const stack = [root];
    while (stack.length > 0) {
      const term = stack[stack.length - 1];
      const parts = forms.has(term) ? [] : this.parts(term);
      const missing = parts.filter((part) => !forms.has(part));
      if (missing.length > 0) {
        for (const part of missing) stack.push(part);
        continue;
      }
      stack.pop();
      if (forms.has(term)) continue;
      forms.set(
        term,
        term.op === "ite" ? formOf(parts[0]) : (sumOf(term, formOf) ?? this.opaque(term)),
      );
    }
    return formOf(root);
  }

  private parts(term: Term): readonly Term[] {
    if (term.op === "ite") {
      this.require(term.args[0]);
      return [term.args[this.model.truth(term.args[0]) ? 1 : 2]];
    }
    const linear = summands(term);
    return linear.length > 0
      ? linear.map(([part]) => part)
      : term.args.filter(({ sort }) => sort !== "Bool");
  }

  private opaque(term: Term): Linear {
    const atom = this.application(term);
    return atom.value ? constantForm(N.fromRational(atom.value)) : variableForm(atom);
  }

  /** The application over registers alone: an input in its arguments is fixed at its value. */
  private application(term: Term): Term {
    const args = term.args.map((arg) => {
      if (arg.sort === "Bool") {
        this.require(arg);
        return this.model.truth(arg) ? TRUE : FALSE;
      }
      let form = this.form(arg);
      for (const variable of form.variables) {
        if (!isVariable(variable) || this.kept.has(variable)) continue;
        const fixed = atValue(variable, this.model);
        this.constraints.push({ form: fixed, relation: "=" });
        form = without(variable, form, fixed);
      }
      return formTerm(form, arg.sort, itself);
    });
    return rebuild(term, args);
  }
}

export function evaluate({ variables, coefficients, constant }: Linear, model: Valuation): N.Num {
  return variables.reduce(
    (sum, v, i) => N.add(sum, N.multiply(coefficients[i], model.number(v))),
    constant,
  );
}

function atValue(variable: Term, model: Valuation): Linear {
  return combine(variableForm(variable), -1, constantForm(model.number(variable)));
}

/** `form`, with the variable replaced by what `zero = 0` makes it. */
export function without(variable: Term, form: Linear, zero: Linear): Linear {
  const factor = N.divide(coefficientOf(form, variable), coefficientOf(zero, variable));
  return factor === 0 ? form : combine(form, N.negate(factor), zero);
}

/** Over the integers: coprime coefficients, and no strict bound. */
function tightened({ form, relation }: Constraint): Constraint {
  if (form.variables.length === 0 || !isIntegral(form)) return { form, relation };
  const whole = scale(N.divide(1, form.coefficients.reduce(N.gcd, 0)), form);
  if (relation === "=") return { form: whole, relation };
  const constant = relation === "<" ? N.add(N.floor(whole.constant), 1) : N.ceiling(whole.constant);
  return { form: { ...whole, constant }, relation: "<=" };
}

/** Eliminates a variable by an equation, or else by the bound that is nearest to it in the model. */
function eliminate(
  variable: Term,
  constraints: readonly Constraint[],
  model: Valuation,
): Constraint[] {
  const factor = ({ form }: Constraint): N.Num => coefficientOf(form, variable);
  const others = constraints.filter((c) => factor(c) === 0);
  const own = constraints.filter((c) => factor(c) !== 0).map(tightened);
  const isExact = (c: Constraint): boolean =>
    variable.sort === "Real" || (isIntegral(c.form) && N.absolute(factor(c)) === 1);
  const replace = (zero: Linear): Constraint[] => [
    ...others,
    ...own.map(({ form, relation }) => ({ form: without(variable, form, zero), relation })),
  ];
  const equation = own.find((c) => c.relation === "=" && isExact(c));
  if (equation) return replace(equation.form);
  if (own.some((c) => c.relation === "=")) return replace(atValue(variable, model));
  const sides = [true, false].map((upper) => own.filter((c) => N.isPositive(factor(c)) === upper));
  if (sides.some((side) => side.length === 0)) return others;

  const slack = (c: Constraint): N.Num =>
    N.divide(N.negate(evaluate(c.form, model)), N.absolute(factor(c)));
  const closer = (a: Constraint, b: Constraint): number =>
    N.compare(slack(a), slack(b)) || Number(b.relation === "<") - Number(a.relation === "<");
  const nearest = sides.map((side) => side.sort(closer)[0]).find(isExact);
  if (!nearest) return replace(atValue(variable, model));
  const resolve = (c: Constraint): Constraint => {
    const opposite = N.isPositive(factor(c)) !== N.isPositive(factor(nearest));
    const strict = opposite
      ? c.relation === "<" || nearest.relation === "<"
      : c.relation === "<" && nearest.relation !== "<";
    return { form: without(variable, c.form, nearest.form), relation: strict ? "<" : "<=" };
  };
  return [...others, ...own.map(resolve)];
}

/** The cube has no equality: each is two bounds, so that either can be dropped. */
export function project(
  formulas: readonly Term[],
  model: Valuation,
  kept: ReadonlySet<Term>,
): Term[] {
  const implicant = new Implicant(formulas, model, kept);
  let constraints = implicant.constraints;
  for (const variable of new Set(constraints.flatMap(({ form }) => form.variables))) {
    if (isVariable(variable) && !kept.has(variable))
      constraints = eliminate(variable, constraints, model);
  }
  const bounds = constraints.flatMap(({ form, relation }) =>
    relation === "="
      ? [constraint(form, "<="), constraint(scale(-1, form), "<=")]
      : [constraint(form, relation)],
  );
  return [...new Set([...implicant.literals, ...bounds])].filter((literal) => literal !== TRUE);
}
