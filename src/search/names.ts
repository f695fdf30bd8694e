// The names for `--engine`. They stand apart from the table, so that a command can list them and
// load no engine.

/** It has no role in the table, since it makes its own kind of claim, and so serves no derived system. */
export const BDD = "bdd";

/** The evidence that a property holds up to a bound, which is no verdict. */
export const BOUNDED = "bounded";

export const ENGINE_NAMES: readonly string[] = [
  "invgen",
  "bmc",
  "kind",
  "ic3",
  "simulate",
  "accelerate",
  "explicit",
  BDD,
];

/** The table of engines spreads them over this many threads. Each further one runs an IC3 of its own. */
export const THREADS_WITH_ROLES = 4;
