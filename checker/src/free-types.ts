// The types of a model's free values, as its assumptions state them.
import { and, type Term, TRUE } from "./formulas.ts";
import { freeValues } from "./observer.ts";
import type { System } from "./system.ts";

/** An integer variable lies from `low` to `high`. An absent end is open. */
interface Interval {
  readonly variable: Term;
  readonly low?: bigint;
  readonly high?: bigint;
}

/** Of `(<= n x)` or `(<= x n)`. */
function boundOf({ op, args: [left, right] }: Term): Interval | undefined {
  if (op !== "<=" || left.sort !== "Int") return undefined;
  if (left.value) return { variable: right, low: left.value.n };
  if (right.value) return { variable: left, high: right.value.n };
  return undefined;
}

/** The bounds that a formula is made of, if they are all on one term. Else none. */
function boundsOf(formula: Term): Interval[] {
  const parts = formula.op === "and" ? formula.args : [formula];
  const bounds = parts.flatMap((part) => boundOf(part) ?? []);
  const alike = bounds.every(({ variable }) => variable === bounds[0].variable);
  return alike && bounds.length === parts.length ? bounds : [];
}

function canBeMet(bounds: readonly Interval[]): boolean {
  let least: bigint | undefined;
  for (const { low } of bounds) {
    if (low !== undefined && (least === undefined || low > least)) least = low;
  }
  return bounds.every(({ high }) => high === undefined || least === undefined || least <= high);
}

/**
 * A formula over one free value alone, for each that has one. Every run meets it: that of an input
 * at each step, and that of a register at the first. Some value meets it too, so to assume it of a
 * value that nothing else sets can block no run.
 */
export function typesOfFreeValues(system: System): Map<Term, Term> {
  const free = new Set(freeValues(system));
  const inputs = new Set(system.inputs);
  const trueAtFirst = new Set(
    system.registers.filter(({ first }) => first === TRUE).map(({ variable }) => variable),
  );
  const found = new Map<Term, Term[]>();
  for (const { term } of system.assumptions) {
    const guarded = term.op === "=>" && trueAtFirst.has(term.args[0]);
    const formula = guarded ? term.args[1] : term;
    const variable = boundsOf(formula)[0]?.variable;
    if (!free.has(variable) || (guarded && inputs.has(variable))) continue;
    if (!found.has(variable)) found.set(variable, []);
    found.get(variable)?.push(formula);
  }
  const types = new Map<Term, Term>();
  for (const [variable, formulas] of found) {
    if (canBeMet(formulas.flatMap(boundsOf))) types.set(variable, and(formulas));
  }
  return types;
}
