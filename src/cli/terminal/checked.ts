// What the checker's report says besides the verdicts, less what a warning has said already.
import type { Diagnostic, Report } from "../../results/report.ts";
import { counted, printable } from "../../runtime/text.ts";
import { describeRuns } from "../../trusted/terms.ts";
import type { Colours } from "./style.ts";

const BY_POSITION = "compared by position";

/** The producer and the checker have their own words, so a caveat is also known by its place. */
function tells({ message, line, column }: Diagnostic, caveat: string): boolean {
  if (line !== undefined && caveat.includes(`:${line}:${column}: `)) return true;
  return (
    caveat.includes(message) || (caveat.includes(BY_POSITION) && message.includes(BY_POSITION))
  );
}

/** A warning has explained a bound. How long runs are bears only on a verdict about all of them. */
function runsOf({ runs = "infinite", properties }: Report): string[] {
  if (runs === "infinite") return [];
  if (runs === "noFairPath") return [describeRuns(runs)];
  if (typeof runs === "object" && "atMost" in runs)
    return [`at most ${counted(runs.atMost, "step")}`];
  const isUniversal = properties.some(({ certified, steps }) => certified && steps === undefined);
  return isUniversal ? [describeRuns(runs)] : [];
}

export function describeChecked(report: Report, colours: Colours): string[] {
  const { warnings, unchecked = [], caveats = [] } = report;
  const rows = (label: string, texts: readonly string[]): string[] =>
    texts.map((text) => `${colours.yellow(label.padEnd(9))}  ${printable(text)}`);
  const fresh = caveats.filter((caveat) => !warnings.some((warning) => tells(warning, caveat)));
  return [
    ...rows("runs", runsOf(report)),
    ...rows("unchecked", unchecked.length > 0 ? [unchecked.join(", ")] : []),
    ...rows("caveat", fresh),
  ];
}
