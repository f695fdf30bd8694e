// What each variable is at this step, at the first and at the next, by its assignments.
import { integer, symbol, type Term } from "../../formulas.ts";
import { type Assigned, type Assignment, leftSide } from "./assignments.ts";
import { SELECTOR } from "./declarations.ts";
import type { Variable } from "./design.ts";
import { type Evaluator, keyOf, type Moment, NOW } from "./evaluate.ts";
import { isPoint } from "./ranges.ts";
import type { Faults, Result } from "./results.ts";
import { anyOf, elementAt, fault, merged, NONE, pure, USES, under, valueIn } from "./results.ts";
import type { Site } from "./site.ts";
import { equal, isConstant, ite } from "./terms.ts";
import { refuse, type Token } from "./tokens.ts";
import { chosen, outsideOf, scalarOf } from "./types.ts";
import { firstOf } from "./values.ts";

/** A value of a variable's type, always. It is the free choice wherever there is a fault. */
export interface Settled {
  readonly term: Term;
  readonly faults: Faults;
}

const UNASSIGNED: Assigned = { next: new Map() };

/** Refuses what an expression about one state cannot mention. */
export function demandState({ uses }: Result, what: string, site: Site): void {
  if (uses & USES.next) site.refuse(`${what} cannot mention next`);
  if (uses & USES.input) site.refuse(`${what} cannot mention an input variable`);
}

export class State {
  /** The variables that have a choice at each move, with the free value that makes it. */
  readonly choices = new Map<Variable, Term>();
  /** The variables that `x := e` does not determine. Each has a register that makes its choice. */
  readonly undetermined = new Map<Variable, Term>();
  /** The variables whose next value some expression mentions. */
  readonly foreseen = new Set<Variable>();
  /** The free choices that stand for the value of an assignment where it goes wrong. */
  readonly arbitrary = new Set<Term>();
  /** The faults of each `x := e` whose next value some constraint or specification mentions. */
  readonly foreseenFaults: Faults[] = [];
  private readonly evaluator: Evaluator;
  private readonly assignments: ReadonlyMap<Variable, Assigned>;

  constructor(evaluator: Evaluator, assignments: ReadonlyMap<Variable, Assigned>) {
    this.evaluator = evaluator;
    this.assignments = assignments;
  }

  assigned(variable: Variable): Assigned {
    return this.assignments.get(variable) ?? UNASSIGNED;
  }

  variableAt(variable: Variable, moment: Moment, at: Token): Result {
    const { name, role, type } = variable;
    const { interval } = type;
    // NuSMV takes a variable with one value for a constant.
    if (isPoint(interval)) return pure(scalarOf(integer(interval.low), type));
    if (role === "IVAR") {
      if (moment.time === "next") refuse(at, `${name} is an input, and has no next value`);
      return pure(scalarOf(variable.term, type), USES.input);
    }
    if (moment.time === "next") this.foreseen.add(variable);
    const mayChange = moment.time === "next" && role === "VAR";
    return pure(scalarOf(this.termAt(variable, moment), type), mayChange ? USES.successor : 0);
  }

  private termAt(variable: Variable, moment: Moment): Term {
    if (this.assigned(variable).always) return this.always(variable, moment).term;
    if (moment.time === "next") return this.next(variable, moment.process).term;
    const first = moment.time === "first" && this.first(variable).term;
    return first && isConstant(first) ? first : variable.term;
  }

  /** A new variable of the same type. */
  private twin({ name, type }: Variable, suffix: string): Term {
    const term = symbol(`${name}~${suffix}`, type.sort);
    if (type.interval) this.evaluator.reading.ranges.declare(term, type.interval);
    return term;
  }

  choiceOf(variable: Variable): Term {
    if (!this.choices.has(variable)) this.choices.set(variable, this.twin(variable, "next"));
    return this.choices.get(variable) as Term;
  }

  /** Of `x := e`. */
  always(variable: Variable, moment: Moment): Settled {
    const choice = (): Term => {
      this.undetermined.set(variable, this.twin(variable, "choice"));
      return moment.time === "next" ? this.choiceOf(variable) : this.twin(variable, "choice");
    };
    return this.settle(variable, this.assigned(variable).always as Assignment, moment, choice);
  }

  /** The variable is its own choice: it is equal to this term exactly if it may start so. */
  first(variable: Variable): Settled {
    const { init } = this.assigned(variable);
    if (!init) return { term: variable.term, faults: NONE };
    return this.settle(variable, init, { time: "first" }, () => variable.term);
  }

  /** Where `process` runs; or, if none is given, wherever the selector says. */
  next(variable: Variable, process?: string): Settled {
    const { next } = this.assigned(variable);
    const { processes } = this.evaluator.design;
    const kept = { term: variable.term, faults: NONE };
    if (variable.role === "FROZENVAR") return kept;
    if (next.size === 0) return { term: this.choiceOf(variable), faults: NONE };
    if (process !== undefined || processes.length === 0) {
      const assignment = next.get(process ?? "");
      const moment = processes.length === 0 ? NOW : { ...NOW, process };
      return assignment
        ? this.settle(variable, assignment, moment, () => this.choiceOf(variable))
        : kept;
    }
    const site = this.evaluator.site(variable.at);
    const owners = [...next.keys()];
    const runs = owners.map((own) =>
      equal(symbol(SELECTOR, "Int"), integer(processes.indexOf(own) + 1)),
    );
    const moves = owners.map((own) => this.next(variable, own));
    return {
      term: firstOf(runs, [...moves.map(({ term }) => term), variable.term]),
      faults: merged(moves.map(({ faults }, i) => under(runs[i], faults, site))),
    };
  }

  private settle(
    variable: Variable,
    assignment: Assignment,
    moment: Moment,
    choice: () => Term,
  ): Settled {
    const { evaluator } = this;
    const { syntax, scope, element } = assignment;
    const what = leftSide(variable, syntax.when);
    return evaluator.memo.get(keyOf(`${what} :=`, moment), what, syntax.at, () => {
      const site = evaluator.site(syntax.at);
      let result = evaluator.operand(syntax.value, scope, moment);
      for (const { low, high, index } of element) {
        const { value } = result;
        const fits = value.kind === "row" && value.low === low && value.high === high;
        if (!fits) site.refuse(`an array with the bounds ${low}..${high} is needed here`);
        result = elementAt(result, index);
      }
      if (syntax.when !== "next") demandState(result, `the assignment of ${what}`, site);
      const { type } = variable;
      const value = valueIn(result, site);
      const term = chosen(value, type, choice, site);
      const range = fault(outsideOf(value, type, site), `a value out of range for ${what}`, site);
      const faults = merged([result.faults, range]);
      if (faults.size === 0) return { term, faults };
      this.arbitrary.add(choice());
      if (moment.time === "next" && moment.process === undefined) this.foreseenFaults.push(faults);
      return { term: ite(anyOf(faults), choice(), term), faults };
    });
  }
}
