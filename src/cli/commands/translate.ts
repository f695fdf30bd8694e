import { type Command, Option } from "commander";
import type { ResetOptions } from "../../results/options.ts";
import type { Format } from "../../system/exported.ts";
import type { System } from "../../trusted/terms.ts";
import {
  addExamples,
  addResetFlags,
  collect,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  resetOptionsOf,
} from "../terminal/flags.ts";

interface TranslateFlags extends ResetOptions {
  readonly to: Format;
  readonly frontEnd: "main" | "reference";
  readonly language?: string;
  readonly main?: string;
  readonly property?: string[];
  readonly ltl?: string[];
  readonly ctl?: string[];
}

async function printerFor(format: Format): Promise<(system: System) => string> {
  if (format === "smv") return (await import("../../languages/smv/print-model.ts")).printSmv;
  if (format === "chc") return (await import("../../system/print-chc.ts")).printChc;
  const { printVmt } = await import("../../system/print-vmt.ts");
  return (system) => printVmt(system).text;
}

async function run(path: string, flags: TranslateFlags): Promise<void> {
  const { loadModel } = await import("../../languages/load.ts");
  const { reading, readReference, translate } = await import("../../languages/read.ts");
  const { remarkOn } = await import("../../system/exported.ts");
  const printModel = await printerFor(flags.to);
  const { complain, guarded, print } = await import("../terminal/run.ts");

  const { language, main, property: properties, ltl, ctl, to } = flags;
  await guarded(path, {}, async () => {
    const loaded = loadModel(path, {
      ...resetOptionsOf(flags),
      language,
      main,
      properties,
      ltl,
      ctl,
    });
    const { model, warnings } =
      flags.frontEnd === "main"
        ? await translate(loaded)
        : { model: await readReference(loaded), warnings: [] };
    for (const warning of warnings) complain(warning, "warning");
    const text = await reading(loaded, () => printModel(model));
    for (const [i, property] of model.properties.entries()) {
      const message = remarkOn(property, i, to);
      if (message) complain({ file: path, message }, "warning");
    }
    if (model.properties.length === 0) {
      complain({ file: path, message: "the model has no property" }, "warning");
    }
    print(text);
  });
}

export function addTranslate(program: Command): void {
  const to = new Option("--to <format>", "VMT-LIB, Horn clauses in SMT-LIB, or SMV");
  const frontEnd = new Option("--front-end <which>", "kcert's own, or the checker's");
  const command = program
    .command("translate")
    .summary("print a model as VMT-LIB, as Horn clauses or as SMV")
    .description("Print a model's transition system, for another model checker.")
    .argument("<model>", "any model that `kcert prove` reads")
    .addOption(to.choices(["vmt", "chc", "smv"]).makeOptionMandatory())
    .addOption(frontEnd.choices(["main", "reference"]).default("main"))
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node (default: the one marked --%MAIN, else the last)")
    .option("--property <expr>", "add a property, in the model's syntax (repeatable)", collect)
    .option(
      "--ltl <formula>",
      "add a property in LTL, such as 'G (a -> F b)' (repeatable)",
      collect,
    )
    .option("--ctl <formula>", "add a property in CTL, such as 'AG EF idle' (repeatable)", collect)
    .action(run);
  addResetFlags(command);
  addExamples(command, [
    "kcert translate add_two.lus --to vmt > add_two.vmt",
    "kcert translate add_two.lus --to chc | z3 -in",
    "kcert translate add_two.lus --to smv > add_two.smv",
  ]);
}
