// Makes a formula shorter to read, and keeps its meaning. No proof rests on the result.
import {
  and,
  FALSE,
  not,
  or,
  Q,
  type Rational,
  rebuild,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";

/** A larger formula is not read by anyone, and is left as it is. */
const MOST_TERMS = 2000;

type Junction = "and" | "or";
type IsNamed = (term: Term) => boolean;

export function opposite(literal: Term): Term {
  if (literal === TRUE || literal === FALSE) return literal === TRUE ? FALSE : TRUE;
  return literal.op === "not" ? literal.args[0] : not(literal);
}

function dual(op: Junction): Junction {
  return op === "and" ? "or" : "and";
}

/** The operands of `term` as an `op`: itself alone, if it is none. */
function partsOf(op: Junction, term: Term, isNamed: IsNamed): readonly Term[] {
  if (isNamed(term)) return [term];
  if (term.op === op) return term.args;
  const [inner] = term.args;
  const isDenial = term.op === "not" && inner.op === dual(op) && !isNamed(inner);
  return isDenial ? inner.args.map(opposite) : [term];
}

/** `subject <= limit`, or `<` if strict. A lower bound is kept as a bound on the negated subject. */
interface Bound {
  readonly subject: string;
  readonly limit: Rational;
  readonly strict: boolean;
}

function boundOf(literal: Term): Bound | undefined {
  const denied = literal.op === "not";
  const { op, args } = denied ? literal.args[0] : literal;
  if (op !== "<" && op !== "<=") return undefined;
  const [small, large] = denied ? [args[1], args[0]] : args;
  const strict = (op === "<") !== denied;
  if (large.value) return { subject: `${small.id}`, limit: large.value, strict };
  return small.value && { subject: `-${large.id}`, limit: Q.negate(small.value), strict };
}

function implies(a: Bound, b: Bound): boolean {
  const difference = a.limit.n * b.limit.d - b.limit.n * a.limit.d;
  return difference < 0n || (difference === 0n && (a.strict || !b.strict));
}

/** Of several bounds on one subject, a conjunction needs the tightest and a disjunction the loosest. */
function withoutSpareBounds(op: Junction, parts: readonly Term[]): Term[] {
  const needed = new Map<string | Term, Term>();
  for (const part of parts) {
    const bound = boundOf(part);
    const kept = bound && needed.get(bound.subject);
    const rival = kept && boundOf(kept);
    const isSpare =
      bound && rival && (op === "and" ? implies(rival, bound) : implies(bound, rival));
    if (!isSpare) needed.set(bound?.subject ?? part, part);
  }
  return [...needed.values()];
}

function junction(op: Junction, args: readonly Term[], isNamed: IsNamed): Term {
  const [join, joinInner, neutral] = op === "and" ? [and, or, TRUE] : [or, and, FALSE];
  const parts = new Set(args.flatMap((arg) => partsOf(op, arg, isNamed)));
  parts.delete(neutral);
  const decisive = opposite(neutral);
  if (parts.has(decisive) || [...parts].some((part) => parts.has(opposite(part)))) return decisive;

  // `a and (a or b)` is `a`, and `a and (not a or b)` is `a and b`. Each change sees those before it.
  for (const part of [...parts]) {
    const inner = partsOf(dual(op), part, isNamed);
    if (inner.length < 2) continue;
    const open = inner.filter((literal) => !parts.has(opposite(literal)));
    if (inner.some((literal) => parts.has(literal))) parts.delete(part);
    else if (open.length === 0) return decisive;
    else if (open.length < inner.length) {
      parts.delete(part);
      parts.add(joinInner(open));
    }
  }
  return join(withoutSpareBounds(op, [...parts]));
}

/** `term` on the simplified arguments `args`. */
function simplifyTop(term: Term, args: Term[], isNamed: IsNamed): Term {
  const { op } = term;
  const [a, b, c] = args;
  if (op === "and" || op === "or") return junction(op, args, isNamed);
  if (op === "not") return opposite(a);
  if (op === "=>" && (a === b || a === FALSE || b === TRUE)) return TRUE;
  if (op === "=>" && a === TRUE) return b;
  if (op === "ite" && (a === TRUE || b === c)) return b;
  if (op === "ite" && a === FALSE) return c;
  if ((op === "=" || op === "<=") && a === b) return TRUE;
  if (op === "<" && a === b) return FALSE;
  return rebuild(term, args);
}

/** A term that has a name is not looked into. */
export function simplify(root: Term, isNamed: IsNamed): Term {
  const terms = subterms([root], (term) => (isNamed(term) ? [] : term.args));
  if (terms.length > MOST_TERMS) return root;
  const simple = new Map<Term, Term>();
  const simpleOf = (term: Term): Term => simple.get(term) ?? term;
  for (const term of terms) {
    if (isNamed(term) || term.args.length === 0) continue;
    simple.set(term, simplifyTop(term, term.args.map(simpleOf), isNamed));
  }
  return simpleOf(root);
}
