import { type Command, InvalidArgumentError } from "commander";
import {
  addExamples,
  addRunFlags,
  addSearchFlags,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  type RunFlags,
} from "../terminal/flags.ts";

interface VhdlFlags extends RunFlags {
  readonly language?: string;
  readonly main?: string;
  readonly intWidth?: number;
  readonly kripke?: boolean;
}

function bits(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 2 && Number(text) <= 512) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 2 to 512.");
}

async function run(path: string, flags: VhdlFlags): Promise<void> {
  const { loadModel } = await import("../../languages/load.ts");
  const { describeVhdl, generateVhdl } = await import("../../jobs/vhdl/generate.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { printable } = await import("../../runtime/text.ts");

  const { language, main, intWidth, kripke } = flags;
  await runInput(
    path,
    flags,
    async (options) => {
      const report = await generateVhdl(loadModel(path, { language, main }), {
        ...options,
        intWidth,
        kripke,
      });
      return { ...report, model: path };
    },
    (report) => describeVhdl(report).map(printable),
  );
}

export function addVhdl(program: Command): void {
  const command = program
    .command("vhdl")
    .summary("write a model as VHDL, with a certificate that it behaves the same")
    .description("Write ENTITY.vhd, read it back, and certify that it agrees with the model.")
    .argument("<model>", "Lustre (.lus) or an LLFSM (.machine)")
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node (default: the one marked --%MAIN, else the last)")
    .option("--int-width <bits>", "the width of a Lustre int with no subrange (default: 32)", bits)
    .option("--kripke", "also write the generator of a machine's Kripke structure");
  addRunFlags(command, "the folder for ENTITY.vhd and ENTITY.kcert (default: the current one)");
  addSearchFlags(command).action(run);
  addExamples(command, [
    "kcert vhdl thermostat.lus --out hardware",
    "kcert vhdl odometer.lus --int-width 12 --timeout 60",
    "kcert vhdl FurnaceRelay.machine --kripke",
  ]);
}
