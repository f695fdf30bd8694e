import { Q, type Rational, subterms, type Term } from "../../trusted/terms.ts";

/** Σ coefficient · atom + constant, with no zero coefficient and the atoms in the order met. */
export interface Sum {
  readonly atoms: readonly (readonly [Term, Rational])[];
  readonly constant: Rational;
}

const MINUS_ONE = Q.negate(Q.ONE);

/** `term` as a weighted sum of its arguments; empty where it is not one. */
export function summands({ op, args }: Term): [Term, Rational][] {
  const [a, b] = args;
  if (op === "+") return args.map((arg) => [arg, Q.ONE]);
  if (op === "-") return args.map((arg, i) => [arg, i === args.length - 1 ? MINUS_ONE : Q.ONE]);
  if (op === "*" && a.value) return [[b, a.value]];
  if (op === "*" && b.value) return [[a, b.value]];
  if (op === "/" && b.value && b.value.n !== 0n) return [[a, Q.divide(Q.ONE, b.value)]];
  return [];
}

/** `left - right`, or `left` alone. A term for which `opaque` holds stays an atom. */
export function sumOf(left: Term, right: Term | undefined, opaque: (term: Term) => boolean): Sum {
  const partsOf = (term: Term) => (opaque(term) ? [] : summands(term));
  const weights = new Map<Term, Rational>([[left, Q.ONE]]);
  const weigh = (term: Term, weight: Rational): void => {
    weights.set(term, Q.add(weights.get(term) ?? Q.ZERO, weight));
  };
  if (right) weigh(right, MINUS_ONE);
  const terms = subterms(right ? [left, right] : [left], (term) =>
    partsOf(term).map(([part]) => part),
  );
  const atoms: [Term, Rational][] = [];
  let constant = Q.ZERO;
  for (const term of terms.reverse()) {
    const weight = weights.get(term) as Rational;
    const parts = partsOf(term);
    for (const [part, factor] of parts) weigh(part, Q.multiply(weight, factor));
    if (term.value) constant = Q.add(constant, Q.multiply(weight, term.value));
    else if (parts.length === 0 && weight.n !== 0n) atoms.push([term, weight]);
  }
  return { atoms: atoms.reverse(), constant };
}

export function scale({ atoms, constant }: Sum, factor: Rational): Sum {
  return {
    atoms: atoms.map(([atom, weight]) => [atom, Q.multiply(weight, factor)]),
    constant: Q.multiply(constant, factor),
  };
}

/** The positive multiple of `sum` whose coefficients are coprime integers. */
export function primitive(sum: Sum): Sum {
  let unit = Q.ZERO;
  for (const [, { n, d }] of sum.atoms) {
    unit = Q.rational(Q.gcd(unit.n * d, n * unit.d), unit.d * d);
  }
  return unit.n === 0n ? sum : scale(sum, Q.divide(Q.ONE, unit));
}
