// Substitutions. In a clause under search, `bound(i)` is the variable number i.
import { bound, rebuild, type Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { atomOf, isEquation, isPositive, occurs } from "./terms.ts";

/** From variables to terms. A match may also take a prover's symbol, by name, to one of ours. */
export type Bindings = Map<Term | string, Term>;

export function mapVariables(term: Term, image: (variable: Term) => Term): Term {
  if (term.loose === 0) return term;
  work();
  if (term.op === "bound") return image(term);
  return rebuild(
    term,
    term.args.map((arg) => mapVariables(arg, image)),
  );
}

export function shift(term: Term, by: number): Term {
  return by === 0 ? term : mapVariables(term, ({ loose }) => bound(loose - 1 + by));
}

/** Applies bindings in which a value may hold bound variables, but never its own. */
export function resolve(term: Term, bindings: Bindings): Term {
  return mapVariables(term, (variable) => {
    const value = bindings.get(variable);
    return value ? resolve(value, bindings) : variable;
  });
}

export function sameHead(a: Term, b: Term): boolean {
  return a.op === b.op && a.name === b.name && a.sort === b.sort && a.args.length === b.args.length;
}

/** Extends `bindings`, also where it fails. */
export function unify(a: Term, b: Term, bindings: Bindings): boolean {
  work();
  if (a === b) return true;
  if (a.op !== "bound" && b.op === "bound") return unify(b, a, bindings);
  if (a.op !== "bound")
    return sameHead(a, b) && a.args.every((arg, i) => unify(arg, b.args[i], bindings));
  const known = bindings.get(a);
  if (known) return unify(known, b, bindings);
  const value = resolve(b, bindings);
  if (value === a) return true;
  bindings.set(a, value);
  return !occurs(a, value);
}

export type Renamable = (pattern: Term, target: Term) => boolean;

/** Like `unify`, but binds only the pattern's variables. */
export function match(
  pattern: Term,
  target: Term,
  bindings: Bindings,
  renamable?: Renamable,
): boolean {
  work();
  if (pattern.op === "bound") {
    if (!bindings.has(pattern)) bindings.set(pattern, target);
    return bindings.get(pattern) === target;
  }
  if (pattern.loose === 0 && !renamable) return pattern === target;
  if (!sameHead(pattern, target)) {
    if (!renamable?.(pattern, target)) return false;
    if (!bindings.has(target.name)) bindings.set(target.name, pattern);
    if (bindings.get(target.name)?.name !== pattern.name) return false;
  }
  return pattern.args.every((arg, i) => match(arg, target.args[i], bindings, renamable));
}

/** The arguments of an atom, and those of an equation the other way round too. */
export function orientations(atom: Term): (readonly Term[])[] {
  return isEquation(atom) ? [atom.args, atom.args.toReversed()] : [atom.args];
}

/** Each extension of `bindings` that takes every pattern to one of the target literals. */
export function* subsumptions(
  patterns: readonly Term[],
  targets: readonly Term[],
  bindings: Bindings = new Map(),
  renamable?: Renamable,
): Generator<Bindings> {
  const fits = (pattern: Term, target: Term): boolean =>
    isPositive(pattern) === isPositive(target) && sameHead(atomOf(pattern), atomOf(target));
  work();
  if (!patterns.every((pattern) => targets.some((target) => fits(pattern, target)))) return;
  const [pattern, ...rest] = patterns;
  if (!pattern) return yield bindings;
  for (const target of targets.filter((each) => fits(pattern, each))) {
    for (const args of orientations(atomOf(target))) {
      const extended = new Map(bindings);
      const matches = atomOf(pattern).args.every((arg, i) =>
        match(arg, args[i], extended, renamable),
      );
      if (matches) yield* subsumptions(rest, targets, extended, renamable);
    }
  }
}
