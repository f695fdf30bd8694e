// A comparison of bounded integers, as simpler ones under conditions. Each round takes out one term
// that is not a sum: an `ite`, a product or a quotient, then a variable, and last a binary digit.
import { equal, FALSE, type Term, TRUE } from "../../../trusted/terms.ts";
import type { Fact } from "../../smt/facts/facts.ts";
import { clash, entailment } from "../../smt/log/farkas.ts";
import type { Equations } from "./equations.ts";
import { magnitude } from "./intervals.ts";
import { atomSum, commonFactor, comparison, constantSum, plus, type Sum, sumOf } from "./linear.ts";

export interface Case {
  readonly condition: Term;
  /** What the comparison comes to there: another one, `true` or `false`. */
  readonly result: Term;
  /** Under the condition, propagation over these gives the result the comparison's `value`. */
  readonly carries: (value: boolean) => readonly Fact[];
}

type Relation = "<=" | "=";

/** Where the bounds of a sum's terms decide it: its truth, and which end of the sum shows that. */
function decide(equations: Equations, relation: Relation, sum: Sum) {
  let [least, most] = [sum.constant, sum.constant];
  for (const [atom, factor] of sum.coefficients) {
    const range = equations.provedRange(atom);
    if (!range) return undefined;
    least += factor * (factor > 0n ? range.low : range.high);
    most += factor * (factor > 0n ? range.high : range.low);
  }
  if (least > 0n) return { holds: false, byMost: false };
  if (relation === "<=") return most <= 0n ? { holds: true, byMost: true } : undefined;
  if (most < 0n) return { holds: false, byMost: true };
  return sum.coefficients.size === 0 ? { holds: true, byMost: true } : undefined;
}

/** `sum` is what the comparison is about, once the `premises` are put in. */
function caseOf(
  equations: Equations,
  atom: Term,
  sum: Sum,
  condition: Term,
  premises: () => { readonly terms: readonly Term[]; readonly facts: readonly Fact[] },
): Case {
  const relation = atom.op === "=" ? "=" : "<=";
  const decided = decide(equations, relation, sum);
  const constant = decided?.holds ? TRUE : FALSE;
  const result = decided ? constant : comparison(relation, sum);
  const carries = (value: boolean): Fact[] => {
    const { terms, facts } = premises();
    if (terms.includes(atom)) return [...facts];
    if (!decided) {
      const [from, to] = value ? [atom, result] : [result, atom];
      return [...facts, entailment(to, [from, ...terms])];
    }
    const bounds = [...sum.coefficients].map(([each, factor]) =>
      equations.bound(each, factor > 0n === decided.byMost),
    );
    const assumed = [...terms, ...bounds.map(({ clause }) => clause[0])];
    const fact = decided.holds ? entailment(atom, assumed) : clash([atom, ...assumed]);
    return [...facts, ...bounds, fact];
  };
  return { condition, result, carries };
}

function pivotOf(equations: Equations, { coefficients }: Sum): Term {
  const stage = (atom: Term): number =>
    equations.digits.has(atom) ? 0 : equations.provedRange(atom) ? 1 : 2;
  const weight = (atom: Term): bigint =>
    stage(atom) === 0 ? magnitude(coefficients.get(atom) as bigint) : 0n;
  const order = (a: Term, b: Term): number =>
    stage(a) - stage(b) || Number(weight(a) - weight(b)) || a.id - b.id;
  return [...coefficients.keys()].reduce((a, b) => (order(a, b) > 0 ? a : b));
}

/** One of the conditions always holds. */
export function casesOf(equations: Equations, atom: Term): Case[] {
  const [left, right] = atom.args.map((arg) => sumOf(arg, equations.sums));
  const sum = plus(plus(left, -1n, right), 1n, constantSum(atom.op === "<" ? 1n : 0n));
  const factor = commonFactor(sum);
  if (atom.op === "=" && factor > 0n && sum.constant % factor !== 0n) {
    return [{ condition: TRUE, result: FALSE, carries: () => [clash([atom])] }];
  }
  if (decide(equations, atom.op === "=" ? "=" : "<=", sum)) {
    return [caseOf(equations, atom, sum, TRUE, () => ({ terms: [], facts: [] }))];
  }
  const pivot = pivotOf(equations, sum);
  return equations.of(pivot).map(({ condition, value, reasons }) => {
    const change = plus(sumOf(value, equations.sums), -1n, atomSum(pivot));
    const rest = plus(sum, sum.coefficients.get(pivot) as bigint, change);
    const premises = () => ({ terms: [equal(pivot, value)], facts: reasons() });
    return caseOf(equations, atom, rest, condition, premises);
  });
}
