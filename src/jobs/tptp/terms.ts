// Operations on formulas that the searches share.
import { apply, bound, instantiate, not, rebuild, type Term } from "../../trusted/terms.ts";

export function isQuantified({ op }: Term): boolean {
  return op === "forall" || op === "exists";
}

export function isEquation({ op, args }: Term): boolean {
  return op === "=" && args[0].sort === "U";
}

export function isAtom(formula: Term): boolean {
  return formula.op === "symbol" || isEquation(formula);
}

/** What stands under the leading `not`s. */
export function atomOf(literal: Term): Term {
  let atom = literal;
  while (atom.op === "not") atom = atom.args[0];
  return atom;
}

export function isPositive({ literal }: Term): boolean {
  return literal > 0;
}

export function signed(atom: Term, positive: boolean): Term {
  return positive ? atom : not(atom);
}

export function negate(literal: Term): Term {
  return signed(atomOf(literal), !isPositive(literal));
}

/** Whether a quantified literal is ∀ or ¬∃. */
export function isUniversal(literal: Term): boolean {
  return (atomOf(literal).op === "forall") === isPositive(literal);
}

/** The body of a closed quantified literal at `value`, with the literal's sign. */
export function open(literal: Term, value: Term): Term {
  return signed(instantiate(atomOf(literal), value), isPositive(literal));
}

/** Quantifies a closed formula over the constant `parameter`. */
export function close(op: "forall" | "exists", parameter: Term, formula: Term): Term {
  const known: Map<Term, Term>[] = [];
  const bind = (term: Term, depth: number): Term => {
    if (term === parameter) return bound(depth);
    if (term.id < parameter.id) return term;
    known[depth] ??= new Map();
    const inner = isQuantified(term) ? depth + 1 : depth;
    const result =
      known[depth].get(term) ??
      rebuild(
        term,
        term.args.map((arg) => bind(arg, inner)),
      );
    known[depth].set(term, result);
    return result;
  };
  return apply(op, [bind(formula, 0)]);
}

/** The first parameter is bound outermost. */
export function closeAll(parameters: readonly Term[], formula: Term): Term {
  return parameters.reduceRight((body, parameter) => close("forall", parameter, body), formula);
}

export function occurs(part: Term, whole: Term): boolean {
  const seen = new Set([whole]);
  for (const { args } of seen) for (const arg of args) if (arg.id >= part.id) seen.add(arg);
  return seen.has(part);
}

/** Rebuilds a term from the leaves up, each distinct subterm once. */
export function transform(root: Term, visit: (term: Term) => Term): Term {
  const known = new Map<Term, Term>();
  const walk = (term: Term): Term => {
    const result = known.get(term) ?? visit(rebuild(term, term.args.map(walk)));
    known.set(term, result);
    return result;
  };
  return walk(root);
}

/** Symbols that differ in sort or in arity are unrelated. */
export function signatureOf({ name, sort, args }: Term): string {
  return `${name}/${args.length}${sort}`;
}
