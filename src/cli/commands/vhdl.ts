import { type Command, InvalidArgumentError } from "commander";
import type { VhdlOptions } from "../../jobs/vhdl/results.ts";
import {
  addExamples,
  addResetFlags,
  addRunFlags,
  addSearchFlags,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  type RunFlags,
} from "../terminal/flags.ts";

type VhdlFlags = RunFlags & VhdlOptions;

function bits(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 2 && Number(text) <= 512) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 2 to 512.");
}

async function run(path: string, flags: VhdlFlags): Promise<void> {
  const { generateVhdl } = await import("../../jobs/vhdl/generate.ts");
  const { describeVhdl, forPeople } = await import("../../jobs/vhdl/report.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { printable } = await import("../../runtime/text.ts");

  await runInput(
    path,
    flags,
    async (options) => {
      const report = await generateVhdl(path, { ...flags, ...options });
      return flags.json ? report : forPeople(report, flags.full ?? false);
    },
    (report) => describeVhdl(report).map(printable),
  );
}

export function addVhdl(program: Command): void {
  const command = program
    .command("vhdl")
    .summary("write a model as VHDL, with a certificate that it behaves the same")
    .description("Write ENTITY.vhd, read it back, and certify that it agrees with the model.")
    .argument("<model>", "Lustre (.lus), deterministic SMV (.smv) or an LLFSM (.machine)")
    .option(LANGUAGE_FLAG, LANGUAGE_HELP)
    .option("--main <node>", "the main node (default: the one marked --%MAIN, else the last)")
    .option("--int-width <bits>", "the width of an integer with no subrange (default: 32)", bits)
    .option("--overflow-port", "add an output that rises when a stream does not fit its width")
    .option("--narrow-ports", "give the ports their narrowest types too")
    .option("--testbench", "also write ENTITY_tb.vhd, which checks the design on runs of the model")
    .option("--minimize", "cut the invariant down (default: leave it as it was found)")
    .option("--kripke", "also write the generator of a machine's Kripke structure");
  addRunFlags(command, "the folder for ENTITY.vhd and ENTITY.kcert (default: the current one)");
  addSearchFlags(addResetFlags(command)).action(run);
  addExamples(command, [
    "kcert vhdl thermostat.lus --out hardware",
    "kcert vhdl counter.lus --overflow-port --testbench",
    "kcert vhdl pwm.lus --narrow-ports --reset async --reset-name rst_n --reset-low",
    "kcert vhdl odometer.lus --int-width 12 --timeout 60",
    "kcert vhdl FurnaceRelay.machine --kripke",
  ]);
}
