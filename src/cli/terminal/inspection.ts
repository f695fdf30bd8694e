// The words for the checks of an inspection.
import type { PropertyResult, Report } from "../../results/report.ts";
import { counted, printable } from "../../runtime/text.ts";
import type { Colours } from "./style.ts";

/** More than this many that are unknown for one reason are only counted. */
const MOST_UNKNOWN = 5;

type Check = NonNullable<PropertyResult["check"]>;

const FAULTS: Record<Check, string> = {
  start: "no initial state meets this start",
  transition: "this transition is never taken",
  provided: "this condition is never met",
  effect: "its guard holds at the last step, and it has no successor",
  deadlock: "the last state has no successor",
  livelock: "no initial state can be reached from the last one",
  determinism: "two guards hold at the last step",
  error: "the model goes wrong at the last step",
};

/** Those that a model has several of. The others go by their name. */
const NOUNS: Partial<Record<Check, string>> = {
  start: "start",
  transition: "transition",
  provided: "provided condition",
  effect: "effect",
};

export function faultIn({ check, verdict, guards }: PropertyResult): string[] {
  if (!check || verdict !== "falsified") return [];
  return [guards ? `${FAULTS[check]}: ${guards.join(", ")}` : FAULTS[check]];
}

export function placed({ name, line }: PropertyResult): string {
  return line === undefined ? name : `line ${line}: ${name}`;
}

function summaryOf(fine: readonly PropertyResult[]): string {
  const checks = [...new Set(fine.map(({ check }) => check as Check))];
  const phrases = checks.map((check) => {
    const own = fine.filter((property) => property.check === check);
    const noun = NOUNS[check];
    return noun ? counted(own.length, noun) : own[0].name;
  });
  return phrases.join(", ");
}

export function describeConstraints({ by, constraints = {} }: Report): string[] {
  const lines = Object.entries(constraints).map(([value, formula]) => `  ${value}: ${formula}`);
  return lines.length > 0 ? [`wherever ${by} is:`, ...lines].map(printable) : [];
}

/** The checks that take one line together, and that line: those that are fine, and a crowd of unknown ones. */
export function summaries(
  properties: readonly PropertyResult[],
  { certifying, full, colours }: { certifying: boolean; full: boolean; colours: Colours },
): { readonly summed: ReadonlySet<PropertyResult>; readonly lines: readonly string[] } {
  const checks = properties.filter(({ check }) => check);
  const fine = checks.filter((each) => each.verdict === "valid" && (each.certified || !certifying));
  const open = full ? [] : checks.filter(({ verdict }) => verdict === "unknown");
  const crowds = [...new Set(open.map(({ reason }) => reason))]
    .map((why) => open.filter(({ reason }) => reason === why))
    .filter(({ length }) => length > MOST_UNKNOWN);
  const lines = crowds.map((crowd) => {
    const aside = colours.yellow(`(${printable(crowd[0].reason ?? "")}; see --full)`);
    return `${colours.yellow("unknown")}    ${summaryOf(crowd)}  ${aside}`;
  });
  const status = certifying ? `  ${colours.dim("(certified)")}` : "";
  if (fine.length > 0) lines.push(`${colours.green("valid")}      ${summaryOf(fine)}${status}`);
  return { summed: new Set([...fine, ...crowds.flat()]), lines };
}
