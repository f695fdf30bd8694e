// The names for `--engine`. They stand apart from the table, so that a command can list them and
// load no engine.

/** It has no role in the table, since it makes its own kind of claim, and so serves no derived system. */
export const BDD = "bdd";

export const ENGINE_NAMES: readonly string[] = [
  "invgen",
  "bmc",
  "kind",
  "ic3",
  "simulate",
  "accelerate",
  BDD,
];
