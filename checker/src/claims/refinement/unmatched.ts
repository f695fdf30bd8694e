// A run of the implementation that no run of the specification matches.
import { and, equal, FALSE, type Term } from "../../formulas.ts";
import { rebuild } from "../../kernel/term.ts";
import { valueTerm } from "../../methods/constants.ts";
import { unknown, unroll } from "../../methods/obligations.ts";
import { operate, replay, type Trace, type Watcher } from "../../methods/replay.ts";
import type { Inclusion } from "./follower.ts";

/** What a run of the implementation shows. */
export interface Observations {
  /** By step, then by link: the value of the implementation's term, as a constant. */
  readonly values: readonly (readonly Term[])[];
  /** An equation for each result that the run gives to a function, or to a division by zero. */
  readonly calls: readonly Term[];
}

/** Returns only if the trace is a run of the implementation. */
export function observationsOf({ impl, links }: Inclusion, trace: Trace): Observations {
  const shown = links.map(({ terms }) => terms[0]);
  const values: Term[][] = [];
  const calls = new Set<Term>();
  const watch: Watcher = (_step, computed, valueAt) => {
    const constantOf = (term: Term): Term => valueTerm(valueAt(term), term.sort);
    values.push(shown.map(constantOf));
    for (const term of computed) {
      const isCall = operate(term, term.args.map(valueAt)) === undefined;
      if (isCall) calls.add(equal(rebuild(term, term.args.map(constantOf)), constantOf(term)));
    }
  };
  // A replay computes the terms that its goal has.
  replay(impl, trace, and([FALSE, ...shown.map((term) => equal(term, term))]), watch);
  return { values, calls: [...calls] };
}

/** The hypotheses of a run of the specification that shows the same. They must be refuted. */
export function matchOf({ spec, links }: Inclusion, { values, calls }: Observations): Term[] {
  const starts = spec.registers.map(({ variable, first }, i) => first ?? unknown(variable, i));
  const frames = unroll(spec, starts, values.length);
  const assumed = and(spec.assumptions.map(({ term }) => term));
  const steps = frames.flatMap((at, step) => [
    step === 0 ? at(spec.init) : frames[step - 1](spec.trans),
    at(assumed),
    ...links.flatMap(({ terms, atFirst }, i) =>
      atFirst && step > 0 ? [] : equal(at(terms[1]), values[step][i]),
    ),
  ]);
  return [...calls, ...steps];
}
