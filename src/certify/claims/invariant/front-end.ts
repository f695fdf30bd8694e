// The front-end claim: what is proved of the main front end's translation holds of the source.

import type { Task } from "../../../runtime/task.ts";
import { inductiveSubset } from "../../../search/common/induction.ts";
import { observerHints } from "../../../search/observer/hints.ts";
import { settle } from "../../../search/settle.ts";
import type { SolverFactory } from "../../../solvers/common/solver.ts";
import { isRefutable } from "../../../solvers/common/solving.ts";
import { quote } from "../../../system/names.ts";
import { conjunctsOf } from "../../../system/relation.ts";
import { frontEndObserver } from "../../../trusted/checker.ts";
import {
  equal,
  type Invariant,
  obligations,
  replay,
  type System,
  stepVariables,
  substitution,
  type Term,
  type Trace,
} from "../../../trusted/terms.ts";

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

/** Whether the goal holds in every state where the conjuncts do. */
function givesGoal(
  observer: System,
  conjuncts: readonly Term[],
  newSolver: SolverFactory,
): Task<boolean> {
  const { implication } = obligations(observer, { k: 1, conjuncts }, observer.properties[0].term);
  return isRefutable(implication, newSolver);
}

/** The observer's goal is the translation's one assumption, and then a part for each property. */
function describeDifference(observer: System, reference: System, trace: Trace): string {
  const parts = observer.properties[0].term.args.slice(-reference.properties.length);
  const broken = reference.properties.find((_, i) => !replay(observer, trace, parts[i]));
  const what = broken
    ? `the property ${broken.name} holds in the translation and not in the source`
    : "the translation rules out a run of the source";
  return `at step ${trace.steps - 1}, ${what}`;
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
  const proof = (invariant: Invariant): FrontEndProof => ({ wiring, observer, invariant });
  const equalities = registerEqualities(translation, observer, partners);
  if (holdsByForm(observer, equalities)) return proof({ k: 1, conjuncts: equalities });

  const kept = yield* inductiveSubset(observer, equalities, newSolver);
  if (yield* givesGoal(observer, kept, newSolver)) return proof({ k: 1, conjuncts: kept });

  const outcome = yield* settle(observer, newSolver, {
    known: kept,
    hints: observerHints(observer),
  });
  if (!outcome) return { failure: "the engines could not show that the two agree" };
  if ("conjuncts" in outcome) return proof(outcome);
  return { failure: describeDifference(observer, reference, outcome) };
}
