// The system as it is being built: its free values and registers, and all that types assume.
import { FALSE, integer as numeral, type Term, TRUE } from "../../formulas.ts";
import {
  BOOL,
  choose,
  fixed,
  INT,
  integer,
  operation,
  range,
  type Signal,
  unknown,
} from "./signals.ts";
import type { Token } from "./tokens.ts";
import { map, type Type, type Value } from "./values.ts";

export interface Entry {
  readonly name: string;
  readonly signal: Signal;
}

export interface Placed extends Entry {
  readonly at: Token;
}

/** Shared by the instances that tick together. With no `active`, that is at every step. */
export interface Clock {
  readonly prefix: string;
  readonly active?: Signal;
}

export function guard({ active }: Clock, condition: Signal): Signal {
  return active ? operation(BOOL, "=>", active, condition) : condition;
}

export function tick({ active }: Clock, next: Signal, register: Signal): Signal {
  return active ? choose(active, next, register) : next;
}

export class State {
  readonly inputs: Signal[] = [];
  readonly indexInputs: Entry[] = [];
  readonly registers: (Entry & { readonly next: Signal; readonly first?: Term })[] = [];
  readonly typeAssumptions: Entry[] = [];
  readonly assumptions: Placed[] = [];
  readonly properties: (Placed & { readonly kind: "invariant" | "reachable" })[] = [];
  readonly streams: (Placed & { readonly role: "input" | "output" | "local" })[] = [];
  private readonly shared = new Map<string, Value>();

  /** The same value for each use of the name. */
  once<V extends Value>(name: string, make: () => V): V {
    if (!this.shared.has(name)) this.shared.set(name, make());
    return this.shared.get(name) as V;
  }

  input(name: string, type: Type): Value {
    return map(type, (leaf, path) => {
      const signal = unknown(leaf.type, name + path);
      this.inputs.push(signal);
      return this.assumeType(name + path, signal);
    });
  }

  /** A register that keeps its free first value. Its type is not yet assumed. */
  rigid(name: string, type: Signal["type"]): Signal {
    const signal = unknown(type, name);
    this.registers.push({ name, signal, next: signal });
    return signal;
  }

  freeConstant(name: string, type: Type): Value {
    return map(type, (leaf, path) => {
      const signal = this.assumeType(name + path, this.rigid(name + path, leaf.type));
      return fixed(leaf.type, signal.build([]));
    });
  }

  /** Only the first value is assumed of its type: the later ones are defined, and may not be. */
  pre(name: string, value: Value, clock: Clock): Value {
    return map(value, (next: Signal, path) => {
      const signal = unknown(next.type, name + path);
      this.registers.push({ name: name + path, signal, next: tick(clock, next, signal) });
      return this.assumeType(name + path, signal, clock);
    });
  }

  init(clock: Clock): Signal {
    return this.counter(`${clock.prefix}%init`, clock, TRUE, () => fixed(BOOL, FALSE));
  }

  step(clock: Clock): Signal {
    const next = (step: Signal): Signal => operation(INT, "+", step, integer(1));
    return this.counter(`${clock.prefix}%step`, clock, numeral(0), next);
  }

  private counter(name: string, clock: Clock, first: Term, next: (x: Signal) => Signal): Signal {
    return this.once(name, () => {
      const signal = unknown(first === TRUE ? BOOL : INT, name);
      this.registers.push({ name, signal, first, next: tick(clock, next(signal), signal) });
      return signal;
    });
  }

  /** `free` is a variable that nothing defines: ever, or up to the first tick of `until`. */
  private assumeType(name: string, free: Signal, until?: Clock): Signal {
    const bounded = range(free);
    if (bounded) {
      const signal = until ? operation(BOOL, "=>", this.init(until), bounded) : bounded;
      this.typeAssumptions.push({ name: `the type of ${name}`, signal });
    }
    return free;
  }
}
