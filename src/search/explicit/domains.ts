// The values that are tried for a variable which is read and has none yet. Where a number is only
// ever compared with numerals, one value stands for each interval between them.
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { type Scalar, toScalar, toValue } from "../../solvers/smt/model/evaluate.ts";
import { statedRanges } from "../../system/ranges.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { isNumeric, valueTerm } from "../../system/values.ts";
import {
  and,
  apply,
  equal,
  integer,
  isVariable,
  not,
  type System,
  stepVariables,
  subterms,
  type Term,
} from "../../trusted/terms.ts";

const MOST_VALUES = 1024n;

export interface Domain {
  /** Absent where there are too many. */
  readonly values?: readonly Scalar[];
  readonly least?: Scalar;
  /** Variables with one type can have the same values. */
  readonly type: string;
  /** That the variable has the value, or one that it stands for. */
  literal(value: Scalar): Term;
}

function exactly(variable: Term, value: Scalar): Term {
  if (typeof value === "boolean") return value ? variable : not(variable);
  return equal(variable, valueTerm(toValue(value), variable.sort));
}

/** By number whose only other use is to keep its value: the numerals that it is compared with. */
function thresholdsOf(system: System): Map<Term, Set<Term>> {
  const { registers, inputs, init, trans, assumptions, properties } = system;
  const frozen = registers.flatMap(({ variable, first, next }) =>
    !first && next === variable ? variable : [],
  );
  const found = new Map([...inputs, ...frozen].filter(isNumeric).map((v) => [v, new Set<Term>()]));
  const nexts = registers.flatMap(({ variable, next }) => (next === variable ? [] : next));
  const conditions = [...assumptions, ...properties].map(({ term }) => term);
  for (const next of nexts) found.delete(next);
  for (const { op, args } of subterms([init, trans, ...conditions, ...nexts])) {
    for (const [i, arg] of args.entries()) {
      const isCompared = (op === "=" || op === "<" || op === "<=") && args[1 - i].value;
      if (isCompared) found.get(arg)?.add(args[1 - i]);
      else found.delete(arg);
    }
  }
  return found;
}

/** Each threshold, and a value in each gap. */
function intervalsOf(variable: Term, thresholds: ReadonlySet<Term>): Map<N.Num, Term> {
  const numberOf = ({ value }: Term): N.Num => N.fromRational(value as NonNullable<typeof value>);
  const sorted = [...thresholds].sort((a, b) => N.compare(numberOf(a), numberOf(b)));
  const intervals = new Map<N.Num, Term>();
  for (const [i, high] of [...sorted, undefined].entries()) {
    const low = sorted[i - 1];
    const sides = [low && apply("<", [low, variable]), high && apply("<", [variable, high])];
    let inside = low ? N.add(numberOf(low), 1) : high ? N.add(numberOf(high), -1) : 0;
    if (low && high && variable.sort === "Real") {
      inside = N.divide(N.add(numberOf(low), numberOf(high)), 2);
    }
    if (!high || N.compare(inside, numberOf(high)) < 0) {
      intervals.set(inside, and(sides.flatMap((side) => side ?? [])));
    }
    if (high) intervals.set(numberOf(high), equal(variable, high));
  }
  return intervals;
}

export class Domains {
  /** By conjunct that every value of its variable's domain meets: that variable. */
  readonly bounds = new Map<Term, Term>();
  private readonly ranges: ReturnType<typeof statedRanges>;
  private readonly domains = new Map<Term, Domain>();

  constructor(system: System) {
    const moves = { name: "", term: system.trans };
    const ranges = statedRanges(system);
    this.ranges = ranges;
    const ofMoves = statedRanges({ ...system, assumptions: [moves] });
    for (const successor of system.successors) {
      const range = ofMoves.get(successor);
      if (range) ranges.set(successor, range);
    }
    const thresholds = thresholdsOf(system);
    for (const variable of [...stepVariables(system), ...system.successors]) {
      const [range, compared] = [ranges.get(variable), thresholds.get(variable)];
      const [low, high] = [range?.low, range?.high].map((n) => toScalar({ n: n ?? 0n, d: 1n }));
      const isInside = (value: N.Num): boolean =>
        !range || (N.compare(low as N.Num, value) <= 0 && N.compare(value, high as N.Num) <= 0);
      const type = range ? `${range.low}..${range.high}` : variable.sort;
      let literal = (value: Scalar): Term => exactly(variable, value);
      let values: Scalar[] | undefined = variable.sort === "Bool" ? [false, true] : undefined;
      if (compared) {
        const intervals = intervalsOf(variable, compared);
        values = [...intervals.keys()].filter(isInside);
        literal = (value) => intervals.get(value as N.Num) ?? exactly(variable, value);
      } else if (range && range.high - range.low < MOST_VALUES) {
        const length = Number(range.high - range.low) + 1;
        values = Array.from({ length }, (_, i) => N.add(low as N.Num, i));
      }
      this.domains.set(variable, { values, least: range ? low : values?.[0], type, literal });
    }

    const conditions = [...system.assumptions, moves].map(({ term }) => term);
    for (const conjunct of conjunctsOf(conditions).filter(({ op }) => op === "<=")) {
      const [a, b] = conjunct.args;
      const isLower = isVariable(b) && a.value && ranges.get(b)?.low === a.value.n;
      const isUpper = isVariable(a) && b.value && ranges.get(a)?.high === b.value.n;
      if (isLower || isUpper) this.bounds.set(conjunct, isLower ? b : a);
    }
  }

  /** That an integer is in a range. An end of its type goes without saying. */
  between(variable: Term, low: bigint, high: bigint): Term {
    const type = this.ranges.get(variable);
    if (low === high && low !== type?.low) return equal(variable, integer(low));
    return and([
      ...(low === type?.low ? [] : [apply("<=", [integer(low), variable])]),
      ...(high === type?.high ? [] : [apply("<=", [variable, integer(high)])]),
    ]);
  }

  of(variable: Term): Domain {
    return this.domains.get(variable) as Domain;
  }
}
