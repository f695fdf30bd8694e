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
} from "../../trusted/terms.ts";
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
  const bounds = numbers.flatMap(({ name }, i) =>
    (["low", "high"] as const).flatMap((side) => {
      const bound = (value: bigint): Term =>
        apply("<=", side === "low" ? [integer(value), named(name)] : [named(name), integer(value)]);
      const seen = points.map(({ ranges }) => ranges[i][side]);
      const widest = seen.reduce((a, b) => (a < b === (side === "low") ? a : b));
      // One hint for all the points that have a bound keeps the certificate small.
      const narrower = [...new Set(seen)].filter((value) => value !== widest);
      const where = (value: bigint): Term =>
        or(points.filter((_, j) => seen[j] === value).map(isAt));
      return [bound(widest), ...narrower.map((value) => implies(where(value), bound(value)))];
    }),
  );
  return [or(points.map(isAt)), ...bounds];
}
