// The front-end claim: what is proved of the main front end's translation holds of the source.
import { frontEndObserver } from "../checking.ts";
import type { Task } from "../engines/engine.ts";
import type { SolverFactory } from "../solver/solver.ts";
import { quote } from "../system/names.ts";
import {
  equal,
  type Invariant,
  obligations,
  type System,
  stepVariables,
  substitution,
  type Term,
} from "../trusted.ts";
import { conjunctsOf } from "./structure.ts";

/** For each free value of the translation, a term over the reference, as the manifest has it. */
type Wires = readonly (readonly [string, string])[];

export interface FrontEndProof {
  readonly wiring: Wires;
  readonly observer: System;
  readonly invariant: Invariant;
}

export interface FrontEndFailure {
  readonly failure: string;
}

/** For each variable of the translation, the reference's that has the name it had before printing. */
function counterparts(
  translation: System,
  reference: System,
  renamed: ReadonlyMap<Term, Term>,
): Map<Term, Term> {
  const originals = new Map([...renamed].map(([original, printed]) => [printed, original]));
  const known = new Set(stepVariables(reference));
  const pairs = stepVariables(translation).map((v) => [v, originals.get(v) ?? v] as const);
  return new Map(pairs.filter(([, original]) => known.has(original)));
}

/** A free value that the reference does not have can be anything, if the two really agree. */
function wiresOf({ inputs, registers }: System, partners: ReadonlyMap<Term, Term>): Wires {
  const free = [...inputs, ...registers.filter(({ first }) => !first).map((r) => r.variable)];
  return free.map((value) => {
    const partner = partners.get(value);
    const anything = value.sort === "Bool" ? "false" : value.sort === "Int" ? "0" : "0.0";
    return [value.name, partner ? quote(partner.name) : anything];
  });
}

/** `a = b` for the registers that have a counterpart, as terms of the observer. */
function registerEqualities(
  translation: System,
  observer: System,
  partners: ReadonlyMap<Term, Term>,
): Term[] {
  const variables = new Map(observer.registers.map(({ variable }) => [variable.name, variable]));
  return translation.registers.flatMap(({ variable }) => {
    const partner = partners.get(variable);
    const [a, b] = [`a.${variable.name}`, partner && `b.${partner.name}`];
    const other = b && variables.get(b);
    return other ? [equal(variables.get(a) as Term, other)] : [];
  });
}

/** Whether the equalities are inductive and give the goal just because terms become identical. */
function holdsByForm(observer: System, equalities: readonly Term[]): boolean {
  const merged = substitution(new Map(equalities.map(({ args: [a, b] }) => [a, b])));
  const registers = new Map(observer.registers.map((register) => [register.variable, register]));
  const kept = equalities.every(({ args }) => {
    const [a, b] = args.map((arg) => registers.get(arg) as System["registers"][number]);
    return (!a.first || a.first === b.first) && merged(a.next) === b.next;
  });
  const assumed = new Set(conjunctsOf(observer.assumptions.map(({ term }) => term)));
  const goals = conjunctsOf([merged(observer.properties[0].term)]);
  const evident = (goal: Term): boolean =>
    assumed.has(goal) || (goal.op === "=>" && goal.args[0] === goal.args[1]);
  return kept && goals.every(evident);
}

function* contradictory(hypotheses: readonly Term[], newSolver: SolverFactory): Task<boolean> {
  const solver = newSolver();
  try {
    for (const hypothesis of hypotheses) solver.assert(hypothesis);
    for (;;) {
      const answer = solver.check([], performance.now() + 5);
      if (answer !== "paused") return answer === "unsat";
      yield;
    }
  } finally {
    solver.dispose();
  }
}

/** `translation` is system.vmt as the checker reads it, and `renamed` what printing renamed. */
export function* proveFrontEnd(
  translation: System,
  reference: System,
  renamed: ReadonlyMap<Term, Term>,
  newSolver: SolverFactory,
): Task<FrontEndProof | FrontEndFailure> {
  const [found, expected] = [translation, reference].map(({ properties }) => properties.length);
  if (found !== expected) {
    return { failure: `the translation has ${found} properties, and the source ${expected}` };
  }
  const partners = counterparts(translation, reference, renamed);
  const wiring = wiresOf(translation, partners);
  const observer = frontEndObserver(translation, reference, wiring);
  const conjuncts = registerEqualities(translation, observer, partners);
  const proof = { wiring, observer, invariant: { k: 1, conjuncts } };
  if (holdsByForm(observer, conjuncts)) return proof;
  const parts = obligations(observer, proof.invariant, observer.properties[0].term);
  for (const part of Object.values(parts)) {
    if (!(yield* contradictory(part, newSolver))) return { failure: "the two front ends differ" };
  }
  return proof;
}
