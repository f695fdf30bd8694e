import { join } from "node:path";
import { expect } from "vitest";
import { check, type RefinementOptions, refines } from "../../../src/index.ts";
import { expectSchema, folderWith } from "../../support/command.ts";

export const smv = (...lines: string[]): string => `MODULE main\n${lines.join("\n")}\n`;

/** Runs `refines` on the two files, and the checker on its certificate. Both are held to their schemas. */
export async function refined(files: Record<string, string>, options: RefinementOptions = {}) {
  const folder = folderWith(files);
  const [impl, spec] = Object.keys(files).map((name) => join(folder, name));
  const out = join(folder, "out.kcert");
  const report = await refines(impl, spec, { out, jobs: 1, timeout: 100, ...options });
  expectSchema("report", report);
  expectSchema("refines-report", report);
  expect(report.fault).toBeUndefined();
  const checked = JSON.parse(JSON.stringify(await check(out, { sources: [impl, spec] })));
  expectSchema("check-report", checked);
  const [result] = report.properties;
  const verdict = result.verdict + (result.certified && checked.accepted ? "" : "?");
  return { folder, out, impl, spec, report, result, verdict, checked };
}

/** It counts by ones and twos. */
export const counter = (modulus: number): string => `node counter(two: bool) returns (odd: bool);
var n: int;
let
  n = 0 -> (pre n + (if pre two then 2 else 1)) mod ${modulus};
  odd = n mod 2 = 1;
  --%PROPERTY n < 100;
tel`;

export const PARITY = smv(
  "IVAR two : boolean;",
  "VAR odd : boolean;",
  "ASSIGN init(odd) := FALSE; next(odd) := two ? odd : !odd;",
);

/** Both show any values from the third step on. One chooses each as it shows it, the other long before. */
export const LATE = smv(
  "VAR o : boolean; started : boolean;",
  "ASSIGN init(started) := FALSE; next(started) := TRUE; init(o) := FALSE;",
  "next(o) := started ? {FALSE, TRUE} : FALSE;",
);
export const EARLY = smv(
  "VAR o : boolean; g : boolean; h : boolean; k : boolean;",
  "ASSIGN init(o) := FALSE; init(h) := FALSE; next(o) := h; next(h) := g; next(g) := k;",
);
