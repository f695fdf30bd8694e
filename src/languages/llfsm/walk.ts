// Seeded random runs of a machine, which go on for as long as they find something new.

import { operate, Q, type Term, type Value } from "../../trusted/terms.ts";
import { type Cell, type Entity, labelsOf } from "./reader.ts";
import { type Registers, ringletRunner } from "./ringlets.ts";

const MOST_RINGLETS = 20_000;
/** After this many ringlets with nothing new, a run starts again, and at last the search ends. */
const RESTART_AFTER = 8;
const GIVE_UP_AFTER = 400;

export const CONTROL = ["currentState", "internalState", "targetState", "previousRinglet"];

/** A point of a ringlet, and the least and greatest value that each number had there. */
export interface Point {
  readonly state: bigint;
  readonly phase: bigint;
  readonly target: bigint;
  readonly isNew: boolean;
  readonly ranges: { low: bigint; high: bigint }[];
}

function seededRandom(): (count: number) => number {
  let state = 1;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

/** Guards mostly ask for '0' and '1', and for the ends of a range. */
function randomValue(cell: Cell, random: (count: number) => number): Value {
  const { type, low, high } = cell;
  if (type.kind === "boolean") return random(2) === 1;
  const labels = labelsOf(cell);
  if (labels) return Q.rational(BigInt(random(random(8) > 0 ? 2 : labels.length)));
  const inside = low + (BigInt(random(2 ** 32)) * (high - low + 1n)) / 2n ** 32n;
  return Q.rational([low, high, inside, inside][random(4)]);
}

export function numbersOf({ cells }: Entity): Cell[] {
  return cells.filter(
    (cell) => cell.mode !== "in" && cell.type.kind !== "boolean" && !labelsOf(cell),
  );
}

/** A run-time error ends the search. */
export function visitPoints(machine: Entity, numbers: readonly Cell[]): Point[] {
  const names = machine.registers.map(({ variable }) => variable.name);
  const [control, slots] = [CONTROL, numbers.map(({ name }) => name)].map((wanted) =>
    wanted.map((name) => names.indexOf(name)),
  );
  const points = new Map<string, Point>();
  let grew = false;
  const visit = (registers: Registers): void => {
    const at = (slot: number): bigint => (registers[slot] as Q.Rational).n;
    const [state, phase, target, previous] = control.map(at);
    const isNew = state !== previous;
    const key = [state, phase, target, isNew].join();
    const ranges = points.get(key)?.ranges;
    if (!ranges)
      points.set(key, {
        state,
        phase,
        target,
        isNew,
        ranges: slots.map((slot) => ({ low: at(slot), high: at(slot) })),
      });
    grew ||= !ranges;
    for (const [i, range] of ranges?.entries() ?? []) {
      const value = at(slots[i]);
      grew ||= value < range.low || value > range.high;
      if (value < range.low) range.low = value;
      if (value > range.high) range.high = value;
    }
  };

  const [run, random] = [ringletRunner(machine, visit), seededRandom()];
  const cells = new Map(machine.cells.map((cell) => [cell.term, cell]));
  const starts: Registers[] = [
    machine.registers.map(({ first }) => operate(first as Term, []) as Value),
  ];
  let [registers, idle] = [starts[0], 0];
  for (let count = 0; count < MOST_RINGLETS && idle < GIVE_UP_AFTER; count++) {
    grew = false;
    const inputs = machine.inputs.map((input) => {
      const cell = cells.get(input);
      return cell ? randomValue(cell, random) : false;
    });
    const outcome = run(registers, inputs);
    if ("error" in outcome) break;
    idle = grew ? 0 : idle + 1;
    if (grew) starts.push(outcome.registers);
    // The latest discoveries are the likeliest to lead further.
    const restart =
      starts[starts.length - 1 - random(random(2) ? starts.length : Math.min(4, starts.length))];
    registers = (idle + 1) % RESTART_AFTER === 0 ? restart : outcome.registers;
  }
  return [...points.values()];
}
