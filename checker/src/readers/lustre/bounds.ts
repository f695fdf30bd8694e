// What keeps a small text from exhausting the stack or the memory, and gives refusals their place.
import { demand, type Position, Refusal } from "../../refusal.ts";

export const BOUNDS = {
  nesting: 1000,
  valueNesting: 100,
  scalars: 100_000,
  growth: 2_000_000,
  exponent: 1000,
} as const;

const TOO_DEEP = `the nesting is deeper than the limit of ${BOUNDS.nesting}`;
const TOO_LARGE = `with calls and arrays expanded, the model is over the limit of ${BOUNDS.growth}`;
let depth = 0;
let grown = 0;

export function resetGrowth(): void {
  grown = 0;
}

export function grow(units: number): void {
  grown += units;
  demand(grown <= BOUNDS.growth, TOO_LARGE);
}

export function refuse(message: string, { file, line, column }: Position): never {
  throw new Refusal(message, { file, line, column });
}

/** Every recursion passes through here. A refusal that has no position yet is put `at`. */
export function within<T>(at: Position, action: () => T): T {
  depth++;
  try {
    demand(depth <= BOUNDS.nesting, TOO_DEEP);
    return action();
  } catch (error) {
    if (error instanceof Refusal && !error.position) refuse(error.message, at);
    throw error;
  } finally {
    depth--;
  }
}

/** A definition that is worked out when first needed, so that declarations can come in any order. */
export function lazily<T>(at: Position & { readonly text: string }, make: () => T): () => T {
  let result: T | undefined;
  let started = false;
  return () => {
    if (result !== undefined) return result;
    if (started) refuse(`${at.text} is defined in terms of itself`, at);
    started = true;
    result = within(at, make);
    return result;
  };
}
