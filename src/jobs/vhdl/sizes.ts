// How wide each integer term is computed, and which terms are values of an enumeration.
import { subterms, type Term } from "../../trusted/terms.ts";
import { bitsFor, type Enumeration, type ScalarType } from "./types.ts";

export interface Size {
  readonly low: bigint;
  readonly high: bigint;
  /** Enough for the value, unless that takes more than `--int-width` and the operands have. */
  readonly width: number;
  /** The widest operand of a sum. A sum that is this wide is right whenever its result fits. */
  readonly operands: number;
  /** "numerals" for a choice among numerals, which may stand for the values of any enumeration. */
  readonly values?: Enumeration | "numerals";
}

export function sizeOfWidth(width: number): Size {
  const half = 2n ** BigInt(width - 1);
  return { low: -half, high: half - 1n, width, operands: width };
}

function sizeOfType(type: ScalarType): Size {
  if (type.kind !== "enum") return sizeOfWidth(type.kind === "signed" ? type.width : 2);
  const high = BigInt(type.labels.length - 1);
  return { low: 0n, high, width: bitsFor(high), operands: bitsFor(high), values: type };
}

function extremesOf({ op }: Term, [a, b]: readonly Size[]): bigint[] {
  if (op === "+") return [a.low + b.low, a.high + b.high];
  if (op === "-") return b ? [a.low - b.high, a.high - b.low] : [-a.low, -a.high];
  if (op === "*") return [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  if (op === "div") return b.low > 0n ? [0n, a.low, a.high] : [a.low, a.high, -a.low, -a.high];
  if (op === "mod") return [0n, b.high - 1n, -b.low - 1n].filter((value) => value >= 0n);
  return [a.low, a.high, b.low, b.high];
}

/** Whether a term of this size is always a value of `type`. */
export function isValueOf({ values, low, high }: Size, type: Enumeration): boolean {
  return values === type || (values === "numerals" && low >= 0n && high < type.labels.length);
}

function commonValues(a: Size, b: Size): Size["values"] {
  if (typeof a.values === "object") return isValueOf(b, a.values) ? a.values : undefined;
  if (typeof b.values === "object") return isValueOf(a, b.values) ? b.values : undefined;
  return a.values && b.values;
}

export class Sizes {
  /** The terms with no name that may need more bits than they get. */
  readonly capped = new Map<Term, number>();
  readonly #known = new Map<Term, Size>();

  constructor(
    private readonly intWidth: number,
    /** The type of the signal that holds a term, if the model names one. */
    private readonly named: (term: Term) => ScalarType | undefined,
    /** Whether a term gets a signal because several others read it. */
    private readonly isShared: (term: Term) => boolean,
  ) {}

  /** As an operand. */
  of(root: Term): Size {
    const open = (term: Term): Term[] =>
      this.#known.has(term) || this.named(term)
        ? []
        : term.args.filter(({ sort }) => sort === "Int");
    for (const term of subterms([root], open)) {
      if (this.#known.has(term)) continue;
      const type = this.named(term);
      const size = type ? sizeOfType(type) : this.computed(term);
      this.#known.set(term, this.isShared(term) ? { ...size, operands: size.width } : size);
    }
    return this.#known.get(root) as Size;
  }

  /** As its own operator gives it, whatever signal it is assigned to. */
  computed(term: Term): Size {
    if (term.args.length === 0) {
      const value = term.value?.n ?? 0n;
      const width = bitsFor(value);
      return { low: value, high: value, width, operands: width, values: "numerals" };
    }
    const args = term.args.filter(({ sort }) => sort === "Int").map((arg) => this.of(arg));
    const extremes = extremesOf(term, args).sort((a, b) => Number(a - b));
    const [exact, widest] = [bitsFor(...extremes), Math.max(...args.map(({ width }) => width))];
    const width = Math.max(widest, Math.min(exact, this.intWidth));
    if (exact > width) this.capped.set(term, width);
    const isSum = term.op === "+" || term.op === "-";
    return {
      ...(exact > width
        ? sizeOfWidth(width)
        : { low: extremes[0], high: extremes[extremes.length - 1] }),
      width,
      operands: isSum ? Math.max(...args.map(({ operands }) => operands)) : width,
      values: term.op === "ite" ? commonValues(args[0], args[1]) : undefined,
    };
  }
}
