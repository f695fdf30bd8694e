// Pieces of VHDL expressions, with parentheses only where the grammar needs them.

export interface Phrase {
  readonly text: string;
  /** Its outermost operator; none for a name, a call, or a literal without a sign. */
  readonly op?: string;
  /** Of a `signed`. An `integer` has none. */
  readonly width?: number;
  /** What this is a `resize` of. */
  readonly inner?: Phrase;
  /** Whether this names a `signed` constant. */
  readonly isConstant?: boolean;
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
  const text = `${op}${op === "-" ? "" : " "}${above(tierOf(op), operand)}`;
  return { text, op, width: operand.width };
}

/** GHDL 2.0 cannot synthesize an operator that has to widen a constant of over 32 bits itself. */
export function beside(phrase: Phrase, { width = 0 }: Phrase): Phrase {
  return phrase.isConstant && width > (phrase.width ?? 0) ? resized(phrase, width) : phrase;
}

export function infix(a: Phrase, op: string, b: Phrase, width?: number): Phrase {
  const [left, right] = op === "*" ? [a, b] : [beside(a, b), beside(b, a)];
  const tier = tierOf(op);
  // Logical operators chain only with themselves, and comparisons not at all.
  const chains = tier >= 2 || (tier === 0 && left.op === op);
  return {
    text: `${above(chains ? tier - 1 : tier, left)} ${op} ${above(tier, right)}`,
    op,
    width,
  };
}

/** The same number as a `signed` of this width. */
export function resized(phrase: Phrase, width: number): Phrase {
  if (phrase.width === width) return phrase;
  if (!phrase.width) return { text: `to_signed(${phrase.text}, ${width})`, width };
  if (phrase.inner && width < phrase.width) return resized(phrase.inner, width);
  return { text: `resize(${phrase.text}, ${width})`, width, inner: phrase };
}
