// The steps from a partial state. A variable with no value gets one from an equation that must
// hold, or else each in turn, and only once something reads it.
import { Undecided } from "../../solvers/common/solving.ts";
import type { Scalar } from "../../solvers/smt/model/evaluate.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { rootsOf, type System, stepVariables, subterms, type Term } from "../../trusted/terms.ts";
import type { Domains } from "./domains.ts";
import { type Cell, LazyEvaluation, type Mask } from "./lazy.ts";

/** By register. One with no value can have any of its type. */
export type State = readonly (Scalar | undefined)[];

/** What was chosen in a step: a value, or a variable that is equal. */
export type Choices = readonly (readonly [
  variable: Term,
  value: Scalar | undefined,
  same?: Term,
])[];

export interface Move {
  readonly choices: Choices;
  readonly to: State;
  /** By register of `to`: the registers that its value was computed from. */
  readonly reads: readonly Mask[];
  /** By register that has no value in `to`: the variable that it copies, unless that is itself. */
  readonly origins: ReadonlyMap<number, Term>;
}

interface Goals {
  readonly cell: Cell;
  readonly wanted: boolean;
  /** Where the goal is a bound that each value of this variable's domain meets. */
  readonly bounded?: Cell;
  readonly rest: Goals | undefined;
}

/** It yields whether the evaluation now holds a solution, so that it also yields where it finds none. */
type Solutions = Generator<boolean, void, void>;

export class Steps {
  /**
   * The registers that ruled a step out, since `enter`. A goal that holds needs none: a state in
   * which it fails has only fewer steps.
   */
  reads: Mask = 0n;
  private readonly lazy: LazyEvaluation;
  private readonly registers: readonly Cell[];
  private readonly nexts: readonly Cell[];
  private readonly bits: readonly Mask[];
  private readonly ofStep: Goals | undefined;
  private readonly ofMove: Goals | undefined;
  private known = 0;

  constructor(
    private readonly system: System,
    private readonly domains: Domains,
  ) {
    const { registers, successors, assumptions, trans } = system;
    const firsts = registers.flatMap(({ first }) => first ?? []);
    const roots = [...stepVariables(system), ...successors, ...firsts, ...rootsOf(system)];
    this.lazy = new LazyEvaluation(subterms(roots));
    this.registers = registers.map(({ variable }) => this.lazy.cellOf(variable));
    this.nexts = registers.map(({ next }) => this.lazy.cellOf(next));
    this.bits = registers.map((_, i) => 1n << BigInt(i));
    const assumed = assumptions.map(({ term }) => term);
    this.ofStep = this.goalsOf(assumed);
    this.ofMove = this.goalsOf([...assumed, trans]);
  }

  enter(state: State): void {
    this.lazy.undoTo(0);
    for (const [i, value] of state.entries()) {
      if (value !== undefined) this.lazy.assign(this.registers[i], value, this.bits[i]);
    }
    this.known = this.lazy.trail.length;
    this.reads = 0n;
  }

  /** The initial states, each as the end of a move that keeps every register. */
  starts(): Generator<Move | undefined, void, void> {
    const { lazy, system } = this;
    const bounds = system.assumptions.map(({ term }) => term);
    const stated = conjunctsOf(bounds).filter((term) => this.domains.bounds.has(term));
    this.enter(system.registers.map(({ first }) => first && lazy.cellOf(first).value));
    return this.movesBy(this.goalsOf([system.init, ...stated]), this.registers);
  }

  moves(): Generator<Move | undefined, void, void> {
    return this.movesBy(this.ofMove, this.nexts);
  }

  /** The choices with which the state breaks the formula, if there are any. */
  *breach(formula: Term): Generator<undefined, Choices | undefined, void> {
    const goals = { cell: this.lazy.cellOf(formula), wanted: false, rest: this.ofStep };
    // What the state alone decides then stays known, for the other formulas too.
    this.lazy.evaluate(goals.cell);
    const mark = this.lazy.trail.length;
    for (const isSolved of this.solve(goals)) {
      if (!isSolved) yield;
      else {
        const choices = this.choices();
        this.lazy.undoTo(mark);
        return choices;
      }
    }
    return undefined;
  }

  /** The bounds come last, when each variable that gets a value has it. */
  private goalsOf(formulas: readonly Term[]): Goals | undefined {
    const { lazy, domains } = this;
    const rank = (term: Term): number => Number(domains.bounds.has(term));
    return conjunctsOf(formulas)
      .sort((a, b) => rank(a) - rank(b))
      .reduceRight((rest: Goals | undefined, term) => {
        const variable = domains.bounds.get(term);
        return {
          cell: lazy.cellOf(term),
          wanted: true,
          bounded: variable && lazy.cellOf(variable),
          rest,
        };
      }, undefined);
  }

  private choices(): Choices {
    const variables = this.lazy.trail.slice(this.known).filter(({ isVariable }) => isVariable);
    return variables.map(({ term, value, alias }) => [term, value, alias?.term]);
  }

  private *eachValue(variable: Cell, then: () => Solutions): Solutions {
    const { values } = this.domains.of(variable.term);
    if (!values) throw new Undecided();
    const mark = this.lazy.trail.length;
    for (const value of values) {
      this.lazy.assign(variable, value, 0n);
      yield* then();
      this.lazy.undoTo(mark);
    }
  }

  private isLike(a: Term, b: Term): boolean {
    return this.domains.of(a).type === this.domains.of(b).type;
  }

  /** Makes an equation hold by giving a variable on one side the value of the other. */
  private bind([a, b]: readonly Cell[]): boolean {
    const { lazy } = this;
    const [left, right] = [a, b].map((side) => (side.isVariable ? lazy.evaluate(side) : undefined));
    if (left && right) {
      if (!this.isLike(left.term, right.term)) return false;
      if (left !== right) lazy.equate(left, right);
      return true;
    }
    const [variable, other] = left ? [left, b] : [right, a];
    if (!variable || lazy.evaluate(other)) return false;
    lazy.assign(variable, other.value as Scalar, other.reads);
    return true;
  }

  private *solve(first: Goals | undefined): Solutions {
    const { lazy } = this;
    const mark = lazy.trail.length;
    let goals = first;
    for (; goals; goals = goals.rest) {
      const { cell, wanted, bounded, rest } = goals;
      const { term, args } = cell;
      if (bounded && lazy.evaluate(bounded)) continue;
      if (term.op === "not" || term.op === (wanted ? "and" : "or")) {
        const sign = wanted !== (term.op === "not");
        const parts = args.reduceRight((rest, cell) => ({ cell, wanted: sign, rest }), rest);
        goals = { ...goals, rest: parts };
        continue;
      }
      const waitsFor = lazy.evaluate(cell);
      if (!waitsFor) {
        if (cell.value === wanted) continue;
        this.reads |= cell.reads;
        yield false;
      } else if (cell.isVariable) {
        lazy.assign(waitsFor, wanted, 0n);
        continue;
      } else if (term.op === "=" && wanted && this.bind(args)) continue;
      else if (term.op === "ite" && args[0].value !== undefined) {
        this.reads |= args[0].reads;
        goals = { ...goals, rest: { cell: args[args[0].value ? 1 : 2], wanted, rest } };
        continue;
      } else if (term.op === "and" || term.op === "or") {
        for (const cell of args) yield* this.solve({ cell, wanted, rest });
      } else {
        const again = goals;
        yield* this.eachValue(waitsFor, () => this.solve(again));
      }
      break;
    }
    if (!goals) yield true;
    lazy.undoTo(mark);
  }

  /** A register may stay without a value if it alone copies a variable of its type that has none. */
  private *complete(values: readonly Cell[]): Solutions {
    const { lazy } = this;
    const copied = new Set<Cell>();
    for (const [i, cell] of values.entries()) {
      const waitsFor = lazy.evaluate(cell);
      if (!waitsFor) continue;
      const isOwn = lazy.copied(cell) && !copied.has(waitsFor);
      if (!isOwn || !this.isLike(waitsFor.term, this.registers[i].term)) {
        return yield* this.eachValue(waitsFor, () => this.complete(values));
      }
      copied.add(waitsFor);
    }
    yield true;
  }

  private *movesBy(goals: Goals | undefined, values: readonly Cell[]) {
    for (const isSolved of this.solve(goals)) {
      if (!isSolved) yield undefined;
      else for (const _ of this.complete(values)) yield this.moveTo(values);
    }
  }

  private moveTo(values: readonly Cell[]): Move {
    const origins = new Map<number, Term>();
    for (const [i, cell] of values.entries()) {
      const origin = this.lazy.evaluate(cell);
      if (origin && origin !== this.registers[i]) origins.set(i, origin.term);
    }
    const [to, reads] = [values.map(({ value }) => value), values.map(({ reads }) => reads)];
    return { choices: this.choices(), to, reads, origins };
  }
}
