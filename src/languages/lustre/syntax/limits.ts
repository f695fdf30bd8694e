export const LUSTRE_LIMITS = {
  /**
   * Levels of the text, as nesting.ts counts them; likewise of working it out, and of calls. A chain
   * of `else if`, or of operators that group to the left, adds none.
   */
  nesting: 1500,
  /** Levels of records, tuples and arrays in one value. */
  valueDepth: 100,
  elements: 100_000,
  /** Expressions and scalars, once calls and arrays are expanded. */
  size: 2_000_000,
  /** The size of the exponent of a literal. */
  exponent: 1000,
  /** Characters in a literal. Its value must also fit the kernel. */
  digits: 1000,
  /** The most values for which a quantifier is written out. */
  cases: 10_000,
} as const;

/** What a stream or a register adds to the size: its name takes more room than an operation. */
export const NAMED_SCALAR_SIZE = 3;

export const TOO_DEEP = `this is nested deeper than the limit of ${LUSTRE_LIMITS.nesting} levels`;
