// A relation between two states as guarded commands: what it says by equations becomes assignments.
import {
  coefficientOf,
  combine,
  formTerm,
  isIntegral,
  scale,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { conjunctsOf } from "../../system/relation.ts";
import {
  and,
  FALSE,
  isVariable,
  substitution,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { differenceOf, itself } from "../common/linear.ts";

export interface Command {
  readonly guard: Term;
  /** Replaces each free variable that an equation determines. */
  readonly resolve: (term: Term) => Term;
}

/** A disjunction of at most this many ways is taken apart. */
const MOST_WAYS = 64;

/** Each way in which a conjunct gives a free variable its value. */
function solutionsOf(conjunct: Term, isFree: (term: Term) => boolean): [Term, Term][] {
  const { op, args } = conjunct;
  if (isFree(conjunct)) return [[conjunct, TRUE]];
  if (op === "not" && isFree(args[0])) return [[args[0], FALSE]];
  if (op !== "=") return [];
  const plain = args.flatMap((side, i): [Term, Term][] =>
    isFree(side) ? [[side, args[1 - i]]] : [],
  );
  if (plain.length > 0 || args[0].sort === "Bool") return plain;
  const form = differenceOf(conjunct);
  return form.variables.filter(isFree).flatMap((variable): [Term, Term][] => {
    const rest = combine(
      scale(N.divide(-1, coefficientOf(form, variable)), form),
      1,
      variableForm(variable),
    );
    const isWhole = isIntegral(rest) && [...rest.coefficients, rest.constant].every(N.isInteger);
    return isWhole || variable.sort === "Real"
      ? [[variable, formTerm(rest, variable.sort, itself)]]
      : [];
  });
}

function commandOf(relation: Term, free: ReadonlySet<Term>): Command {
  const definitions = new Map<Term, Term>();
  const through = (term: Term): readonly Term[] =>
    definitions.has(term) ? [definitions.get(term) as Term] : term.args;
  const isFree = (term: Term): boolean => free.has(term) && !definitions.has(term);
  const rest = conjunctsOf([relation]).filter((conjunct) => {
    const isAcyclic = ([variable, value]: [Term, Term]): boolean =>
      (isVariable(value) && !free.has(value)) || !subterms([value], through).includes(variable);
    const solution = solutionsOf(conjunct, isFree).find(isAcyclic);
    if (solution) definitions.set(...solution);
    return !solution;
  });
  // Each definition comes after those that it mentions, so the substitution has them by then.
  const image = new Map<Term, Term>();
  const resolve = substitution(image);
  for (const term of subterms([...definitions.keys()], through)) {
    if (definitions.has(term)) image.set(term, resolve(definitions.get(term) as Term));
  }
  return { guard: and(rest.map(resolve)), resolve };
}

/** The relation holds just where the guard of one of them does, with the `free` variables as it resolves them. */
export function commandsOf(relation: Term, free: ReadonlySet<Term>): Command[] {
  const ways = subterms([relation], ({ op, args }) => (op === "or" ? args : [])).filter(
    ({ op }) => op !== "or",
  );
  return (ways.length <= MOST_WAYS ? ways : [relation]).map((way) => commandOf(way, free));
}
