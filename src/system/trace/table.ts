import type { NamedValue, TraceRow, TraceTable } from "../../results/report.ts";
import {
  formatValue,
  type Stream,
  type System,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { completeTrace } from "./complete.ts";
import { coneOf, trackFirstValues } from "./dependence.ts";

function show(value: Value | undefined, { labels }: Stream): string {
  if (value === undefined) return "?";
  return (typeof value !== "boolean" && labels?.[Number(value.n)]) || formatValue(value);
}

/** A register's name as its author would say it. */
function spoken(name: string): string {
  const occurrence = /^(.*)%pre~(\d+)~(\d+)(.*)$/.exec(name);
  if (!occurrence) return name.replace(/^(.*)~pre$/, "pre $1");
  const [, instance, line, column, path] = occurrence;
  return `${instance}(the pre at ${line}:${column})${path}`;
}

/** Completes a trace against `goal`, and gives the values of the user's own streams along it. */
export function tabulate(
  system: System,
  partial: Trace,
  goal: Term,
): { readonly trace: Trace; readonly table: TraceTable } {
  const cone = coneOf(system, goal);
  const firstValues = trackFirstValues(system, goal, cone);
  const rows = system.streams.map((): string[] => []);
  const trace = completeTrace(system, partial, (valueAt, step) => {
    system.streams.forEach((stream, i) => void rows[i].push(show(valueAt(stream.term), stream)));
    firstValues.observe(valueAt, step);
  });
  const streams = system.streams.map(({ name, role, term, labels }, i) => ({
    name,
    role,
    relevant: cone.has(term),
    sort: term.sort as TraceRow["sort"],
    ...(labels && { labels }),
    values: rows[i],
  }));
  const first = firstValues
    .used()
    .map(
      ({ name }): NamedValue => ({ name: spoken(name), value: trace.first.get(name) as string }),
    );
  const calls = [...trace.functions].map(([name, value]) => ({ name, value }));
  return { trace, table: { streams, first, calls } };
}
