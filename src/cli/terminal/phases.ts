// A run that is too long for a table, as its phases.
import type { NamedValue, Phase, PhaseInput } from "../../results/report.ts";
import { counted, grouped, printable } from "../../runtime/text.ts";
import { asDecimal } from "../../system/trace/decimal.ts";
import type { TableLayout } from "./trace-table.ts";

const MOST_CHANGES = 12;

function describeInput({ name, value, last }: PhaseInput): string {
  if (last === undefined) return `${name} = ${asDecimal(value)}`;
  return `${name} = ${asDecimal(value)} … ${asDecimal(last)} by equal steps`;
}

function describeHead({ steps, inputs = [], times }: Phase): string {
  const length = `${grouped(steps)} ${steps === "1" ? "step" : "steps"}`;
  if (times) return `${grouped(times)} passes, ${length} in all`;
  return inputs.length > 0 ? `${inputs.map(describeInput).join(", ")} for ${length}` : length;
}

/** The streams that the phase changes; all of them after the first step. */
function describeChanges({ before, after }: Phase, { full, colours }: TableLayout): string[] {
  const change = ({ name, value }: NamedValue, i: number): string[] => {
    if (!before) return [`${name} = ${asDecimal(value)}`];
    if (before[i].value === value) return [];
    return [`${name}: ${asDecimal(before[i].value)} → ${asDecimal(value)}`];
  };
  const changes = after.flatMap(change).map(printable);
  if (full || changes.length <= MOST_CHANGES) return changes;
  const rest = counted(changes.length - MOST_CHANGES, "more stream");
  return [...changes.slice(0, MOST_CHANGES), colours.dim(`and ${rest}: see --full or --json`)];
}

export function describePhases(phases: readonly Phase[], layout: TableLayout): string[] {
  const { colours } = layout;
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  return phases.flatMap((phase) => {
    const pass = phase.body
      ? [colours.dim("the first pass"), ...indented(describePhases(phase.body, layout))]
      : [];
    const head = colours.bold(printable(describeHead(phase)));
    return [head, ...indented([...describeChanges(phase, layout), ...pass])];
  });
}
