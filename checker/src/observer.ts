// Two systems side by side, as one.
import { and, equal, symbol, type Term, TRUE } from "./formulas.ts";
import { substitution, subterms } from "./kernel/traverse.ts";
import { demand } from "./refusal.ts";
import { rootsOf } from "./roots.ts";
import type { Named, System } from "./system.ts";
import { demandOver, stepVariables } from "./well-formed.ts";

/** From free values of the first system to terms over the second. */
export type Wiring = ReadonlyMap<Term, Term>;

/** A term of each of two systems, of one sort. Their runs match where the two are equal. */
export interface Link {
  readonly terms: readonly [Term, Term];
  /** Whether that is asked only of the first step. */
  readonly atFirst?: boolean;
}

export interface Product {
  /** It has no property, and of the assumptions only the second system's. */
  readonly system: System;
  /** A term of the first system, or of the second, as a term of the product. */
  readonly left: (term: Term) => Term;
  readonly right: (term: Term) => Term;
}

/** The inputs, and the registers whose first value is free. */
export function freeValues({ inputs, registers }: System): Term[] {
  return [...inputs, ...registers.filter(({ first }) => !first).map(({ variable }) => variable)];
}

export function renaming(system: System, prefix: string): Map<Term, Term> {
  const variables = [...stepVariables(system), ...system.successors];
  return new Map(variables.map((v) => [v, symbol(prefix + v.name, v.sort)]));
}

export function carry<T extends Named>(
  items: readonly T[],
  prefix: string,
  side: Product["left"],
): T[] {
  return items.map((item) => ({ ...item, name: prefix + item.name, term: side(item.term) }));
}

/**
 * A wired input is replaced by its term, and a wired register starts at its term. Each such value
 * was free and is set once, so wiring rules out no run of the second system.
 */
export function product(first: System, second: System, wiring: Wiring): Product {
  const free = new Set(freeValues(first));
  for (const [value, term] of wiring) {
    demand(free.has(value), `${value.name} is wired, and is not a free value`);
    demand(value.sort === term.sort, `${value.name} is wired to a term of another sort`);
  }
  demandOver([...wiring.values()], stepVariables(second), "the wiring");

  const right = substitution(renaming(second, "b."));
  const image = renaming(first, "a.");
  for (const input of first.inputs) {
    const term = wiring.get(input);
    if (term) image.set(input, right(term));
  }
  const left = substitution(image);
  const starts = first.registers.flatMap(({ variable }) => {
    const term = wiring.get(variable);
    return term ? [equal(left(variable), right(term))] : [];
  });
  const registers = (system: System, side: Product["left"]): System["registers"] =>
    system.registers.map((r) => ({ ...r, variable: side(r.variable), next: side(r.next) }));
  const both = (parts: Term[]): Term => and(parts.filter((part) => part !== TRUE));
  const unwired = first.inputs.filter((input) => !wiring.has(input));
  const system: System = {
    inputs: [...unwired.map(left), ...second.inputs.map(right)],
    registers: [...registers(first, left), ...registers(second, right)],
    assumptions: carry(second.assumptions, "", right),
    properties: [],
    streams: [...carry(first.streams, "a.", left), ...carry(second.streams, "b.", right)],
    bare: first.bare || second.bare,
    init: both([left(first.init), right(second.init), ...starts]),
    trans: both([left(first.trans), right(second.trans)]),
    successors: [...first.successors.map(left), ...second.successors.map(right)],
  };
  return { system, left, right };
}

/** The product renames only variables, so functions of one name are taken to be the same. */
export function sharedFunctions(first: System, second: System): string[] {
  const [ours, theirs] = [first, second].map((system) => {
    const calls = subterms(rootsOf(system)).filter((t) => t.op === "symbol" && t.args.length > 0);
    return new Set(calls.map(({ name }) => name));
  });
  return [...ours].filter((name) => theirs.has(name));
}
