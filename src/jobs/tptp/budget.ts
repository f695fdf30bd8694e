/** A search has used up its work. Work is counted and not timed, so results are reproducible. */
export class Exhausted extends Error {}

let left = Number.POSITIVE_INFINITY;

export function work(units = 1): void {
  left -= units;
  if (left < 0) throw new Exhausted();
}

/** The result of `search`, unless it takes more than `units` of work, or more than the stack. */
export function within<T>(units: number, search: () => T | undefined): T | undefined {
  const outer = left;
  left = units;
  try {
    return search();
  } catch (error) {
    if (error instanceof Exhausted || error instanceof RangeError) return undefined;
    throw error;
  } finally {
    left = outer;
  }
}
