// Guesses a strategy from the observed values, and mends it by each run on which it fails.
import { during } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Solver } from "../../../solvers/common/solver.ts";
import { orElse } from "../../../solvers/common/solving.ts";
import { isVariable, rootsOf, stepVariables, subterms, type Term } from "../../../trusted/terms.ts";
import { refutationBy } from "../common/matching.ts";
import type { Answer, Question } from "../common/question.ts";
import { tryStrategy } from "../common/trial.ts";
import { learn } from "./learner.ts";
import { type Example, Lesson, type Mistake } from "./lesson.ts";
import { type Phases, phasesOf, strategyOf } from "./phases.ts";
import type { Decision } from "./plan.ts";

const MOST_LESSONS = 100;
const MOST_MISTAKES = 400;
/** Milliseconds for making a refutation the shortest. */
const SHORTENING = 5000;
const MOST_TERMS = 4000;
/** The BDDs of a finite question have a search of their own. */
const FOR_SETS = 0.25;

/** The terms over what is known when the decision is made, the simplest first. */
function poolFor({ sides }: Question, phases: Phases, { phase, decision }: Mistake): Term[] {
  const { impl, spec, start, registers } = sides;
  const { decisions, formula } = phases[phase];
  const known = new Set([
    ...stepVariables(impl),
    ...(phase === "first" ? [] : [start, ...spec.registers.map(({ variable }) => variable)]),
    ...(phase === "move" ? impl.successors : []),
    ...decisions.slice(0, decisions.indexOf(decision)).map(({ variable }) => variable),
  ]);
  // The state that the implementation is about to have is as simple as the one that it has.
  const simple = new Set([
    ...impl.registers.map(({ next }) => next),
    ...impl.streams.map(({ term }) => term),
  ]);
  const roots = [...known, ...rootsOf(impl), formula, ...registers.map(({ next }) => next)];
  const sizes = new Map<Term, number>();
  for (const term of subterms(roots)) {
    const inner = term.args.reduce((sum, arg) => sum + (sizes.get(arg) as number), 1);
    const isUsable = isVariable(term) ? known.has(term) : inner < Number.POSITIVE_INFINITY;
    sizes.set(
      term,
      !isUsable ? Number.POSITIVE_INFINITY : simple.has(term) ? 1 : Math.min(inner, 1e6),
    );
  }
  return [...sizes]
    .filter(([term, size]) => size < Number.POSITIVE_INFINITY && term.op !== "not")
    .sort(([, a], [, b]) => a - b)
    .slice(0, MOST_TERMS)
    .map(([term]) => term);
}

class Guess {
  private readonly preferred = new Map<Term, Term>();
  private readonly lessons: Lesson[] = [];
  private readonly known = new Map<Decision, { pool: Term[]; examples: Example[] }>();
  private mistakes = 0;
  readonly solvers: Solver[] = [];

  constructor(
    private readonly question: Question,
    private readonly phases: Phases,
  ) {}

  /** It goes on from the strategy that the last call ended with. */
  *run(question: Question): Task<Answer | undefined> {
    const { phases, lessons } = this;
    const learned = new Set<Term>();
    while (lessons.length < MOST_LESSONS) {
      const strategy = strategyOf(question.sides, phases, this.preferred);
      const outcome = yield* tryStrategy(question, strategy, { learned, forSets: FOR_SETS });
      if (!outcome || "kind" in outcome) return outcome;
      const refutation = yield* refutationBy(question, outcome);
      if (refutation) return refutation;
      const solver = question.newSolver();
      this.solvers.push(solver);
      lessons.unshift(new Lesson(question, phases, outcome.trace, solver));
      if (!(yield* this.mend())) break;
    }
    return undefined;
  }

  /** Returns whether the strategy has changed, and now matches the run of every lesson. */
  private *mend(): Task<boolean> {
    const before = this.mistakes;
    for (let i = 0; i < this.lessons.length; i++) {
      const mistake = yield* this.lessons[i].mistakeOf(this.preferred);
      if (!mistake) continue;
      if (mistake === "hopeless" || ++this.mistakes > MOST_MISTAKES) return false;
      if (!(yield* this.learnFrom(mistake))) return false;
      i = -1;
    }
    return this.mistakes > before;
  }

  private *learnFrom(mistake: Mistake): Task<boolean> {
    const { decision, example } = mistake;
    const { pool, examples } = this.known.get(decision) ?? {
      pool: poolFor(this.question, this.phases, mistake),
      examples: [],
    };
    this.known.set(decision, { pool, examples });
    examples.push(example);
    const rule = yield* learn(decision, examples, pool);
    if (rule) this.preferred.set(decision.variable, rule);
    return rule !== undefined;
  }
}

export function* byGuessing(question: Question): Task<Answer | undefined> {
  const guess = new Guess(question, yield* phasesOf(question));
  try {
    const answer = yield* guess.run(question);
    if (answer?.kind !== "unmatched" || answer.shortest) return answer;
    // Every strategy fails on that run, so a bounded search finds one that is no longer.
    const shorter = orElse(
      guess.run({ ...question, engines: ["bmc"], isFailing: true }),
      undefined,
    );
    return (yield* during(shorter, (used) => used < SHORTENING)) ?? answer;
  } finally {
    for (const solver of guess.solvers) solver.dispose();
  }
}
