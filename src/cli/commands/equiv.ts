import { type Command, InvalidArgumentError } from "commander";
import { parseMap, parsePair } from "../../jobs/equiv/pairs.ts";
import type { EquivalenceReport } from "../../jobs/equiv/report.ts";
import type { ResetOptions } from "../../results/options.ts";
import type { Pair } from "../../trusted/files.ts";
import {
  addExamples,
  addResetFlags,
  addRunFlags,
  addSearchFlags,
  collect,
  LANGUAGE_FLAG,
  LANGUAGE_HELP,
  type RunFlags,
  resetOptionsOf,
} from "../terminal/flags.ts";

interface EquivFlags extends RunFlags, ResetOptions {
  readonly pair?: Pair[];
  readonly map?: string[];
  readonly language?: string[];
  readonly main?: string[];
}

function collectPair(text: string, earlier: readonly Pair[] = []): Pair[] {
  const pair = parsePair(text);
  if (pair) return [...earlier, pair];
  throw new InvalidArgumentError("It must be a name in A, then =, then a name in B.");
}

async function run(a: string, b: string, flags: EquivFlags, command: Command): Promise<void> {
  const { map = [], pair = [] } = flags;
  const forBothOrEach = (flag: "language" | "main"): string | Pair | undefined => {
    const values = flags[flag] ?? [];
    if (values.length > 2) {
      command.error(`error: give --${flag} once for both models, or once for each`);
    }
    return values.length === 2 ? [values[0], values[1]] : values[0];
  };
  const [language, main] = [forBothOrEach("language"), forBothOrEach("main")];
  const { equivOfPaths } = await import("../../jobs/equiv/equiv.ts");
  const { describeComparison, twoSided } = await import("../../jobs/equiv/describe.ts");
  const { reportOn, sidesWithVhdl } = await import("../../jobs/equiv/hardware.ts");
  const { readText } = await import("../../languages/common/source.ts");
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
      const report = await equivOfPaths(a, b, {
        ...options,
        ...resetOptionsOf(flags),
        pairs,
        language,
        main,
      });
      return flags.json ? report : forPeople(report);
    },
    (report) => describeComparison(report).map(printable),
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
    .argument("<A>", "Lustre, VMT-LIB, an LLFSM, VHDL, or the .bmc.smt2 of jkind -scratch")
    .argument("<B>", "likewise")
    .option("--pair <name=name>", "pair a name in A with one in B (repeatable)", collectPair)
    .option("--map <file>", "a file with one such pair a line", collect)
    .option(LANGUAGE_FLAG, `${LANGUAGE_HELP}: once for both, or once for each`, collect)
    .option("--main <node>", "the main node: once for both, or once for each", collect)
    .option("--minimize", "cut the invariant down (default: leave it as it was found)");
  addRunFlags(command, "the certificate (default: A-B.kcert, from the two names)");
  addSearchFlags(addResetFlags(command)).action(run);
  addExamples(command, [
    "kcert equiv before.lus after.lus",
    "kcert equiv model.lus model.lus.bmc.smt2",
    "kcert equiv model.lus other.vmt --pair speed=v --timeout 10",
  ]);
}
