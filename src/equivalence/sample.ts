// Seeded random runs of an observer, bare relations included. They only ever suggest.
import {
  callText,
  isVariable,
  operate,
  Q,
  type Rational,
  Refusal,
  rootsOf,
  type Stream,
  type System,
  stepVariables,
  subterms,
  type Term,
  type Value,
} from "../trusted.ts";
import { isParameter } from "./names.ts";
import { Propagation } from "./propagation.ts";
import { conjunctsOf, relationalRegisters } from "./structure.ts";

/** A term's values, one for each sampled step. A Boolean is 0 or 1. */
export type Column = readonly number[];

export interface Sample {
  /** At the first step of each run. */
  readonly first: (term: Term) => Column;
  /** At all the other steps. */
  readonly later: (term: Term) => Column;
  /** The registers that the inputs and the initial condition left open in some run. */
  readonly open: ReadonlySet<Term>;
}

const RUNS = 24;
const STEPS = 16;
/** Sampling stops early after looking at this many terms. */
const WORK = 600_000;
/** How many values a variable is offered, and how many dead ends a run may meet. */
const ATTEMPTS = 10;

/** Park and Miller's generator. */
function randomNumbers(): () => number {
  let state = 20_080_917;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Whether a stream of an observer is an input of one of the models. */
export function isInput({ name, role }: Stream): boolean {
  return role === "input" || isParameter(name.slice("a.".length));
}

/** The variables that stand for the models' inputs. In a relation they may be registers. */
export function drivers({ streams }: System): Term[] {
  const inputs = streams.filter(isInput);
  return subterms(inputs.map(({ term }) => term)).filter(isVariable);
}

class Sampler {
  readonly propagation: Propagation;
  readonly open = new Set<Term>();
  private readonly random = randomNumbers();
  private readonly results = new Map<string, Value>();
  private readonly constants: Rational[];
  private readonly initial: Term[];
  private readonly always: Term[];
  /** Inputs are chosen first: from them the rest usually follows. */
  private readonly leading: Term[];
  private readonly following: Term[];
  private readonly start: number;
  private run = 0;

  constructor(
    private readonly system: System,
    private readonly evenStart: boolean,
  ) {
    this.initial = conjunctsOf([system.init]);
    this.always = conjunctsOf([...system.assumptions.map(({ term }) => term), system.trans]);
    const variables = [...system.registers.map(({ variable }) => variable), ...system.inputs];
    const named = rootsOf({ ...system, assumptions: [] }).slice(2);
    const roots = [...stepVariables(system), ...this.initial, ...this.always, ...named];
    this.propagation = new Propagation(roots, (term, args) => this.interpret(term, args));
    this.start = this.propagation.mark();
    this.constants = this.propagation.terms.flatMap(({ value }) => (value ? [value] : []));
    const driven = new Set(drivers(system));
    const relational = relationalRegisters(system).filter(({ variable }) => driven.has(variable));
    this.leading = [...driven];
    this.following = [...variables, ...relational.map(({ next }) => next), ...system.successors];
  }

  /** The values of all terms at each step of one more run, which may end early. */
  nextRun(): Float64Array[] {
    this.run++;
    const { registers } = this.system;
    const states = [registers.map(({ first }) => first && operate(first, []))];
    const rows: Float64Array[] = [];
    for (let failures = 0; rows.length < STEPS && failures < ATTEMPTS; ) {
      if (this.step(states[rows.length], rows.length === 0)) {
        rows.push(Float64Array.from(this.propagation.values, approximate));
        states[rows.length] = registers.map(({ next }) => this.propagation.get(next));
      } else if (++failures < ATTEMPTS) rows.pop();
    }
    return rows;
  }

  private step(state: readonly (Value | undefined)[], isFirst: boolean): boolean {
    const { propagation, system } = this;
    propagation.undo(this.start);
    const given = system.registers.every(({ variable }, i) => {
      const value = state[i];
      return value === undefined || propagation.set(variable, value);
    });
    const required = isFirst ? [...this.initial, ...this.always] : this.always;
    if (!given || !required.every((formula) => propagation.set(formula, true))) return false;
    if (!this.leading.every((variable) => this.choose(variable))) return false;
    const open = system.registers.filter(({ variable }) => propagation.get(variable) === undefined);
    for (const { variable } of open) {
      this.open.add(variable);
      const even = variable.sort === "Bool" ? this.run % 2 === 0 : Q.rational(BigInt(this.run % 3));
      if (this.evenStart) this.offer(variable, even);
    }
    return this.following.every((variable) => this.choose(variable));
  }

  private choose(variable: Term): boolean {
    if (this.propagation.get(variable) !== undefined) return true;
    const value = this.draw(variable, this.run);
    if (this.offer(variable, value)) return true;
    if (typeof value === "boolean") return this.offer(variable, !value);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (this.offer(variable, this.draw(variable, attempt))) return true;
    }
    return false;
  }

  private offer(variable: Term, value: Value): boolean {
    const mark = this.propagation.mark();
    if (this.propagation.set(variable, value)) return true;
    this.propagation.undo(mark);
    return false;
  }

  /** Each `style` has its own odds, since a model may move only on rare or on steady inputs. */
  private draw(term: Term, style: number): Value {
    const { sort } = term;
    const below = (bound: number): number => Math.floor(this.random() * bound);
    if (sort === "Bool") {
      const place = this.propagation.indices.get(term) as number;
      const own = [0.05, 0.5, 0.95][Math.floor(Math.abs(Math.sin(place * style)) * 1000) % 3];
      return this.random() < [own, 0.5, 0.15, own, 0.85][style % 5];
    }
    if (style % 3 === 0 && this.constants.length > 0) {
      const near = Q.add(
        this.constants[below(this.constants.length)],
        Q.rational(BigInt(below(3) - 1)),
      );
      return sort === "Int" ? Q.floor(near) : near;
    }
    return Q.rational(BigInt(style % 3 === 1 ? below(5) : below(24) - 6));
  }

  private interpret(term: Term, args: readonly Value[]): Value {
    const call = `${term.sort} ${callText(term, args)}`;
    const result = this.results.get(call) ?? this.draw(term, 1);
    this.results.set(call, result);
    return result;
  }
}

function approximate(value: Value | undefined): number {
  return typeof value === "object" ? Number(value.n) / Number(value.d) : Number(value);
}

/** With `evenStart`, all the open first values of one sort are alike within a run. */
export function sample(observer: System, evenStart = false): Sample {
  const sampler = new Sampler(observer, evenStart);
  const { propagation, open } = sampler;
  const runs: Float64Array[][] = [];
  for (let run = 0; run < RUNS && propagation.work < WORK; run++) {
    try {
      runs.push(sampler.nextRun());
    } catch (error) {
      // A number outgrew the limit, and the run is of no use.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const columns = (rows: readonly Float64Array[]): ((term: Term) => Column) => {
    const known = new Map<Term, Column>();
    return (term) => {
      const index = propagation.indices.get(term) as number;
      const column = known.get(term) ?? rows.map((row) => row[index]);
      known.set(term, column);
      return column;
    };
  };
  return {
    first: columns(runs.flatMap((rows) => rows.slice(0, 1))),
    later: columns(runs.flatMap((rows) => rows.slice(1))),
    open,
  };
}
