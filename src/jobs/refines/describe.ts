// A refinement, for people.
import type { PropertyResult, TraceRow, TraceTable } from "../../results/report.ts";
import { pairName } from "../../trusted/equivalence.ts";
import { listed } from "../../trusted/terms.ts";
import type { RefinementReport } from "./report.ts";

/** A value at a step that the specification's run does not have. */
const ABSENT = "-";
const MOST_NAMES = 12;

/** The inputs, then each observed value above the specification's, then the rest of the implementation. */
export function sideBySide(
  { trace, closest, steps = 0, differs = [] }: PropertyResult,
  { pairing }: RefinementReport,
): TraceTable | undefined {
  if (!trace || !closest || !pairing) return trace;
  const [ours, theirs] = [trace, closest].map(
    ({ streams }) => new Map(streams.map((row) => [row.name, row])),
  );
  const rowOf = (row: TraceRow | undefined, prefix: string, role: TraceRow["role"]): TraceRow[] => {
    const values = Array.from({ length: steps }, (_, step) => row?.values[step] ?? ABSENT);
    return row ? [{ ...row, name: prefix + row.name, role, values }] : [];
  };
  const pairs = [...pairing.inputs, ...pairing.observed];
  const paired = pairs.flatMap((pair, i) => {
    const role = i < pairing.inputs.length ? "input" : "output";
    if (role === "input" && !differs.includes(pairName(pair)))
      return rowOf(ours.get(pair[0]), "", role);
    return [
      ...rowOf(ours.get(pair[0]), "impl.", role),
      ...rowOf(theirs.get(pair[1]), "spec.", role),
    ];
  });
  const rest = trace.streams
    .filter(({ name }) => !pairs.some(([own]) => own === name))
    .flatMap((row) => rowOf(row, "impl.", row.role === "input" ? "input" : "local"));
  return { ...trace, streams: [...paired, ...rest] };
}

function conclusion({ properties: [own] }: RefinementReport): string[] {
  if (!own) return [];
  const { verdict, steps = 1, differs } = own;
  if (verdict === "valid") return ["every run of the implementation is a run of the specification"];
  if (verdict === "unknown")
    return ["it is not known whether the implementation refines the specification"];
  const step = `step ${steps - 1}`;
  if (!differs) return ["no run of the specification shows the same"];
  if (differs.length === 0)
    return [`no run of the specification that shows the same gets to ${step}`];
  return [
    `no run of the specification shows the same: the nearest differs at ${step}, in ${differs.join(", ")}`,
  ];
}

/** The lines that follow the verdicts. */
export function describeRefinement(report: RefinementReport, full = false): string[] {
  const rows = Object.entries(report.pairing ?? {}).map(([label, all]) => {
    const rest = full ? 0 : all.length - MOST_NAMES;
    const text =
      rest > 1 ? `${listed(all.slice(0, MOST_NAMES))}, and ${rest} more: see --full` : listed(all);
    return `${label.padEnd(9)}  ${text}`;
  });
  return [...conclusion(report), ...rows];
}
