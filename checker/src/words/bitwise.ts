// The operators that are about the bits of a word.
import { apply, equal, FALSE, integer, ite, type Term, TRUE } from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { WordType } from "../system.ts";
import { exactly, product, subtract, sum } from "./arithmetic.ts";
import { both, differ, either, invert } from "./gates.ts";
import type { Bounded, Word } from "./word.ts";
import {
  atMost,
  commonType,
  constant,
  exact,
  power,
  withSign,
  wordOf,
  wordType,
  wrap,
} from "./word.ts";

/** Whether bit `index` of an integer is set, in two's complement. */
export function bitOf(term: Term, index: number): Term {
  if (term.value) return (term.value.n >> BigInt(index)) & 1n ? TRUE : FALSE;
  return atMost(integer(power(index)), apply("mod", [term, integer(power(index + 1))]));
}

/** The lowest first. */
export function bitsOf({ type, term, bits }: Word): readonly Term[] {
  return bits ?? Array.from({ length: type.width }, (_, index) => bitOf(term, index));
}

/** The number that `bits` stand for. If it is signed, the last one has a negative weight. */
export function valueOfBits(bits: readonly Term[], signed: boolean): Term {
  const parts = bits.flatMap((bit, index) => {
    const weight = integer(signed && index === bits.length - 1 ? -power(index) : power(index));
    if (bit === FALSE) return [];
    return bit === TRUE ? weight : ite(bit, weight, integer(0));
  });
  return parts.length > 1 ? apply("+", parts) : (parts[0] ?? integer(0));
}

/** The lowest first. */
export function fromBits(bits: readonly Term[], signed: boolean): Word {
  return { ...wordOf(valueOfBits(bits, signed), wordType(bits.length, signed)), bits };
}

const GATES = { and: both, or: either, xor: differ };

export function bitwise(op: keyof typeof GATES, a: Word, b: Word): Word {
  const { signed } = commonType(a, b);
  const others = bitsOf(b);
  const bits = bitsOf(a).map((bit, index) => GATES[op](bit, others[index]));
  return fromBits(bits, signed);
}

export function complement(word: Word): Word {
  const { type, bits } = word;
  if (bits) return fromBits(bits.map(invert), type.signed);
  const ones = constant(-1n, type);
  return subtract({ ...ones, residue: exact(ones) }, word);
}

/** Rounds down, as a shift to the right does. */
function halved({ term, low, high }: Bounded, times: number): Bounded {
  if (times === 0) return { term, low, high };
  const unit = power(times);
  const bounds = { low: low >> BigInt(times), high: high >> BigInt(times) };
  // A top bit is a comparison, which needs no reasoning about divisibility.
  if (bounds.high - bounds.low !== 1n)
    return { ...bounds, term: apply("div", [term, integer(unit)]) };
  const isHigh = atMost(integer(bounds.high * unit), term);
  return { ...bounds, term: ite(isHigh, integer(bounds.high), integer(bounds.low)) };
}

/** `shifted(k)` where `amount` is k. Any amount outside 0 … width − 1 counts as the width. */
function byAmount(amount: Term, type: WordType, shifted: (places: number) => Word): Word {
  const known = amount.value?.n;
  if (known !== undefined) {
    return shifted(known >= 0n && known < type.width ? Number(known) : type.width);
  }
  let term = shifted(type.width).term;
  for (let places = type.width - 1; places >= 0; places--) {
    term = ite(equal(amount, integer(places)), shifted(places).term, term);
  }
  return wordOf(term, type);
}

/** `amount` is any integer term, such as that of a word. */
export function shiftLeft({ type, residue }: Word, amount: Term): Word {
  return byAmount(amount, type, (places) =>
    places < type.width ? wrap(product(residue, exactly(power(places))), type) : constant(0n, type),
  );
}

/** A signed word is filled with its sign, and an unsigned one with zeros. */
export function shiftRight(word: Word, amount: Term): Word {
  return byAmount(amount, word.type, (places) => wrap(halved(exact(word), places), word.type));
}

/** The bits from `high` down to `low`, unsigned. */
export function extract(word: Word, high: number, low: number): Word {
  const { width } = word.type;
  demand(0 <= low && low <= high && high < width, `a word of ${width} bits has no such bits`);
  if (word.bits) return fromBits(word.bits.slice(low, high + 1), false);
  return wrap(halved(exact(word), low), wordType(high - low + 1, false));
}

/** Unsigned, with the bits of `upper` above those of `lower`. */
export function concat(upper: Word, lower: Word): Word {
  const type = wordType(upper.type.width + lower.type.width, false);
  const raised = product(exact(upper), exactly(power(lower.type.width)));
  return wrap(sum(raised, exact(withSign(lower, false))), type);
}

/** A negative number of places turns it to the right. */
export function rotateLeft(word: Word, places: bigint): Word {
  const { width, signed } = word.type;
  const turn = Number(((places % BigInt(width)) + BigInt(width)) % BigInt(width));
  if (turn === 0) return word;
  const turned = concat(extract(word, width - turn - 1, 0), extract(word, width - 1, width - turn));
  return withSign(turned, signed);
}
