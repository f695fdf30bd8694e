// SMT-LIB's operators, in terms of the kernel's fewer ones.
import type { Operator, Term } from "./formulas.ts";
import { and, apply, equal, implies, not } from "./formulas.ts";

export function toReal(term: Term): Term {
  return term.sort === "Int" ? apply("to_real", [term]) : term;
}

type Binary = (a: Term, b: Term) => Term;

/** The least and the greatest number of arguments, and the term that they make. */
type Meaning = readonly [number, number, (args: Term[]) => Term];

const MANY = Number.POSITIVE_INFINITY;

function binary(op: Operator): Binary {
  return (a, b) => apply(op, [a, b]);
}

function leftToRight(join: Binary): Meaning {
  return [2, MANY, (args) => args.reduce((a, b) => join(a, b))];
}

function chain(relate: Binary): Meaning {
  return [2, MANY, (args) => and(args.slice(1).map((b, i) => relate(args[i], b)))];
}

function variadic(op: Operator): Meaning {
  return [1, MANY, (args) => (args.length === 1 ? apply(op, [args[0], args[0]]) : apply(op, args))];
}

function distinct(args: Term[]): Term {
  return and(args.flatMap((a, i) => args.slice(i + 1).map((b) => not(equal(a, b)))));
}

function minus(args: Term[]): Term {
  return args.length === 1 ? apply("-", args) : args.reduce(binary("-"));
}

/** smtlib-rare.ts adds to these. */
export const OPERATORS = new Map<string, Meaning>([
  ["not", [1, 1, ([a]) => not(a)]],
  ["and", variadic("and")],
  ["or", variadic("or")],
  ["xor", leftToRight((a, b) => equal(not(a), b))],
  ["=>", [2, MANY, (args) => args.reduceRight((b, a) => implies(a, b))]],
  ["=", chain(equal)],
  ["distinct", [2, MANY, distinct]],
  ["ite", [3, 3, (args) => apply("ite", args)]],
  ["<", chain(binary("<"))],
  ["<=", chain(binary("<="))],
  [">", chain((a, b) => apply("<", [b, a]))],
  [">=", chain((a, b) => apply("<=", [b, a]))],
  ["+", [2, MANY, (args) => apply("+", args)]],
  ["-", [1, MANY, minus]],
  ["*", leftToRight(binary("*"))],
  ["/", leftToRight((a, b) => apply("/", [toReal(a), toReal(b)]))],
  ["div", leftToRight(binary("div"))],
  ["mod", [2, 2, (args) => apply("mod", args)]],
  ["to_real", [1, 1, ([a]) => (a.sort === "Real" ? a : apply("to_real", [a]))]],
]);
