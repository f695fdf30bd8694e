// The reduced Kripke structure: a machine is seen only before and after each ringlet.
import { type Machine, portName, type Variable } from "../../languages/llfsm/machine.ts";

/** A `std_logic` is one character, and a vector is its characters from left to right. */
export type KripkeValue = boolean | number | string;

export interface KripkeState {
  readonly kind: "read" | "write";
  /** The state whose ringlet this begins or ends. */
  readonly state: string;
  /** In a Write state, the state of the next ringlet. */
  readonly nextState?: string;
  /** Whether the ringlet that starts next runs OnEntry. */
  readonly executeOnEntry: boolean;
  readonly values: ReadonlyMap<string, KripkeValue>;
  /** Indices of states. Those of a Write state are consecutive, as are the initial ones. */
  readonly successors: readonly number[];
}

export interface Kripke {
  readonly machine: Machine;
  readonly initial: readonly number[];
  readonly states: readonly KripkeState[];
}

/** A signal whose value is part of some Kripke state. */
export interface Observed {
  readonly name: string;
  readonly variable: Variable;
  /** Whether one ringlet hands it to the next. If not, it is in Read states only. */
  readonly carried: boolean;
}

/**
 * An input's snapshot is overwritten before each use, unless some guard uses a stale one. An
 * output's port equals its snapshot between ringlets, unless only the port has an initial value.
 */
export function observedSignals({ variables, states }: Machine): Observed[] {
  const stale = new Set(states.flatMap((state) => state.stale));
  return variables.flatMap((variable) => {
    const { name, role, initial } = variable;
    const own = { name, variable, carried: role !== "input" || stale.has(variable) };
    const differs = role === "output" && initial !== undefined;
    return differs ? [own, { name: portName(variable), variable, carried: true }] : [own];
  });
}

export function ringletCount({ states }: Kripke): number {
  return states.filter(({ kind }) => kind === "read").length;
}
