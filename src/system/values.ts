// Values of each sort, and the terms that denote them.
import {
  arrayOf,
  elementOf,
  isArrayValue,
  isVariable,
  operate,
  Q,
  type Rational,
  type Sort,
  type System,
  subterms,
  type Term,
  type Value,
  valueTerm,
} from "../trusted/terms.ts";

export function isNumeric({ sort }: Pick<Term, "sort">): boolean {
  return sort === "Int" || sort === "Real";
}

export function isArray({ sort }: Pick<Term, "sort">): boolean {
  return sort[0] === "(";
}

export function isNumber(value: Value | undefined): value is Rational {
  return typeof value === "object" && !isArrayValue(value);
}

/** The value of what nothing constrains. */
export function defaultValue(sort: Sort): Value {
  if (sort === "Bool") return false;
  const element = elementOf(sort);
  return element ? arrayOf(element === "Bool" ? false : Q.ZERO) : Q.ZERO;
}

/** For each variable that a slice leaves out, a value that its type allows. */
export function idleValues({ assumptions }: System): (variable: Term) => Value {
  const least = new Map<Term, Value>();
  for (const { term } of assumptions.filter(({ typing }) => typing)) {
    const values = new Map<Term, Value | undefined>();
    const parts = subterms([term]);
    for (const part of parts) {
      const args = part.args.map((arg) => values.get(arg) as Value);
      values.set(part, isVariable(part) ? defaultValue(part.sort) : operate(part, args));
    }
    if (values.get(term) === true) continue;
    for (const { op, args } of parts) {
      if (op === "<=" && args[0].value && isVariable(args[1])) least.set(args[1], args[0].value);
    }
  }
  return (variable) => least.get(variable) ?? defaultValue(variable.sort);
}

export { valueTerm };
