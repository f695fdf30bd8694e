// The proof-logging solver: CDCL(T) for linear arithmetic with uninterpreted functions.
import type { Answer } from "../solver/solver.ts";
import { FALSE, isVariable, type Term, TRUE } from "../trusted.ts";
import { Bounds } from "./arithmetic/bounds.ts";
import { concreteDelta, integerSplit } from "./arithmetic/branching.ts";
import { combine, comparison, constantForm, numberTerm } from "./arithmetic/form.ts";
import * as N from "./arithmetic/numbers.ts";
import { Circuit, negation, type Quantity, type Sum } from "./circuit/circuit.ts";
import { Clausifier } from "./circuit/clausifier.ts";
import { Encoder } from "./circuit/encoder.ts";
import { callKey, Evaluation, type Scalar, sameScalar } from "./evaluate.ts";
import { congruenceFact, definitionFact, derived, Fact } from "./log/facts.ts";
import { clash, entailment } from "./log/farkas.ts";
import { Links } from "./log/links.ts";
import { ALWAYS, Assignment, type Clause } from "./sat/assignment.ts";
import { Cdcl } from "./sat/cdcl.ts";

interface Assertion {
  readonly formula: Term;
  /** Present where the solver logs a proof. */
  readonly fact: Fact | undefined;
}

/** Neither branching nor refining a product need end, so one query gets only so many of each. */
const MOST_BRANCHES = 4000;
const MOST_NONLINEAR_ROUNDS = 60;

/** The parts of a conjunctive formula, each in the place of the defining clause that gives it. */
function conjuncts({ op, args }: Term): readonly Term[] | undefined {
  if (op === "and") return args;
  const inner = op === "not" ? args[0] : undefined;
  if (inner?.op === "or") return inner.args.map(negation);
  return inner?.op === "=>" ? [inner.args[0], negation(inner.args[1])] : undefined;
}

export class Smt {
  private readonly state: Assignment;
  private readonly circuit: Circuit;
  private readonly encoder: Encoder;
  private readonly links: Links;
  private readonly bounds: Bounds<Quantity>;
  private readonly sat: Cdcl;
  private readonly clausifier: Clausifier;
  private pending: Assertion[] = [];
  private readonly asserted = new Set<number>();
  /** How many of the clausifier's applications have been given their axioms. */
  private axiomatized = 0;
  private assumptions: readonly Term[] = [];
  private literals: number[] = [];
  private paused = false;
  private branches = 0;
  private nonlinearRounds = 0;
  private model: Evaluation | undefined;
  private delta: N.Num | undefined;

  constructor(logging: boolean) {
    this.state = new Assignment(logging);
    this.circuit = new Circuit(this.state);
    this.encoder = new Encoder(this.circuit);
    this.links = new Links(this.circuit, this.encoder);
    const bounds = new Bounds<Quantity>(this.state);
    this.bounds = bounds;
    this.sat = new Cdcl(this.state, {
      absorb: () => bounds.absorb(),
      check: () => bounds.check(),
      undo: (size) => bounds.undo(size),
      preferred: (variable) => bounds.preferred(variable),
      finish: () => this.splitDisequality() ?? this.splitInteger() ?? "sat",
    });
    this.clausifier = new Clausifier(this.circuit, this.state, this.sat, bounds, this.links);
  }

  assert(formula: Term, fact?: Fact): void {
    this.pending.push({ formula, fact });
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
      this.delta = undefined;
      this.model = new Evaluation((term) => this.assigned(term));
      const lemmas = this.brokenApplications(this.model);
      if (lemmas.length === 0) return "sat";
      if (this.nonlinearRounds > MOST_NONLINEAR_ROUNDS) return "unknown";
      this.sat.backtrack(0);
      for (const lemma of lemmas) this.addClause(lemma.clause, () => [lemma]);
      this.addAxioms();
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
    return this.factOf(this.sat.refutation as Clause, new Map());
  }

  private begin(assumptions: readonly Term[]): void {
    this.sat.backtrack(0);
    this.state.query++;
    this.branches = 0;
    this.nonlinearRounds = 0;
    const formulas = this.takeAssertions();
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

  /** Splits the new assertions at their conjunctions, and offers each equation as an alias. */
  private takeAssertions(): Assertion[] {
    const stack = this.pending.reverse();
    this.pending = [];
    const formulas: Assertion[] = [];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { formula, fact } = next;
      if (this.asserted.has(formula.literal)) continue;
      this.asserted.add(formula.literal);
      const { op, args } = formula;
      const parts = conjuncts(formula);
      if (parts) {
        const whole = op === "not" ? args[0] : formula;
        for (let i = parts.length - 1; i >= 0; i--) {
          const part = fact && derived([parts[i]], () => [fact, this.links.definition(whole, i)]);
          stack.push({ formula: parts[i], fact: part });
        }
        continue;
      }
      formulas.push(next);
      const offer = (variable: Term, target: Term): boolean =>
        this.encoder.offer(variable, { target, assertion: formula, fact });
      if (op === "not") offer(args[0], FALSE);
      else if (op !== "=") offer(formula, TRUE);
      else if (!offer(args[0], args[1])) offer(args[1], args[0]);
    }
    return formulas;
  }

  private addClause(parts: readonly Term[], supports: () => Fact[]): void {
    const { links } = this;
    const literals = parts.map((part) => this.encoder.literal(part));
    if (literals.some((literal) => literal === 0)) return;
    this.clausifier.activate(literals, ALWAYS);
    const origin = (): Fact =>
      links.clause(literals, () => [...supports(), ...links.between(parts)]);
    this.sat.add(literals, this.state.logging ? origin : undefined);
  }

  /** The bounds that define `to_int`, and `div` and `mod` by a numeral. */
  private addAxioms(): void {
    const { applications } = this.clausifier;
    while (this.axiomatized < applications.length) {
      const term = applications[this.axiomatized++];
      for (let index = 0; index < axiomCount(term); index++) {
        const axiom = definitionFact(term, index);
        this.addClause(axiom.clause, () => [axiom]);
      }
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

  /** Congruence lemmas that rule out the model, where it gives an application a wrong result. */
  private brokenApplications(model: Evaluation): Fact[] {
    const lemmas: Fact[] = [];
    let nonlinear = false;
    for (const term of this.clausifier.applications.toSorted((a, b) => a.id - b.id)) {
      const own = axiomCount(term) > 0 ? undefined : this.assigned(term);
      if (own === undefined) continue;
      const args = term.args.map((arg) => model.value(arg));
      if (sameScalar(own, model.call(term, args, own))) continue;
      const earlier = model.calls.get(callKey(term, args));
      if (earlier) lemmas.push(congruenceFact(term, earlier.term.args));
      else {
        // With one factor or the divisor fixed at its value, the term is linear.
        nonlinear = true;
        const fixed = term.op === "*" ? this.nonlinearRounds % 2 : 1;
        const pinned = term.args.with(fixed, numberTerm(args[fixed] as N.Num, term.sort));
        lemmas.push(congruenceFact(term, pinned));
      }
    }
    if (nonlinear) this.nonlinearRounds++;
    return lemmas;
  }

  /** The value that the search gave a term. A variable that it did not reach gets any. */
  private assigned(term: Term): Scalar | undefined {
    const { state } = this;
    if (term.sort === "Bool") {
      const literal = this.encoder.literals.get(term);
      if (literal === undefined) return isVariable(term) ? false : undefined;
      const variable = literal >> 1;
      const value = state.values[literal];
      if (variable === 0 || (value !== 0 && state.isActive(variable))) return value === 1;
      if (!isVariable(term)) return undefined;
    } else {
      const sum = this.encoder.sums.get(term);
      if (sum?.variables.every(({ stamp }) => stamp >= state.query)) return this.sumValue(sum);
      if (!isVariable(term)) return undefined;
    }
    const alias = this.encoder.aliases.get(term);
    return alias ? this.value(alias.target) : term.sort === "Bool" ? false : 0;
  }

  private sumValue({ variables, coefficients, constant }: Sum): N.Num {
    let total = constant;
    variables.forEach((quantity, i) => {
      const { value, delta } = this.bounds.find(quantity) ?? { value: 0, delta: 0 };
      if (delta !== 0) this.delta ??= concreteDelta(this.bounds);
      const concrete = N.add(value, N.multiply(delta, this.delta ?? 0));
      total = N.add(total, N.multiply(coefficients[i], concrete));
    });
    return total;
  }

  private factOf(clause: Clause, lemmas: Map<string, Fact>): Fact {
    if (clause.fact) return clause.fact;
    const { origin, antecedents, literals } = clause;
    const terms = (): Term[] => literals.map((literal) => this.circuit.termOf(literal));
    if (origin) clause.fact = origin();
    else if (antecedents) {
      const premises = (): Fact[] =>
        antecedents.map((antecedent) => this.factOf(antecedent, lemmas));
      clause.fact = new Fact(terms(), () => ({ rule: "R", premises: premises() }));
    } else {
      const key = literals.toSorted((a, b) => a - b).join();
      clause.fact = lemmas.get(key) ?? arithmeticLemma(terms());
      lemmas.set(key, clause.fact);
    }
    return clause.fact;
  }
}

function disjuncts(formula: Term): readonly Term[] {
  const { op, args } = formula;
  if (op === "or") return args;
  if (op === "=>") return [negation(args[0]), args[1]];
  return op === "not" && args[0].op === "and" ? args[0].args.map(negation) : [formula];
}

function axiomCount({ op, args }: Term): number {
  if (op === "to_int") return 2;
  const divisor = op === "div" || op === "mod" ? args[1].value : undefined;
  return !divisor || divisor.n === 0n ? 0 : op === "div" ? 1 : 3;
}

function arithmeticLemma(clause: readonly Term[]): Fact {
  const equality = clause.find(({ op }) => op === "=");
  const assumed = clause.filter((literal) => literal !== equality).map(negation);
  return equality ? entailment(equality, assumed) : clash(assumed);
}
