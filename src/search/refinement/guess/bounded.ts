// Looks for an unmatched run of each length in turn. It needs no step-by-step strategy: each run that
// is matched gives terms for the choices along the whole run, and rules out all that those match.
import type { Task } from "../../../runtime/task.ts";
import type { Solver } from "../../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { valueTerm } from "../../../system/values.ts";
import {
  and,
  equal,
  FALSE,
  isVariable,
  not,
  subterms,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { Frames, Unrolling } from "../../common/unrolling.ts";
import { generalize } from "../../strategy/choices.ts";
import { folding } from "../common/folding.ts";
import { refutationBy } from "../common/matching.ts";
import type { Answer, Question } from "../common/question.ts";
import { runOfImplementation } from "../common/traces.ts";
import { type Plan, planFor, termsOf } from "./plan.ts";

const MOST_STEPS = 32;
/** For each length. */
const MOST_MATCHES = 64;

/** That the specification matches the first `steps` steps, and the choices by which it might. */
function matching({ sides }: Question, steps: number): { formula: Term; open: Term[] } {
  const { impl, spec, start, legalStep } = sides;
  const both = {
    ...impl,
    inputs: [...impl.inputs, ...spec.inputs],
    successors: [...impl.successors, ...spec.successors],
    registers: [
      ...impl.registers,
      ...spec.registers,
      { variable: start, first: TRUE, next: FALSE },
    ],
  };
  const frames = new Frames(both, true);
  const parts: Term[] = [];
  const open = spec.registers.flatMap(({ variable, first }) =>
    first ? [] : frames.at(0, variable),
  );
  for (let step = 0; step < steps; step++) {
    const moves = step < steps - 1;
    parts.push(frames.at(step, moves ? and([legalStep, spec.trans]) : legalStep));
    for (const each of [...spec.inputs, ...(moves ? spec.successors : [])])
      open.push(frames.at(step, each));
  }
  return { formula: and(parts), open };
}

function* atLength(
  question: Question,
  steps: number,
  [runs, matches]: readonly Solver[],
): Task<Answer | "all matched" | undefined> {
  const { formula, open } = matching(question, steps);
  const plan = (yield* planFor({ name: "run", formula, open }, question.newSolver)) as Plan;
  const chosen = new Set(plan.decisions.map(({ variable }) => variable));
  const given = new Set(subterms([formula]).filter((t) => isVariable(t) && !chosen.has(t)));
  const run = new Unrolling(question.sides.impl, runs, true);
  while (run.length < steps) run.extend();
  matches.assert(plan.formula);
  let preferred = new Map<Term, Term>();
  for (let count = 0; count < MOST_MATCHES; count++) {
    runs.assert(not(folding(termsOf(plan, preferred))(formula)));
    if (!(yield* satisfiable(runs, []))) return "all matched";
    const pins = [...given].map((each) => equal(each, valueTerm(runs.value(each), each.sort)));
    if (!(yield* satisfiable(matches, pins))) {
      const trace = runOfImplementation(question, run.trace());
      return yield* refutationBy(question, { trace, shortest: true });
    }
    preferred = generalize(plan.formula, [...chosen], given, (term) => matches.value(term));
  }
  return undefined;
}

/** `cleared` is told of each length at which every run is matched. */
export function* byLength(
  question: Question,
  cleared: (steps: number) => void,
): Task<Answer | undefined> {
  const { newSolver } = question;
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    const outcome = yield* withSolver(newSolver, (runs) =>
      withSolver(newSolver, (matches) => atLength(question, steps, [runs, matches])),
    );
    if (outcome !== "all matched") return outcome;
    cleared(steps);
  }
  return undefined;
}
