// An interval for each integer of a design, by abstract interpretation. No solver is asked, so a
// model gives the same types on every machine. The certificate then proves what was relied on.
import {
  isVariable,
  type Register,
  type System,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import type { Cone } from "./cone.ts";
import { NO_FACTS, Reasoner } from "./facts.ts";
import { contains, type Interval, isSame, join, meet, spanning } from "./intervals.ts";

/** The terms that are looked at for one choice. */
const FUEL = 120;
/** How often a counter grows before it jumps to the next constant of the model, and then to no end. */
const STEPS = 2;
const JUMPS = 200;
/** Wider than any type. */
const ANY: Interval = { low: -(1n << 1100n), high: 1n << 1100n };
const ZERO: Interval = { low: 0n, high: 0n };

export interface Given {
  /** Of each input, and of the first value of each register that is not reset. */
  readonly free: ReadonlyMap<Term, Interval>;
  /** What a stream must fit. Beyond it the design need not agree with the model. */
  readonly limits: ReadonlyMap<Term, Interval>;
  /** What is known already to hold wherever the term is read. */
  readonly proved: ReadonlyMap<Term, Interval>;
  /** Whether a stream that may not fit keeps all of its limit, so that it wraps around in it. */
  readonly wraps: boolean;
}

/** Whether a register's next value is computed from its own. */
function counts({ variable, next }: Register, nexts: ReadonlyMap<Term, Term>): boolean {
  const sources = (term: Term): readonly Term[] =>
    [nexts.get(term) ?? term.args].flat().filter(({ sort }) => sort === "Int");
  const sums = subterms([next], sources).filter(({ op, args }) => args.length > 0 && op !== "ite");
  return subterms(sums, sources).includes(variable);
}

export class Ranges {
  readonly #held = new Map<Term, Interval | undefined>();
  readonly #exact = new Map<Term, Interval | undefined>();
  readonly #assumed: ReadonlyMap<Term, Interval>;
  readonly #registers: readonly Register[];
  readonly #known = (term: Term): Interval | undefined =>
    term.value ? spanning(term.value.n) : this.#held.get(term);

  constructor(
    system: System,
    private readonly cone: Cone,
    private readonly given: Given,
  ) {
    this.#assumed = this.#assumedOf(system);
    this.#registers = system.registers.filter(
      ({ variable }) => variable.sort === "Int" && cone.terms.has(variable),
    );
    // An input that no stream names is a value that the model leaves open. The hardware takes 0.
    for (const input of system.inputs) this.#setVariable(input, given.free.get(input) ?? ZERO);
    for (const register of this.#registers)
      this.#setVariable(register.variable, this.#start(register));
    this.#ascend();
    this.#descend();
  }

  /** What a signal for this term holds, wherever its value is read and nothing has overflowed. */
  of(term: Term): Interval {
    if (!term.value && !this.#held.has(term)) {
      const open = (each: Term): readonly Term[] => (this.#held.has(each) ? [] : each.args);
      for (const each of subterms([term], open)) if (!this.#held.has(each)) this.#compute(each);
    }
    return this.#known(term) ?? ZERO;
  }

  /** The same before it is cut to its limit. For a register, that is of what it is given. */
  exact(term: Term): Interval {
    return this.#exact.get(term) ?? this.of(term);
  }

  #assumedOf({ assumptions }: System): ReadonlyMap<Term, Interval> {
    const inputs = (term: Term): Interval | undefined =>
      isVariable(term) && !this.cone.unguarded.has(term) ? this.given.free.get(term) : undefined;
    const known = (term: Term): Interval =>
      term.value ? spanning(term.value.n) : (inputs(term) ?? ANY);
    const found = new Map<Term, Interval>();
    for (const { term } of assumptions) {
      const reasoner = new Reasoner((each) => found.get(each) ?? known(each), FUEL);
      for (const [each, interval] of reasoner.assuming(term, true, NO_FACTS)?.intervals ?? []) {
        found.set(each, interval);
      }
    }
    for (const [term, interval] of this.given.proved)
      found.set(term, meet(interval, found.get(term) ?? ANY) ?? interval);
    return found;
  }

  /** A register whose first value nothing reads starts with none. */
  #start({ variable, first }: Register): Interval | undefined {
    return first ? this.#known(first) : this.given.free.get(variable);
  }

  #limited(term: Term, computed?: Interval): Interval | undefined {
    const exact = meet(computed, this.#assumed.get(term) ?? ANY);
    this.#exact.set(term, exact);
    const limit = this.given.limits.get(term);
    if (!exact || !limit || contains(limit, exact)) return exact;
    return (!this.given.wraps && meet(limit, exact)) || limit;
  }

  #setVariable(variable: Term, interval?: Interval): boolean {
    const before = this.#held.get(variable);
    this.#held.set(variable, this.#limited(variable, interval));
    return !isSame(before, this.#held.get(variable));
  }

  #compute(term: Term): void {
    if (term.sort !== "Int" || term.args.length === 0) return;
    const computed = new Reasoner(this.#known, FUEL).computed(term, NO_FACTS);
    this.#held.set(term, this.#limited(term, computed));
  }

  /** Computes the terms that depend on `changed`, or all of them. */
  #propagate(changed?: Set<Term>): void {
    for (const term of this.cone.terms) {
      if (changed && !term.args.some((arg) => changed.has(arg))) continue;
      changed?.add(term);
      this.#compute(term);
    }
  }

  #ascend(): void {
    const nexts = new Map(this.#registers.map(({ variable, next }) => [variable, next]));
    const numerals = [...this.cone.terms].flatMap(({ value }) => value?.n ?? []);
    const near = new Set([0n, ...numerals.flatMap((n) => [n - 1n, n, n + 1n])]);
    const stops = [...near].sort((a, b) => (a < b ? -1 : 1));
    const growths = new Map<Term, number>();
    const counters = new Map<Term, boolean>();
    const widened = (register: Register, before: Interval, after: Interval): Interval => {
      const { variable } = register;
      const growth = (growths.get(variable) ?? 0) + 1;
      growths.set(variable, growth);
      if (growth <= STEPS) return after;
      if (!counters.has(variable)) counters.set(variable, counts(register, nexts));
      if (!counters.get(variable) && growth <= JUMPS) return after;
      const open = growth <= JUMPS ? stops : [];
      return {
        low: after.low < before.low ? (open.findLast((n) => n <= after.low) ?? ANY.low) : after.low,
        high:
          after.high > before.high ? (open.find((n) => n >= after.high) ?? ANY.high) : after.high,
      };
    };
    this.#propagate();
    for (let changed = new Set<Term>(); ; changed = new Set()) {
      for (const register of this.#registers) {
        const { variable, next } = register;
        const before = this.#held.get(variable);
        const after = join(before, this.#known(next));
        if (isSame(before, after)) continue;
        const grown = before && after ? widened(register, before, after) : after;
        if (this.#setVariable(variable, grown)) changed.add(variable);
      }
      if (changed.size === 0) return;
      this.#propagate(changed);
    }
  }

  /** Takes back what the jumps gave away. Each round leaves an invariant. */
  #descend(): void {
    for (let round = 0; round < JUMPS; round++) {
      const changed = new Set<Term>();
      for (const register of this.#registers) {
        const { variable, next } = register;
        const reached = join(this.#start(register), this.#known(next));
        if (this.#setVariable(variable, reached)) changed.add(variable);
      }
      if (changed.size === 0) return;
      this.#propagate(changed);
    }
  }
}
