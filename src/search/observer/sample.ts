// The values of an observer's terms on a few random runs. They only ever suggest.
import { isNumber } from "../../system/values.ts";
import {
  formatValue,
  isArrayValue,
  type System,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { Sampler } from "./sampler.ts";

/** A term's values, one for each sampled step. A Boolean is 0 or 1. */
export type Column = readonly number[];

export interface Sample {
  /** At the first step of each run. */
  readonly first: (term: Term) => Column;
  /** At all the other steps. */
  readonly later: (term: Term) => Column;
  readonly open: Sampler["open"];
}

const RUNS = 24;
const STEPS = 16;
/** Sampling stops early after looking at this many terms. */
const WORK = 600_000;

function approximate(value: Value | undefined): number {
  // Only whether two arrays are equal counts, so any number that their text gives will do.
  if (value && isArrayValue(value))
    return [...formatValue(value)].reduce(
      (hash, c) => (Math.imul(hash, 31) + c.charCodeAt(0)) | 0,
      0,
    );
  return isNumber(value) ? Number(value.n) / Number(value.d) : Number(value);
}

export function sample(observer: System, evenStart = false): Sample {
  const sampler = new Sampler(observer, evenStart);
  const { propagation, open } = sampler;
  const runs: Float64Array[][] = [];
  while (runs.length < RUNS && propagation.work < WORK) {
    const rows: Float64Array[] = [];
    for (const step of sampler.walk(STEPS)) {
      rows.length = step;
      rows.push(Float64Array.from(propagation.values, approximate));
    }
    runs.push(rows);
  }
  const columns = (rows: readonly Float64Array[]): ((term: Term) => Column) => {
    const known = new Map<Term, Column>();
    return (term) => {
      const index = propagation.indices.get(term) as number;
      const column = known.get(term) ?? rows.map((row) => row[index]);
      known.set(term, column);
      return column;
    };
  };
  return {
    first: columns(runs.flatMap((rows) => rows.slice(0, 1))),
    later: columns(runs.flatMap((rows) => rows.slice(1))),
    open,
  };
}
