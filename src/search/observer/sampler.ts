// Seeded random runs of an observer, bare relations included.

import { conjunctsOf } from "../../system/relation.ts";
import { isArray } from "../../system/values.ts";
import {
  apply,
  arrayOf,
  callText,
  integer,
  isVariable,
  operate,
  Q,
  type Rational,
  Refusal,
  type Stream,
  type System,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { randomNumbers } from "../common/random.ts";
import { isParameter } from "./names.ts";
import { Propagation } from "./propagation.ts";
import { relationalRegisters } from "./structure.ts";

/** How many values a variable is offered, and how many dead ends a run may meet. */
const ATTEMPTS = 10;

/** Whether a stream of an observer is an input of one of the models. */
export function isInput({ name, role }: Stream): boolean {
  return role === "input" || isParameter(name.slice("a.".length));
}

/** The variables that stand for the models' inputs. In a relation they may be registers. */
export function drivers({ streams }: System): Term[] {
  const inputs = streams.filter(isInput);
  return subterms(inputs.map(({ term }) => term)).filter(isVariable);
}

export class Sampler {
  readonly propagation: Propagation;
  /** The registers that the inputs and the initial condition left open in some run. */
  readonly open = new Set<Term>();
  /** By call: what each uninterpreted function gave. */
  readonly results = new Map<string, Value>();
  private readonly random = randomNumbers();
  private readonly constants: Rational[];
  private readonly initial: Term[];
  private readonly always: Term[];
  /** Inputs are chosen first: from them the rest usually follows. */
  private readonly leading: Term[];
  private readonly following: Term[];
  private readonly start: number;
  private run = 0;

  /** With `evenStart`, all the open first values of one sort are alike within a run. */
  constructor(
    private readonly system: System,
    private readonly evenStart = false,
  ) {
    this.initial = conjunctsOf([system.init]);
    this.always = conjunctsOf([...system.assumptions.map(({ term }) => term), system.trans]);
    const variables = [...system.registers.map(({ variable }) => variable), ...system.inputs];
    const named = [...system.streams, ...system.properties].map(({ term }) => term);
    const nexts = system.registers.map(({ next }) => next);
    const roots = [...variables, ...this.initial, ...this.always, ...nexts, ...named];
    this.propagation = new Propagation(roots, (term, args) => this.interpret(term, args));
    this.start = this.propagation.mark();
    this.constants = this.propagation.terms.flatMap(({ value }) => (value ? [value] : []));
    const driven = new Set(drivers(system));
    const relational = relationalRegisters(system).filter(({ variable }) => driven.has(variable));
    this.leading = [...driven];
    this.following = [...variables, ...relational.map(({ next }) => next), ...system.successors];
  }

  /**
   * One more run, which may end early. It yields the number of each step while `propagation` has
   * that step's values. A dead end takes a step back, so a number may come again.
   */
  *walk(steps: number): Generator<number, void, void> {
    this.run++;
    const { registers } = this.system;
    const states = [registers.map(({ first }) => first && operate(first, []))];
    try {
      for (let step = 0, failures = 0; step < steps && failures < ATTEMPTS; ) {
        if (this.step(states[step], step === 0)) {
          yield step;
          states[++step] = registers.map(({ next }) => this.propagation.get(next));
        } else {
          failures++;
          step = Math.max(step - 1, 0);
        }
      }
    } catch (error) {
      // A number outgrew the limit, so the run ends here.
      if (!(error instanceof Refusal)) throw error;
    }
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
      if (this.evenStart && !isArray(variable)) this.offer(variable, even);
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
    if (isArray(term))
      return arrayOf(this.draw(apply("select", [term, integer(0)]), style) as Rational);
    if (sort === "Bool") {
      const place = this.propagation.indices.get(term) ?? 0;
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
    const call = callText(term, args);
    const known = this.results.get(call);
    const fits = known !== undefined && (typeof known === "boolean") === (term.sort === "Bool");
    const result = fits ? known : this.draw(term, 1);
    this.results.set(call, result);
    return result;
  }
}
