// What the form of a system tells, with no run and no solver.
import {
  operate,
  type Register,
  type System,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { settled } from "./propagation.ts";

/** The registers that a relation moves, as opposed to those with a term for their next value. */
export function relationalRegisters({ registers, successors }: System): Register[] {
  const chosen = new Set(successors);
  return registers.filter(({ next }) => chosen.has(next));
}

/**
 * Of these formulas, each that only bounds one free first value, as the type of a `pre` does, with
 * that register. It rules out no input.
 */
export function firstValueBounds(
  { registers }: System,
  formulas: readonly Term[],
): Map<Term, Term> {
  const firsts = new Map(registers.map(({ variable, first }) => [variable, first]));
  const bounds = new Map<Term, Term>();
  for (const formula of formulas) {
    const [guard, bound] = formula.args;
    if (formula.op !== "=>" || !guard.name.endsWith("%init")) continue;
    const [variable, ...others] = subterms([bound]).filter(({ op }) => op === "symbol");
    const free = firsts.has(variable) && !firsts.get(variable);
    if (free && others.length === 0) bounds.set(formula, variable);
  }
  return bounds;
}

/** The system without the assumptions that only bound a first value. */
export function withoutFirstValueBounds(system: System): System {
  const bounds = firstValueBounds(
    system,
    system.assumptions.map(({ term }) => term),
  );
  return { ...system, assumptions: system.assumptions.filter(({ term }) => !bounds.has(term)) };
}

/** The terms that `roots` depend on, at the same step or through registers at earlier ones. */
export function coneOf({ registers }: System, roots: readonly Term[]): Set<Term> {
  const nexts = new Map(registers.map(({ variable, next }) => [variable, [next]]));
  return new Set(subterms(roots, (term) => nexts.get(term) ?? term.args));
}

/** The terms whose value at the first step can reach `roots`, then or later. */
export function readAtFirstStep(system: System, roots: readonly Term[]): Set<Term> {
  const cone = coneOf(system, roots);
  const kept = system.registers.filter(({ variable }) => cone.has(variable));
  const all = [...roots, ...kept.map(({ next }) => next)];
  const known = new Map<Term, Value | undefined>(
    kept.map(({ variable, first }) => [variable, first && operate(first, [])]),
  );
  for (const term of subterms(all)) {
    const args = term.args.map((arg) => known.get(arg));
    if (known.has(term)) continue;
    known.set(
      term,
      args.includes(undefined) ? settled(term, args) : operate(term, args as Value[]),
    );
  }
  const read = (term: Term): readonly Term[] => {
    if (known.get(term) !== undefined) return [];
    const condition = term.op === "ite" ? known.get(term.args[0]) : undefined;
    return condition === undefined ? term.args : [term.args[condition ? 1 : 2]];
  };
  return new Set(subterms(all, read));
}

/** A chain of registers takes a round for each link, and a long one is left to simulation. */
const ROUNDS = 24;

/**
 * A number for each term under the registers. Two terms share it if they are built alike from the
 * same inputs, and from registers that start alike and whose next values are built alike.
 */
export function shapesOf({ registers }: System): Map<Term, number> {
  const terms = subterms(registers.flatMap(({ variable, next }) => [variable, next]));
  const byVariable = new Map(registers.map((register) => [register.variable, register]));
  let shapes = new Map<Term, number>();
  for (let round = 0, count = 0; round < ROUNDS; round++) {
    const numbers = new Map<string, number>();
    const refined = new Map<Term, number>();
    for (const term of terms) {
      const register = byVariable.get(term);
      const key = register
        ? `${term.sort} ${register.first?.id} ${shapes.get(register.next)}`
        : `${term.op} ${term.sort} ${term.args.map((arg) => refined.get(arg))} ${term.name}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      refined.set(term, numbers.get(key) as number);
    }
    shapes = refined;
    if (numbers.size === count) break;
    count = numbers.size;
  }
  return shapes;
}
