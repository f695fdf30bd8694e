import type { Worker } from "node:worker_threads";
import { Command, CommanderError } from "commander";
import type { InlineWorker } from "../runtime/threads/inline-worker.ts";
import { keepThreads } from "../runtime/threads/pool.ts";
import { VERSION } from "../trusted/terms.ts";
import { COMMANDS } from "./commands/table.ts";
import { EXIT, raiseExitCode } from "./terminal/exit.ts";
import { addExamples } from "./terminal/flags.ts";

const EXIT_CODES = `
Exit codes:
  0  all valid and certified        3  something is unknown, or not certified
  1  something is falsified         4  a fault of kcert's own
  2  bad usage or bad input`;

function createProgram(): Command {
  const program = new Command("kcert")
    .description("A model checker whose every verdict has a certificate. kcert-check checks them.")
    .version(VERSION)
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();
  const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
  for (const [, add] of named.length > 0 ? named : Object.entries(COMMANDS)) add(program);
  addExamples(program, [
    "kcert prove add_two.lus",
    "kcert-check add_two.kcert --source add_two.lus --expect valid",
    "kcert prove --help",
  ]);
  return program.addHelpText("after", EXIT_CODES);
}

/** `worker` was started before this code was loaded, or else makes an inline one. */
export async function main(worker?: Worker | (() => InlineWorker)): Promise<void> {
  keepThreads(worker);
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) raiseExitCode(error.exitCode && EXIT.refused);
    else {
      const { guarded } = await import("./terminal/run.ts");
      await guarded("kcert", {}, () => Promise.reject(error));
    }
  }
}
