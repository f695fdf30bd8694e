// Proves that each term means what the encoder made of it.
import { apply, equal, subterms, summands, type Term } from "../../../trusted/terms.ts";
import { formTerm, isIntegral, numberTerm, scale } from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import { type Circuit, quantityTerm, type Sum } from "../circuit/circuit.ts";
import { type Encoder, isArrayAtom, isComparison, isReflexive } from "../circuit/encoder.ts";
import { congruenceFact, definitionFact, derived, type Fact, negation } from "../facts/facts.ts";
import { FALSE_LITERAL, TRUE_LITERAL } from "../sat/assignment.ts";
import { clash, entailment } from "./farkas.ts";

function underNegations(term: Term): Term {
  let inner = term;
  while (inner.op === "not") inner = inner.args[0];
  return inner;
}

export class Links {
  private readonly definitionFacts = new Map<Term, Fact[]>();
  private readonly links = new Map<number, Fact>();
  private readonly equations = new Map<Term, Fact>();

  constructor(
    private readonly circuit: Circuit,
    private readonly encoder: Encoder,
  ) {}

  /** A clause of the SAT solver that follows from `supports`. */
  clause(literals: readonly number[], supports: () => readonly Fact[]): Fact {
    const kept = literals.filter((literal) => literal !== FALSE_LITERAL);
    return derived(
      kept.map((literal) => this.circuit.termOf(literal)),
      supports,
    );
  }

  definition(term: Term, index: number): Fact {
    let facts = this.definitionFacts.get(term);
    if (!facts) {
      facts = [];
      this.definitionFacts.set(term, facts);
    }
    facts[index] ??= definitionFact(term, index);
    return facts[index];
  }

  /** Both directions between each formula and its literal, where they are not the same. */
  between(formulas: readonly Term[]): Fact[] {
    const facts: Fact[] = [];
    for (const formula of formulas) {
      const term = underNegations(formula);
      const literal = this.encoder.literals.get(term) as number;
      if (literal > FALSE_LITERAL && this.circuit.termOf(literal).literal === term.literal)
        continue;
      if (literal !== TRUE_LITERAL) facts.push(this.link(term, term, literal));
      if (literal !== FALSE_LITERAL) facts.push(this.link(term, negation(term), literal ^ 1));
    }
    return facts;
  }

  /** What relates the term of a gate to the literals of its parts, or to the one input given. */
  gate(variable: number, input?: number): Fact[] {
    const term = this.circuit.nodes[variable].term as Term;
    if (input === undefined || (term.op !== "and" && term.op !== "or")) return this.meaning(term);
    const index = term.args.findIndex((arg) => this.encoder.literal(arg) >> 1 === input >> 1);
    return [this.definition(term, index), ...this.between([term.args[index]])];
  }

  /** `assumed` implies `goal`, by arithmetic and by the equations that the encoder used in them. */
  arithmetic(goal: Term, assumed: readonly Term[]): Fact[] {
    const sides = [goal, ...assumed].flatMap((literal) => underNegations(literal).args);
    return this.usingEquations(goal, assumed, sides);
  }

  /** The same, with only the equations that were used in the numbers `sides`. */
  usingEquations(goal: Term, assumed: readonly Term[], sides: readonly Term[]): Fact[] {
    const { rewritten } = this.encoder;
    const equations: Fact[] = [];
    const parts = (term: Term): Term[] => {
      if (!rewritten.has(term)) return [];
      const linear = summands(term);
      if (linear.length > 0) return linear.map(([part]) => part);
      const other = this.standIn(term);
      equations.push(this.equation(term, other));
      return [other];
    };
    subterms(sides, parts);
    return [
      ...equations,
      entailment(goal, [...assumed, ...equations.map(({ clause }) => clause[0])]),
    ];
  }

  private standIn(term: Term): Term {
    return (this.encoder.replaced.get(term) ?? this.encoder.aliases.get(term)?.target) as Term;
  }

  /** `signed`, which is `term` or its negation, implies `literal`. */
  private link(term: Term, signed: Term, literal: number): Fact {
    let fact = this.links.get(signed.literal);
    if (fact) return fact;
    const target = literal === FALSE_LITERAL ? [] : [this.circuit.termOf(literal)];
    fact = derived([negation(signed), ...target], () => {
      if (isReflexive(term))
        return term.op === "=" ? [entailment(term, [])] : this.definitions(term);
      if (isComparison(term) && !this.encoder.lifted.has(term))
        return this.comparisonLink(term, signed, target[0]);
      const { kind, term: first } = this.circuit.nodes[literal >> 1];
      const shared = (kind === "and" || kind === "ite") && first !== term;
      return shared ? [...this.meaning(term), ...this.meaning(first as Term)] : this.meaning(term);
    });
    this.links.set(signed.literal, fact);
    return fact;
  }

  private comparisonLink(term: Term, signed: Term, target: Term | undefined): Fact[] {
    const canonical = this.encoder.replaced.get(term);
    const next = canonical ? (signed === term ? canonical : negation(canonical)) : target;
    if (!next) return this.absurdity(term, signed);
    // Between two equalities, the direction to prove is the one that ends in an equality.
    const backwards = signed !== term && term.op === "=";
    const facts = backwards
      ? this.arithmetic(term, [negation(next)])
      : this.arithmetic(next, [signed]);
    return canonical ? [...facts, ...this.between([canonical])] : facts;
  }

  /** Refutes `signed`, which is the comparison `term` or its negation. */
  private absurdity(term: Term, signed: Term): Fact[] {
    const difference = this.encoder.difference(term);
    if (difference.variables.length === 0) return this.arithmetic(negation(signed), []);
    // An equality that no integers satisfy: the checker sees that once the sum is written out.
    const whole: Sum = scale(
      N.divide(1, [...difference.coefficients, difference.constant].reduce(N.gcd)),
      difference,
    );
    const sort = isIntegral(whole) ? "Int" : "Real";
    const plain = equal(formTerm(whole, sort, quantityTerm), numberTerm(0, sort));
    return [...this.usingEquations(plain, [term], term.args), clash([plain])];
  }

  private definitions(term: Term): Fact[] {
    const count = term.op === "ite" || term.op === "=" ? 4 : term.args.length + 1;
    return Array.from({ length: count }, (_, index) => this.definition(term, index));
  }

  /** The facts that tie a formula, other than a plain comparison, to the literals of its parts. */
  private meaning(term: Term): Fact[] {
    const { encoder } = this;
    const lifted = encoder.lifted.get(term);
    if (lifted) {
      const cases = [0, 1].flatMap((index) => {
        const same = equal(term, lifted[1 + index]);
        const steps = [
          this.definition(term.args[0], index),
          congruenceFact(term, lifted[1 + index].args),
        ];
        return [...steps, this.definition(same, 0), this.definition(same, 2)];
      });
      return [...cases, ...this.between(lifted)];
    }
    if (term.op === "symbol" || isArrayAtom(term)) {
      const other = this.standIn(term);
      const alias = encoder.aliases.get(term);
      if (alias && alias.assertion.op !== "=") return [alias.fact as Fact];
      return [
        this.equation(term, other),
        ...this.definitions(equal(term, other)),
        ...this.between([other]),
      ];
    }
    const condition = term.op === "ite" ? encoder.literal(term.args[0]) : -1;
    const decided = condition === TRUE_LITERAL || condition === FALSE_LITERAL;
    const parts = decided ? [term.args[0], term.args[1 + condition]] : term.args;
    return [...this.definitions(term), ...this.between(parts)];
  }

  /** The unit `term = other`, for a term that was encoded as the other. */
  private equation(term: Term, other: Term): Fact {
    let fact = this.equations.get(term);
    if (fact) return fact;
    const goal = equal(term, other);
    fact = derived([goal], () => {
      const alias = this.encoder.aliases.get(term);
      if (alias) return [alias.fact as Fact, ...this.turned(goal, alias.assertion)];
      return term.op === "ite" ? this.choiceEquation(goal) : this.applicationEquation(goal);
    });
    this.equations.set(term, fact);
    return fact;
  }

  /** `assertion` implies `goal`, which is the same equality either way round. */
  private turned(goal: Term, assertion: Term): Fact[] {
    if (goal === assertion) return [];
    if (goal.args[0].sort !== "Bool") return [entailment(goal, [assertion])];
    return [...this.definitions(assertion), ...this.definitions(goal)];
  }

  private choiceEquation(goal: Term): Fact[] {
    const [term, other] = goal.args;
    const [condition, yes, no] = term.args;
    const literal = this.encoder.literal(condition);
    const facts = [
      this.definition(term, 0),
      this.definition(term, 1),
      ...this.between([condition]),
    ];
    if (literal <= FALSE_LITERAL) return facts;
    if (other === yes)
      return yes === no
        ? facts
        : [...facts, ...this.usingEquations(goal, [equal(term, no)], [yes, no])];
    const swapped = (literal ^ this.encoder.literal(other.args[0])) & 1;
    const cases = [0, 1].flatMap((index) => {
      const branches = [term.args[1 + index], other.args[1 + (index ^ swapped)]];
      const assumed = [equal(term, branches[0]), equal(other, branches[1])];
      return [
        this.definition(other, index ^ swapped),
        ...this.usingEquations(goal, assumed, branches),
      ];
    });
    return [...facts, ...cases, ...this.between([other.args[0]])];
  }

  private applicationEquation(goal: Term): Fact[] {
    const [term, other] = goal.args;
    const folded = this.encoder.foldedArguments(term);
    const args = folded.some((arg, i) => arg !== term.args[i]) ? folded : other.args;
    const premises = term.args.flatMap((arg, i) => {
      if (arg === args[i]) return [];
      const same = apply("=", [arg, args[i]]);
      const supports = (): Fact[] =>
        arg.sort === "Bool"
          ? [...this.definitions(same), ...this.between(same.args)]
          : this.arithmetic(same, []);
      return [derived([same], supports)];
    });
    return [...premises, congruenceFact(term, args)];
  }
}
