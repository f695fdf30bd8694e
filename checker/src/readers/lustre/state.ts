// The system as it is being built: its free values, its registers, and all that types assume.

import { FALSE, type Term, TRUE } from "../../formulas.ts";
import {
  type Assumption,
  DEFINITIONAL,
  type Property,
  type Stream,
  type System,
} from "../../system.ts";
import { distinctNames } from "../names.ts";
import type { Delay, Place } from "./places.ts";
import type { Scalar, Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import type { Note } from "./tokens.ts";
import { map, type Value } from "./values.ts";

const { BOOL, INT, fixed, integer, operation, termOf, unknown } = signals;

/** A part of the system that has a signal where it will have a term. */
type Pending<T> = Omit<T, "term"> & { readonly signal: Signal };

interface PendingRegister {
  readonly signal: Signal;
  /** What the instance sees: under a restart, that is not always the variable. */
  readonly read: Signal;
  readonly next: Signal;
  readonly first: Term | undefined;
}

/** Shared by the instances that tick together. With no `active`, that is at every step. */
export interface Clock {
  readonly prefix: string;
  readonly active?: Signal;
  /** Where this is true, each register is as it was before the first step. */
  readonly reset?: Signal;
}

/** The clock that ticks where `outer` does and `on` is true. It starts afresh where `restart` is. */
export function subclock(outer: Clock, prefix: string, on?: Signal, restart?: Signal): Clock {
  const join = (op: "and" | "or", a?: Signal, b?: Signal): Signal | undefined =>
    a && b ? signals.junction(op, [a, b]) : (a ?? b);
  const active = join("and", outer.active, on);
  const reset = join("or", outer.reset, restart && join("and", active, restart));
  return { prefix, active, reset };
}

export const ALWAYS: Clock = { prefix: "" };

function initName({ prefix }: Clock): string {
  return `${prefix}%init`;
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}

function resolved<T>({ signal, ...rest }: T & { signal: Signal }) {
  return { ...rest, term: termOf(signal) };
}

export class State {
  readonly assumptions: Pending<Assumption>[] = [];
  readonly properties: Pending<Property>[] = [];
  readonly streams: Pending<Stream>[] = [];
  /** These two are for the caveats, and have no part in the system. */
  readonly notes: Note[] = [];
  readonly places = new Map<Signal, Place>();
  readonly switches: Signal[] = [];
  /** What the forms demand of the finished system. */
  readonly demands: ((system: System) => void)[] = [];
  private readonly inputs: Signal[] = [];
  private readonly choices: Signal[] = [];
  private readonly typeAssumptions = new Map<string, Pending<Assumption>>();
  private readonly registers = new Map<string, PendingRegister>();

  /** A name is asked for twice only where it is one register: `pre x`, INIT, STEP, a function. */
  register(
    name: string,
    type: Scalar,
    clock: Clock,
    step = (r: Signal) => r,
    first?: Term,
  ): Signal {
    const known = this.registers.get(name);
    if (known) return known.read;
    const signal = unknown(type, name);
    let read = signal;
    if (clock.reset) {
      const fresh = first ? fixed(type, first) : this.choice(`${name}~reset`, type);
      this.assumeWord(`${name}~reset`, fresh);
      read = signals.choose(clock.reset, fresh, signal);
    }
    const ticked = step(read);
    const next = clock.active ? signals.choose(clock.active, ticked, read) : ticked;
    this.registers.set(name, { signal, read, next, first });
    this.assumeWord(name, signal);
    return read;
  }

  private choice(name: string, type: Scalar): Signal {
    const input = unknown(type, name);
    this.choices.push(input);
    return input;
  }

  /** Any value of the shape of `like`, at each step. It takes no assumption. */
  arbitrary(name: string, like: Value): Value {
    return map(like, ({ type }, path) => signals.arbitrary(this.choice(name + path, type)));
  }

  /** A fixed, unknown function of `args`. */
  applied(name: string, like: Value, args: Signal[]): Value {
    return map(like, ({ type }, path) => {
      if (args.length > 0) return signals.arbitrary(unknown(type, name + path, args));
      return signals.arbitrary(this.register(name + path, type, ALWAYS));
    });
  }

  /** The next value of `signal`, if it is a register. */
  nextOf(signal: Signal): Signal | undefined {
    if (signal.args.length > 0) return undefined;
    const register = this.registers.get(termOf(signal).name);
    return register?.signal === signal ? register.next : undefined;
  }

  init(clock: Clock): Signal {
    return this.register(initName(clock), BOOL, clock, () => fixed(BOOL, FALSE), TRUE);
  }

  step(clock: Clock): Signal {
    const next = (step: Signal): Signal => operation(INT, "+", step, integer(1));
    return this.register(`${clock.prefix}%step`, INT, clock, next, integer(0).term);
  }

  /** An input of the main node, or a free constant. */
  free(name: string, declared: Value, constant: boolean): Value {
    return map(declared, ({ type }, path) => {
      const x = constant ? this.register(name + path, type, ALWAYS) : unknown(type, name + path);
      this.assumeType(name + path, x);
      if (constant) return fixed(type, termOf(x));
      this.assumeWord(name + path, x);
      this.inputs.push(x);
      return x;
    });
  }

  /** Only the first value is assumed of its type: the later ones are defined, and may not be. */
  pre(
    name: string,
    value: Value,
    clock: Clock,
    occurrence: Pick<Delay, "at" | "temporal" | "prefix" | "given">,
  ): Value {
    const delay = { ...occurrence, init: initName(clock), active: clock.active };
    return map(value, (operand, path) => {
      const signal = this.register(name + path, operand.type, clock, () => operand);
      this.assumeType(name + path, signal, clock);
      if (clock.reset) return signal;
      return this.markSignal(signal, { kind: "delay", ...delay, operand });
    });
  }

  /** A signal with the same term, whose uses are those of this one place. */
  markSignal(signal: Signal, place: Place): Signal {
    const marked = signals.alias(signal);
    this.places.set(marked, place);
    return marked;
  }

  mark(value: Value, place: Place): Value {
    if (value.kind === "scalar") return this.markSignal(value, place);
    return { ...value, parts: value.parts.map((part) => this.mark(part, place)) };
  }

  /** `x` is a variable that nothing defines: ever, or up to the first tick of `until`. */
  private assumeType(name: string, x: Signal, until?: Clock): void {
    if (!signals.isBounded(x.type)) return;
    const range = signals.range(x);
    const signal = until ? operation(BOOL, "=>", this.init(until), range) : range;
    this.typeAssumptions.set(name, { name: `the type of ${name}`, signal });
  }

  /** No operator takes a word out of its range, so this is assumed at every step. */
  private assumeWord(name: string, x: Signal): void {
    const { word } = x.type;
    if (!word) return;
    const signal = signals.computed(BOOL, [x], ([term]) => word.inRange(term));
    this.typeAssumptions.set(name, { name: `the type of ${name}`, signal, typing: true });
  }

  /** Every stream gets its term, used or not, so no cycle goes unseen. */
  finish(untangle: (start: Signal) => boolean): System {
    for (const { signal } of this.streams) signals.resolve(signal, untangle);
    const streams = this.streams.map(resolved);
    const names = distinctNames(this.properties.map(({ name }) => name));
    const properties = this.properties.map((one, i) => resolved({ ...one, name: names[i] }));
    const inputs = [...this.inputs.map(termOf), ...this.choices.map(termOf).sort(byName)];
    const registers = [...this.registers.values()]
      .map(({ signal, first, next }) => ({ variable: termOf(signal), first, next: termOf(next) }))
      .sort((a, b) => byName(a.variable, b.variable));
    const ofTypes = [...this.typeAssumptions.values()].sort(byName);
    const assumptions = [...ofTypes, ...this.assumptions].map(resolved);
    const system = { ...DEFINITIONAL, inputs, registers, assumptions, properties, streams };
    for (const demand of this.demands) demand(system);
    return this.switches.length > 0 ? { ...system, switches: this.switches.map(termOf) } : system;
  }
}
