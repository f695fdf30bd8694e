// The formulas that may hold wherever a control variable has some value.
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { toValue } from "../../solvers/smt/model/evaluate.ts";
import { isNumber, isNumeric, valueTerm } from "../../system/values.ts";
import {
  apply,
  equal,
  integer,
  mentioning,
  not,
  rootsOf,
  type Stream,
  type System,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { constantsOf } from "../common/vocabulary.ts";

const MOST_CONSTANTS = 12;
const MOST_SEEN = 4;
const MOST_PAIRED = 8;
const MOST_ATOMS = 40;

/** A bound is tried at each of the model's constants, beside it, and at the extremes that were seen. */
function boundsOn(term: Term, constants: readonly N.Num[], seen: readonly Value[]): Term[] {
  const values = [...new Set(seen.filter(isNumber).map(N.fromRational))].sort(N.compare);
  const near = constants.flatMap((c) => (term.sort === "Int" ? [N.add(c, -1), c, N.add(c, 1)] : c));
  const limits = [...values.slice(0, MOST_SEEN), ...values.slice(-MOST_SEEN), ...near]
    .filter((limit) => term.sort === "Real" || N.isInteger(limit))
    .map((limit) => valueTerm(toValue(limit), term.sort));
  return [...new Set(limits)].flatMap((limit) => [
    apply("<=", [limit, term]),
    apply("<=", [term, limit]),
    ...(term.sort === "Real" ? [apply("<", [limit, term]), apply("<", [term, limit])] : []),
  ]);
}

/** The model's own comparisons of several variables, where no input has a part. */
function atomsOf(system: System): Term[] {
  const roots = rootsOf(system);
  const ofMoves = mentioning(roots, [...system.inputs, ...system.successors]);
  const isPlain = (term: Term): boolean => subterms([term]).every(({ op }) => op !== "ite");
  return subterms(roots)
    .filter(({ op, args }) => ["=", "<", "<="].includes(op) && isNumeric(args[0]))
    .filter(({ args }) => args.some((arg) => arg.args.length > 0))
    .filter((atom) => !ofMoves.has(atom) && isPlain(atom))
    .slice(0, MOST_ATOMS);
}

/** The plainest come first. `seen` gives the values that a stream was seen to have. */
export function candidatesOver(
  system: System,
  streams: readonly Stream[],
): (seen: (stream: Stream) => readonly Value[]) => Term[] {
  const constants = [0, ...constantsOf(system).slice(0, MOST_CONSTANTS)];
  const numbers = streams.filter(({ term, labels }) => isNumeric(term) && !labels);
  const paired = numbers.slice(0, MOST_PAIRED).map(({ term }) => term);
  const orders = paired.flatMap((a) =>
    paired.flatMap((b) => (a !== b && a.sort === b.sort ? apply("<=", [a, b]) : [])),
  );
  const relations = [...orders, ...atomsOf(system)].flatMap((atom) => [atom, not(atom)]);
  return (seen) => {
    const own = streams.flatMap((stream) => {
      const { term, labels } = stream;
      if (term.sort === "Bool") return [term, not(term)];
      const codes = labels?.map((_, i) => equal(term, integer(i)));
      if (codes) return [...codes, ...codes.map(not)];
      if (!isNumeric(term)) return [];
      const values = seen(stream);
      const first = values.slice(0, 1).map((value) => equal(term, valueTerm(value, term.sort)));
      return [...first, ...boundsOn(term, constants, values)];
    });
    return [...new Set([...own, ...relations])];
  };
}
