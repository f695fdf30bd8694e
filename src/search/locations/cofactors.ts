// A formula by cases on some Boolean variables.
import { and, FALSE, not, or, rebuild, subterms, type Term, TRUE } from "../../trusted/terms.ts";
import { negation } from "../common/linear.ts";

export type Assignment = ReadonlyMap<Term, Term>;

function isConstant(term: Term): boolean {
  return term === TRUE || term === FALSE;
}

function negated(formula: Term): Term {
  if (isConstant(formula)) return formula === TRUE ? FALSE : TRUE;
  return negation(formula);
}

export class Cofactors {
  private readonly mentions = new Map<Term, boolean>();
  private readonly flattened = new Map<Term, readonly Term[]>();

  constructor(private readonly variables: ReadonlySet<Term>) {}

  private isAffected(root: Term): boolean {
    const { mentions, variables } = this;
    if (!mentions.has(root)) {
      const isNew = (term: Term): boolean => !mentions.has(term);
      for (const term of subterms([root], ({ args }) => args.filter(isNew))) {
        mentions.set(term, variables.has(term) || term.args.some((arg) => mentions.get(arg)));
      }
    }
    return mentions.get(root) as boolean;
  }

  /** Of nested `and`s, or `or`s. Those that a case can decide come first. */
  private partsOf(root: Term): readonly Term[] {
    if (!this.flattened.has(root)) {
      const opens = (term: Term): boolean => term.op === root.op && this.isAffected(term);
      const parts = subterms([root], (term) => (opens(term) ? term.args : [])).filter(
        (t) => !opens(t),
      );
      const [affected, rest] = [true, false].map((is) =>
        parts.filter((t) => this.isAffected(t) === is),
      );
      this.flattened.set(root, [...affected, ...rest]);
    }
    return this.flattened.get(root) as readonly Term[];
  }

  /** With the constants folded away. */
  of(formula: Term, assignment: Assignment): Term {
    const known = new Map(assignment);
    const junction = (term: Term): Term => {
      const decisive = term.op === "and" ? FALSE : TRUE;
      const parts: Term[] = [];
      for (const part of this.partsOf(term)) {
        const folded = fold(part);
        if (folded === decisive) return decisive;
        if (!isConstant(folded)) parts.push(folded);
      }
      return (term.op === "and" ? and : or)(parts);
    };
    const compute = (term: Term): Term => {
      const { op, args } = term;
      if (op === "and" || op === "or") return junction(term);
      if (op === "not") return negated(fold(args[0]));
      if (op === "=>") return fold(or([not(args[0]), args[1]]));
      if (op === "ite" && isConstant(fold(args[0])))
        return fold(args[fold(args[0]) === TRUE ? 1 : 2]);
      const folded = args.map(fold);
      const constant = op === "=" ? folded.findIndex(isConstant) : -1;
      if (constant < 0) return rebuild(term, folded);
      return folded[constant] === TRUE ? folded[1 - constant] : negated(folded[1 - constant]);
    };
    const fold = (term: Term): Term => {
      if (!this.isAffected(term)) return term;
      if (!known.has(term)) known.set(term, compute(term));
      return known.get(term) as Term;
    };
    return fold(formula);
  }

  /** Each assignment of `bits` that does not plainly make the formula false, with what is left of that. */
  *casesOf(formula: Term, bits: readonly Term[]): Generator<[values: Term[], rest: Term]> {
    if (formula === FALSE) return;
    if (bits.length === 0) {
      yield [[], formula];
      return;
    }
    for (const value of [FALSE, TRUE]) {
      const rest = this.of(formula, new Map([[bits[0], value]]));
      for (const [values, left] of this.casesOf(rest, bits.slice(1)))
        yield [[value, ...values], left];
    }
  }
}
