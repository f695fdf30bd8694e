export const LUSTRE_LIMITS = {
  /**
   * Levels of expressions, types and the definitions that they name; likewise of calls, and of
   * includes. A chain of `else if`, or of operators that group to the left, is one level.
   */
  nesting: 500,
  /** Levels of records, tuples and arrays in one value. */
  valueDepth: 100,
  /** Scalars in one value, and so elements in one array. */
  scalars: 100_000,
  /** Expressions and scalars, once calls and arrays are expanded. */
  size: 2_000_000,
  /** The size of the exponent of a literal. */
  exponent: 1000,
  /** Characters in a literal. Its value must also fit the kernel. */
  digits: 1000,
} as const;

/** What a stream or a register adds to the size: its name takes more room than an operation. */
export const NAMED_SCALAR_SIZE = 3;

export const TOO_DEEP = `this is nested deeper than the limit of ${LUSTRE_LIMITS.nesting} levels`;
