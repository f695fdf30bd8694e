// The proof-logging solver: CDCL(T) for linear arithmetic, and lemmas on demand for the rest.

import type { Term } from "../../trusted/terms.ts";
import type { Answer } from "../common/solver.ts";
import { Bounds } from "./arithmetic/bounds.ts";
import { integerSplit } from "./arithmetic/branching.ts";
import { combine, comparison, constantForm } from "./arithmetic/form.ts";
import * as N from "./arithmetic/numbers.ts";
import { Assertions, disjuncts } from "./assertions.ts";
import { Circuit, type Quantity, type Sum } from "./circuit/circuit.ts";
import { Encoder } from "./circuit/encoder.ts";
import { Clausifier } from "./clausifier.ts";
import type { Fact } from "./facts/facts.ts";
import { factOf } from "./log/clauses.ts";
import { Links } from "./log/links.ts";
import { axiomsOf, congruences } from "./model/applications.ts";
import { Evaluation, type Scalar } from "./model/evaluate.ts";
import { Model } from "./model/model.ts";
import { ALWAYS, Assignment, type Clause, TRUE_LITERAL } from "./sat/assignment.ts";
import { Cdcl } from "./sat/cdcl.ts";
import { keyOfLemma, type Lemmas, needsRefinement, Refinement } from "./theories/refinement.ts";

/** Branching need not end, so one query gets only so many branches. */
const MOST_BRANCHES = 4000;
/** Nor need linearization, whose fractions make each pivot slower than the last. */
const MOST_EFFORT = 150_000;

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
  /** What a query may spend on linearization. One that gave up gets half as much when asked again. */
  private allowance = MOST_EFFORT;
  private lastEffort = 0;
  /** Present once there is a product or a read. */
  private refinement: Refinement | undefined;
  private readonly asserted: Term[] = [];
  /** For each lemma on demand: the last query that it takes part in. */
  private readonly stamps = new Map<string, number>();
  private model: Evaluation | undefined;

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
    this.allowance = MOST_EFFORT;
  }

  check(assumptions: readonly Term[], until: number): Answer {
    const same =
      assumptions.length === this.assumptions.length &&
      assumptions.every((term, i) => term === this.assumptions[i]);
    if (!same) this.allowance = MOST_EFFORT;
    if (!(this.paused && same)) this.begin(assumptions);
    for (;;) {
      const answer = this.round(until) ?? (performance.now() > until ? "paused" : undefined);
      const isSpent = this.bounds.simplex.effort > this.lastEffort;
      const givesUp = answer === "paused" && this.refinement?.isLinearizing && isSpent;
      this.paused = answer === "paused" && !givesUp;
      if (givesUp) this.allowance /= 2;
      if (answer) return givesUp ? "unknown" : answer;
    }
  }

  value(term: Term): Scalar {
    return (this.model as Evaluation).value(term);
  }

  core(): Term[] {
    const core = new Set(this.sat.core);
    return this.assumptions.filter((_, i) => core.delete(this.literals[i]));
  }

  /** After `unsat` with no assumptions, in a solver that logs: the empty clause. */
  refutation(): Fact {
    return factOf(this.sat.refutation as Clause, this.circuit, new Map());
  }

  /** Looks for a model of the clauses. There is no answer if lemmas then rule that out. */
  private round(until: number): Answer | undefined {
    const { refinement, sat } = this;
    const pinned = this.pinned();
    const answer = sat.solve(
      pinned.length > 0 ? [...this.literals, ...pinned] : this.literals,
      until,
    );
    if (answer === "unsat" && pinned.length > 0) {
      const failed = sat.core.filter((literal) => !this.literals.includes(literal));
      if (!refinement?.pins.release((pin) => failed.includes(this.encoder.literal(pin))))
        return answer;
      sat.backtrack(0);
      return undefined;
    }
    if (answer !== "sat") return answer;
    const model = new Model(this.state, this.encoder, this.bounds, refinement !== undefined);
    const outcome = refinement
      ? refinement.examine([...this.asserted, ...this.assumptions], model)
      : this.examineCalls(model);
    if (outcome instanceof Evaluation) {
      this.model = outcome;
      return "sat";
    }
    if (!outcome) return "unknown";
    return this.addLemmas(outcome) || this.pinned().length > pinned.length ? undefined : "unknown";
  }

  private examineCalls(model: Model): Evaluation | Lemmas {
    const lasting = congruences(this.clausifier.applications, model);
    return lasting.length > 0 ? { lasting, passing: [] } : model.evaluation;
  }

  private begin(assumptions: readonly Term[]): void {
    this.sat.backtrack(0);
    this.state.query++;
    this.branches = 0;
    this.lastEffort = this.bounds.simplex.effort + this.allowance;
    this.refinement?.beginQuery();
    const formulas = this.assertions.take();
    this.assumptions = [...assumptions];
    // All is encoded before anything is clausified, so that the counts of parents are final.
    for (const { formula } of formulas)
      for (const part of disjuncts(formula)) this.encoder.literal(part);
    this.literals = this.literalsOf(assumptions);
    for (const { formula, fact } of formulas) {
      this.asserted.push(formula);
      const parts = disjuncts(formula);
      const whole = formula.op === "not" ? formula.args[0] : formula;
      const opened = (): Fact[] =>
        parts.length > 1 ? [this.links.definition(whole, parts.length)] : [];
      this.addClause(parts, () => [fact as Fact, ...opened()]);
    }
    this.clausifier.activate(this.literals, this.state.query);
    this.addAxioms();
  }

  private addClause(parts: readonly Term[], supports: () => Fact[], stamp = ALWAYS): void {
    const { links } = this;
    const literals = this.literalsOf(parts);
    if (literals.includes(TRUE_LITERAL)) return;
    this.clausifier.activate(literals, stamp);
    const origin = (): Fact =>
      links.clause(literals, () => [...supports(), ...links.between(parts)]);
    this.sat.add(literals, this.state.logging ? origin : undefined);
  }

  private isNew(lemma: Fact, stamp = this.state.query): boolean {
    return (this.stamps.get(keyOfLemma(lemma)) ?? 0) < stamp;
  }

  /** Says whether any of them is new to this query. */
  private addLemmas({ lasting, passing }: Lemmas): boolean {
    this.sat.backtrack(0);
    const added = [
      ...lasting.map((lemma) => this.addLemma(lemma, ALWAYS)),
      ...passing.map((lemma) => this.addLemma(lemma, this.state.query)),
    ];
    this.clausifier.activate(this.pinned(), this.state.query);
    this.addAxioms();
    return added.includes(true);
  }

  private addLemma(lemma: Fact, stamp: number): boolean {
    if (!this.isNew(lemma, stamp)) return false;
    const key = keyOfLemma(lemma);
    const { clause } = lemma;
    if (this.stamps.has(key)) this.clausifier.activate(this.literalsOf(clause), stamp);
    else this.addClause(clause, () => [lemma], stamp);
    this.stamps.set(key, stamp);
    return true;
  }

  private literalsOf(formulas: readonly Term[]): number[] {
    return formulas.map((formula) => this.encoder.literal(formula));
  }

  /** What the search for a model of the products assumes, beyond the query's own assumptions. */
  private pinned(): number[] {
    return this.literalsOf(this.refinement?.pins.assumed ?? []);
  }

  /** The bounds that define `to_int`, and `div` and `mod` by a numeral. */
  private addAxioms(): void {
    const { applications } = this.clausifier;
    while (this.axiomatized < applications.length) {
      const application = applications[this.axiomatized++];
      for (const axiom of axiomsOf(application)) this.addClause(axiom.clause, () => [axiom]);
      if (needsRefinement(application))
        this.refinement ??= new Refinement(this.encoder, (lemma) => this.isNew(lemma));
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
