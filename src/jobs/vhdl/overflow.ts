// Why a trace shows the hardware parting from its model: which integers did not fit.

import type { Phase, PropertyResult, TraceTable } from "../../results/report.ts";
import { isNumber } from "../../system/values.ts";
import {
  type Model,
  operate,
  parseValue,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import type { Emitted } from "./emit.ts";
import { bitsFor } from "./intervals.ts";
import type { Overflow } from "./results.ts";
import { isNumber as isVector } from "./types.ts";

interface Moment {
  readonly step: number;
  readonly values: ReadonlyMap<Term, Value>;
}

/** The model's integer streams at the end of each phase. */
function valuesAfter(model: Model, phases: readonly Phase[]): Moment[] {
  const integers = model.streams.filter(({ term, labels }) => term.sort === "Int" && !labels);
  const terms = new Map(integers.map(({ name, term }) => [`b.${name}`, term]));
  let step = -1;
  return phases.map(({ steps, after }) => {
    step += Number(steps);
    const values = new Map<Term, Value>();
    for (const { name, value } of after) {
      const term = terms.get(name);
      if (term && value !== "?") values.set(term, parseValue(value, term));
    }
    return { step, values };
  });
}

/** The model's values at each step. Those that rest on an arbitrary value may be missing. */
function valuesAlong(model: Model, { streams }: TraceTable, wanted: readonly Term[]): Moment[] {
  const rows = new Map(streams.map(({ name, values }) => [name, values]));
  const terms = subterms([...wanted, ...model.registers.map(({ next }) => next)]);
  const steps: Map<Term, Value>[] = [];
  for (const step of streams[0].values.keys()) {
    const values = new Map<Term, Value>();
    for (const { variable, first, next } of model.registers) {
      const value = step > 0 ? steps[step - 1].get(next) : first && operate(first, []);
      if (value !== undefined) values.set(variable, value);
    }
    for (const { name, term, labels } of model.streams) {
      const text = rows.get(`b.${name}`)?.[step] ?? "?";
      const number = labels?.includes(text) ? `${labels.indexOf(text)}` : text;
      if (text !== "?") values.set(term, parseValue(number, term));
    }
    for (const term of terms.filter((each) => each.op !== "symbol" && !values.has(each))) {
      const args = term.args.map((arg) => values.get(arg));
      const chosen = term.op === "ite" && args[0] !== undefined ? args[args[0] ? 1 : 2] : undefined;
      const value = args.includes(undefined) ? chosen : operate(term, args as Value[]);
      if (value !== undefined) values.set(term, value);
    }
    steps.push(values);
  }
  return steps.map((values, step) => ({ step, values }));
}

/** The streams that do not fit somewhere in the traces. */
export function overflowsIn(
  { netlist, nets }: Emitted,
  results: readonly PropertyResult[],
): Overflow[] {
  const { model, cone, subranges, stated } = netlist;
  const streams = new Map(model.streams.map((stream) => [stream.name, stream]));
  const watched = nets.flatMap(({ role, source, type }) => {
    const stream = role !== "register" && isVector(type) && streams.get(source);
    return stream || [];
  });
  const wanted = watched.flatMap(({ term }) => [term, ...(cone.unreadWhile.get(term) ?? [])]);
  const moments = results.flatMap(({ trace, phases = [] }) =>
    trace ? valuesAlong(model, trace, wanted) : valuesAfter(model, phases),
  );
  return watched.flatMap((own): Overflow[] => {
    const { name: stream, role, term } = own;
    const { width } = stated(own);
    const cause = subranges.has(stream) ? "subrange" : role === "input" ? "input" : "int-width";
    const all = moments.flatMap(({ step, values }): Overflow[] => {
      const value = values.get(term);
      const isUnread = cone.unreadWhile.get(term)?.some((flag) => values.get(flag) === true);
      if (isUnread || !isNumber(value) || bitsFor(value.n) <= width) return [];
      return [{ stream, step, value: `${value.n}`, width, needs: bitsFor(value.n), cause }];
    });
    return all.sort((a, b) => b.needs - a.needs).slice(0, 1);
  });
}

export function describeOverflow({ stream, step, value, width, needs, cause }: Overflow): string {
  const advice = {
    "int-width": `raise --int-width to ${needs} or more, or give --overflow-port`,
    subrange: "it has left its subrange, so widen that",
    input: "give --overflow-port, or give this input a subrange or assert its bounds",
  };
  const fact = `${stream} is ${value} at step ${step}`;
  return `${fact}, which needs ${needs} bits and has ${width}: ${advice[cause]}`;
}
