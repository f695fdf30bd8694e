// The values of some terms on many random runs. They only ever suggest.
import type { Task } from "../../../runtime/task.ts";
import { statedRanges } from "../../../system/ranges.ts";
import { isNumber } from "../../../system/values.ts";
import type { System, Term } from "../../../trusted/terms.ts";
import { randomNumbers } from "../../common/random.ts";
import { Sampler } from "../../observer/sampler.ts";
import { approximate, CERTAIN, canSimulate, Machine } from "../../simulation/machine.ts";

/** One step of one run: a number for each term. A Boolean is 0 or 1. */
type Row = readonly number[];

const STEPS = 100;
/** Each is a count of the terms that are computed. */
const MACHINE_WORK = 40_000_000;
const SAMPLER_WORK = 3_000_000;
const MOST_ROWS = 20_000;
const ODDS = [0.03, 0.2, 0.5, 0.5, 0.9];
const TRIES = 4;

/** A system in definitional form runs far faster than a relation. */
function* byMachine(system: System, terms: readonly Term[]): Task<Row[]> {
  const properties = terms.map((term) => ({ name: "", kind: "invariant" as const, term }));
  const machine = new Machine({ ...system, properties });
  const [random, ranges] = [randomNumbers(), statedRanges(system)];
  const draw = (variable: Term, odds: number): number => {
    if (variable.sort === "Bool") return random() < odds ? CERTAIN : -CERTAIN;
    const { low = -2n, high = 9n } = ranges.get(variable) ?? {};
    return Number(low) + Math.floor(random() * Number(high - low + 1n));
  };
  const { values } = machine;
  const rows: Row[] = [];
  for (let work = 0; work < MACHINE_WORK && rows.length < MOST_ROWS; ) {
    const odds = system.inputs.map(() => ODDS[Math.floor(random() * ODDS.length)]);
    let state: Float64Array = Float64Array.from(system.registers, ({ variable, first }) =>
      first ? approximate(first) : draw(variable, 0.5),
    );
    for (let step = 0, tries = 0; step < STEPS && tries < TRIES; work += values.length + 100) {
      machine.step(
        state,
        Float64Array.from(system.inputs, (input, i) => draw(input, odds[i])),
      );
      tries++;
      if (!(values[machine.assumption] > 0) || (step === 0 && !(values[machine.init] > 0)))
        continue;
      rows.push(
        machine.properties.map((at, i) =>
          terms[i].sort === "Bool" ? Number(values[at] > 0) : values[at],
        ),
      );
      state = machine.nextState();
      [step, tries] = [step + 1, 0];
    }
    yield;
  }
  return rows;
}

function* bySampler(system: System, terms: readonly Term[]): Task<Row[]> {
  const streams = terms.map((term) => ({ name: "", role: "local" as const, term }));
  const sampler = new Sampler({ ...system, streams: [...system.streams, ...streams] });
  const { propagation } = sampler;
  const rows: Row[] = [];
  for (let runs = 0; propagation.work < SAMPLER_WORK && runs < MOST_ROWS / STEPS; runs++) {
    for (const _ of sampler.walk(STEPS)) {
      const values = terms.map((term) => propagation.get(term));
      rows.push(
        values.map((value) =>
          isNumber(value) ? Number(value.n) / Number(value.d) : Number(value),
        ),
      );
      yield;
    }
  }
  return rows;
}

export function* samplesOf(system: System, terms: readonly Term[]): Task<Row[]> {
  // The machine draws first values at random, and an initial condition may allow too few of them.
  const rows = canSimulate(system) ? yield* byMachine(system, terms) : [];
  return rows.length > 10 * STEPS ? rows : yield* bySampler(system, terms);
}
