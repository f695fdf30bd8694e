// The flags that several commands have.
import { type Command, InvalidArgumentError, Option } from "commander";
import { LANGUAGES } from "../../languages/table.ts";
import type { ResetOptions, RunOptions } from "../../results/options.ts";
import type { Shard } from "../../runtime/shard.ts";

export interface RunFlags {
  readonly out?: string;
  readonly timeout?: number;
  readonly json?: boolean;
  readonly full?: boolean;
  readonly traces?: string;
  readonly engine?: string[];
  readonly solver?: string;
  readonly jobs?: number;
  readonly minimize?: boolean;
  readonly certificate?: boolean;
}

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, from 1.");
}

export function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0, such as 10 or 0.5.");
}

export function shard(text: string): Shard {
  const [index, count] = text.split("/").map(Number);
  if (/^\d+\/\d+$/.test(text) && index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be I/N, with I from 1 to N, such as 2/4.");
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function commaList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}

export const LANGUAGE_FLAG = "--language <name>";
export const LANGUAGE_HELP = `one of ${[...LANGUAGES.keys()].join(", ")} (default: by the file's name)`;

/** `--out`, `--timeout`, `--json` and `--full`. */
export function addRunFlags(command: Command, out = "where the certificate goes"): Command {
  return command
    .option("--out <dir>", out)
    .option("--timeout <seconds>", "the limit for each input, over all its stages", seconds)
    .option("--json", "print one JSON object a line")
    .option("--full", "print traces and invariants whole, however long");
}

export function addSearchFlags(command: Command): Command {
  return command
    .option(
      "--engine <names>",
      "some of bmc,kind,ic3,invgen,simulate,accelerate,explicit,bdd (default: all)",
      commaList,
    )
    .option("--solver <name>", "the solver that the engines ask")
    .option("--jobs <n>", "the most threads that search (default: the cores)", positiveInteger)
    .option("--no-minimize", "leave the invariant as it was found")
    .option("--no-certificate", "give verdicts only, which nothing has checked");
}

/** For every command that can read VHDL. */
export function addResetFlags(command: Command): Command {
  const timing = new Option("--reset <timing>", "whether a VHDL reset waits for the clock");
  return command
    .addOption(timing.choices(["sync", "async"]))
    .option("--reset-name <name>", "the port that resets a VHDL design (default: rst)")
    .option("--reset-low", "a VHDL reset is active at '0'");
}

export function resetOptionsOf({ reset, resetName, resetLow }: ResetOptions): ResetOptions {
  return { reset, resetName, resetLow };
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((e) => `  ${e}`).join("\n")}`);
}

export function runOptionsOf(flags: RunFlags): RunOptions {
  const { out, timeout, engine, solver, jobs, minimize, certificate } = flags;
  return { out, timeout, engines: engine, solver, jobs, minimize, certificate };
}
