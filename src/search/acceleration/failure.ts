// The search for one property's failure: walks find the loops, and a solver combines them.
import type { Task } from "../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../solvers/common/solver.ts";
import { orElse, withSolver } from "../../solvers/common/solving.ts";
import { format } from "../../solvers/smt/arithmetic/numbers.ts";
import type { Term } from "../../trusted/terms.ts";
import { randomNumbers } from "../common/random.ts";
import { Choices } from "./choices.ts";
import type { Evaluator } from "./evaluation.ts";
import { after, breaks } from "./execution.ts";
import { Explorer } from "./explorer.ts";
import { type Jump, JumpingRun, jumpOf } from "./jumps.ts";
import { lengthOf, type Plan, sizeOf, stepsOf } from "./plan.ts";
import { tidy } from "./tidy.ts";
import type { Cycle, Trail } from "./trail.ts";

const WALKS_A_ROUND = 12;
/** The search ends after that many rounds in a row with no new region and no new loop. */
const MOST_STALE_ROUNDS = 12;
/** How many more walks look for a shorter run, once there is one. */
const SHORTENING_WALKS = 24;
const MOST_JUMPS = 16;
const LARGEST_JUMP = 64;
/** The most steps between jumps, of a run from a first state, and of one from a walk's trail. */
const MOST_FRAMES = 12;
const FRAMES_AFTER_TRAIL = 3;
/** The solver's time for one run, in slices: in the first round, and to shorten a failure. */
const FIRST_SLICES = 12;
const SHORTENING_SLICES = 25;
const SLICE_MS = 4;

interface Budget {
  slices: number;
}

/** Whether the solver finds a model before the budget is spent. */
function* solves(solver: Solver, assumptions: readonly Term[], budget: Budget): Task<boolean> {
  while (budget.slices > 0) {
    const answer = solver.check(assumptions, performance.now() + SLICE_MS);
    yield;
    if (answer !== "paused") return answer === "sat";
    budget.slices--;
  }
  return false;
}

class FailureSearch {
  private readonly explorer: Explorer;
  private readonly jumps = new Map<string, Jump>();
  private readonly random = randomNumbers();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly newSolver: SolverFactory,
    solver: Solver,
  ) {
    const choices = new Choices(evaluator, solver, this.random);
    this.explorer = new Explorer(evaluator, choices, this.random, (cycle) => this.learn(cycle));
  }

  *run(): Task<Plan | undefined> {
    const { explorer, jumps } = this;
    for (let round = 1, stale = 0; !explorer.best; round++) {
      const known = explorer.coverage + jumps.size;
      for (let i = 0; i < WALKS_A_ROUND && !explorer.best; i++) yield* explorer.walk();
      const slices = FIRST_SLICES * round;
      if (!explorer.best) yield* this.combine(Math.min(2 + round, MOST_FRAMES), { slices });
      const trail = explorer.best ? undefined : explorer.somewhere();
      if (trail) yield* this.combine(FRAMES_AFTER_TRAIL, { slices: FIRST_SLICES }, trail);
      stale = explorer.coverage + jumps.size > known ? 0 : stale + 1;
      if (stale > MOST_STALE_ROUNDS && !explorer.best) return undefined;
    }
    if (this.evaluator.flow.inputs.length > 0) {
      for (let i = 0; i < SHORTENING_WALKS; i++) yield* explorer.walk();
      yield* this.combine(FRAMES_AFTER_TRAIL, { slices: SHORTENING_SLICES });
    }
    return tidy(this.evaluator, explorer.best);
  }

  private learn(cycle: Cycle): void {
    if (this.jumps.size >= 8 * MOST_JUMPS || sizeOf(cycle.body) > LARGEST_JUMP) return;
    const jump = jumpOf(this.evaluator, cycle);
    if (!jump) return;
    const key = `${jump.guard.id} ${jump.shift.map(format)}`;
    const known = this.jumps.get(key);
    if (!known || lengthOf(jump.body) < lengthOf(known.body)) this.jumps.set(key, jump);
  }

  /** Where there are too many, some by chance, and the small ones more likely. */
  private someJumps(): Jump[] {
    const scored = [...this.jumps.values()].map((jump) => {
      return { jump, score: this.random() * sizeOf(jump.body) };
    });
    return scored
      .sort((a, b) => a.score - b.score)
      .slice(0, MOST_JUMPS)
      .map(({ jump }) => jump);
  }

  /** Looks for a run that is shorter than the best. */
  private *combine(frames: number, budget: Budget, trail?: Trail): Task {
    const jumps = this.someJumps();
    if (jumps.length === 0) return;
    yield* withSolver(this.newSolver, (solver) => {
      const run = new JumpingRun(this.evaluator.flow, jumps, solver, trail);
      return this.deepen(run, solver, frames, budget);
    });
  }

  private *deepen(run: JumpingRun, solver: Solver, frames: number, budget: Budget): Task {
    const { explorer } = this;
    for (let frame = 0; frame < frames && budget.slices > 0; frame++) {
      yield* run.extend();
      // Bisects the length, and asks each time whether any run is shorter at all.
      for (let fewest = 1n; ; ) {
        const most = explorer.best && stepsOf(explorer.best) - 1n;
        if (!(yield* solves(solver, run.ending(most), budget)) || !this.accept(run.plan())) break;
        for (let middle = 0n; middle < stepsOf(explorer.best as Plan) - 1n; ) {
          middle = (fewest + stepsOf(explorer.best as Plan)) / 2n;
          if (yield* solves(solver, run.ending(middle), budget)) {
            this.accept(run.plan());
            break;
          }
          fewest = middle + 1n;
        }
      }
    }
  }

  /** Returns whether the plan is now the best. The solver's run may rest on an uninterpreted call. */
  private accept(plan: Plan): boolean {
    const state = after(this.evaluator, plan.first, plan.blocks);
    if (state && breaks(this.evaluator, state, plan.last)) this.explorer.offer(plan);
    return this.explorer.best === plan;
  }
}

export function findFailure(
  evaluator: Evaluator,
  newSolver: SolverFactory,
): Task<Plan | undefined> {
  const search = withSolver(newSolver, (solver) =>
    new FailureSearch(evaluator, newSolver, solver).run(),
  );
  return orElse(search, undefined);
}
