import { subterms, type Term } from "../formulas.ts";

/** `variables`, and the terms under `roots` that mention one of them. */
export function mentioning(roots: readonly Term[], variables: Iterable<Term>): Set<Term> {
  const found = new Set(variables);
  if (found.size === 0) return found;
  for (const term of subterms(roots)) if (term.args.some((arg) => found.has(arg))) found.add(term);
  return found;
}
