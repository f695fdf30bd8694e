// Why a trace shows the hardware parting from its model: which integers did not fit.

import type { TraceTable } from "../../results/report.ts";
import { isNumber } from "../../system/values.ts";
import {
  type Model,
  operate,
  parseValue,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import type { Limit } from "./emit.ts";
import { bitsFor } from "./types.ts";

export interface Overflow {
  /** The model's stream. It is null for an intermediate result. */
  readonly stream: string | null;
  /** The step, from 0, at which the trace has the value that needs the most bits. */
  readonly step: number;
  readonly value: string;
  readonly width: number;
  readonly needs: number;
  /** What gave it its width. An input with no subrange has only the model's assertions to bound it. */
  readonly cause: "int-width" | "subrange" | "input";
}

/** The model's values at each step. Those that rest on an arbitrary value may be missing. */
function valuesAlong(
  model: Model,
  { streams }: TraceTable,
  wanted: readonly Term[],
): Map<Term, Value>[] {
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
  return steps;
}

/** Streams, if any overflows; else registers and intermediate results. */
export function overflowsIn(
  model: Model,
  limits: readonly Limit[],
  traces: readonly TraceTable[],
): Overflow[] {
  const runs = traces.map((trace) =>
    valuesAlong(
      model,
      trace,
      limits.map(({ term }) => term),
    ),
  );
  const found = limits.flatMap(({ term, width, net }): Overflow[] => {
    const cause = net?.ranged ? "subrange" : net?.role === "input" ? "input" : "int-width";
    const stream = net && net.role !== "register" ? net.source : null;
    const all = runs.flatMap((steps) =>
      steps.flatMap((values, step): Overflow[] => {
        const value = values.get(term);
        if (!isNumber(value) || bitsFor(value.n) <= width) return [];
        return [{ stream, step, value: `${value.n}`, width, needs: bitsFor(value.n), cause }];
      }),
    );
    return all.sort((a, b) => b.needs - a.needs).slice(0, 1);
  });
  const named = found.filter(({ stream }) => stream !== null);
  return named.length > 0 ? named : found.sort((a, b) => b.needs - a.needs).slice(0, 1);
}

export function describeOverflow({ stream, step, value, width, needs, cause }: Overflow): string {
  const advice = {
    "int-width": `raise --int-width to ${needs} or more`,
    subrange: "it has left its subrange, so widen that",
    input: `give this input a subrange, or assert its bounds and raise --int-width to hold them`,
  };
  const fact = `${stream ?? "an intermediate result"} is ${value} at step ${step}`;
  return `${fact}, which needs ${needs} bits and has ${width}: ${advice[cause]}`;
}
