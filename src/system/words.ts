// What a system says of its machine words.
import type { Assumption, System } from "../trusted/terms.ts";

/** Those that restrict the runs: all but the ranges of words. */
export function statedAssumptions({ assumptions }: System): Assumption[] {
  return assumptions.filter(({ typing }) => !typing);
}
