import type { Command } from "commander";
import type { ResetOptions, RunOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import { type Shard, shareOf } from "../../runtime/shard.ts";
import {
  addExamples,
  addResetFlags,
  addRunFlags,
  addSearchFlags,
  collect,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  positiveInteger,
  type RunFlags,
  resetOptionsOf,
  shard,
} from "../terminal/flags.ts";

interface ProveFlags extends RunFlags, ResetOptions {
  readonly language?: string;
  readonly main?: string;
  readonly allNodes?: boolean;
  readonly property?: string[];
  readonly ltl?: string[];
  readonly ctl?: string[];
  readonly products?: boolean;
  readonly fresh?: boolean;
  readonly shard?: Shard;
  readonly bound?: number;
}

async function run(paths: readonly string[], flags: ProveFlags, command: Command): Promise<void> {
  const { loadModel } = await import("../../languages/load.ts");
  const { prove } = await import("../../jobs/prove/prove.ts");
  const { destinationsOf } = await import("../terminal/destinations.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { sideBySide } = await import("../terminal/side-by-side.ts");

  const { language, main, allNodes, property: properties, ltl, ctl, products, bound } = flags;
  const inputs = shareOf(destinationsOf(paths, flags, command), flags);
  await sideBySide(inputs, flags.jobs, ([path, out], turn) => {
    const work = async (options: RunOptions): Promise<Report> => {
      const model = loadModel(path, {
        ...resetOptionsOf(flags),
        language,
        main,
        allNodes,
        properties,
        ltl,
        ctl,
        products,
        bound,
      });
      return { ...(await prove(model, { ...options, out, fresh: flags.fresh })), model: path };
    };
    return runInput(path, flags, work, undefined, turn);
  });
}

export function addProve(program: Command): void {
  const command = program
    .command("prove")
    .summary("prove or falsify a model's properties, with a certificate")
    .description("Prove or falsify each property, write a certificate, and check it.")
    .argument(
      "<model...>",
      "Lustre (.lus), SMV (.smv), VMT-LIB (.vmt, .smt2), an LLFSM (.machine) or VHDL (.vhd)",
    )
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node (default: the one marked --%MAIN, else the last)")
    .option("--all-nodes", "in Lustre, check each node that nothing calls")
    .option("--property <expr>", "add a property, in the model's syntax (repeatable)", collect)
    .option(
      "--ltl <formula>",
      "add a property in LTL, such as 'G (a -> F b)' (repeatable)",
      collect,
    )
    .option("--ctl <formula>", "add a property in CTL, such as 'AG EF idle' (repeatable)", collect)
    .option(
      "--products",
      "name the products that violate each property; frozen variables are features",
    )
    .option("--bound <n>", "certify only that no run of at most n steps fails", positiveInteger)
    .option("--fresh", "do not start from the certificate that is already there")
    .option("--shard <i/n>", "prove only the I-th of N shares of the models, from 1", shard)
    .option("--traces <dir>", "write each trace as VCD and CSV");
  addRunFlags(command, "the certificate (default: NAME.kcert); for several models, their folder");
  addSearchFlags(addResetFlags(command)).action(run);
  addExamples(command, [
    "kcert prove add_two.lus",
    "kcert prove counter.lus --property 'n >= 0' --timeout 10",
    "kcert prove arbiter.lus --ltl 'G (request -> F grant)'",
    "kcert prove models/*.lus --out certificates --json",
  ]);
}
