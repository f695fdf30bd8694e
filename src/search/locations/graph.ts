// The control-flow graph of a system that was made from a program. Its Boolean registers are taken for
// the program counter, and a location is a value of that which the text of the relation can reach.
import type { Task } from "../../runtime/task.ts";
import { initialCondition } from "../../system/relation.ts";
import { isCall, isNonlinear } from "../../system/smtlib.ts";
import { isArray } from "../../system/values.ts";
import {
  and,
  FALSE,
  not,
  rootsOf,
  type System,
  substitution,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { assumed } from "../common/unrolling.ts";
import { Cofactors } from "./cofactors.ts";
import { type Command, commandsOf } from "./commands.ts";

const MOST_BITS = 24;
const MOST_LOCATIONS = 1000;
const MOST_EDGES = 5000;

export interface Location {
  /** That the program counter has this value. */
  readonly formula: Term;
  /** The least number of steps that can lead here. */
  readonly distance: number;
  /** What holds here at the first step. */
  readonly initial: Term;
  /** A formula, with the program counter's value in it. */
  readonly at: (formula: Term) => Term;
  readonly incoming: Edge[];
}

export interface Edge extends Command {
  readonly from: Location;
  /** A term over the registers, as it is after a step along the edge. */
  readonly after: (term: Term) => Term;
}

function counterOf({ registers }: System): System["registers"] {
  return registers.filter(({ variable }) => variable.sort === "Bool");
}

/** Whether it is a plain relation over numbers, with a few Booleans. */
export function mayHaveLocations(system: System): boolean {
  const { bare, registers, successors } = system;
  const bits = counterOf(system).length;
  if (!bare || bits === 0 || bits > MOST_BITS || bits === registers.length) return false;
  const isSuccessor = new Set(successors);
  const isPlain = (term: Term): boolean => !isCall(term) && !isNonlinear(term) && !isArray(term);
  return (
    registers.every(({ next }) => isSuccessor.delete(next)) &&
    subterms(rootsOf(system)).every(isPlain)
  );
}

/** The nearest first; or nothing, if the Booleans take too many values to be a program counter. */
export function* locationsOf(system: System): Task<Location[] | undefined> {
  const counter = counterOf(system);
  const [bits, nextBits] = [
    counter.map(({ variable }) => variable),
    counter.map(({ next }) => next),
  ];
  const cofactors = new Cofactors(new Set([...bits, ...nextBits]));
  const free = new Set([...system.inputs, ...system.successors]);
  const next = substitution(
    new Map(system.registers.map(({ variable, next }) => [variable, next])),
  );
  const locations = new Map<Term, Location>();

  function locationOf(values: readonly Term[], distance: number, initial = FALSE): Location {
    const formula = and(bits.map((bit, i) => (values[i] === TRUE ? bit : not(bit))));
    const assignment = new Map(bits.map((bit, i) => [bit, values[i]]));
    const at = (term: Term): Term => cofactors.of(term, assignment);
    if (!locations.has(formula))
      locations.set(formula, { formula, distance, initial, at, incoming: [] });
    return locations.get(formula) as Location;
  }

  for (const [values, rest] of cofactors.casesOf(initialCondition(system), bits)) {
    locationOf(values, 0, rest);
    if (locations.size > MOST_LOCATIONS) return undefined;
  }
  const step = and([assumed(system), system.trans]);
  let edges = 0;
  for (const from of locations.values()) {
    for (const [values, relation] of cofactors.casesOf(from.at(step), nextBits)) {
      const { incoming } = locationOf(values, from.distance + 1);
      for (const command of commandsOf(relation, free)) {
        const counted = new Map(nextBits.map((bit, i) => [bit, values[i]]));
        const resolve = (term: Term): Term => counted.get(term) ?? command.resolve(term);
        incoming.push({
          guard: command.guard,
          resolve,
          from,
          after: (term) => command.resolve(next(term)),
        });
        edges++;
      }
      if (locations.size > MOST_LOCATIONS || edges > MOST_EDGES) return undefined;
      yield;
    }
  }
  return [...locations.values()];
}
