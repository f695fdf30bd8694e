// The part of a system that bears on some terms. It gives each formula over them the same verdict.
import { FALSE, integer, type Term, TRUE } from "../../formulas.ts";
import { subterms } from "../../kernel/traverse.ts";
import type { Register, System } from "../../system.ts";
import { isVariable } from "../../well-formed.ts";

function variablesIn(term: Term): Term[] {
  return subterms([term]).filter(isVariable);
}

/** What is left out cannot stop a run: a register only follows its `next`, and a typing always can hold. */
function reduced(system: System, observed: readonly Term[]): System {
  const { assumptions, registers, successors } = system;
  const needs = new Map<Term, Term[]>();
  const link = (from: Term, to: Term): unknown => needs.set(from, [...(needs.get(from) ?? []), to]);
  const isSuccessor = new Set(successors);
  for (const { variable, next } of registers) {
    link(variable, next);
    // The register's typing restricts its successor.
    if (isSuccessor.has(next)) link(next, variable);
  }
  const roots = [...observed, system.init, system.trans];
  for (const { term, typing } of assumptions) {
    if (!typing) roots.push(term);
    else for (const variable of variablesIn(term)) link(variable, term);
  }
  const cone = new Set(subterms(roots, (term) => needs.get(term) ?? term.args));
  return {
    ...system,
    inputs: system.inputs.filter((input) => cone.has(input)),
    registers: registers.filter(({ variable }) => cone.has(variable)),
    successors: successors.filter((successor) => cone.has(successor)),
    assumptions: assumptions.filter(({ term }) => cone.has(term)),
    properties: [],
    streams: [],
  };
}

/** A free first value that nothing reads, as that of Lustre's `0 -> pre x`, may as well be fixed. */
function withFirstValues(system: System, observed: readonly Term[]): System {
  const firsts = new Map(system.registers.map(({ variable, first }) => [variable, first]));
  const readBy = ({ op, args }: Term): readonly Term[] => {
    const condition = op === "ite" && firsts.get(args[0]);
    return condition ? [args[condition === TRUE ? 1 : 2]] : args;
  };
  const assumed = system.assumptions.map(({ term }) => term);
  const nexts = system.registers.map(({ next }) => next);
  const roots = [...observed, system.init, system.trans, ...assumed, ...nexts];
  const read = new Set(subterms(roots, readBy));
  const fixed = (register: Register): Register => {
    const { variable, first } = register;
    if (first || read.has(variable)) return register;
    if (variable.sort === "Bool") return { ...register, first: FALSE };
    return variable.sort === "Int" ? { ...register, first: integer(0) } : register;
  };
  return { ...system, registers: system.registers.map(fixed) };
}

/** The justice formulas are observed too. Compassion is passed over. */
export function coneOf(system: System, terms: readonly Term[]): System {
  const { justice = [] } = system.fairness ?? {};
  const observed = [...terms, ...justice];
  const part = reduced({ ...system, fairness: { justice, compassion: [] } }, observed);
  return withFirstValues(part, observed);
}
