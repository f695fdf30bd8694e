// Reading and writing arrays: those with bounds element by element, and unbounded ones as terms.
import { apply, elementOf, integer, type Sort, type Term } from "../../formulas.ts";
import { integerIn, numberIn } from "./numbers.ts";
import { rising } from "./ranges.ts";
import type { Result, Row } from "./results.ts";
import {
  branch,
  builtOn,
  elementAt,
  fault,
  indicesOf,
  strict,
  truthOf,
  valueIn,
} from "./results.ts";
import type { Site } from "./site.ts";
import { between, compare, equal, ite, not, toReal } from "./terms.ts";
import { boolean, describe, number } from "./values.ts";

function arrayIn(array: Result, site: Site): Row | Term {
  const { value } = array;
  if (value.kind === "row") return value;
  return value.kind === "map" ? value.term : site.refuse(`${describe(value)} has no elements`);
}

function indexIn(index: Result, site: Site): Term {
  const value = valueIn(index, site);
  if (value.kind === "word") {
    // NuSMV reads the bits of a signed index as an unsigned number.
    const { term, type } = value;
    if (!type.signed) return term;
    const wrapped = apply("+", [term, integer(2n ** BigInt(type.width))]);
    return ite(compare("<", term, integer(0)), wrapped, term);
  }
  if (value.kind === "number" && value.term.sort === "Int") return value.term;
  return site.refuse(`an index cannot be ${describe(value)}`);
}

function outside({ low, high }: Row, index: Term, site: Site): Result["faults"] {
  return fault(not(between(low, index, high)), "an index out of bounds", site);
}

/** A result as a term of a sort that functions and unbounded arrays take. */
export function termIn(result: Result, sort: Sort, site: Site): Term {
  if (sort === "Bool") return truthOf(result, site);
  return sort === "Int" ? integerIn(result, site) : toReal(numberIn(result, site));
}

export function read(array: Result, index: Result, site: Site): Result {
  const [row, position] = [arrayIn(array, site), indexIn(index, site)];
  if ("op" in row) {
    const term = apply("select", [row, position]);
    return strict(term.sort === "Bool" ? boolean(term) : number(term), [array, index]);
  }
  const { low = row.low, high = row.high } = site.ranges.of(position) ?? {};
  const reached = { low: rising([low, row.low])[1], high: rising([high, row.high])[0] };
  const indices = reached.low <= reached.high ? indicesOf(reached) : [row.low];
  const guards = indices.slice(0, -1).map((each) => equal(position, integer(each)));
  const elements = indices.map((each) => row.at(each));
  const element = branch(guards, elements, site);
  return strict(element.value, [array, index, element], outside(row, position, site));
}

export function write(array: Result, index: Result, element: Result, site: Site): Result {
  const [row, position] = [arrayIn(array, site), indexIn(index, site)];
  const operands = [array, index, element];
  if ("op" in row) {
    const written = termIn(element, elementOf(row.sort) as Sort, site);
    return strict({ kind: "map", term: apply("store", [row, position, written]) }, operands);
  }
  const at = (each: bigint): Result =>
    branch([equal(position, integer(each))], [element, elementAt(array, each)], site);
  return strict(builtOn([array], at, site), operands, outside(row, position, site));
}

/** An array like `model`, with `element` everywhere. */
export function constantArray(model: Result, element: Result, site: Site): Result {
  const row = arrayIn(model, site);
  if (!("op" in row)) return strict({ ...row, at: () => element }, [element]);
  const term = apply("const", [termIn(element, elementOf(row.sort) as Sort, site)]);
  return strict({ kind: "map", term }, [element]);
}
