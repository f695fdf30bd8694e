import type { Command } from "commander";
import { addExamples, addRunFlags, type RunFlags } from "../terminal/flags.ts";

interface TptpFlags extends RunFlags {
  readonly solution?: string;
}

async function run(path: string, flags: TptpFlags): Promise<void> {
  const { stemOf } = await import("../../languages/common/source.ts");
  const { tptp } = await import("../../jobs/tptp/tptp.ts");
  const { print, runInput } = await import("../terminal/run.ts");
  const { printable } = await import("../../runtime/text.ts");

  let status: string | undefined;
  await runInput(path, flags, async (options) => {
    const report = await tptp(path, { ...options, solution: flags.solution });
    status = report.szs;
    return report;
  });
  // Scripts look for this line at the left margin, so it is not one of the report's details.
  if (status && !flags.json) print(`% SZS status ${status} for ${printable(stemOf(path))}`);
}

export function addTptp(program: Command): void {
  const command = program
    .command("tptp")
    .summary("prove a first-order problem with E, and certify the proof")
    .description("Compile E's derivation for a TPTP problem to a certificate, and check it.")
    .argument("<problem>", "a TPTP problem in FOF or CNF")
    .option("--solution <file>", "a TSTP derivation to compile, in place of running E");
  addRunFlags(command, "the certificate (default: NAME.kcert)").action(run);
  addExamples(command, [
    "kcert tptp drinker.p --timeout 10",
    "eprover --auto --proof-object drinker.p > drinker.tstp",
    "kcert tptp drinker.p --solution drinker.tstp",
  ]);
}
