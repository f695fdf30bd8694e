// Simulation by a solver, which suits any relation. It goes from one justice formula to the next by
// short unrollings, and tries to get back to where the round began.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable } from "../../solvers/common/solving.ts";
import { initialCondition } from "../../system/relation.ts";
import { stepsOf, valuesAlong } from "../../system/trace/complete.ts";
import { valueTerm } from "../../system/values.ts";
import {
  and,
  equal,
  or,
  substitution,
  type Term,
  TRUE,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { Unrolling } from "../common/unrolling.ts";
import { type Closing, exactly, receding, unboundedIn } from "./closing.ts";
import { lassoIn, upTo } from "./lassos.ts";
import { asLasso } from "./loops.ts";
import { type Answer, justiceOf, type Lasso, type Question } from "./question.ts";

/** Steps that must be possible after a leg, so that it seldom ends in a promise that cannot be kept. */
const LOOKAHEAD = 2;
const LONGEST_LEG = 32;
const MOST_ROUNDS = 4096;
/** Walks from one state. Each that meets a dead end leaves the solvers changed for the next. */
const MOST_WALKS = 4;

/** A run, and the state after its last step as a constant for each register. */
interface Walk {
  readonly trace: Trace;
  readonly state: ReadonlyMap<Term, Term>;
}

interface Leg extends Walk {
  readonly met: readonly Term[];
}

/** That a leg may end after the step with this number. */
type Goal = (run: Unrolling, step: number) => Term;

function joined(before: Trace | undefined, leg: Trace): Trace {
  if (!before) return leg;
  const inputs = [...leg.inputs].map(
    ([name, values]) => [name, [...(before.inputs.get(name) ?? []), ...values]] as const,
  );
  const functions = new Map([...leg.functions, ...before.functions]);
  return { ...before, steps: before.steps + leg.steps, inputs: new Map(inputs), functions };
}

/** Whether `required` can hold. The model then meets many of `preferred` too. */
function* preferring(
  solver: Solver,
  required: readonly Term[],
  preferred: readonly Term[],
): Task<boolean> {
  for (let kept = preferred; !(yield* satisfiable(solver, [...required, ...kept])); ) {
    const core = new Set(solver.core());
    const blamed = kept.findLast((condition) => core.has(condition));
    if (!blamed) return false;
    if (kept === preferred && !(yield* satisfiable(solver, required))) return false;
    kept = kept.filter((condition) => condition !== blamed);
  }
  return true;
}

export class Walker {
  /** By the greatest length of a leg. */
  private readonly runs = new Map<number, Unrolling>();
  private readonly registers: readonly Term[];
  /** The system's own registers. A leg changes few of them, so that the way back is short. */
  private readonly own: readonly Term[];
  private readonly closings: readonly Closing[];

  /** `drifting` takes a loop that closes only in that its numbers recede. */
  constructor(
    private readonly question: Question,
    private readonly drifting: (candidate: Lasso) => Task<Answer | undefined>,
  ) {
    const { product } = question;
    this.registers = product.registers.map(({ variable }) => variable);
    this.own = question.system.registers.map(({ variable }) => variable);
    this.closings = [
      exactly(product),
      ...(unboundedIn(product).length > 0 ? [receding(product)] : []),
    ];
  }

  dispose(): void {
    for (const { solver } of this.runs.values()) solver.dispose();
  }

  /** Walks from a first state, or from the last state of `start`. */
  *explore(start?: Trace): Task<Answer | undefined> {
    const from = start && this.before(start);
    if (start && !from) return undefined;
    for (let walk = 0; walk < MOST_WALKS; walk++) {
      const answer = yield* this.walk(from);
      if (answer) return answer;
    }
    return undefined;
  }

  /** Nothing is known to follow the last step of a counterexample, so that step is made anew. */
  private before(trace: Trace): Walk | undefined {
    const last = valuesAlong(this.question.product, trace, this.registers)[trace.steps - 1];
    if (last.includes(undefined)) return undefined;
    return { trace: stepsOf(trace, upTo(trace.steps - 1)), state: this.stateOf(last as Value[]) };
  }

  private stateOf(values: readonly Value[]): Map<Term, Term> {
    return new Map(this.registers.map((v, i) => [v, valueTerm(values[i], v.sort)]));
  }

  private *walk(from: Walk | undefined): Task<Answer | undefined> {
    const { question } = this;
    let at = from;
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const entry = at;
      at = yield* this.round(at);
      if (!at) return undefined;
      const isDue = Number.isInteger(Math.log2(round));
      const found = isDue && lassoIn(question.product, at.trace);
      if (found) return yield* asLasso(question, found);
      const reach = Math.min(2 * round, LONGEST_LEG);
      const answer = entry && (isDue || round < 8) && (yield* this.close(entry, at, reach));
      if (answer) return answer;
    }
    return undefined;
  }

  /** Goes on until each justice formula has held. */
  private *round(from: Walk | undefined): Task<Walk | undefined> {
    const justice = justiceOf(this.question.product);
    let open = justice.length > 0 ? justice : [TRUE];
    let at = from;
    while (open.length > 0) {
      const leg: Leg | undefined = yield* this.leg(
        at,
        LONGEST_LEG,
        (run, step) => run.at(step, or(open)),
        open,
      );
      if (!leg) return undefined;
      open = open.filter((justice) => !leg.met.includes(justice));
      at = leg;
    }
    return at;
  }

  private *close(entry: Walk, end: Walk, reach: number): Task<Answer | undefined> {
    const atEntry = substitution(new Map(entry.state));
    for (const [i, closing] of this.closings.entries()) {
      const goal: Goal = (run, step) => closing(atEntry, (term) => run.at(step + 1, term));
      const leg = yield* this.leg(end, reach, goal);
      if (!leg) continue;
      const candidate = { trace: leg.trace, loop: entry.trace.steps };
      return yield* i === 0 ? asLasso(this.question, candidate) : this.drifting(candidate);
    }
    return undefined;
  }

  private unrolling(length: number): Unrolling {
    const { product, newSolver } = this.question;
    const run = this.runs.get(length) ?? new Unrolling(product, newSolver(), false);
    this.runs.set(length, run);
    while (run.length <= length + LOOKAHEAD) run.extend();
    return run;
  }

  /** The walk with at most `reach` more steps, and those of `watched` that hold in them. */
  private *leg(
    from: Walk | undefined,
    reach: number,
    goal: Goal,
    watched: readonly Term[] = [],
  ): Task<Leg | undefined> {
    const start = from
      ? [...from.state].map(([variable, value]) => equal(variable, value))
      : [initialCondition(this.question.product)];
    for (let length = 1; length <= reach; length *= 2) {
      const run = this.unrolling(length);
      const { solver } = run;
      const goals = upTo(length).map((step) => goal(run, step));
      const required = [...start.map((condition) => run.at(0, condition)), or(goals)];
      const stays = (v: Term): Term =>
        and(upTo(length).map((step) => equal(run.at(step + 1, v), run.at(0, v))));
      if (!(yield* preferring(solver, required, this.own.map(stays)))) continue;
      const steps = upTo(goals.findIndex((each) => solver.value(each)) + 1);
      return {
        trace: joined(from?.trace, stepsOf(run.trace(), steps)),
        state: this.stateOf(this.registers.map((v) => solver.value(run.at(steps.length, v)))),
        met: watched.filter((term) => steps.some((step) => solver.value(run.at(step, term)))),
      };
    }
    return undefined;
  }
}
