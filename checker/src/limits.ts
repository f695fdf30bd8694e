import { demand } from "./refusal.ts";

export const LIMITS = {
  /** Bytes in all the files of a certificate. */
  bytes: 2 ** 27,
  /** Bytes in one model, in any other file that is not a proof, and in one line of a proof. */
  textBytes: 2 ** 24,
  /** Open parentheses in SMT-LIB text, and opening brackets in all of a JSON file. */
  brackets: 250_000,
  /** Bits in a numerator or a denominator. */
  numberBits: 4096,
  k: 10_000,
  /** Units of work in one check, so that a small certificate cannot ask for a long one. */
  work: 100_000_000,
  /** Further units for each character of the certificate. */
  workPerCharacter: 20,
  /** Bytes that one check may keep, by the estimates that `reserve` is given. */
  memory: 500_000_000,
} as const;

let left = { work: Number.POSITIVE_INFINITY, memory: Number.POSITIVE_INFINITY };

/** Every loop whose length is not bounded by the size of the input pays here. */
export function spend(units: number): void {
  left.work -= units;
  demand(left.work >= 0, "this takes more work than the checker's limit allows");
}

/** Whatever is kept, and can outgrow the input, is counted here. */
export function reserve(bytes: number): void {
  left.memory -= bytes;
  demand(left.memory >= 0, "this takes more memory than the checker's limit allows");
}

/** Gives back all that `action` reserved, of which it must keep nothing. */
export function keepingNothing(action: () => void): void {
  const { memory } = left;
  action();
  left.memory = memory;
}

/** Runs `action` within the limits for an input of that many characters. Elsewhere none apply. */
export function metered<T>(action: () => T, characters = 0): T {
  const before = left;
  left = { work: LIMITS.work + LIMITS.workPerCharacter * characters, memory: LIMITS.memory };
  try {
    return action();
  } finally {
    left = before;
  }
}
