// Random runs. Each walk has its own habits, since a deep state needs the same choice many times.
import type { Sort } from "../../trusted/terms.ts";
import { constantsOf } from "../common/vocabulary.ts";
import { approximate, CERTAIN, type Machine } from "./machine.ts";

/** A state, and how a run got there. */
export interface Visit {
  readonly state: Float64Array;
  readonly depth: number;
  readonly previous?: Visit;
  /** The inputs of the step from `previous`. */
  readonly inputs?: Float64Array;
}

const TRIES_TO_MEET_ASSUMPTIONS = 8;
const BIASES = [0, 0.03, 0.5, 0.5, 0.97, 1];

export class Walker {
  private seed = 0x2545f491;
  private readonly numbers: number[];
  private readonly sorts: readonly Sort[];

  constructor(private readonly machine: Machine) {
    const own = constantsOf(machine.system).flatMap((c) =>
      typeof c === "number" ? c : Math.trunc(Number(c.top) / Number(c.bottom)),
    );
    this.numbers = [0, 1, ...own].filter(Number.isSafeInteger);
    this.sorts = machine.system.inputs.map(({ sort }) => sort);
  }

  /** In [0, 1). The sequence is fixed, so that a search can be repeated. */
  random(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return (this.seed >>> 0) / 2 ** 32;
  }

  among<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  start(): Visit {
    const { registers } = this.machine.system;
    const pick = ({ variable, first }: (typeof registers)[number]): number =>
      first ? approximate(first) : this.value(variable.sort, 0.5);
    return { state: Float64Array.from(registers, pick), depth: 0 };
  }

  /**
   * Takes up to `steps` steps. `observe` sees each, with the machine holding its values, and may
   * end the walk by returning false.
   */
  walk(from: Visit, steps: number, observe: (at: Visit, inputs: Float64Array) => boolean): void {
    const { machine, sorts } = this;
    const sparse = this.random() < 0.4 ? this.among([0.5, 1, 2]) / sorts.length : undefined;
    const biases = sorts.map(() => sparse ?? this.among(BIASES));
    const change = this.among([0.02, 0.2, 1, 1]);
    let at = from;
    let last = this.random() < 0.5 ? from.inputs : undefined;
    for (let step = 0, tries = 0; step < steps && tries < TRIES_TO_MEET_ASSUMPTIONS; ) {
      const inputs = new Float64Array(sorts.length);
      for (let i = 0; i < sorts.length; i++) {
        const kept = last && tries < 2 && this.random() >= change;
        inputs[i] = kept && last ? last[i] : this.value(sorts[i], tries < 4 ? biases[i] : 0.5);
      }
      machine.step(at.state, inputs);
      const { values } = machine;
      if (!(values[machine.assumption] > 0) || (at.depth === 0 && !(values[machine.init] > 0))) {
        tries++;
        continue;
      }
      if (!observe(at, inputs)) return;
      at = { state: machine.nextState(), depth: at.depth + 1, previous: at, inputs };
      last = inputs;
      tries = 0;
      step++;
    }
  }

  private value(sort: Sort, bias: number): number {
    if (sort === "Bool") return this.random() < bias ? CERTAIN : -CERTAIN;
    const near = this.among(this.numbers) + this.among([0, 0, 1, -1]);
    const number =
      this.random() < 0.7 ? near : Math.round((this.random() - 0.3) * 3 * (Math.abs(near) + 4));
    return sort === "Real" && this.random() < 0.1 ? number + 0.5 : number;
  }
}
