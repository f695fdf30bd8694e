import type { Command } from "commander";
import type { ResetOptions, RunOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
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
  readonly by?: string;
  readonly svg?: string;
}

async function run(paths: readonly string[], flags: InspectFlags, command: Command): Promise<void> {
  const { loadModel } = await import("../../languages/load.ts");
  const { inspect } = await import("../../jobs/inspect/inspect.ts");
  const { destinationsOf } = await import("../terminal/destinations.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { sideBySide } = await import("../terminal/side-by-side.ts");
  const { describeConstraints } = await import("../terminal/inspection.ts");

  const { language, main, by, svg } = flags;
  if (svg !== undefined && paths.length > 1) command.error("error: --svg draws one model");
  await sideBySide(destinationsOf(paths, flags, command), flags.jobs, ([path, out], turn) => {
    const work = async (options: RunOptions): Promise<Report> => {
      const model = loadModel(path, { ...resetOptionsOf(flags), language, main });
      const report = await inspect(model, { ...options, out, by, svg });
      return { ...report, model: path };
    };
    return runInput(path, flags, work, describeConstraints, turn);
  });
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
      "SMV (.smv), Lustre (.lus), VMT-LIB (.vmt, .smt2), an LLFSM (.machine) or VHDL (.vhd)",
    )
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node or module")
    .option("--by <variable>", "for each value of the variable, say what holds wherever it has it")
    .option("--svg <file>", "with --by: draw the control graph, with dead transitions marked")
    .option("--traces <dir>", "write each trace as VCD and CSV: they take every live transition");
  addRunFlags(command, "the certificate (default: NAME.kcert); for several models, their folder");
  addSearchFlags(addResetFlags(command)).action(run);
  addExamples(command, [
    "kcert inspect account.smv",
    "kcert inspect account.smv --by node --svg account.svg",
    "kcert inspect account.smv --traces tests",
  ]);
}
