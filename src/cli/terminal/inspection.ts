// The words for the checks of an inspection.
import type { PropertyResult, Report } from "../../results/report.ts";
import { counted, printable } from "../../runtime/text.ts";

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

export function summaryOf(fine: readonly PropertyResult[]): string {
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
