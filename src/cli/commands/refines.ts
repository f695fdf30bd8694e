import type { Command } from "commander";
import type { RefinementReport } from "../../jobs/refines/report.ts";
import { addExamples, addRunFlags, addSearchFlags } from "../terminal/flags.ts";
import { addTwoModelFlags, readingOf, type TwoModelFlags } from "../terminal/two-models.ts";

interface RefinesFlags extends TwoModelFlags {
  readonly relation?: string;
}

async function run(
  impl: string,
  spec: string,
  flags: RefinesFlags,
  command: Command,
): Promise<void> {
  const { pair: pairs, relation } = flags;
  const reading = readingOf(flags, command);
  const { refines } = await import("../../jobs/refines/refines.ts");
  const { describeRefinement, sideBySide } = await import("../../jobs/refines/describe.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { printable } = await import("../../runtime/text.ts");

  const forPeople = (report: RefinementReport): RefinementReport => ({
    ...report,
    model: `${impl} (impl) against ${spec} (spec)`,
    properties: report.properties.map((each) => ({ ...each, trace: sideBySide(each, report) })),
    invariant: flags.full ? report.invariant : undefined,
  });
  await runInput(
    impl,
    flags,
    async (options) => {
      const report = await refines(impl, spec, { ...options, ...reading, pairs, relation });
      return flags.json ? report : forPeople(report);
    },
    (report) => describeRefinement(report, flags.full).map(printable),
  );
}

export function addRefines(program: Command): void {
  const command = program
    .command("refines")
    .summary("show that every run of one model is a run of another, or find one that is not")
    .description(
      "Show that every run of the implementation is a run of the specification, which may be " +
        "nondeterministic. Inputs are paired by name, and all that both models name is observed.",
    )
    .argument("<IMPL>", "the implementation: SMV, Lustre, VMT-LIB, an LLFSM or VHDL")
    .argument("<SPEC>", "the specification, in any of these")
    .option("--relation <expr>", "a hint, over impl.x and spec.y, at how the states correspond")
    .option("--traces <dir>", "write the trace as VCD and CSV");
  addTwoModelFlags(command, ["IMPL", "SPEC"]);
  addRunFlags(command, "the certificate (default: IMPL-SPEC.kcert, from the two names)");
  addSearchFlags(command).action(run);
  addExamples(command, [
    "kcert refines flash.smv snapshot.smv",
    "kcert refines counter.lus parity.smv --pair odd=is_odd",
    "kcert refines impl.smv spec.smv --relation 'spec.total = impl.low + 10 * impl.high'",
  ]);
}
