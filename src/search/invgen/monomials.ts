// The products of registers that an invariant may need: those that the model has, and those that
// it would have if a factor were a register that takes its value from that factor.
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import { isNonlinear } from "../../system/smtlib.ts";
import { isNumeric } from "../../system/values.ts";
import {
  apply,
  isVariable,
  rootsOf,
  type System,
  subterms,
  summands,
  type Term,
} from "../../trusted/terms.ts";

/** Its factors are registers, by rising id. */
export interface Monomial {
  readonly term: Term;
  readonly factors: readonly Term[];
}

const MOST_MONOMIALS = 16;
const HIGHEST_DEGREE = 4;
/** Of the monomials of one factor. */
const MOST_PARTS = 8;

/** What a number is a sum of, on any branch. */
function partsOf(term: Term): readonly Term[] {
  return term.op === "ite" ? term.args.slice(1) : summands(term).map(([part]) => part);
}

function leavesOf(terms: readonly Term[]): Term[] {
  return subterms(terms, partsOf).filter((term) => !term.value && partsOf(term).length === 0);
}

/** For each variable: the registers whose next value is a sum that has it. */
function heirsOf({ registers, trans, init }: System): Map<Term, Set<Term>> {
  const heirs = new Map<Term, Set<Term>>();
  const note = (from: readonly Term[], register: Term): void => {
    for (const variable of from)
      heirs.set(variable, (heirs.get(variable) ?? new Set()).add(register));
  };
  const owners = new Map<Term, Term>();
  for (const { variable, next } of registers.filter(({ variable }) => isNumeric(variable))) {
    note(leavesOf([next]).filter(isVariable), variable);
    owners.set(variable, variable);
    if (isVariable(next) && !owners.has(next)) owners.set(next, variable);
  }
  // A relation does not say which way a value goes.
  for (const { op, args } of subterms([init, trans]).filter(isComparison)) {
    const variables = op === "=" ? leavesOf(args).filter(isVariable) : [];
    for (const register of variables.flatMap((v) => owners.get(v) ?? [])) note(variables, register);
  }
  return heirs;
}

function monomialOf(given: readonly Term[]): Monomial {
  const factors = given.toSorted((a, b) => a.id - b.id);
  const mixed = factors.some(({ sort }) => sort !== factors[0].sort);
  const converted = factors.map((f) => (mixed && f.sort === "Int" ? apply("to_real", [f]) : f));
  return { term: converted.reduce((a, b) => apply("*", [a, b])), factors };
}

/** The model's own come first. */
export function monomialsOf(system: System): Monomial[] {
  const isProduct = (term: Term): boolean => term.op === "*" && isNonlinear(term);
  const products = subterms(rootsOf({ ...system, streams: [] })).filter(isProduct);
  if (products.length === 0) return [];
  const registers = new Set(system.registers.map(({ variable }) => variable));
  const heirs = heirsOf(system);
  // For each product, the lists of variables whose products it is a sum of.
  const expansions = new Map<Term, Term[][]>();
  for (const product of products) {
    const [left, right] = product.args.map((arg) =>
      leavesOf([arg])
        .flatMap((leaf) => (isVariable(leaf) ? [[leaf]] : (expansions.get(leaf) ?? [])))
        .slice(0, MOST_PARTS),
    );
    const lists = left.flatMap((a) => right.map((b) => [...a, ...b]));
    expansions.set(product, [
      ...lists.filter(({ length }) => length <= HIGHEST_DEGREE),
      ...left,
      ...right,
    ]);
  }
  const standIns = (variable: Term): Term[] => [...(heirs.get(variable) ?? [])];
  const own = [...expansions.values()]
    .flat()
    .filter(({ length }) => length > 1)
    .map((list) =>
      list.map((variable) => (registers.has(variable) ? variable : standIns(variable)[0])),
    )
    .filter((list) => list.every((variable) => registers.has(variable)))
    .slice(0, 4 * MOST_MONOMIALS);
  const varied = own.flatMap((list) =>
    list.flatMap((v, i) => standIns(v).map((heir) => list.with(i, heir))),
  );
  const monomials = new Map([...own, ...varied].map(monomialOf).map((each) => [each.term, each]));
  return [...monomials.values()].slice(0, MOST_MONOMIALS);
}
