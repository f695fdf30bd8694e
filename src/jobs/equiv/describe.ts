// A comparison, for people.
import type { TraceRow, TraceTable } from "../../results/report.ts";
import { groupBy, looseName, plainName } from "../../search/observer/names.ts";
import { sentenceOn, sidesWithVhdl } from "./hardware.ts";
import type { EquivalenceReport, NamePair } from "./report.ts";

/** The most pairs of local streams that a table shows. */
const MOST_LOCALS = 8;

/** The first step at which two rows differ, or -1. A Boolean counts as 0 or 1. */
function parting([a, b]: readonly TraceRow[]): number {
  const plain = (text: string): string =>
    text === "true" ? "1" : text === "false" ? "0" : text.replace(/^'(.)'$/, "$1").toLowerCase();
  return a.values.findIndex((value, step) => plain(value) !== plain(b.values[step]));
}

/**
 * The rows that explain a difference: the inputs, each compared pair side by side, and the local
 * streams of one name that part, those that part earliest first.
 */
export function twoSided(
  trace: TraceTable,
  report: Pick<EquivalenceReport, "matched" | "leftOut" | "overflowPort">,
): TraceTable {
  const rows = new Map(trace.streams.map((row) => [row.name, row]));
  const take = (name: string, role: TraceRow["role"]): TraceRow[] => {
    const row = rows.get(name);
    rows.delete(name);
    return row ? [{ ...row, role }] : [];
  };
  const both = ([a, b]: NamePair, role: TraceRow["role"]): TraceRow[] => [
    ...take(`a.${a}`, role),
    ...take(`b.${b}`, role),
  ];
  const inputs = report.matched.inputs.flatMap((pair) =>
    both(pair, "input")
      .slice(0, 1)
      .map((row) => ({ ...row, name: plainName(pair[0]) })),
  );
  const unpaired = report.leftOut
    .filter(({ kind }) => kind === "input")
    .flatMap(({ side, name }) => take(`${"ab"[side]}.${name}`, "input"));
  const outputs = report.matched.outputs.flatMap((pair) => both(pair, "output"));
  const flag = take(`a.${report.overflowPort}`, "output");
  const locals = [...groupBy(rows.values(), ({ name }) => looseName(name.slice(2))).values()]
    .filter((pair) => pair.length === 2 && pair[0].name[0] !== pair[1].name[0])
    .filter((pair) => parting(pair) >= 0)
    .sort((one, other) => parting(one) - parting(other))
    .slice(0, MOST_LOCALS)
    .flatMap((pair) => pair.map((row): TraceRow => ({ ...row, role: "local" })));
  return { ...trace, streams: [...inputs, ...unpaired, ...outputs, ...flag, ...locals] };
}

function listed(heading: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : [`${heading}: ${items.join(", ")}`];
}

function conclusion(report: EquivalenceReport): string {
  const { outcome, assumptions, matched, overflowPort, vhdlSide } = report;
  const both = vhdlSide === undefined ? "the two models" : "the VHDL and the model";
  const provisos = [
    ...(overflowPort ? [`for inputs that fit their ports and while ${overflowPort} is '0'`] : []),
    ...(matched.firstValues.length > 0 ? ["from the same first values"] : []),
    ...(assumptions.length > 0 ? ["on every run that meets the assumptions"] : []),
  ];
  switch (outcome) {
    case "equivalent":
      return [`${both} are equivalent`, ...provisos].join(", ");
    case "agree":
      return "they agree on every run that both can make";
    case "different":
      return `${both} differ`;
    case "unknown":
      return `it is not known whether ${both} behave alike`;
  }
}

/** The lines that follow the verdicts. */
export function describeComparison(report: EquivalenceReport): string[] {
  const { matched, leftOut, properties, assumptions } = report;
  const pairs = (items: readonly NamePair[]): string[] =>
    items.map(([a, b]) => (a === b ? a : `${a} = ${b}`));
  const lines = [
    ...properties.flatMap(({ name, caveats = [] }) => caveats.map((text) => `${name}: ${text}`)),
    ...listed("matched inputs", pairs(matched.inputs)),
    ...listed("matched first values", pairs(matched.firstValues)),
    ...listed("matched outputs", pairs(matched.outputs)),
    ...leftOut.map(
      ({ kind, side, name, reason }) => `left out: ${kind} ${"ab"[side]}.${name} (${reason})`,
    ),
    ...listed("assumptions", assumptions),
    conclusion(report),
  ];
  const { vhdlSide } = report;
  if (vhdlSide === undefined) return lines;
  return lines.map((line) => sentenceOn(line, sidesWithVhdl(vhdlSide === 0)));
}
