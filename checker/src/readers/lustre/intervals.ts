// Bounds on an index, by its type, its form and the tests around it. They serve the caveats alone.
import type { Term } from "../../formulas.ts";
import { type Signal, termOf } from "./signals.ts";
import type { Condition } from "./uses.ts";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

type Facts = ReadonlyMap<Term, Interval>;

const ANY: Interval = { low: Number.NEGATIVE_INFINITY, high: Number.POSITIVE_INFINITY };
/** How many parts of a condition, and how many levels of an index, are looked at. */
const MOST_PARTS = 64;
const DEPTH = 6;

function meet(a: Interval, b: Interval): Interval {
  return { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
}

/** The bound that a comparison of an integer with a numeral puts on that integer. */
function boundBy({ test, value }: Condition): [Term, Interval] | undefined {
  const [left, right] = test.args;
  if (test.args.length !== 2 || left.sort !== "Int") return undefined;
  const numeral = right.value ?? left.value;
  if (!numeral) return undefined;
  const subject = right.value ? left : right;
  const n = Number(numeral.n);
  if (test.op === "=") return value ? [subject, { low: n, high: n }] : undefined;
  const gap = (test.op === "<") === value ? 1 : 0;
  const isBelow = (subject === left) === value;
  return [subject, isBelow ? { ...ANY, high: n - gap } : { ...ANY, low: n + gap }];
}

export function factsOf(conditions: readonly Condition[]): Facts {
  const facts = new Map<Term, Interval>();
  for (const condition of conditions) {
    const parts = [condition];
    for (let i = 0; i < parts.length && i < MOST_PARTS; i++) {
      const { test, value } = parts[i];
      if (test.op === "not") parts.push({ test: test.args[0], value: !value });
      if (test.op === (value ? "and" : "or")) {
        for (const arg of test.args.slice(0, MOST_PARTS)) parts.push({ test: arg, value });
      }
      const bound = boundBy(parts[i]);
      if (bound) facts.set(bound[0], meet(bound[1], facts.get(bound[0]) ?? ANY));
    }
  }
  return facts;
}

function byForm(x: Signal, inner: (arg: Signal) => Interval): Interval {
  const term = termOf(x);
  const [a, b, c] = x.args;
  if (term.value) return { low: Number(term.value.n), high: Number(term.value.n) };
  if (a && termOf(a) === term) return inner(a);
  // The term of a word need not have the shape of its signal.
  if (x.type.word) return ANY;
  if (term.op === "ite") {
    const [yes, no] = [inner(b), inner(c)];
    return { low: Math.min(yes.low, no.low), high: Math.max(yes.high, no.high) };
  }
  if (term.op === "mod") {
    const divisor = inner(b);
    return divisor.low > 0 ? { low: 0, high: divisor.high - 1 } : ANY;
  }
  if (!b || (term.op !== "+" && term.op !== "-")) return ANY;
  const [left, right] = [inner(a), inner(b)];
  if (term.op === "+") return { low: left.low + right.low, high: left.high + right.high };
  return { low: left.low - right.high, high: left.high - right.low };
}

/** A subrange is taken at its word: it is assumed, or else it is a property of its own. */
function intervalOf(x: Signal, known: readonly Facts[], depth = DEPTH): Interval {
  const low = x.type.word?.type.signed === false ? 0 : (x.type.low ?? ANY.low);
  let interval = { low: Number(low), high: Number(x.type.high ?? ANY.high) };
  for (const facts of known) interval = meet(interval, facts.get(termOf(x)) ?? ANY);
  if (depth === 0) return interval;
  const inner = (arg: Signal): Interval => intervalOf(arg, known, depth - 1);
  return meet(interval, byForm(x, inner));
}

export interface Knowledge {
  /** What holds at every step, and what holds where the index is used. */
  readonly assumed: Facts;
  readonly here: Facts;
  /** The operand of a `pre` whose first value is never used. */
  readonly delayed: (signal: Signal) => Signal | undefined;
}

/** The signals of which `x` always copies one, at this step or an earlier one. */
function sourcesOf(x: Signal, { delayed }: Knowledge): readonly Signal[] | undefined {
  const operand = delayed(x);
  if (operand) return [operand];
  if (x.args.length === 1 && termOf(x.args[0]) === termOf(x)) return x.args;
  return termOf(x).op === "ite" && !x.type.word ? x.args.slice(1) : undefined;
}

/** By induction on the steps, a value is within `range` if all that it can be a copy of are. */
export function staysWithin(index: Signal, range: Interval, knowledge: Knowledge): boolean {
  const { assumed, here } = knowledge;
  const fits = ({ low, high }: Interval): boolean => range.low <= low && high <= range.high;
  if (fits(intervalOf(index, [assumed, here]))) return true;
  const copies = new Set([index]);
  for (const copy of copies) {
    if (fits(intervalOf(copy, [assumed]))) continue;
    const sources = sourcesOf(copy, knowledge);
    if (!sources || copies.size > MOST_PARTS) return false;
    for (const source of sources) copies.add(source);
  }
  return true;
}
