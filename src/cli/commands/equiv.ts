import type { Command } from "commander";
import { parseMap } from "../../jobs/equiv/pairs.ts";
import type { EquivalenceReport } from "../../jobs/equiv/report.ts";
import { addExamples, addRunFlags, addSearchFlags, collect } from "../terminal/flags.ts";
import { addTwoModelFlags, readingOf, type TwoModelFlags } from "../terminal/two-models.ts";

interface EquivFlags extends TwoModelFlags {
  readonly map?: string[];
}

async function run(a: string, b: string, flags: EquivFlags, command: Command): Promise<void> {
  const { map = [], pair = [] } = flags;
  const reading = readingOf(flags, command);
  const { equivOfPaths } = await import("../../jobs/equiv/equiv.ts");
  const { describeComparison, twoSided } = await import("../../jobs/equiv/describe.ts");
  const { reportOn, sidesWithVhdl } = await import("../../jobs/equiv/hardware.ts");
  const { readText } = await import("../../languages/common/source.ts");
  const { describeInclusions } = await import("../terminal/inclusions.ts");
  const { runInput } = await import("../terminal/run.ts");
  const { printable } = await import("../../runtime/text.ts");

  const forPeople = (report: EquivalenceReport): EquivalenceReport => {
    const { models, vhdlSide } = report;
    const sides = vhdlSide === undefined ? undefined : sidesWithVhdl(vhdlSide === 0);
    const shown = {
      ...report,
      model: `${models[0]} (${sides?.[0] ?? "a"}) and ${models[1]} (${sides?.[1] ?? "b"})`,
      properties: report.properties.map(({ trace, ...property }) => ({
        ...property,
        trace: flags.full ? trace : trace && twoSided(trace, report),
      })),
      invariant: flags.full ? report.invariant : undefined,
    };
    return sides ? reportOn(shown, sides) : shown;
  };
  await runInput(
    a,
    flags,
    async (options) => {
      const pairs = [...map.flatMap((file) => parseMap(readText(file), file)), ...pair];
      const report = await equivOfPaths(a, b, { ...options, ...reading, pairs });
      return flags.json ? report : forPeople(report);
    },
    (report) => [
      ...describeInclusions(report, flags.full),
      ...describeComparison(report).map(printable),
    ],
  );
}

export function addEquiv(program: Command): void {
  const command = program
    .command("equiv")
    .summary("show that two models behave alike, or where they part")
    .description(
      "Give two models the same inputs and compare their outputs, both matched by name. The " +
        "answer is a certificate that they agree, or a certified trace up to where they part.",
    )
    .argument("<A>", "Lustre, SMV, VMT-LIB, an LLFSM, VHDL, or the .bmc.smt2 of jkind -scratch")
    .argument("<B>", "likewise")
    .option("--map <file>", "a file with one such pair a line", collect)
    .option("--minimize", "cut the invariant down (default: leave it as it was found)");
  addTwoModelFlags(command, ["A", "B"]);
  addRunFlags(command, "the certificate (default: A-B.kcert, from the two names)");
  addSearchFlags(command).action(run);
  addExamples(command, [
    "kcert equiv before.lus after.lus",
    "kcert equiv model.lus model.lus.bmc.smt2",
    "kcert equiv model.lus other.vmt --pair speed=v --timeout 10",
  ]);
}
