// What the value of a property rests on: in any run, and in one given run.
import { isVariable, type System, subterms, type Term, type Value } from "../../trusted/terms.ts";
import type { StepObserver } from "./complete.ts";

/** The terms that `goal` reads, at this step or an earlier one. */
export function coneOf(system: System, goal: Term): Set<Term> {
  const nexts = new Map(system.registers.map(({ variable, next }) => [variable, [next]]));
  return new Set(subterms([goal, system.trans], (term) => nexts.get(term) ?? term.args));
}

/** The arguments that are enough to give `term` its value. */
function deciding(
  term: Term,
  valueAt: (term: Term) => Value | undefined,
  isClean: (term: Term) => boolean,
): readonly Term[] {
  const { op, args } = term;
  if (op === "ite") return [args[0], valueAt(args[0]) ? args[1] : args[2]];
  if (op !== "and" && op !== "or" && op !== "=>") return args;
  const decides = (i: number): boolean => op === "or" || (op === "=>" && i === 1);
  const enough = args.filter((arg, i) => valueAt(arg) === decides(i));
  return enough.length > 0 ? [enough.find(isClean) ?? enough[0]] : args;
}

export interface FirstValueTracker {
  readonly observe: StepObserver;
  /** The registers whose free first value reaches the goal at the last step observed. */
  readonly used: () => Term[];
}

/** Follows each free first value through a run, as one bit of a mask. */
export function trackFirstValues(system: System, goal: Term, cone: Set<Term>): FirstValueTracker {
  const registers = system.registers.filter(({ variable }) => cone.has(variable));
  const free = system.bare ? [] : registers.filter(({ first }) => !first).map((r) => r.variable);
  const order = subterms([goal, ...registers.map(({ next }) => next)]);
  let state = new Map(free.map((variable, i) => [variable, 1n << BigInt(i)]));
  let reaching = 0n;

  const observe: StepObserver = (valueAt) => {
    reaching = 0n;
    if (state.size === 0) return;
    const masks = state;
    const isClean = (term: Term): boolean => !masks.has(term);
    for (const term of order) {
      if (isVariable(term) || term.args.every(isClean)) continue;
      const parts = deciding(term, valueAt, isClean);
      const mask = parts.reduce((all, part) => all | (masks.get(part) ?? 0n), 0n);
      if (mask) masks.set(term, mask);
    }
    reaching = masks.get(goal) ?? 0n;
    const carried = registers.filter(({ next }) => masks.has(next));
    state = new Map(carried.map(({ variable, next }) => [variable, masks.get(next) as bigint]));
  };
  return { observe, used: () => free.filter((_, i) => (reaching >> BigInt(i)) & 1n) };
}
