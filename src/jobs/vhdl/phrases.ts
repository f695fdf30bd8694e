// Pieces of VHDL expressions, with parentheses only where the grammar needs them.

import type { NumberType } from "./intervals.ts";

export interface Phrase {
  readonly text: string;
  /** Its outermost operator; none for a name, a call, or a literal without a sign. */
  readonly op?: string;
}

/** A phrase of a `signed` or an `unsigned` type. */
export interface Vector extends Phrase {
  readonly type: NumberType;
  /** What this is a `resize` of. */
  readonly inner?: Vector;
  /** Whether it names a signal, of which a slice can be taken. */
  readonly isName?: boolean;
}

const TIERS = [
  ["and", "or", "xor"],
  ["=", "/=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "mod"],
  ["not", "abs"],
];

function tierOf(op?: string): number {
  return op ? TIERS.findIndex((tier) => tier.includes(op)) : TIERS.length;
}

function above(tier: number, { text, op }: Phrase): string {
  return tierOf(op) > tier ? text : `(${text})`;
}

export function prefix(op: string, operand: Phrase): Phrase {
  return { text: `${op}${op === "-" ? "" : " "}${above(tierOf(op), operand)}`, op };
}

export function infix(left: Phrase, op: string, right: Phrase): Phrase {
  const tier = tierOf(op);
  // Logical operators chain only with themselves, and comparisons not at all.
  const chains = tier >= 2 || (tier === 0 && left.op === op);
  return { text: `${above(chains ? tier - 1 : tier, left)} ${op} ${above(tier, right)}`, op };
}

function resized(phrase: Vector, width: number): Vector {
  const { text, type, inner } = phrase;
  if (type.width === width) return phrase;
  if (inner && (inner.type.width <= type.width || width < type.width)) return resized(inner, width);
  return { text: `resize(${text}, ${width})`, type: { ...type, width }, inner: phrase };
}

function reinterpreted({ text, type }: Vector, kind: NumberType["kind"]): Vector {
  return { text: `${kind}(${text})`, type: { ...type, kind } };
}

/**
 * The same number in another type, if it fits. If it does not, the lowest bits are kept, but for the
 * sign of a `signed` that stays one.
 */
export function cast(phrase: Vector, { kind, width }: NumberType): Vector {
  const { text, type, isName } = phrase;
  if (isName && width < type.width && (kind === "unsigned" || type.kind === "unsigned")) {
    return cast(
      { text: `${text}(${width - 1} downto 0)`, type: { ...type, width } },
      { kind, width },
    );
  }
  if (type.kind === kind) return resized(phrase, width);
  const isCutSigned = type.kind === "signed" && width < type.width;
  return isCutSigned
    ? resized(reinterpreted(phrase, kind), width)
    : reinterpreted(resized(phrase, width), kind);
}
