import type { Diagnostic } from "../../results/report.ts";
import { printable } from "../../runtime/text.ts";
import type { Colours } from "./style.ts";

/** A longer line is cut to this many characters around the column. */
const WINDOW = 120;

function excerpt({ text, line, column }: Diagnostic, colours: Colours): string[] {
  if (text === undefined || line === undefined) return [];
  const at = (column ?? 1) - 1;
  const start = text.length > WINDOW ? Math.max(0, at - WINDOW / 2) : 0;
  const before = `${start > 0 ? "…" : ""}${text.slice(start, at)}`;
  const after = `${text.slice(at, start + WINDOW)}${text.length > start + WINDOW ? "…" : ""}`;
  const margin = (label: string): string => colours.dim(` ${label.padStart(`${line}`.length)} |`);
  const quoted = `${margin(`${line}`)} ${printable(before + after)}`;
  // Tabs are kept, so that the caret is under its character whatever the tab stops are.
  const caret = `${margin("")} ${before.replace(/[^\t]/gu, " ")}${colours.bold("^")}`;
  return column === undefined ? [quoted] : [quoted, caret];
}

/** `FILE:LINE:COLUMN: error: cause`, as editors read it, then the line with a caret. */
export function describeDiagnostic(
  diagnostic: Diagnostic,
  severity: "error" | "warning",
  colours: Colours,
): string {
  const { file, line, column, message } = diagnostic;
  const place =
    file === undefined ? "kcert" : [file, line, column].filter((part) => part).join(":");
  const label = (severity === "error" ? colours.red : colours.yellow)(`${severity}:`);
  const cause = message.split("\n").map(printable).join("\n  ");
  const head = `${colours.bold(`${printable(place)}:`)} ${label} ${cause}`;
  return [head, ...excerpt(diagnostic, colours)].join("\n");
}
