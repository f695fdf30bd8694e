import { type Command, Option } from "commander";
import type { KripkeOptions } from "../../jobs/kripke/index.ts";
import { addExamples, LANGUAGE_FLAG, LANGUAGE_HELP, positiveInteger } from "../terminal/flags.ts";

export function addKripke(program: Command): void {
  const command = program
    .command("kripke")
    .description("print the reduced Kripke structure of a state machine")
    .argument("<machine>", "a .machine folder, or its model.json")
    .addOption(
      new Option("--to <format>", "the format")
        .choices(["json", "smv", "dot", "svg"])
        .default("json"),
    )
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--two-valued", "keep each input bit to '0' and '1', of the nine values of std_logic")
    .option("--max-ringlets <n>", "refuse a larger structure (default: 100000)", positiveInteger)
    .action(async (path: string, flags: KripkeOptions & { readonly language?: string }) => {
      const { guarded, print } = await import("../terminal/run.ts");
      const { loadModel } = await import("../../languages/load.ts");
      const { reading } = await import("../../languages/read.ts");
      const { printKripke } = await import("../../jobs/kripke/index.ts");
      await guarded(path, {}, async () => {
        const model = loadModel(path, { language: flags.language });
        print(await reading(model, () => printKripke(model, flags)));
      });
    });
  addExamples(command, [
    "kcert kripke FurnaceRelay.machine --to svg > FurnaceRelay.svg",
    "kcert kripke FurnaceRelay.machine --to smv > FurnaceRelay.smv",
  ]);
}
