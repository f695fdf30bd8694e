// The proof-logging solver: CDCL(T) for linear arithmetic with uninterpreted functions.

import type { Term } from "../../trusted/terms.ts";
import type { Answer } from "../common/solver.ts";
import { axiomsOf, refine } from "./applications.ts";
import { Bounds } from "./arithmetic/bounds.ts";
import { integerSplit } from "./arithmetic/branching.ts";
import { combine, comparison, constantForm } from "./arithmetic/form.ts";
import * as N from "./arithmetic/numbers.ts";
import { Assertions, disjuncts } from "./assertions.ts";
import { Circuit, type Quantity, type Sum } from "./circuit/circuit.ts";
import { Encoder } from "./circuit/encoder.ts";
import { Clausifier } from "./clausifier.ts";
import type { Scalar } from "./evaluate.ts";
import type { Fact } from "./facts/facts.ts";
import { factOf } from "./log/clauses.ts";
import { Links } from "./log/links.ts";
import { Model } from "./model.ts";
import { ALWAYS, Assignment, type Clause, TRUE_LITERAL } from "./sat/assignment.ts";
import { Cdcl } from "./sat/cdcl.ts";

/** Neither branching nor refining a product need end, so one query gets only so many of each. */
const MOST_BRANCHES = 4000;
const MOST_NONLINEAR_ROUNDS = 60;

export class Smt {
  private readonly state: Assignment;
  private readonly circuit: Circuit;
  private readonly encoder: Encoder;
  private readonly links: Links;
  private readonly bounds: Bounds<Quantity>;
  private readonly sat: Cdcl;
  private readonly clausifier: Clausifier;
  private readonly assertions: Assertions;
  /** How many of the clausifier's applications have been given their axioms. */
  private axiomatized = 0;
  private assumptions: readonly Term[] = [];
  private literals: number[] = [];
  private paused = false;
  private branches = 0;
  private nonlinearRounds = 0;
  private model: Model | undefined;

  constructor(logging: boolean) {
    this.state = new Assignment(logging);
    this.circuit = new Circuit(this.state);
    this.encoder = new Encoder(this.circuit);
    this.links = new Links(this.circuit, this.encoder);
    this.assertions = new Assertions(this.encoder, this.links);
    const bounds = new Bounds<Quantity>(this.state);
    this.bounds = bounds;
    this.sat = new Cdcl(this.state, {
      absorb: () => bounds.absorb(),
      check: () => bounds.check(),
      interrupted: () => bounds.simplex.interrupted,
      undo: (size) => bounds.undo(size),
      preferred: (variable) => bounds.preferred(variable),
      finish: () => this.splitDisequality() ?? this.splitInteger() ?? "sat",
    });
    this.clausifier = new Clausifier(this.circuit, this.state, this.sat, bounds, this.links);
  }

  assert(formula: Term, fact?: Fact): void {
    this.assertions.add(formula, fact);
    this.paused = false;
  }

  check(assumptions: readonly Term[], until: number): Answer {
    const same = assumptions.length === this.assumptions.length;
    if (!(this.paused && same && assumptions.every((term, i) => term === this.assumptions[i]))) {
      this.begin(assumptions);
    }
    for (;;) {
      const answer = this.sat.solve(this.literals, until);
      this.paused = answer === "paused";
      if (answer !== "sat") return answer;
      this.model = new Model(this.state, this.encoder, this.bounds);
      const { lemmas, nonlinear } = refine(
        this.clausifier.applications,
        this.model,
        this.nonlinearRounds,
      );
      if (lemmas.length === 0) return "sat";
      if (nonlinear && ++this.nonlinearRounds > MOST_NONLINEAR_ROUNDS) return "unknown";
      this.sat.backtrack(0);
      for (const lemma of lemmas) this.addClause(lemma.clause, () => [lemma]);
      this.addAxioms();
    }
  }

  value(term: Term): Scalar {
    return (this.model as Model).evaluation.value(term);
  }

  core(): Term[] {
    const core = new Set(this.sat.core);
    return this.assumptions.filter((_, i) => core.delete(this.literals[i]));
  }

  /** After `unsat` with no assumptions, in a solver that logs: the empty clause. */
  refutation(): Fact {
    return factOf(this.sat.refutation as Clause, this.circuit, new Map());
  }

  private begin(assumptions: readonly Term[]): void {
    this.sat.backtrack(0);
    this.state.query++;
    this.branches = 0;
    this.nonlinearRounds = 0;
    const formulas = this.assertions.take();
    this.assumptions = [...assumptions];
    // All is encoded before anything is clausified, so that the counts of parents are final.
    for (const { formula } of formulas)
      for (const part of disjuncts(formula)) this.encoder.literal(part);
    this.literals = assumptions.map((term) => this.encoder.literal(term));
    for (const { formula, fact } of formulas) {
      const parts = disjuncts(formula);
      const whole = formula.op === "not" ? formula.args[0] : formula;
      const opened = (): Fact[] =>
        parts.length > 1 ? [this.links.definition(whole, parts.length)] : [];
      this.addClause(parts, () => [fact as Fact, ...opened()]);
    }
    this.clausifier.activate(this.literals, this.state.query);
    this.addAxioms();
  }

  private addClause(parts: readonly Term[], supports: () => Fact[]): void {
    const { links } = this;
    const literals = parts.map((part) => this.encoder.literal(part));
    if (literals.includes(TRUE_LITERAL)) return;
    this.clausifier.activate(literals, ALWAYS);
    const origin = (): Fact =>
      links.clause(literals, () => [...supports(), ...links.between(parts)]);
    this.sat.add(literals, this.state.logging ? origin : undefined);
  }

  /** The bounds that define `to_int`, and `div` and `mod` by a numeral. */
  private addAxioms(): void {
    const { applications } = this.clausifier;
    while (this.axiomatized < applications.length) {
      for (const axiom of axiomsOf(applications[this.axiomatized++]))
        this.addClause(axiom.clause, () => [axiom]);
    }
  }

  /** A literal, still undecided, for `sum ⋈ 0`. */
  private split(sum: Sum, relation: "<" | "<="): number {
    const literal = this.circuit.atom(comparison(sum, relation));
    this.clausifier.activateAtom(literal);
    return literal;
  }

  private splitDisequality(): number | undefined {
    const { state, bounds } = this;
    for (const { atom } of bounds.disequalities) {
      if (atom.column.against(atom.holds) !== 0 || !state.isActive(atom.holds.literal >> 1))
        continue;
      const gap = combine(bounds.sums[atom.column.id], -1, constantForm(atom.holds.value));
      const above = this.split(gap, "<=") ^ 1;
      return state.values[above] === 0 ? above : this.split(gap, "<");
    }
    return undefined;
  }

  private splitInteger(): number | "unknown" | undefined {
    const active = this.clausifier.integers.filter(({ stamp }) => stamp >= this.state.query);
    const sum = integerSplit(this.bounds, active, this.branches);
    if (!sum) return undefined;
    if (++this.branches > MOST_BRANCHES) return "unknown";
    // Towards zero first, which keeps the search from running off along an unbounded ray.
    return this.split(sum, "<=") ^ (N.isPositive(sum.constant) ? 1 : 0);
  }
}
