// From a model of some formulas to literals and linear constraints that imply them.
import {
  coefficientOf,
  combine,
  constantForm,
  formTerm,
  type Relation,
  scale,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isArrayAtom, isComparison, isReflexive } from "../../solvers/smt/circuit/encoder.ts";
import { isNonlinear } from "../../system/smtlib.ts";
import { isArray, isNumeric } from "../../system/values.ts";
import {
  equal,
  FALSE,
  isVariable,
  not,
  rebuild,
  summands,
  type Term,
  TRUE,
  type Value,
} from "../../trusted/terms.ts";
import { itself, type Linear, sumOf } from "../common/linear.ts";

export interface Valuation {
  truth(formula: Term): boolean;
  number(term: Term): N.Num;
  value(term: Term): Value;
}

/** form ⋈ 0 */
export interface Constraint {
  readonly form: Linear;
  readonly relation: Relation;
}

/** Literals that are true in the model and imply the formulas, with every `ite` resolved. */
export class Implicant {
  readonly literals: Term[] = [];
  readonly constraints: Constraint[] = [];
  /** The inputs that stand in a read, an array or a product, and the arrays that are equal. */
  readonly enclosed = new Set<Term>();
  readonly sameArrays: (readonly Term[])[] = [];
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
    else if (op === "select" && this.element(formula) !== formula)
      this.require(this.element(formula));
    else if (op === "symbol" || isArrayAtom(formula)) {
      if (isReflexive(formula) || (args.length === 0 && !this.kept.has(formula))) return;
      const atom = this.application(formula);
      if (op === "=" && model.truth(formula))
        this.sameArrays.push(args.map((arg) => this.branch(arg)));
      if (isReflexive(atom)) return;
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
      const isOther = term.op === "ite" || (term.op === "select" && this.element(term) !== term);
      forms.set(term, isOther ? formOf(parts[0]) : (sumOf(term, formOf) ?? this.opaque(term)));
    }
    return formOf(root);
  }

  private parts(term: Term): readonly Term[] {
    if (term.op === "ite") {
      this.require(term.args[0]);
      return [term.args[this.model.truth(term.args[0]) ? 1 : 2]];
    }
    if (term.op === "select" && this.element(term) !== term) return [this.element(term)];
    const linear = summands(term);
    return linear.length > 0 ? linear.map(([part]) => part) : term.args.filter(isNumeric);
  }

  /** The branch that the model takes, of an array that may be an `ite`. */
  private branch(root: Term): Term {
    let array = root;
    while (array.op === "ite") [array] = this.parts(array);
    return array;
  }

  /** What a read comes to in the model: an element that was stored, or a read of a variable. */
  private element(read: Term): Term {
    const index = read.args[1];
    let array = this.branch(read.args[0]);
    for (; array.op === "store"; array = this.branch(array.args[0])) {
      const isWritten = equal(array.args[1], index);
      this.require(isWritten);
      if (this.model.truth(isWritten)) return array.args[2];
    }
    return array.op === "const" ? array.args[0] : rebuild(read, [array, index]);
  }

  private opaque(term: Term): Linear {
    const atom = this.application(term);
    return atom.value ? constantForm(N.fromRational(atom.value)) : variableForm(atom);
  }

  /** The application over registers alone: an input in its arguments is fixed at its value. */
  private application(term: Term): Term {
    if (isArray(term) && isVariable(term) && !this.kept.has(term)) this.enclosed.add(term);
    const encloses = isArray(term) || isArrayAtom(term) || (term.op === "*" && isNonlinear(term));
    const args = term.args.map((arg) => {
      if (isArray(arg)) return this.application(this.branch(arg));
      if (arg.sort === "Bool") {
        this.require(arg);
        return this.model.truth(arg) ? TRUE : FALSE;
      }
      let form = this.form(arg);
      for (const variable of form.variables) {
        if (!isVariable(variable) || this.kept.has(variable)) continue;
        if (encloses) this.enclosed.add(variable);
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

export function atValue(variable: Term, model: Valuation): Linear {
  return combine(variableForm(variable), -1, constantForm(model.number(variable)));
}

/** `form`, with the variable replaced by what `zero = 0` makes it. */
export function without(variable: Term, form: Linear, zero: Linear): Linear {
  const factor = N.divide(coefficientOf(form, variable), coefficientOf(zero, variable));
  return factor === 0 ? form : combine(form, N.negate(factor), zero);
}
