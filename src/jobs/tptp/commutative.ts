// E's rule `ar`: it drops s ≠ t where the sides are equal up to associativity and commutativity.
import { equal, rebuild, type Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { type Clause, clauseOf, type Evidence, type Grounding } from "./clause.ts";
import { congruent, transitive } from "./facts.ts";
import { atomOf, isEquation, isPositive } from "./terms.ts";
import { subsumptions } from "./unify.ts";

type Reason = (ground: Grounding, evidence: Evidence) => void;

/** Sorts terms, and keeps the reasons why each equals its sorted form. */
class Sorter {
  readonly reasons: Reason[] = [];

  constructor(private readonly laws: readonly Clause[]) {}

  /** Whether a = b is an instance of a law. */
  private law(a: Term, b: Term): boolean {
    for (const law of this.laws) {
      const [bindings] = subsumptions(law.literals, [equal(a, b)]);
      if (!bindings) continue;
      this.reasons.push((ground, evidence) =>
        evidence.use(law, (variable) => ground(bindings.get(variable) as Term)),
      );
      return true;
    }
    return false;
  }

  /** Each term is known to equal the next. Returns the last, which the first then equals. */
  chain(first: Term, ...rest: Term[]): Term {
    this.reasons.push((ground, { facts }) => {
      for (const [i, term] of rest.slice(1).entries())
        facts.push(transitive(ground(first), ground(rest[i]), ground(term)));
    });
    return rest[rest.length - 1];
  }

  private congruence(term: Term, args: readonly Term[]): Term {
    const other = rebuild(term, args);
    this.reasons.push((ground, { facts }) => facts.push(congruent(ground(term), ground(other))));
    return other;
  }

  sort(term: Term): Term {
    work();
    if (term.args.length === 0) return term;
    const inner = this.congruence(
      term,
      term.args.map((arg) => this.sort(arg)),
    );
    return this.chain(term, inner, this.merge(inner));
  }

  /** Sorts a term whose arguments are sorted: nested to the right, and in the order of their ids. */
  private merge(term: Term): Term {
    work();
    if (term.args.length !== 2) return term;
    const f = (a: Term, b: Term): Term => rebuild(term, [a, b]);
    const isSum = ({ name, args }: Term): boolean => name === term.name && args.length === 2;
    const [a, b] = term.args;
    const insert = (x: Term, y: Term, z: Term): [Term, Term] => [
      f(x, f(y, z)),
      this.congruence(f(x, f(y, z)), [x, this.merge(f(y, z))]),
    ];
    if (isSum(a) && this.law(term, f(a.args[0], f(a.args[1], b)))) {
      const [nested, inner] = insert(a.args[0], a.args[1], b);
      return this.chain(term, nested, inner, this.merge(inner));
    }
    if (isSum(b) && this.law(term, f(f(a, b.args[0]), b.args[1]))) {
      const [c, d] = b.args;
      if (a.id <= c.id || !this.law(f(a, c), f(c, a))) return term;
      const swapped = this.congruence(f(f(a, c), d), [f(c, a), d]);
      this.law(swapped, f(c, f(a, d)));
      return this.chain(term, f(f(a, c), d), swapped, ...insert(c, a, d));
    }
    return a.id > b.id && this.law(term, f(b, a)) ? f(b, a) : term;
  }
}

export function withoutPermutations(clause: Clause, laws: readonly Clause[]): Clause {
  const sorter = new Sorter(laws);
  const kept = clause.literals.filter((literal) => {
    if (isPositive(literal) || !isEquation(atomOf(literal))) return true;
    const [a, b] = atomOf(literal).args;
    const sorted = sorter.sort(a);
    if (sorted !== sorter.sort(b)) return true;
    sorter.chain(a, sorted, b);
    return false;
  });
  return clauseOf(kept, (ground, evidence) => {
    evidence.use(clause, ground);
    for (const reason of sorter.reasons) reason(ground, evidence);
  });
}
