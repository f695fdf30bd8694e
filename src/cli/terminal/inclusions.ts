// What is known of the runs that only one of two compared models has.
import type { PropertyResult, Report } from "../../results/report.ts";
import { counted, printable } from "../../runtime/text.ts";
import { outputColours } from "./style.ts";
import { describeTrace } from "./trace-table.ts";

function describeInclusion(result: PropertyResult, side: number, full: boolean): string[] {
  const { name, verdict, reason, steps = 0, trace } = result;
  const [own, other] = side === 0 ? "ab" : "ba";
  if (verdict === "valid") return [`every run of ${own} is a run of ${other}`];
  if (!trace)
    return [
      printable(`it is not known whether every run of ${own} is a run of ${other}: ${reason}`),
    ];
  const layout = { width: (process.stdout.columns || 100) - 4, full, colours: outputColours() };
  const table = describeTrace(trace, steps, name, layout).map((line) => line && `  ${line}`);
  return [`only ${own} has this run of ${counted(steps, "step")}:`, ...table, ""];
}

export function describeInclusions({ inclusions = [] }: Report, full = false): string[] {
  return inclusions.flatMap((result, side) => describeInclusion(result, side, full));
}
