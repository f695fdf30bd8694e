// Values of each sort, and the terms that denote them.
import {
  apply,
  arrayOf,
  elementOf,
  FALSE,
  integer,
  isArrayValue,
  numeral,
  Q,
  type Rational,
  type Sort,
  type Term,
  TRUE,
  type Value,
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

export function valueTerm(value: Value, sort: Sort): Term {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (!isArrayValue(value)) return numeral(value, sort);
  const element = elementOf(sort) as Sort;
  let array = apply("const", [valueTerm(value.otherwise, element)]);
  for (const [index, entry] of value.table)
    array = apply("store", [array, integer(BigInt(index)), valueTerm(entry, element)]);
  return array;
}
