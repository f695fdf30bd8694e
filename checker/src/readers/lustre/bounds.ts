// What keeps a small text from exhausting the stack or the memory, and gives refusals their place.
import { demand, type Position, Refusal } from "../../refusal.ts";

export const BOUNDS = { nesting: 1500, depth: 100, array: 100_000, growth: 2_000_000 } as const;

/** A construct that is not read. A declaration may hold one, if the main node does not need it. */
export class Unsupported extends Refusal {}

const TOO_DEEP = `the nesting is deeper than the limit of ${BOUNDS.nesting}`;
const TOO_LARGE = `with calls and arrays expanded, the model is over the limit of ${BOUNDS.growth}`;
let nesting = 0;
let growth = 0;

export function grow(units: number): void {
  growth += units;
  demand(growth <= BOUNDS.growth, TOO_LARGE);
}

/** A long name takes as much memory as several signals. */
export function growByName(length: number): void {
  grow(length >> 5);
}

export function refuse(message: string, { file, line, column }: Position): never {
  throw new Refusal(message, { file, line, column });
}

/**
 * Every recursion passes through here, and the outermost call is one reading. A refusal that has no
 * position yet is put `at`. An action that takes much stack counts as several `levels`.
 */
export function within<A, T>(at: Position, action: (argument: A) => T, argument: A, levels = 1): T {
  if (nesting === 0) growth = 0;
  nesting += levels;
  try {
    demand(nesting <= BOUNDS.nesting, TOO_DEEP);
    grow(1);
    return action(argument);
  } catch (error) {
    if (error instanceof Refusal && !error.position) refuse(error.message, at);
    // The costliest ways to nest, taken together, can use up the stack just short of the limit.
    if (error instanceof RangeError) refuse(TOO_DEEP, at);
    throw error;
  } finally {
    nesting -= levels;
  }
}

export function placed<A, T>(at: Position, action: (argument: A) => T): (argument: A) => T {
  return (argument) => within(at, action, argument);
}

/** A definition that is worked out when first needed, so that declarations can come in any order. */
export function lazily<A, T>(
  name: string,
  at: Position,
  make: (argument: A) => T,
): (argument: A) => T {
  let result: T | undefined;
  let failure: unknown;
  let started = false;
  return (argument) => {
    if (result !== undefined) return result;
    if (failure) throw failure;
    if (started) refuse(`${name} is defined in terms of itself`, at);
    started = true;
    try {
      result = within(at, make, argument);
    } catch (error) {
      failure = error;
      throw error;
    }
    return result;
  };
}
