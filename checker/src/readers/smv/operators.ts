// What each operator and each of SMV's own functions makes of its operands.
import { apply, FALSE, integer, type Term } from "../../formulas.ts";
import { read, write } from "./arrays.ts";
import { CONNECTIVES, connective } from "./logic.ts";
import { arithmetic, bit, comparison, integerIn, numberIn } from "./numbers.ts";
import type { Result } from "./results.ts";
import { elementAt, indicesOf, rowOf, strict, truthOf, valueIn } from "./results.ts";
import type { Site } from "./site.ts";
import { alike, and, compare, equal, ite, not } from "./terms.ts";
import { words } from "./tokens.ts";
import type { Value } from "./values.ts";
import {
  boolean,
  describe,
  included,
  isNumeral,
  isSet,
  leavesOf,
  number,
  union,
} from "./values.ts";

/** How many arguments each function takes. `count` takes any number. */
const ARITIES = new Map([
  ...["abs", "bool", "word1", "signed", "unsigned", "sizeof", "toint", "floor"].map(
    (name) => [name, 1] as const,
  ),
  ...["min", "max", "extend", "resize", "uwconst", "swconst", "READ"].map(
    (name) => [name, 2] as const,
  ),
  ["WRITE", 3],
]);

const OF_WORDS = words("word1 signed unsigned sizeof extend resize uwconst swconst");

function isWord({ value }: Result): boolean {
  return value.kind === "word";
}

/** Whether all its values are symbolic constants, or all numbers. */
function familyOf(value: Value): "symbols" | "numbers" | undefined {
  const leaves = leavesOf(value);
  const labels = leaves.flatMap((leaf) => (leaf.kind === "label" ? leaf.labels : []));
  if (labels.length === 0) return "numbers";
  const isPure = leaves.every(({ kind }) => kind === "label") && !labels.some(isNumeral);
  return isPure ? "symbols" : undefined;
}

function inclusion(operands: readonly Result[], site: Site): Result {
  const [part, whole] = operands.map((operand) => valueIn(operand, site));
  const term = included(part, whole, site);
  const families = term === FALSE ? [part, whole].map(familyOf) : [];
  if (families.includes("symbols") && families.includes("numbers")) {
    site.note("a symbolic constant is never equal to a number; NuSMV refuses to compare them");
  }
  return strict(boolean(term), operands);
}

function equality(operands: readonly Result[], site: Site): Result {
  if (operands.some(({ value }) => value.kind === "row")) {
    const pairs = indicesOf(rowOf(operands, site)).map((index) => {
      const elements = operands.map((array) => elementAt(array, index));
      return equality(elements, site);
    });
    return strict(boolean(and(pairs.map((pair) => truthOf(pair, site)))), pairs);
  }
  if (operands.some((operand) => isSet(valueIn(operand, site)))) {
    site.refuse(`${site.at.text} does not apply to a set: use in`);
  }
  return inclusion(operands, site);
}

export function setOf(members: readonly Result[], site: Site): Result {
  const values = members.map((member) => valueIn(member, site));
  return strict(union(values, site), members);
}

export function infix(operands: readonly Result[], site: Site): Result {
  const sign = site.at.text;
  if (sign === "union") return setOf(operands, site);
  if (sign === "in") return inclusion(operands, site);
  if (sign === "=") return equality(operands, site);
  if (sign === "!=") {
    const equals = equality(operands, site);
    return { ...equals, value: boolean(not(truthOf(equals, site))) };
  }
  if (operands.some(isWord) || ["<<", ">>", "::"].includes(sign)) {
    return site.words.infix(operands, site);
  }
  if (CONNECTIVES.has(sign)) return connective(operands, site);
  if (["<", "<=", ">", ">="].includes(sign)) return comparison(operands, site);
  return arithmetic(operands, site);
}

export function prefix(operand: Result, site: Site): Result {
  if (isWord(operand)) return site.words.call([operand], site);
  if (site.at.text === "-") return strict(number(apply("-", [numberIn(operand, site)])), [operand]);
  // Older SMVs read `!x = 1` as `!(x = 1)`, so no reading of `!` before an integer is safe.
  const { value } = operand;
  if (value.kind === "number" && !value.term.value) {
    site.refuse(`! needs a Boolean, not ${describe(value)}: it binds tighter than =`);
  }
  return strict(boolean(not(truthOf(operand, site))), [operand]);
}

function extreme(name: string, [first, second]: readonly Term[]): Term {
  if (name === "abs") return ite(compare("<=", integer(0), first), first, apply("-", [first]));
  const [a, b] = alike([first, second]);
  return name === "min" ? ite(compare("<", a, b), a, b) : ite(compare("<", a, b), b, a);
}

export function builtin(args: readonly Result[], site: Site): Result {
  const name = site.at.text;
  const arity = ARITIES.get(name) ?? Math.max(1, args.length);
  if (args.length !== arity) site.refuse(`${name} takes ${arity} argument(s), not ${args.length}`);
  const [first] = args;
  if (name === "READ") return read(first, args[1], site);
  if (name === "WRITE") return write(first, args[1], args[2], site);
  if (args.some(isWord) || OF_WORDS.has(name)) return site.words.call(args, site);
  if (name === "count") {
    const bits = args.map((arg) => bit(truthOf(arg, site)));
    return strict(number(bits.length === 1 ? bits[0] : apply("+", bits)), args);
  }
  if (name === "abs" || name === "min" || name === "max") {
    const terms = args.map((arg) => numberIn(arg, site));
    return strict(number(extreme(name, terms)), args);
  }
  if (name === "floor") {
    const term = numberIn(first, site);
    return strict(number(term.sort === "Int" ? term : apply("to_int", [term])), args);
  }
  const { value } = first;
  if (name === "toint") {
    return strict(
      number(value.kind === "boolean" ? bit(value.term) : integerIn(first, site)),
      args,
    );
  }
  if (value.kind === "boolean") return first;
  return strict(boolean(not(equal(integerIn(first, site), integer(0)))), args);
}
