// LTL in negation normal form: atoms, `and`, `or`, and the operators X, U, V, Y, Z, S and T.
import { and, FALSE, implies, not, or, type Term, TRUE } from "../formulas.ts";
import { Refusal } from "../refusal.ts";
import type { Fairness } from "../system.ts";
import { type TemporalOperator, temporal, temporalOperatorOf, temporalParts } from "../temporal.ts";

/** The normal forms of a formula and of its negation. */
type Forms = readonly [holds: Term, fails: Term];

const TRUTH: Forms = [TRUE, FALSE];

function negated([holds, fails]: Forms): Forms {
  return [fails, holds];
}

function dual(operator: TemporalOperator, opposite: TemporalOperator, args: Forms[]): Forms {
  return [
    temporal(operator, ...args.map(([holds]) => holds)),
    temporal(opposite, ...args.map(([, fails]) => fails)),
  ];
}

function conjunction(args: readonly Forms[]): Forms {
  return [and(args.map(([holds]) => holds)), or(args.map(([, fails]) => fails))];
}

function choice([yes, no]: Forms, a: Forms, b: Forms): Forms {
  const side = (i: number): Term => or([and([yes, a[i]]), and([no, b[i]])]);
  return [side(0), side(1)];
}

function formsOf(term: Term, args: Forms[]): Forms {
  const [a, b, c] = args;
  const head = temporalOperatorOf(term) ?? term.op;
  if (head === "not") return negated(a);
  if (head === "and") return conjunction(args);
  if (head === "or") return negated(conjunction(args.map(negated)));
  if (head === "=>") return negated(conjunction([a, negated(b)]));
  if (head === "=") return choice(a, b, negated(b));
  if (head === "ite") return choice(a, b, c);
  if (head === "X") return dual("X", "X", args);
  if (head === "F") return dual("U", "V", [TRUTH, a]);
  if (head === "G") return dual("V", "U", [negated(TRUTH), a]);
  if (head === "U") return dual("U", "V", args);
  if (head === "V") return dual("V", "U", args);
  if (head === "Y") return dual("Y", "Z", args);
  if (head === "Z") return dual("Z", "Y", args);
  if (head === "O") return dual("S", "T", [TRUTH, a]);
  if (head === "H") return dual("T", "S", [negated(TRUTH), a]);
  if (head === "S") return dual("S", "T", args);
  if (head === "T") return dual("T", "S", args);
  throw new Refusal(`${term.name || head} cannot apply to a formula of LTL`);
}

export function normalForm(formula: Term): Term {
  const known = new Map<Term, Forms>();
  const lookup = (term: Term): Forms => {
    if (term.sort !== "Bool") throw new Refusal("a number cannot depend on a temporal operator");
    return known.get(term) ?? [term, not(term)];
  };
  for (const part of temporalParts([formula]))
    known.set(part, formsOf(part, part.args.map(lookup)));
  return lookup(formula)[0];
}

/** For each condition, the formula that says that a path meets it. */
export function fairnessFormulas({
  justice = [],
  compassion = [],
}: Partial<Fairness> = {}): Term[] {
  const often = (p: Term): Term => temporal("G", temporal("F", p));
  return [...justice.map(often), ...compassion.map(([p, q]) => implies(often(p), often(q)))];
}
