// The term that denotes a value.
import {
  apply,
  elementOf,
  FALSE,
  integer,
  numeral,
  type Sort,
  type Term,
  TRUE,
} from "../formulas.ts";
import { isArrayValue, type Value } from "./values.ts";

export function valueTerm(value: Value, sort: Sort): Term {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (!isArrayValue(value)) return numeral(value, sort);
  const element = elementOf(sort) as Sort;
  let array = apply("const", [valueTerm(value.otherwise, element)]);
  for (const [index, entry] of value.table)
    array = apply("store", [array, integer(BigInt(index)), valueTerm(entry, element)]);
  return array;
}
