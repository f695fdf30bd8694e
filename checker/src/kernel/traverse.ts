import { reserve, spend } from "../limits.ts";
import { demand } from "../refusal.ts";
import { isQuantifier, rebuild, type Term } from "./term.ts";

/** Each term under `roots` once, depth first and left to right, arguments before their term. */
export function subterms(
  roots: readonly Term[],
  children = (term: Term): readonly Term[] => term.args,
): Term[] {
  const order: Term[] = [];
  const seen = new Set<Term>();
  const path: Term[] = [];
  const open = [{ terms: roots, next: 0 }];
  while (open.length > 0) {
    spend(3);
    const top = open[open.length - 1];
    const term = top.terms[top.next++];
    if (!term) {
      open.pop();
      if (path.length > 0) order.push(path.pop() as Term);
    } else if (!seen.has(term)) {
      seen.add(term);
      path.push(term);
      open.push({ terms: children(term), next: 0 });
    }
  }
  return order;
}

/**
 * The simultaneous substitution of `image` for its keys, as a function. It takes the map over, to
 * remember its results there.
 */
export function substitution(image: Map<Term, Term>): (term: Term) => Term {
  const lookup = (term: Term): Term => image.get(term) as Term;
  return (root) => {
    if (image.has(root)) return lookup(root);
    for (const term of subterms([root], (term) => term.args.filter((arg) => !image.has(arg)))) {
      reserve(48);
      image.set(term, rebuild(term, term.args.map(lookup)));
    }
    return lookup(root);
  };
}

/** The body of a closed quantified formula, with `witness` for its variable. */
export function instantiate(quantified: Term, witness: Term): Term {
  demand(witness.sort === "U", "the instance does not have the bound variable's sort");
  demand(witness.loose === 0, "the instance is not closed");
  // As the formula is closed, its variable is the loosest one wherever it occurs.
  const holds = (term: Term, arg: Term): boolean =>
    arg.loose === term.loose + (isQuantifier(term.op) ? 1 : 0);
  const image = new Map<Term, Term>();
  const argumentsOf = (term: Term): Term[] =>
    term.args.map((arg) => (holds(term, arg) ? (image.get(arg) as Term) : arg));
  const holders = (term: Term): Term[] => term.args.filter((arg) => holds(term, arg));
  for (const term of subterms(holders(quantified), holders)) {
    image.set(term, term.op === "bound" ? witness : rebuild(term, argumentsOf(term)));
  }
  return argumentsOf(quantified)[0];
}
