// Solves a formula for its open variables, one after another. Where the formula leaves a variable
// one value, that is its term. Elsewhere it gets the first of some options that is legal.
import type { Task } from "../../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { defaultValue, valueTerm } from "../../../system/values.ts";
import { FALSE, implies, symbol, type Term, TRUE } from "../../../trusted/terms.ts";
import { groupBy } from "../../observer/names.ts";
import { allOf, anyOf, choice, folding, opposite, withValue } from "../common/folding.ts";
import { type Clause, OpenVariables, operandsOf } from "./clauses.ts";
import { optionsFor, solutionOf } from "./equations.ts";

/** How a variable gets its value, from what is given and from the variables before it. */
export interface Decision {
  readonly variable: Term;
  /** The term for a value that is preferred wherever it is legal. */
  readonly termOf: (preferred?: Term) => Term;
  /** Absent where the formula leaves no choice. Else values that are worth preferring. */
  readonly options?: readonly Term[];
}

export interface Plan {
  readonly decisions: readonly Decision[];
  /** The formula, and what the variables mean that select the cases of its disjunctions. */
  readonly formula: Term;
}

export interface Problem {
  /** The start of the names of new variables. */
  readonly name: string;
  readonly formula: Term;
  /** More that must hold, and that a choice heeds only once a run has shown the need. */
  readonly remote?: Term;
  /** Where there is a choice, the earlier ones are made first. */
  readonly open: readonly Term[];
  /** Whether a term is one to do without where possible. */
  readonly isCostly?: (term: Term) => boolean;
  /** A value to try first. */
  readonly partnerOf?: (variable: Term) => Term | undefined;
  /** Whether to give up at the first choice. */
  readonly isStrict?: boolean;
}

interface Forced {
  readonly guard: Term;
  readonly value: Term;
}

const MOST_OPTIONS = 24;

function firstOf(cases: readonly Forced[], otherwise: Term): Term {
  return cases.reduceRight((rest, { guard, value }) => choice(guard, value, rest), otherwise);
}

function firstLegal(variable: Term, condition: Term, options: readonly Term[]): Term {
  const cases: Forced[] = [];
  for (const value of new Set(options)) {
    const guard = withValue(condition, variable, value);
    if (guard !== FALSE) cases.push({ guard, value });
    if (guard === TRUE || cases.length === MOST_OPTIONS) break;
  }
  return firstOf(cases.slice(0, -1), cases.at(-1)?.value ?? options[0]);
}

class Planner {
  private readonly variables: OpenVariables;
  private clauses: Clause[];
  private readonly decisions: Decision[] = [];
  /** Those that an equation gives from other open variables. They come last, in reverse. */
  private readonly eliminated: Decision[] = [];
  private readonly selectors: Term[] = [];
  private readonly meanings: Term[] = [];
  private readonly valid = new Map<Term, boolean>();

  constructor(
    private readonly problem: Problem,
    private readonly solver: Solver,
  ) {
    this.variables = new OpenVariables(problem.open);
    this.clauses = [
      { guard: TRUE, body: problem.formula },
      { guard: TRUE, body: problem.remote ?? TRUE, isRemote: true },
    ];
  }

  *run(): Task<Plan | undefined> {
    const { variables, problem } = this;
    while (variables.open.size > 0) {
      this.clauses = variables.split(this.clauses);
      yield;
      const ready = groupBy(
        this.clauses.filter(({ body }) => variables.in(body).length === 1),
        ({ body }) => variables.in(body)[0],
      );
      const before = variables.open.size;
      for (const [variable, clauses] of ready) yield* this.determine(variable, clauses);
      if (variables.open.size < before) continue;
      if (problem.isStrict) return undefined;
      if (this.chooseLoners(ready) || this.eliminate() || this.select()) continue;
      const variable = this.mostUrgent();
      this.choose(variable, ready.get(variable) ?? []);
    }
    const decisions = [...this.decisions, ...this.eliminated.reverse()];
    return {
      decisions,
      formula: allOf([problem.formula, problem.remote ?? TRUE, ...this.meanings]),
    };
  }

  private mentions(variable: Term): (term: Term) => boolean {
    return (term) => this.variables.in(term).includes(variable);
  }

  private forcedBy(variable: Term, clauses: readonly Clause[]): Forced[] {
    return clauses.flatMap(({ guard, body }) => {
      const value = solutionOf(variable, body, this.mentions(variable));
      return value ? { guard, value } : [];
    });
  }

  private *isExhaustive(cases: readonly Forced[]): Task<boolean> {
    const guards = cases.map(({ guard }) => guard);
    if (guards.some((guard) => guard === TRUE || guards.includes(opposite(guard)))) return true;
    if (guards.length < 2) return false;
    const all = anyOf(guards);
    if (!this.valid.has(all))
      this.valid.set(all, !(yield* satisfiable(this.solver, [opposite(all)])));
    return this.valid.get(all) as boolean;
  }

  private *determine(variable: Term, clauses: readonly Clause[]): Task {
    const { isCostly = () => false } = this.problem;
    const all = this.forcedBy(variable, clauses);
    const cheap = all.filter(({ guard, value }) => !isCostly(guard) && !isCostly(value));
    for (const cases of [cheap, all]) {
      if (!(yield* this.isExhaustive(cases))) continue;
      const last = cases.find(({ guard }) => guard === TRUE);
      const term = last?.value ?? firstOf(cases.slice(0, -1), cases[cases.length - 1].value);
      this.decisions.push({ variable, termOf: () => term });
      this.variables.open.delete(variable);
      return;
    }
  }

  /** Chooses each variable that shares no clause with another, and returns whether there is one. */
  private chooseLoners(ready: ReadonlyMap<Term, readonly Clause[]>): boolean {
    const { variables } = this;
    const shared = new Set(
      this.clauses
        .map(({ body }) => variables.in(body))
        .filter((all) => all.length > 1)
        .flat(),
    );
    const loners = [...variables.open].filter((variable) => !shared.has(variable));
    for (const variable of loners) this.choose(variable, ready.get(variable) ?? []);
    return loners.length > 0;
  }

  private eliminate(): boolean {
    for (const { guard, body, isRemote } of this.clauses) {
      const mentioned = guard === TRUE && !isRemote ? this.variables.in(body) : [];
      const direct = body.args.filter((side) => mentioned.includes(side));
      for (const variable of [...direct, ...mentioned]) {
        const term = solutionOf(variable, body, this.mentions(variable));
        if (!term) continue;
        const replace = folding(new Map([[variable, term]]));
        this.clauses = this.clauses.map((each) => ({ ...each, body: replace(each.body) }));
        this.eliminated.push({ variable, termOf: () => term });
        this.variables.open.delete(variable);
        return true;
      }
    }
    return false;
  }

  /** Gives a disjunction of actions, each of which sets some variables, a selector for each. */
  private select(): boolean {
    const { variables, selectors } = this;
    if (selectors.some((selector) => variables.open.has(selector))) return false;
    const sets = (part: Term): boolean =>
      variables.in(part).some((variable) => solutionOf(variable, part, this.mentions(variable)));
    const isAction = (formula: Term): boolean => {
      const parts = operandsOf("and", formula);
      return parts.length > 1 && parts.some(sets);
    };
    const clause = this.clauses.find(
      ({ body }) =>
        variables.in(body).length > 1 && operandsOf("or", body).filter(isAction).length > 1,
    );
    if (!clause) return false;
    this.clauses = this.clauses.filter((other) => other !== clause);
    const actions = operandsOf("or", clause.body);
    const earlier: Term[] = [];
    for (const [i, action] of actions.entries()) {
      const isLast = i === actions.length - 1;
      const own = isLast ? FALSE : symbol(`%${this.problem.name}.case${selectors.length}`, "Bool");
      const body = anyOf([...earlier, isLast ? FALSE : opposite(own), action]);
      this.clauses.push({ ...clause, body });
      this.meanings.push(implies(clause.guard, body));
      if (isLast) break;
      variables.add(own);
      selectors.push(own);
      earlier.push(own);
    }
    return true;
  }

  private mostUrgent(): Term {
    const { open } = this.variables;
    return this.selectors.find((selector) => open.has(selector)) ?? [...open][0];
  }

  private choose(variable: Term, clauses: readonly Clause[]): void {
    const { partnerOf } = this.problem;
    const has = this.mentions(variable);
    const partner = partnerOf?.(variable);
    const fallback =
      variable.sort === "Bool"
        ? [TRUE, FALSE]
        : [valueTerm(defaultValue(variable.sort), variable.sort)];
    const ruleFrom = (some: readonly Clause[]) => {
      const forced = this.forcedBy(variable, some);
      const others = some.filter(({ body }) => !solutionOf(variable, body, has));
      const condition = allOf(others.map(({ guard, body }) => anyOf([opposite(guard), body])));
      const found = variable.sort === "Bool" ? [] : optionsFor(variable, condition, has);
      const options = [...(partner ? [partner] : []), ...found, ...fallback];
      const termOf = (preferred?: Term): Term =>
        firstOf(
          forced,
          firstLegal(variable, condition, preferred ? [preferred, ...options] : options),
        );
      return { termOf, options: options.slice(0, MOST_OPTIONS) };
    };
    const near = clauses.filter(({ isRemote }) => !isRemote);
    const { termOf, options } = ruleFrom(near);
    const thorough = near.length < clauses.length ? [ruleFrom(clauses).termOf()] : [];
    this.decisions.push({ variable, termOf, options: [termOf(), ...thorough, ...options] });
    this.variables.open.delete(variable);
  }
}

/** There is none only for a strict problem. */
export function planFor(problem: Problem, newSolver: SolverFactory): Task<Plan | undefined> {
  return withSolver(newSolver, (solver) => new Planner(problem, solver).run());
}

/** By variable, a term over what is given. */
export function termsOf({ decisions }: Plan, preferred: ReadonlyMap<Term, Term>): Map<Term, Term> {
  const image = new Map<Term, Term>();
  const resolve = folding(image);
  const terms = new Map<Term, Term>();
  for (const { variable, termOf } of decisions) {
    const term = resolve(termOf(preferred.get(variable)));
    image.set(variable, term);
    terms.set(variable, term);
  }
  return terms;
}
