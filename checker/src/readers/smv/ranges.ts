// What the types of the variables alone imply, by interval arithmetic.
import { subterms, type Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";

/** A truth value counts as 0 or 1. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
  /** For a variable whose type has gaps: its values, rising. */
  readonly values?: readonly bigint[];
}

/** `undefined` says nothing of a number. */
type Lookup = (term: Term) => Interval | undefined;

const [NO, YES, EITHER] = [point(0n), point(1n), { low: 0n, high: 1n }];

/** Terms that `never` may evaluate for one question, and for all of them together. */
const BUDGET = { question: 50_000, total: 2_000_000 };

/** A bound beyond this is dropped, so that repeated products stay cheap. */
const HUGE = 1n << 256n;

function point(value: bigint): Interval {
  return { low: value, high: value };
}

export function rising(values: readonly bigint[]): bigint[] {
  return values.toSorted((a, b) => Number(a - b));
}

function hull(ends: readonly bigint[]): Interval | undefined {
  const sorted = rising(ends);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  return -HUGE < low && high < HUGE ? { low, high } : undefined;
}

export function isPoint(interval: Interval | undefined): interval is Interval {
  return interval !== undefined && interval.low === interval.high;
}

function decided(holds: boolean, fails: boolean): Interval {
  if (holds) return YES;
  return fails ? NO : EITHER;
}

/** Euclidean, by a constant that is not zero. */
function divided(op: "div" | "mod", a: Interval, divisor: bigint): Interval | undefined {
  const size = divisor < 0n ? -divisor : divisor;
  const rests = [a.low, a.high].map((end) => ((end % size) + size) % size);
  const quotients = [(a.low - rests[0]) / divisor, (a.high - rests[1]) / divisor];
  if (op === "div") return hull(quotients);
  return hull(quotients[0] === quotients[1] ? rests : [0n, size - 1n]);
}

function ofKnown({ op }: Term, args: readonly Interval[]): Interval | undefined {
  const [a, b] = args;
  const isTrue = ({ low }: Interval): boolean => low === 1n;
  const isFalse = ({ high }: Interval): boolean => high === 0n;
  if (op === "true" || op === "false") return op === "true" ? YES : NO;
  if (op === "not") return decided(isFalse(a), isTrue(a));
  if (op === "and") return decided(args.every(isTrue), args.some(isFalse));
  if (op === "or") return decided(args.some(isTrue), args.every(isFalse));
  if (op === "<") return decided(a.high < b.low, b.high <= a.low);
  if (op === "<=") return decided(a.high <= b.low, b.high < a.low);
  if (op === "=") {
    return decided(isPoint(a) && isPoint(b) && a.low === b.low, a.high < b.low || b.high < a.low);
  }
  if (op === "ite") return hull([b.low, b.high, args[2].low, args[2].high]);
  if (op === "+") return args.reduce((x, y) => ({ low: x.low + y.low, high: x.high + y.high }));
  if (op === "-") return hull(b ? [a.low - b.high, a.high - b.low] : [-a.low, -a.high]);
  if (op === "*") return hull([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]);
  if ((op === "div" || op === "mod") && isPoint(b) && b.low !== 0n) return divided(op, a, b.low);
  return undefined;
}

function intervalOf(term: Term, lookup: Lookup): Interval | undefined {
  if (term.value) return term.sort === "Int" ? point(term.value.n) : undefined;
  const args = term.args.map(lookup);
  if (term.op === "ite" && isPoint(args[0])) return args[0].low === 1n ? args[1] : args[2];
  const known = args.includes(undefined) ? undefined : ofKnown(term, args as Interval[]);
  return known ?? (term.sort === "Bool" ? EITHER : undefined);
}

function isVariable({ op, args }: Term): boolean {
  return op === "symbol" && args.length === 0;
}

function halves({ low, high, values }: Interval): Interval[] {
  if (!values) {
    const middle = low + (high - low) / 2n;
    return [
      { low, high: middle },
      { low: middle + 1n, high },
    ];
  }
  const parts = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)];
  return parts.map((part) => ({ low: part[0], high: part[part.length - 1], values: part }));
}

/** A variable that `root` still depends on. The later arguments of a term are tried first. */
function variableToSplit(root: Term, lookup: Lookup): Term | undefined {
  const open = (term: Term): Term[] => term.args.filter((arg) => !isPoint(lookup(arg))).reverse();
  return subterms([root], open).find((term) => isVariable(term) && lookup(term));
}

export class Ranges {
  private readonly known = new Map<Term, Interval | undefined>();
  private left = BUDGET.total;

  /** The caller must see to it that the variable lies there at every step of every run. */
  declare(variable: Term, interval: Interval): void {
    this.known.set(variable, interval);
  }

  of(root: Term): Interval | undefined {
    const { known } = this;
    if (known.has(root)) return known.get(root);
    for (const term of subterms([root], ({ args }) => args.filter((arg) => !known.has(arg)))) {
      known.set(
        term,
        intervalOf(term, (arg) => known.get(arg)),
      );
    }
    return known.get(root);
  }

  isWithin(term: Term, low: bigint, high: bigint): boolean {
    const interval = this.of(term);
    return interval !== undefined && low <= interval.low && interval.high <= high;
  }

  /** True only if no values of the types meet `formula`. It halves intervals, within a budget. */
  never(formula: Term): boolean {
    const whole = this.of(formula);
    if (isPoint(whole)) return whole.low === 0n;
    if (this.left <= 0) return false;
    const terms = subterms([formula], ({ args }) => args.filter((arg) => !isPoint(this.of(arg))));
    const stop = Math.max(0, this.left - BUDGET.question);
    const boxes = [new Map<Term, Interval | undefined>()];
    for (let box = boxes.pop(); box; box = boxes.pop()) {
      spend(terms.length);
      this.left -= terms.length;
      if (this.left <= stop) return false;
      const found = new Map(box);
      const lookup: Lookup = (term) => found.get(term) ?? this.of(term);
      for (const term of terms) if (!isVariable(term)) found.set(term, intervalOf(term, lookup));
      const { low, high } = lookup(formula) as Interval;
      if (high === 0n) continue;
      const variable = low === 0n && variableToSplit(formula, lookup);
      if (!variable) return false;
      for (const half of halves(lookup(variable) as Interval)) {
        boxes.push(new Map(box).set(variable, half));
      }
    }
    return true;
  }
}
