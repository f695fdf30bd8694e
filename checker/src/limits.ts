import { demand } from "./refusal.ts";

export const LIMITS = {
  /** Bytes in all the files of a certificate. */
  bytes: 2 ** 28,
  /** Bytes in one model, or in any other file that is not a proof. */
  textBytes: 2 ** 24,
  /** Bits in a numerator or a denominator. */
  numberBits: 4096,
  k: 10_000,
  /** Distinct terms made during one check. */
  terms: 2_000_000,
  /** Units of work in one check, so that a small certificate cannot ask for a long one. */
  work: 100_000_000,
} as const;

let remaining = Number.POSITIVE_INFINITY;

/** Every loop whose length is not bounded by the size of the input pays here. */
export function spend(units: number): void {
  remaining -= units;
  demand(remaining >= 0, "this takes more work than the checker's limit allows");
}

export function metered<T>(action: () => T): T {
  const before = remaining;
  remaining = LIMITS.work;
  try {
    return action();
  } finally {
    remaining = before;
  }
}
