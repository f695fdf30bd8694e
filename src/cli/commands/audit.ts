import { type Command, Option } from "commander";
import type { AuditEvent, AuditOptions } from "../../jobs/audit/inspection/report.ts";
import { EXIT, raiseExitCode } from "../terminal/exit.ts";
import { addExamples, collect, positiveInteger, seconds, shard } from "../terminal/flags.ts";

type AuditFlags = Omit<AuditOptions, "signal" | "onEvent"> & { readonly json?: boolean };

const CODES = {
  accepted: EXIT.success,
  stale: EXIT.falsified,
  rejected: EXIT.falsified,
  absent: EXIT.refused,
} as const;

async function run(paths: readonly string[], flags: AuditFlags): Promise<void> {
  const { audit } = await import("../../jobs/audit/audit.ts");
  const { describeAudit } = await import("../terminal/audit-table.ts");
  const { guarded, interruptSignal, print } = await import("../terminal/run.ts");
  const { outputColours } = await import("../terminal/style.ts");

  const live = process.stderr.isTTY && process.env.TERM !== "dumb";
  const progress = (text: string): unknown => live && process.stderr.write(`\r\x1b[K${text}`);
  let [done, total] = [0, 0];
  const onEvent = (event: AuditEvent): void => {
    progress("");
    if (event.type === "found") total = event.certificates.length;
    else {
      done++;
      if (flags.json) print(JSON.stringify(event.result));
      raiseExitCode(CODES[event.result.status]);
    }
    progress(`checked ${done} of ${total}`);
  };
  await guarded(paths.join(" "), flags, async () => {
    const options = { ...flags, onEvent, signal: interruptSignal() };
    const report = await audit(paths, options).finally(() => progress(""));
    if (report.unchecked.length > 0) raiseExitCode(EXIT.unknown);
    if (report.unproved?.length) raiseExitCode(EXIT.falsified);
    if (!flags.json) return print(describeAudit(report, flags, outputColours()));
    for (const certificate of report.unchecked) {
      const reason = "not checked: the audit was interrupted";
      print(JSON.stringify({ certificate, accepted: false, reason, status: "unchecked" }));
    }
    for (const each of report.unproved ?? report.uncertified.map((model) => ({ model }))) {
      print(JSON.stringify({ ...each, certificate: null, status: "uncertified" }));
    }
  });
}

export function addAudit(program: Command): void {
  const command = program
    .command("audit")
    .summary("check every certificate in a tree, and write reports")
    .description("Check every certificate under the paths. Exit 1 if one is rejected or stale.")
    .argument("<path...>", "certificates, or folders that hold them at any depth")
    .option(
      "--sources <dir>",
      "report stale certificates, and models with none (repeatable)",
      collect,
    )
    .option("--strict", "the release gate: every model under --sources must be proved in full")
    .addOption(
      new Option("--expect <verdict>", "reject unless every property is valid").choices(["valid"]),
    )
    .option("--claim <kind>", "reject any other claim, such as properties or equivalence")
    .option("--solver <name>", "take a second opinion from z3 or cvc5")
    .option("--verified", "also give each proof to kcert-verified, the kernel proved sound in Coq")
    .option(
      "--timeout <seconds>",
      "the limit for each call of the solver or of kcert-verified (default: 60)",
      seconds,
    )
    .option("--json", "print one JSON object a line")
    .option("--junit <file>", "write JUnit XML")
    .option("--html <file>", "write one self-contained page")
    .option("--traces <dir>", "write each trace as VCD and CSV")
    .option("--jobs <n>", "threads that check (default: the cores, up to 8)", positiveInteger)
    .option("--shard <i/n>", "check only the I-th of N shares, from 1", shard)
    .action(run);
  addExamples(command, [
    "kcert audit certificates --sources models --strict --junit audit.xml",
    "kcert audit certificates --sources models --html audit.html",
    "kcert audit certificates --solver cvc5 --shard 2/4 --junit audit-2.xml",
  ]);
}
