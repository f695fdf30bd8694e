// The system as it is being built: its free values, its registers, and all that types assume.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { DEFINITIONAL, type Property, type Stream, type System } from "../../system.ts";
import type { Scalar, Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import { map, type Value } from "./values.ts";

type Pending<T> = Omit<T, "term"> & { readonly signal: Signal };
const { BOOL, INT, fixed, integer, operation, termOf, unknown } = signals;

/** Shared by the instances that tick together. With no `active`, that is at every step. */
export type Clock = { readonly prefix: string; readonly active?: Signal };

export const ALWAYS: Clock = { prefix: "" };

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

function resolved<T>({ signal, ...rest }: T & { signal: Signal }) {
  return { ...rest, term: termOf(signal) };
}

export class State {
  readonly indexInputs: Signal[] = [];
  readonly assumptions: Pending<{ name: string }>[] = [];
  readonly properties: Pending<Property>[] = [];
  readonly streams: Pending<Stream>[] = [];
  private readonly inputs: Signal[] = [];
  private readonly typed = new Map<string, Pending<{ name: string }>>();
  private readonly registers = new Map<string, { signal: Signal; next: Signal; first?: Term }>();

  /** A name is asked for twice only where it is one register: `pre x`, INIT, STEP, a function. */
  register(name: string, type: Scalar, clock: Clock, next = (r: Signal) => r, first?: Term) {
    const known = this.registers.get(name);
    if (known) return known.signal;
    const signal = unknown(type, name);
    const ticked = clock.active ? signals.choose(clock.active, next(signal), signal) : next(signal);
    this.registers.set(name, { signal, next: ticked, first });
    return signal;
  }

  init(clock: Clock): Signal {
    return this.register(`${clock.prefix}%init`, BOOL, clock, () => fixed(BOOL, FALSE), TRUE);
  }

  step(clock: Clock): Signal {
    const next = (step: Signal): Signal => operation(INT, "+", step, integer(1));
    return this.register(`${clock.prefix}%step`, INT, clock, next, integer(0).term);
  }

  /** An input of the main node, or a free constant. */
  free(name: string, type: Value, constant: boolean): Value {
    return map(type, ({ type }, path) => {
      const x = constant ? this.register(name + path, type, ALWAYS) : unknown(type, name + path);
      this.assumeType(name + path, x);
      if (!constant) this.inputs.push(x);
      return constant ? fixed(type, termOf(x)) : x;
    });
  }

  /** Only the first value is assumed of its type: the later ones are defined, and may not be. */
  pre(name: string, value: Value, clock: Clock): Value {
    return map(value, (next, path) => {
      const signal = this.register(name + path, next.type, clock, () => next);
      this.assumeType(name + path, signal, clock);
      return signal;
    });
  }

  /** `x` is a variable that nothing defines: ever, or up to the first tick of `until`. */
  private assumeType(name: string, x: Signal, until?: Clock): void {
    if ((x.type.low ?? x.type.high) === undefined) return;
    const range = signals.range(x);
    const signal = until ? operation(BOOL, "=>", this.init(until), range) : range;
    this.typed.set(name, { name: `the type of ${name}`, signal });
  }

  /** Every stream gets its term, used or not, so no cycle goes unseen. */
  finish(): System {
    const streams = this.streams.map(resolved);
    const uses = new Map<string, number>();
    const properties = this.properties.map((property) => {
      let [name, n] = [property.name, uses.get(property.name) ?? 1];
      while (uses.has(name)) name = `${property.name}#${++n}`;
      uses.set(name, 1).set(property.name, n);
      return resolved({ ...property, name });
    });
    const inputs = [...this.inputs.map(termOf), ...this.indexInputs.map(termOf).sort(byName)];
    const registers = [...this.registers.values()]
      .map(({ signal, first, next }) => ({ variable: termOf(signal), first, next: termOf(next) }))
      .sort((a, b) => byName(a.variable, b.variable));
    const typed = [...this.typed.values()].sort(byName);
    const assumptions = [...typed, ...this.assumptions].map(resolved);
    return { ...DEFINITIONAL, inputs, registers, assumptions, properties, streams };
  }
}
