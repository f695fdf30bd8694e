// Terms that are built with their constant parts worked out.
import {
  and,
  FALSE,
  ite,
  not,
  operate,
  or,
  rebuild,
  subterms,
  type Term,
  TRUE,
  type Value,
} from "../../../trusted/terms.ts";

export function opposite(formula: Term): Term {
  if (formula === TRUE || formula === FALSE) return formula === TRUE ? FALSE : TRUE;
  return formula.op === "not" ? formula.args[0] : not(formula);
}

export function allOf(parts: readonly Term[]): Term {
  return parts.includes(FALSE) ? FALSE : and([...new Set(parts)].filter((part) => part !== TRUE));
}

export function anyOf(parts: readonly Term[]): Term {
  return parts.includes(TRUE) ? TRUE : or([...new Set(parts)].filter((part) => part !== FALSE));
}

export function choice(condition: Term, yes: Term, no: Term): Term {
  if (condition === TRUE || yes === no) return yes;
  if (condition === FALSE) return no;
  if (yes === TRUE) return anyOf([condition, no]);
  if (yes === FALSE) return allOf([opposite(condition), no]);
  if (no === TRUE) return anyOf([opposite(condition), yes]);
  return no === FALSE ? allOf([condition, yes]) : ite(condition, yes, no);
}

function folded(term: Term, args: readonly Term[]): Term {
  const { op } = term;
  const [a, b, c] = args;
  if (op === "not") return opposite(a);
  if (op === "and") return allOf(args);
  if (op === "or") return anyOf(args);
  if (op === "=>") return anyOf([opposite(a), b]);
  if (op === "ite") return choice(a, b, c);
  if (op !== "=" && op !== "<" && op !== "<=") return rebuild(term, args);
  if (a === b) return op === "<" ? FALSE : TRUE;
  if (a.value && b.value) return operate(term, [a.value, b.value] as Value[]) ? TRUE : FALSE;
  if (a === TRUE || a === FALSE) return a === TRUE ? b : opposite(b);
  if (b === TRUE || b === FALSE) return b === TRUE ? a : opposite(a);
  return rebuild(term, args);
}

/** Like `substitution`. A term that has none of the keys stays as it is, so that it keeps its name. */
export function folding(image: Map<Term, Term>): (term: Term) => Term {
  const lookup = (term: Term): Term => image.get(term) as Term;
  return (root) => {
    if (image.has(root)) return lookup(root);
    for (const term of subterms([root], ({ args }) => args.filter((arg) => !image.has(arg)))) {
      const args = term.args.map(lookup);
      image.set(term, args.every((arg, i) => arg === term.args[i]) ? term : folded(term, args));
    }
    return lookup(root);
  };
}

export function withValue(formula: Term, variable: Term, value: Term): Term {
  return folding(new Map([[variable, value]]))(formula);
}
