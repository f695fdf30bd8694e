// The report of `kcert vhdl`, for people.

import type { TraceRow, TraceTable } from "../../results/report.ts";
import { counted } from "../../runtime/text.ts";
import { groupBy, looseName } from "../../search/observer/names.ts";
import { reportOn, sidesWithVhdl } from "../equiv/hardware.ts";
import { describeOverflow } from "./overflow.ts";
import type { Coverage, VhdlReport } from "./results.ts";
import { describeUnbounded } from "./settle.ts";

/** Each stream of the model, beside the port of the same name. The other signals are left out. */
function sideBySide(trace: TraceTable, vhdl: string): TraceTable {
  const shown = trace.streams.filter(
    ({ name, role }) => !name.startsWith(vhdl) || role === "output",
  );
  const groups = groupBy(shown, ({ name }) => looseName(name.slice(2)));
  // SMV declares no outputs, so a stream of the model takes the role of its port.
  const streams = [...groups.values()].flatMap((rows) => {
    const isOutput = rows.some(({ role }) => role === "output");
    return isOutput ? rows.map((row): TraceRow => ({ ...row, role: "output" })) : rows;
  });
  return { ...trace, streams };
}

export function forPeople(report: VhdlReport, isFull: boolean): VhdlReport {
  const { properties, vhdlSide } = report;
  const shortened = properties.map(({ trace, ...property }) => ({
    ...property,
    trace: trace && sideBySide(trace, vhdlSide === 0 ? "a." : "b."),
  }));
  const shown = isFull ? report : { ...report, properties: shortened, invariant: undefined };
  return reportOn(shown, sidesWithVhdl(vhdlSide === 0));
}

function describeCoverage({ runs, cycles, branches, covered, unreachable }: Coverage): string {
  const open = branches - covered - unreachable;
  return [
    `test bench: ${counted(runs, "run")} of ${counted(cycles, "cycle")} in all, which take ${covered} of ${branches} branches`,
    ...(unreachable > 0 ? [`no run can take ${unreachable}`] : []),
    ...(open > 0 ? [`none was found for ${open}`] : []),
  ].join("; ");
}

/** The lines that follow the verdicts. */
export function describeVhdl(report: VhdlReport): string[] {
  const { vhdl, overflows, unbounded = [], properties, testbench } = report;
  const isOpen = properties.some(({ trace }) => trace?.first.length);
  const isFaulty = properties.some(
    ({ name, verdict }) =>
      name.includes("no run-time error in the model") && verdict === "falsified",
  );
  const unexplained = isOpen
    ? "the difference rests on an arbitrary first value: guard that `pre` with `->`, or give --overflow-port"
    : "no integer overflows: look for an index out of range or a division by zero";
  const canGo = properties.some(
    ({ name, verdict }) => name === "overflow never rises" && verdict === "valid",
  );
  return [
    ...(overflows ?? []).map((overflow) => `overflow: ${describeOverflow(overflow)}`),
    ...(overflows?.length === 0 && !isFaulty ? [unexplained] : []),
    ...(unbounded.length > 0 ? [describeUnbounded(unbounded)] : []),
    ...(canGo ? ["no overflow is possible, so the port overflow can go"] : []),
    ...(testbench ? [describeCoverage(testbench)] : []),
    ...vhdl.map((path) => `VHDL: ${path}`),
  ];
}
