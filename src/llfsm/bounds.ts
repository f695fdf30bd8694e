// Candidate invariants about a machine's numbers: at each point of each ringlet, the range that
// random runs saw. A counter that is far from its limit is beyond the engines without them.
import {
  and,
  apply,
  equal,
  implies,
  integer,
  type Model,
  not,
  or,
  type System,
  symbol,
  type Term,
} from "../trusted.ts";
import type { Entity } from "./reader.ts";
import { CONTROL, numbersOf, type Point, visitPoints } from "./walk.ts";

/** Over the registers of `system`, in which those of the machine have `prefix`. */
export function boundHints(system: System, model: Model, prefix = ""): Term[] {
  const machine = model as Entity;
  const present = new Set(system.registers.map(({ variable }) => variable));
  const named = (name: string): Term => symbol(prefix + name, "Int");
  const numbers = numbersOf(machine).filter(({ name }) => present.has(named(name)));
  if (numbers.length === 0 || !CONTROL.every((name) => present.has(named(name)))) return [];

  const [current, internal, next, previous] = CONTROL.map(named);
  const points = visitPoints(machine, numbers);
  const isAt = ({ state, phase, target, isNew }: Point): Term =>
    and([
      equal(current, integer(state)),
      equal(internal, integer(phase)),
      equal(next, integer(target)),
      isNew ? not(equal(previous, current)) : equal(previous, current),
    ]);
  const bounds = points.flatMap((point) =>
    point.ranges.flatMap(({ low, high }, i) => {
      const number = named(numbers[i].name);
      const sides = [
        [integer(low), number],
        [number, integer(high)],
      ];
      return sides.map((side) => implies(isAt(point), apply("<=", side)));
    }),
  );
  return [or(points.map(isAt)), ...bounds];
}
