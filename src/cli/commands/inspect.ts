import type { Command } from "commander";
import type { ResetOptions } from "../../results/options.ts";
import {
  addExamples,
  addResetFlags,
  addRunFlags,
  addSearchFlags,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  type RunFlags,
  resetOptionsOf,
} from "../terminal/flags.ts";

interface InspectFlags extends RunFlags, ResetOptions {
  readonly language?: string;
  readonly main?: string;
}

async function run(paths: readonly string[], flags: InspectFlags, command: Command): Promise<void> {
  const { loadModel } = await import("../../languages/load.ts");
  const { inspect } = await import("../../jobs/inspect/inspect.ts");
  const { destinationsOf } = await import("../terminal/destinations.ts");
  const { runInput } = await import("../terminal/run.ts");

  const { language, main } = flags;
  for (const [path, out] of destinationsOf(paths, flags, command)) {
    await runInput(path, flags, async (options) => {
      const model = loadModel(path, { ...resetOptionsOf(flags), language, main });
      return { ...(await inspect(model, { ...options, out })), model: path };
    });
  }
}

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .summary("find a model's faults with no property written")
    .description(
      "Look for starts that no state meets, dead transitions, impossible effects, deadlock, " +
        "livelock and nondeterminism. Write a certificate of each answer, and check it.",
    )
    .argument(
      "<model...>",
      "SMV (.smv), Lustre (.lus), VMT-LIB (.vmt, .smt2) or an LLFSM (.machine)",
    )
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node or module")
    .option("--traces <dir>", "write each trace as VCD and CSV: they take every live transition");
  addRunFlags(command, "the certificate (default: NAME.kcert); for several models, their folder");
  addSearchFlags(addResetFlags(command)).action(run);
  addExamples(command, ["kcert inspect account.smv", "kcert inspect account.smv --traces tests"]);
}
