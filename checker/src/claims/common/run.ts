import type { Trace } from "../../methods/replay.ts";
import type { Findings } from "./findings.ts";

/** A trace that was replayed on the subject shows that its runs can be that long. */
export function noteRun(findings: Findings, { steps }: Trace): void {
  const { runs } = findings;
  const isLonger = typeof runs === "object" && "atLeast" in runs && runs.atLeast < steps;
  if (runs === "unknown" || isLonger) findings.runs = { atLeast: steps };
}
