import type { Trace } from "../../methods/replay.ts";
import type { Findings } from "./findings.ts";

/** A run of the subject shows that its runs can be that long. */
export function noteRun(findings: Findings, { steps }: Pick<Trace, "steps">): void {
  const { runs } = findings;
  const isLonger = typeof runs === "object" && "atLeast" in runs && runs.atLeast < steps;
  if (runs === "unknown" || isLonger) findings.runs = { atLeast: steps };
}
