// Integer terms as expressions of numeric_std. Each intermediate result has the bits that it needs.
import { apply, demand, equal, integer, ite, type Term } from "../../trusted/terms.ts";
import {
  contains,
  type Interval,
  join,
  type NumberType,
  narrowestFor,
  signedFor,
  spanning,
  valuesOf,
} from "./intervals.ts";
import type { Netlist } from "./netlist.ts";
import { cast, infix, type Phrase, prefix, type Vector } from "./phrases.ts";

/** The widest number that the checker reads. */
const MAX_WIDTH = 1024;
const [ZERO, ONE] = [integer(0), integer(1)];

/** A numeral has no type until it meets one. */
export type Operand = Vector | bigint;

/** How arithmetic gets at the signals of a design. */
export interface Signals {
  /** Whether the term is read from a signal, or must be at this depth. */
  readonly isHeld: (term: Term, depth: number) => boolean;
  /** The signal that holds it. One of this type, or of its narrowest, is made if there is none. */
  readonly signalOf: (term: Term, type?: NumberType) => Vector;
}

function isSum({ op }: Term): boolean {
  return op === "+" || op === "-";
}

/** A value that the model leaves open is 0. */
function numeralOf({ value }: Term): bigint {
  return value?.n ?? 0n;
}

function fits(value: bigint, type: NumberType): boolean {
  return contains(valuesOf(type), spanning(value));
}

function typeOf(operand: Operand): NumberType {
  return typeof operand === "bigint" ? narrowestFor(spanning(operand)) : operand.type;
}

/** The types in which two operands can meet, each with all its values. */
function alike(a: Operand, b: Operand): NumberType[] {
  const types = [a, b].map(typeOf);
  return types[0].kind === types[1].kind ? types : types.map((type) => signedFor(valuesOf(type)));
}

function wider(a: NumberType, b: NumberType): NumberType {
  return a.width >= b.width ? a : b;
}

function typed(phrase: Phrase, type: NumberType): Vector {
  demand(type.width <= MAX_WIDTH, `an intermediate result needs more than ${MAX_WIDTH} bits`);
  return { ...phrase, type };
}

export class Arithmetic {
  /** The numbers that are too large for an `integer`. */
  readonly constants = new Map<string, { name: string; value: bigint; type: NumberType }>();

  constructor(
    private readonly netlist: Netlist,
    private readonly signals: Signals,
  ) {}

  /** A numeral that does not fit keeps its lowest bits. */
  cast(operand: Operand, type: NumberType): Vector {
    if (typeof operand !== "bigint") return typed(cast(operand, type), type);
    const value = (type.kind === "signed" ? BigInt.asIntN : BigInt.asUintN)(type.width, operand);
    const size = value < 0n ? -value : value;
    if (size < 2n ** 31n) return { text: `to_${type.kind}(${value}, ${type.width})`, type };
    // GHDL 2.0 cannot synthesize an operator that has to widen such a constant itself.
    const key = `${value} ${type.kind} ${type.width}`;
    const name =
      this.constants.get(key)?.name ??
      this.netlist.names.invent(`c_${value < 0n ? "minus_" : ""}${size}`);
    this.constants.set(key, { name, value, type });
    return { text: name, type };
  }

  /** Beside a number of this type, a numeral that fits it is an `integer`. */
  #beside(operand: Operand, type: NumberType): Phrase {
    if (typeof operand !== "bigint") {
      const isExtended = operand.type.kind === type.kind && operand.type.width <= type.width;
      return isExtended ? operand : this.cast(operand, type);
    }
    const isSmall = fits(operand, type) && -(2n ** 31n) < operand && operand < 2n ** 31n;
    return isSmall
      ? { text: `${operand}`, op: operand < 0n ? "-" : undefined }
      : this.cast(operand, type);
  }

  /** `isOwn`: the term is to be computed here, not read from its signal. */
  exact(term: Term, depth: number, isOwn = false): Operand {
    if (!isOwn && this.signals.isHeld(term, depth)) return this.signals.signalOf(term);
    if (term.args.length === 0) return numeralOf(term);
    if (isSum(term)) return this.#sum(term, narrowestFor(this.#spanOf(term, depth, true)), depth);
    return term.op === "*" ? this.#product(term, depth + 1) : this.#division(term, depth + 1);
  }

  /** For a target of this type. A sum whose operands all fit it is computed in it. */
  assigned(term: Term, type: NumberType, isOwn: boolean): Vector {
    const isOpenSum = isSum(term) && (isOwn || !this.signals.isHeld(term, 0));
    const isInType = isOpenSum && contains(valuesOf(type), this.#spanOf(term, 0, false));
    return isInType ? this.#sum(term, type, 0) : this.cast(this.exact(term, 0, isOwn), type);
  }

  compared(a: Operand, op: string, b: Operand): Phrase {
    const [left, right] = alike(a, b);
    // A numeral is cut to the width beside it by some synthesizers, so that must hold it.
    const both = wider(left, right);
    if (typeof b === "bigint") return infix(this.cast(a, both), op, this.#beside(b, both));
    if (typeof a === "bigint") return infix(this.#beside(a, both), op, this.cast(b, both));
    return infix(this.cast(a, left), op, this.cast(b, right));
  }

  #isOpenSum(term: Term, depth: number): boolean {
    return isSum(term) && !this.signals.isHeld(term, depth);
  }

  /** Around the operands of a sum and of the sums within it, and perhaps their results. */
  #spanOf(sum: Term, depth: number, withResults: boolean): Interval {
    const { ranges } = this.netlist;
    const parts = sum.args.map((arg) => {
      if (this.#isOpenSum(arg, depth + 1)) return this.#spanOf(arg, depth + 1, withResults);
      const isSubtracted = arg === sum.args[1] && numeralOf(arg) < 0n;
      return isSubtracted ? spanning(-numeralOf(arg)) : ranges.of(arg);
    });
    return [...parts, ...(withResults ? [ranges.exact(sum)] : [])].reduce(
      (a, b) => join(a, b) as Interval,
    );
  }

  /** It wraps around in `type`, and so is right whenever its result fits that. */
  #sum({ op, args }: Term, type: NumberType, depth: number): Vector {
    const operands = args.map((arg) =>
      this.#isOpenSum(arg, depth + 1)
        ? this.#sum(arg, type, depth + 1)
        : this.exact(arg, depth + 1),
    );
    if (args.length === 1) {
      const operand = this.cast(operands[0], type);
      return typed(
        type.kind === "signed" ? prefix("-", operand) : infix({ text: "0" }, "-", operand),
        type,
      );
    }
    const isFull = (operand: Operand): boolean =>
      typeof operand !== "bigint" &&
      (operand.type.kind !== type.kind || operand.type.width >= type.width);
    const added = (a: Operand, b: Operand): Vector => {
      const isTurned = typeof b === "bigint" && b < 0n;
      const [sign, other] = isTurned ? [op === "+" ? "-" : "+", -b] : [op, b];
      const widensRight = typeof a === "bigint" && typeof other !== "bigint";
      const left = widensRight || isFull(other) ? this.#beside(a, type) : this.cast(a, type);
      return typed(
        infix(left, sign, widensRight ? this.cast(other, type) : this.#beside(other, type)),
        type,
      );
    };
    return operands.reduce(added) as Vector;
  }

  #product({ args }: Term, depth: number): Operand {
    const multiplied = (a: Operand, b: Operand): Vector => {
      const types = alike(a, b);
      // An `integer` factor takes the width of the other one.
      const [left, right] = [a, b].map((operand, i) => {
        const own =
          typeof operand === "bigint" && typeof [b, a][i] !== "bigint"
            ? wider(types[0], types[1])
            : types[i];
        const isBare =
          typeof operand === "bigint" &&
          own.width === types[1 - i].width &&
          typeof [b, a][i] !== "bigint";
        return { ...(isBare ? this.#beside(operand, own) : this.cast(operand, own)), type: own };
      });
      return typed(infix(left, "*", right), {
        ...left.type,
        width: left.type.width + right.type.width,
      });
    };
    return args.map((arg) => this.exact(arg, depth)).reduce(multiplied);
  }

  /** The model leaves division by zero open, and a simulator stops at it. So 0 counts as 1. */
  #divisor(term: Term): { operand: Operand; term: Term } {
    if (term.args.length === 0 && !this.signals.isHeld(term, 0)) {
      return { operand: numeralOf(term) || 1n, term: integer(numeralOf(term) || 1n) };
    }
    const { type } = this.signals.signalOf(term);
    const guarded = ite(equal(term, ZERO), ONE, term);
    return { operand: this.signals.signalOf(guarded, type), term: guarded };
  }

  #division(term: Term, depth: number): Operand {
    const [dividend, given] = term.args;
    const divisor = this.#divisor(given);
    const b = divisor.operand;
    if (typeof b === "bigint" && b < 0n) {
      const bySize = apply(term.op as "div" | "mod", [dividend, integer(-b)]);
      return this.exact(term.op === "mod" ? bySize : apply("-", [bySize]), depth);
    }
    if (typeof b === "bigint" && (b & (b - 1n)) === 0n) {
      return this.#byPower(term.op, dividend, b.toString(2).length - 1, depth);
    }
    if (term.op === "div") return this.#quotient(dividend, divisor.term, b, depth);
    // Lustre's remainder is never negative, and so is that of VHDL's `mod` by a positive number.
    const isSigned = typeof b !== "bigint" && b.type.kind === "signed";
    const roomy = { ...typeOf(b), width: typeOf(b).width + 1 };
    const size = isSigned ? typed(prefix("abs", this.cast(b, roomy)), roomy) : b;
    return this.#divided(this.#trimmed(dividend, depth), "mod", size);
  }

  /** A divider grows with its operands, so a computed one is cut to the bits that it needs. */
  #trimmed(term: Term, depth: number): Operand {
    const operand = this.exact(term, depth);
    const needed = narrowestFor(this.netlist.ranges.of(term));
    return needed.width < typeOf(operand).width ? this.cast(operand, needed) : operand;
  }

  #divided(a: Operand, op: "/" | "mod", b: Operand, room = 0): Vector {
    const [own, right] = alike(a, b);
    const roomy = { ...own, width: own.width + room };
    const left = typeof b === "bigint" ? wider(roomy, right) : roomy;
    const divisor = typeof b === "bigint" ? this.#beside(b, left) : this.cast(b, right);
    return typed(
      infix(this.cast(a, left), op, divisor),
      op === "/" || typeof b === "bigint" ? left : right,
    );
  }

  /** `/` rounds towards zero, so a negative dividend is first moved down by the divisor less one. */
  #quotient(dividend: Term, divisor: Term, b: Operand, depth: number): Vector {
    const { ranges } = this.netlist;
    const mayBeNegative = ranges.of(divisor).low < 0n;
    if (ranges.of(dividend).low >= 0n) return this.#divided(this.#trimmed(dividend, depth), "/", b);
    if (dividend.args.length > 0) this.signals.signalOf(dividend);
    const size = mayBeNegative
      ? ite(apply("<", [divisor, ZERO]), apply("-", [divisor]), divisor)
      : divisor;
    const lowered = apply("-", [dividend, apply("-", [size, ONE])]);
    const moved = ite(apply("<", [dividend, ZERO]), lowered, dividend);
    return this.#divided(this.signals.signalOf(moved), "/", b, mayBeNegative ? 1 : 0);
  }

  #byPower(op: string, dividend: Term, bits: number, depth: number): Operand {
    if (bits === 0) return op === "div" ? this.exact(dividend, depth) : 0n;
    const lowest: NumberType = { kind: "unsigned", width: bits };
    if (op === "mod" && this.#isOpenSum(dividend, depth)) return this.#sum(dividend, lowest, depth);
    const operand = this.exact(dividend, depth);
    if (op === "mod") return this.cast(operand, lowest);
    const { text, type } = this.cast(operand, typeOf(operand));
    return { text: `shift_right(${text}, ${bits})`, type };
  }
}
