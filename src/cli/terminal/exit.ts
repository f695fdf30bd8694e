import type { PropertyResult, Report } from "../../results/report.ts";

export const EXIT = { success: 0, falsified: 1, refused: 2, unknown: 3, fault: 4 } as const;

const WORST_FIRST: readonly number[] = [EXIT.fault, EXIT.refused, EXIT.falsified, EXIT.unknown];

/** Makes `code` the exit code of the process, unless that is worse already. */
export function raiseExitCode(code: number): void {
  process.exitCode = WORST_FIRST.find((worse) => worse === code || worse === process.exitCode);
}

/** Many a sound model has a livelock or a choice, so these only ask for a look. */
export function isAdvice({ check, verdict }: PropertyResult): boolean {
  return verdict === "falsified" && (check === "livelock" || check === "determinism");
}

export function exitCodeOf(report: Report, certifying: boolean): number {
  const { properties, findings = [], fault, error, stopped } = report;
  if (fault) return EXIT.fault;
  if (error) return EXIT.refused;
  const verdicts = properties.map((p) => (p.certified || !certifying ? p.verdict : "unknown"));
  if (verdicts.some((verdict, i) => verdict === "falsified" && !isAdvice(properties[i])))
    return EXIT.falsified;
  if (verdicts.length > 0) return verdicts.includes("unknown") ? EXIT.unknown : EXIT.success;
  // The model was not read in time, or it is a machine whose findings are the whole answer.
  const unchecked = certifying && findings.some(({ certified }) => !certified);
  return stopped || unchecked ? EXIT.unknown : EXIT.success;
}
