// The flags of the commands that read two models.
import { type Command, InvalidArgumentError } from "commander";
import { parsePair } from "../../jobs/equiv/pairs.ts";
import type { ResetOptions, TwoModelOptions } from "../../results/options.ts";
import type { Pair } from "../../trusted/files.ts";
import {
  addResetFlags,
  collect,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  type RunFlags,
  resetOptionsOf,
} from "./flags.ts";

export interface TwoModelFlags extends RunFlags, ResetOptions {
  readonly pair?: Pair[];
  readonly language?: string[];
  readonly main?: string[];
}

/** `a` and `b` are what the command's usage calls the two. */
export function addTwoModelFlags(command: Command, [a, b]: Pair): Command {
  const collectPair = (text: string, earlier: readonly Pair[] = []): Pair[] => {
    const pair = parsePair(text);
    if (pair) return [...earlier, pair];
    throw new InvalidArgumentError(`It must be a name in ${a}, then =, then a name in ${b}.`);
  };
  return addResetFlags(command)
    .option("--pair <name=name>", `pair a name in ${a} with one in ${b} (repeatable)`, collectPair)
    .option(LANGUAGE_FLAG, `${LANGUAGE_HELP}: once for both, or once for each`, collect)
    .option("--main <node>", "the main node: once for both, or once for each", collect);
}

export function readingOf(flags: TwoModelFlags, command: Command): TwoModelOptions {
  const given = (flag: "language" | "main"): string | Pair | undefined => {
    const values = flags[flag] ?? [];
    if (values.length > 2) {
      command.error(`error: give --${flag} once for both models, or once for each`);
    }
    return values.length === 2 ? [values[0], values[1]] : values[0];
  };
  return { ...resetOptionsOf(flags), language: given("language"), main: given("main") };
}
