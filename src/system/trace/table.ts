import type { NamedValue, TraceRow, TraceTable } from "../../results/report.ts";
import {
  formatValue,
  type Stream,
  type System,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { isNumber } from "../values.ts";
import { completeTrace } from "./complete.ts";
import { coneOf, trackArbitraryValues } from "./dependence.ts";

export function showValue(value: Value | undefined, { labels }: Stream): string {
  if (value === undefined) return "?";
  return (isNumber(value) && labels?.[Number(value.n)]) || formatValue(value);
}

/** A register's name as its author would say it. */
function spoken(name: string): string {
  const occurrence = /^(.*)%pre~(\d+)~(\d+)(.*)$/.exec(name);
  if (!occurrence) return name.replace(/^(.*)~pre$/, "pre $1");
  const [, instance, line, column, path] = occurrence;
  return `${instance}(the pre at ${line}:${column})${path}`;
}

/** Where the index stands whose element out of range is the input of that name. */
function placeOfIndex(name: string): string {
  const site = /^(.*?)\.?%index~(p\d+~)?(\d+)~(\d+)/.exec(name);
  if (!site) return name;
  const [, instance, added, line, column] = site;
  const inside = added ? "--property" : instance;
  return `the index at ${line}:${column}${inside && ` in ${inside}`}`;
}

/** Completes a trace against `goal`, and gives the values of the user's own streams along it. */
export function tabulate(
  system: System,
  partial: Trace,
  goal: Term,
): { readonly trace: Trace; readonly table: TraceTable } {
  const cone = coneOf(system, goal);
  const arbitrary = trackArbitraryValues(system, goal);
  const rows = system.streams.map((): string[] => []);
  const trace = completeTrace(system, partial, (valueAt, step) => {
    system.streams.forEach(
      (stream, i) => void rows[i].push(showValue(valueAt(stream.term), stream)),
    );
    arbitrary.observe(valueAt, step);
  });
  const streams = system.streams.map(({ name, role, term, labels, word }, i) => ({
    name,
    role,
    relevant: cone.has(term),
    sort: term.sort as TraceRow["sort"],
    ...(labels && { labels }),
    ...(word && { word }),
    values: rows[i],
  }));
  const first = arbitrary
    .firstValues()
    .map(
      ({ name }): NamedValue => ({ name: spoken(name), value: trace.first.get(name) as string }),
    );
  const calls = [...trace.functions].map(([name, value]) => ({ name, value }));
  const indices = [...new Set(arbitrary.indices().map(({ name }) => placeOfIndex(name)))];
  return { trace, table: { streams, first, calls, ...(indices.length > 0 && { indices }) } };
}
