import type { TraceTable } from "../../results/report.ts";
import { readableValue } from "./decimal.ts";
import { rowsWithLoop } from "./loop.ts";

/** A spreadsheet would run a name that starts like a formula, so that gets an apostrophe. */
function field(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) && !/^-[\d/.]*$/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A column for each stream and a row for each step, with exact values. */
export function printCsv(table: TraceTable): string {
  const streams = rowsWithLoop(table);
  const steps = streams[0]?.values ?? [];
  const rows = [
    ["step", ...streams.map(({ name }) => name)],
    ...steps.map((_, step) => [`${step}`, ...streams.map((row) => readableValue(row, step))]),
  ];
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
