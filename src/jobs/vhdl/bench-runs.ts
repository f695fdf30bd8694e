// Runs of a model for a test bench: random ones, and then one for each branch that those missed.

import { settleAny } from "../../search/settle.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import {
  and,
  isVariable,
  not,
  operate,
  type Property,
  parseValue,
  rational,
  type System,
  subterms,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import type { Interval } from "./intervals.ts";
import type { Coverage } from "./results.ts";

const RANDOM_RUNS = 24;
/** That many are kept even if they take no new branch. */
const KEPT_RUNS = 3;
const RANDOM_STEPS = 32;
const TRIES = 12;
const BIASES = [0.1, 0.5, 0.5, 0.9];

export interface Subject {
  /** It has no arbitrary value but its inputs, and each register has a first value. */
  readonly system: System;
  /** The values to draw each integer input from. */
  readonly ranges: ReadonlyMap<Term, Interval>;
  readonly branches: readonly Term[];
  /** Where this is true the hardware may part from the model, so a run ends before such a step. */
  readonly overflows: Term;
  /** Whether a run may end with such a step instead, since a port shows it. */
  readonly showsOverflow: boolean;
  /** The terms whose values each cycle records. */
  readonly watched: readonly Term[];
}

/** For each cycle, the value of each watched term. */
export type Run = readonly (readonly Value[])[];

type Inputs = (input: Term, step: number) => Value;

class Recorder {
  readonly runs: Run[] = [];
  readonly open: Set<Term>;
  readonly #terms: readonly Term[];
  readonly #assumed: Term;

  constructor(private readonly subject: Subject) {
    const { system, branches, overflows, watched } = subject;
    this.open = new Set(branches);
    this.#assumed = and(system.assumptions.map(({ term }) => term));
    const nexts = system.registers.map(({ next }) => next);
    this.#terms = subterms([this.#assumed, overflows, ...branches, ...watched, ...nexts]);
  }

  #step(state: ReadonlyMap<Term, Value>, inputs: (input: Term) => Value): Map<Term, Value> {
    const values = new Map(state);
    for (const term of this.#terms) {
      if (values.has(term)) continue;
      const args = term.args.map((arg) => values.get(arg) as Value);
      values.set(term, isVariable(term) ? inputs(term) : (operate(term, args) as Value));
    }
    return values;
  }

  /** It is kept up to its last new branch, or whole if it `isWanted`. A step gets several `tries`. */
  record(steps: number, inputs: Inputs, tries: number, isWanted: boolean): void {
    const { system, overflows, showsOverflow, watched } = this.subject;
    let state = new Map(
      system.registers.map((r) => [r.variable, operate(r.first as Term, []) as Value]),
    );
    const cycles: Value[][] = [];
    let useful = 0;
    for (let left = tries; cycles.length < steps && left > 0; left--) {
      const values = this.#step(state, (input) => inputs(input, cycles.length));
      const isLast = values.get(overflows) === true;
      if (!values.get(this.#assumed) || (isLast && !(showsOverflow && this.open.has(overflows))))
        continue;
      cycles.push(watched.map((term) => values.get(term) as Value));
      for (const branch of isLast ? [overflows] : this.open) {
        if (values.get(branch) && this.open.delete(branch)) useful = cycles.length;
      }
      if (isLast) break;
      state = new Map(system.registers.map((r) => [r.variable, values.get(r.next) as Value]));
      left = tries + 1;
    }
    const kept = isWanted ? cycles : cycles.slice(0, useful);
    if (kept.length > 0) this.runs.push(kept);
  }
}

/** Seeded, so that a model gets the same random runs each time. */
function randomInputs({ ranges }: Subject, seed: number): Inputs {
  let state = BigInt(seed);
  const next = (): bigint => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return state >> 24n;
  };
  const chance = (): number => Number(next() % 1000n) / 1000;
  const biases = new Map<Term, number>();
  return (input) => {
    if (!biases.has(input)) biases.set(input, BIASES[Number(next() % 4n)]);
    if (input.sort === "Bool") return chance() < (biases.get(input) as number);
    const { low, high } = ranges.get(input) as Interval;
    const near = (next() % 24n) - 8n;
    if (chance() < 0.1) return rational(chance() < 0.5 ? low : high);
    const isSmall = chance() < (biases.get(input) as number) && low <= near && near <= high;
    return rational(isSmall ? near : low + ((next() * next()) % (high - low + 1n)));
  };
}

/** Has the engines look for the open branches until `deadline`. Gives how many no run takes. */
function search({ system, overflows }: Subject, recorder: Recorder, deadline: number): number {
  const replay = ({ steps, inputs }: Trace): void =>
    recorder.record(
      steps,
      (input, step) => parseValue(inputs.get(input.name)?.[step], input),
      1,
      false,
    );
  const fitting = {
    ...system,
    assumptions: [...system.assumptions, { name: "", term: not(overflows) }],
  };
  const never = (term: Term): Property => ({
    name: `${term.id}`,
    term: not(term),
    kind: "invariant",
  });
  const unreachable = new Set<Term>();
  const learned = new Set<Term>();
  const settle = (on: System, goals: readonly Term[]): boolean => {
    const start = {
      anyTrace: true,
      engines: ["bmc", "ic3", "invgen", "simulate"],
      learned,
      known: [...learned],
    };
    const task = settleAny({ ...on, properties: goals.map(never) }, nativeSolver, start, replay);
    while (performance.now() < deadline && goals.some((goal) => recorder.open.has(goal))) {
      const { done, value } = task.next();
      if (!done) continue;
      for (const goal of goals) if (learned.has(not(goal))) unreachable.add(goal);
      if (value) unreachable.add(goals[value.property]);
      return value !== undefined;
    }
    task.return(undefined);
    return false;
  };
  const waiting = (): Term[] =>
    [...recorder.open].filter((each) => each !== overflows && !unreachable.has(each));
  while (waiting().length > 0 && settle(fitting, waiting()));
  // What was learned holds only of runs with no overflow.
  learned.clear();
  if (recorder.open.has(overflows)) settle(system, [overflows]);
  return unreachable.size;
}

export function coveringRuns(
  subject: Subject,
  seconds: number,
): { runs: Run[]; coverage: Coverage } {
  const recorder = new Recorder(subject);
  const deadline = performance.now() + 1000 * seconds;
  for (let i = 0; i < RANDOM_RUNS && (i < KEPT_RUNS || recorder.open.size > 0); i++) {
    recorder.record(RANDOM_STEPS, randomInputs(subject, i), TRIES, i < KEPT_RUNS);
  }
  const unreachable = search(subject, recorder, deadline);
  const { runs, open } = recorder;
  const branches = subject.branches.length;
  const cycles = runs.reduce((sum, run) => sum + run.length, 0);
  return {
    runs,
    coverage: { runs: runs.length, cycles, branches, covered: branches - open.size, unreachable },
  };
}
