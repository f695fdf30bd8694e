import type { Runs } from "../claims/common/findings.ts";

/** What `runs` means for the verdicts, as a sentence. */
export function describeRuns(runs: Runs): string {
  const open = "it is not shown that the assumptions can be met for ever";
  const steps = (count: number): string => `${count} step${count === 1 ? "" : "s"}`;
  if (runs === "infinite") return "runs can go on for ever";
  if (runs === "unknown") return open;
  if (runs === "noFairPath")
    return "there is no fair path, so every temporal property holds vacuously";
  if ("atLeast" in runs) return `${open}, only for ${steps(runs.atLeast)}`;
  if (runs.atMost === 0) return "there is no run at all, so every property holds vacuously";
  return `no run has more than ${steps(runs.atMost)}, so the verdicts say nothing of later ones`;
}
