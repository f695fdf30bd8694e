// Tries a strategy: proves that the specification can always follow by it, or finds where not.
import { during, race } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import { printStrategy } from "../../../system/print-strategy.ts";
import { conjunctsOf } from "../../../system/relation.ts";
import { slice } from "../../../system/slice.ts";
import type { Strategy } from "../../../trusted/paths.ts";
import { follow, readChoices, type Sides, vocabularyOf } from "../../../trusted/refinement.ts";
import {
  isVariable,
  mentioning,
  type System,
  stepVariables,
  substitution,
  subterms,
  type Term,
} from "../../../trusted/terms.ts";
import { BDD } from "../../names.ts";
import { correspondences } from "./correspondences.ts";
import type { Answer, Proof, Question, Run } from "./question.ts";
import { type Effort, settleSafety } from "./safety.ts";
import { supportFor } from "./support.ts";
import { tableHints } from "./tables.ts";
import { runOfImplementation } from "./traces.ts";

/** Milliseconds. What the engines settle at once needs no simulation. */
const SAMPLING_AFTER = 50;
const TABLES_AFTER = 400;
const FOR_TABLES = 3;

/** Its text, and the system that the checker derives from that. Proofs name terms by their place. */
export function asWritten(sides: Sides, strategy: Strategy): { text: string; system: System } {
  const text = printStrategy(vocabularyOf(sides), strategy);
  return { text, system: follow(sides, readChoices(sides, text, "strategy.smt2")) };
}

/** Those of the formulas that are over one step of the system. */
function within(system: System, formulas: readonly Term[]): Term[] {
  const own = new Set(stepVariables(system));
  const others = subterms(formulas).filter((term) => isVariable(term) && !own.has(term));
  const outside = mentioning(formulas, others);
  return [...new Set(formulas)].filter((formula) => !outside.has(formula));
}

/** A relation often says of the state before a step all that it says of the state after it. */
function statedIn({ sides, relation }: Question): Term[] {
  const { impl, spec } = sides;
  return conjunctsOf([spec.trans, impl.trans, ...(relation ? [relation] : [])]);
}

/** Where the guesses are enough, no engine is needed. */
function* byGuesses(
  system: System,
  hints: readonly Term[],
  { newSolver }: Question,
): Task<Proof | undefined> {
  const goal = system.properties[0].term;
  const conjuncts = yield* supportFor(system, goal, within(system, hints), newSolver);
  return conjuncts && { invariant: { k: 1, conjuncts } };
}

function* settleFollower(
  question: Question,
  strategy: Strategy,
  effort: Omit<Effort, "hints">,
): Task<Proof | Run | undefined> {
  const { system } = asWritten(question.sides, strategy);
  if (question.isFailing || question.engines.every((name) => name === BDD))
    return yield* settleSafety(system, question, effort);
  const sliced = slice(system);
  const goal = system.properties[0].term;
  const chosen = substitution(
    new Map([...strategy.choices].filter(([each]) => question.sides.spec.inputs.includes(each))),
  );
  const stated = [
    goal,
    ...conjunctsOf([goal]),
    ...statedIn(question).map(chosen),
    ...(effort.learned ?? []),
  ];
  const atOnce = yield* byGuesses(sliced, stated, question);
  if (atOnce) return atOnce;
  const plain = settleSafety(system, question, { ...effort, hints: within(sliced, stated) });
  const soon = yield* during(plain, (used) => used < SAMPLING_AFTER);
  if (soon) return soon;
  const given = question.hints.map(chosen);
  const hints = within(sliced, [
    ...stated,
    ...(given.length > 0 ? given : yield* correspondences(sliced)),
  ]);

  function* throughTables(): Task<Proof | Run | undefined> {
    const guesses = yield* tableHints(sliced);
    return guesses.length > 0
      ? yield* byGuesses(sliced, [...hints, ...guesses], question)
      : undefined;
  }
  return yield* race([
    { task: settleSafety(system, question, { ...effort, hints }) },
    { task: throughTables(), weight: FOR_TABLES, delay: TABLES_AFTER },
  ]);
}

/** A run that it gives is one on which the strategy fails. Another may yet match that run. */
export function* tryStrategy(
  question: Question,
  strategy: Strategy,
  effort: Omit<Effort, "hints">,
): Task<Answer | Run | undefined> {
  const outcome = yield* settleFollower(question, strategy, effort);
  if (!outcome) return undefined;
  if (!("trace" in outcome)) return { kind: "follows", strategy, proof: outcome };
  return { ...outcome, trace: runOfImplementation(question, outcome.trace) };
}
