// What a term that is not a sum equals, case by case, and why. Reasons are worked out on demand.
import { bitsOf, type Range, widened, within } from "../../../trusted/ctl.ts";
import {
  and,
  apply,
  equal,
  integer,
  not,
  rebuild,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { congruenceFact, definitionFact, derived, type Fact } from "../../smt/facts/facts.ts";
import { clash, entailment } from "../../smt/log/farkas.ts";
import { GivesWay } from "../core/bdd.ts";
import { floorDivide, magnitude, numberArguments, rangeFrom } from "./intervals.ts";
import { atomSum, constantSum, plus, type Sum, sumOf, termOf } from "./linear.ts";

/** Where `condition` holds the term equals `value`, which follows from `reasons` by propagation. */
export interface Equation {
  readonly condition: Term;
  readonly value: Term;
  readonly reasons: () => readonly Fact[];
}

/** A quotient, a divisor or a factor is taken one value at a time. */
const MOST_VALUES = 4096n;

function valuesIn({ low, high }: Range): bigint[] {
  if (high - low >= MOST_VALUES) throw new GivesWay(`a term has over ${MOST_VALUES} values`);
  return Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
}

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

function stated(facts: readonly Fact[]): Term[] {
  return facts.map(({ clause }) => clause[0]);
}

/** `a = b`, since `a < b` clashes with `below`, and `b < a` with `above`. */
function bothSides(a: Term, b: Term, below: readonly Term[], above: readonly Term[]): Fact[] {
  const sides = [clash([apply("<", [a, b]), ...below]), clash([apply("<", [b, a]), ...above])];
  return [...sides, definitionFact(equal(a, b), 0)];
}

export class Equations {
  readonly sums = new Map<Term, Sum>();
  /** By the `mod` term that is a binary digit of a variable: the bit that says it is 1. */
  readonly digits = new Map<Term, Term>();
  private readonly known = new Map<Term, readonly Equation[]>();
  private readonly intervals = new Map<Term, Range>();

  /** `given` proves that a variable is within one end of its widened range. */
  constructor(
    private readonly ranges: ReadonlyMap<Term, Range>,
    private readonly given: (bound: Term) => Fact,
  ) {
    for (const [variable, range] of ranges) {
      for (const bit of bitsOf(variable, range)) this.digits.set(bit.args[1], bit);
    }
  }

  /** Of a variable or a digit, for which `bound` has a proof. */
  provedRange(atom: Term): Range | undefined {
    const range = this.ranges.get(atom);
    if (range) return widened(range);
    return this.digits.has(atom) ? { low: 0n, high: 1n } : undefined;
  }

  bound(atom: Term, isUpper: boolean): Fact {
    if (this.digits.has(atom)) return definitionFact(atom, isUpper ? 2 : 1);
    return this.given(within(atom, this.provedRange(atom) as Range)[isUpper ? 1 : 0]);
  }

  /** One of the conditions always holds. */
  of(atom: Term): readonly Equation[] {
    const equations = this.known.get(atom) ?? this.find(atom);
    this.known.set(atom, equations);
    return equations;
  }

  private find(atom: Term): Equation[] {
    const { op, args } = atom;
    if (this.digits.has(atom)) return this.ofDigit(atom);
    if (this.ranges.has(atom)) return [this.ofVariable(atom)];
    if (op === "ite") {
      return [args[0], not(args[0])].map((condition, i) => ({
        condition,
        value: args[i + 1],
        reasons: () => [definitionFact(atom, i)],
      }));
    }
    if (op === "*") {
      const [a, b] = args.map((arg) => this.rangeOf(arg));
      return this.byValuesOf(atom, a.high - a.low < b.high - b.low ? 0 : 1);
    }
    if (op !== "div" && op !== "mod") throw new GivesWay(`${atom.name || op} has no bounds`);
    if (!args[1].value) return this.byValuesOf(atom, 1);
    if (args[1].value.n === 0n) throw new GivesWay("a division by zero has no BDD");
    if (op === "div") return this.ofQuotient(atom, args[1].value.n);
    const value = apply("-", [args[0], apply("*", [args[1], apply("div", args)])]);
    const definition = definitionFact(atom, 0);
    const reasons = once(() => [definition, entailment(equal(atom, value), definition.clause)]);
    return [{ condition: TRUE, value, reasons }];
  }

  private rangeOf(term: Term): Range {
    const range =
      this.intervals.get(term) ??
      this.provedRange(term) ??
      rangeFrom(
        term,
        numberArguments(term).map((arg) => this.rangeOf(arg)),
      );
    if (!range || term.sort !== "Int") throw new GivesWay(`${term.name || term.op} has no bounds`);
    this.intervals.set(term, range);
    return range;
  }

  private ofDigit(digit: Term): Equation[] {
    const bit = this.digits.get(digit) as Term;
    return [bit, not(bit)].map((condition, i) => {
      const value = integer(1 - i);
      const bound = this.bound(digit, i === 0);
      const [below, above] = i === 0 ? [[bit], bound.clause] : [bound.clause, [condition]];
      const clause = [not(condition), equal(digit, value)];
      const fact = derived(clause, () => [bound, ...bothSides(digit, value, below, above)]);
      return { condition, value, reasons: () => [fact] };
    });
  }

  /** The variable is the sum of its digits, since nothing is left after the last halving. */
  private ofVariable(variable: Term): Equation {
    const range = this.ranges.get(variable) as Range;
    const digits = bitsOf(variable, range).map(({ args }) => args[1]);
    const coefficients = new Map(digits.map((digit, i) => [digit, 1n << BigInt(i)]));
    const value = termOf({ coefficients, constant: range.low });
    const fact = derived([equal(variable, value)], () => {
      const halvings = digits.map((digit) => definitionFact(digit, 0));
      const [below, above] = [false, true].map((isUpper) => [
        ...halvings,
        this.bound(variable, isUpper),
        ...digits.map((digit) => this.bound(digit, !isUpper)),
      ]);
      const last = digits.at(-1);
      const [rest, none] = last ? [apply("div", last.args), integer(0)] : [variable, value];
      const ends = [...below, ...above, ...bothSides(rest, none, stated(below), stated(above))];
      if (!last) return ends;
      return [
        ...ends,
        entailment(equal(variable, value), [...stated(halvings), equal(rest, none)]),
      ];
    });
    return { condition: TRUE, value, reasons: () => [fact] };
  }

  private byValuesOf(atom: Term, place: number): Equation[] {
    return valuesIn(this.rangeOf(atom.args[place])).map((each) => {
      const args = atom.args.with(place, integer(each));
      const condition = equal(atom.args[place], args[place]);
      return { condition, value: rebuild(atom, args), reasons: () => [congruenceFact(atom, args)] };
    });
  }

  /** The dividend is `size · whole + rest`, over digits, so only the rest needs cases. */
  private ofQuotient(atom: Term, divisor: bigint): Equation[] {
    const size = magnitude(divisor);
    let dividend = sumOf(atom.args[0], this.sums);
    const variables = [...dividend.coefficients].filter(([each]) => this.ranges.has(each));
    for (const [variable, factor] of variables) {
      const digits = sumOf(this.of(variable)[0].value, this.sums);
      dividend = plus(dividend, factor, plus(digits, -1n, atomSum(variable)));
    }
    const shares = [...dividend.coefficients].map(([each, c]) => [each, c / size] as const);
    const whole = { coefficients: new Map(shares.filter(([, c]) => c !== 0n)), constant: 0n };
    const rest = termOf(plus(dividend, -size, whole));
    const { low, high } = this.rangeOf(rest);
    return valuesIn({ low: floorDivide(low, size), high: floorDivide(high, size) }).map((k) => {
      const ends = within(rest, { low: k * size, high: k * size + size - 1n });
      const condition = and(ends);
      const value = termOf(plus(constantSum(0n), divisor / size, { ...whole, constant: k }));
      const reasons = once(() => {
        const own = [0, 1, 2].map((index) => definitionFact(atom, index));
        const [splits, atLeast, less] = stated(own);
        const sums = variables.flatMap(([variable]) => this.of(variable)[0].reasons());
        const small = [splits, ...stated(sums), ends[0], less];
        const large = [splits, ...stated(sums), ends[1], atLeast];
        const sides =
          divisor > 0n
            ? bothSides(atom, value, small, large)
            : bothSides(atom, value, large, small);
        return [
          ...own,
          ...sums,
          definitionFact(condition, 0),
          definitionFact(condition, 1),
          ...sides,
        ];
      });
      return { condition, value, reasons };
    });
  }
}
