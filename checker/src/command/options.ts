// From the command's flags to the options of a check.
import { existsSync } from "node:fs";
import { CLAIMS } from "../claims/names.ts";
import type { CheckOptions } from "../report/report.ts";

interface Flags extends Pick<CheckOptions, "strict" | "main" | "show"> {
  readonly source?: string[];
  readonly expect?: string;
  readonly claim?: string;
}

export function optionsOf(flags: Flags): CheckOptions {
  const { source: sources, expect, strict, main, show } = flags;
  if (expect !== undefined && expect !== "valid") throw new Error("--expect takes only: valid");
  const claim = CLAIMS.find((name) => name === flags.claim);
  if (claim !== flags.claim) throw new Error(`--claim takes only: ${CLAIMS.join(", ")}`);
  const missing = sources?.find((source) => !existsSync(source));
  if (missing !== undefined) throw new Error(`--source: there is no file ${missing}`);
  return { sources, expect, strict, claim, main, show };
}
