// Bounded model checking in which each step may be followed by any number of passes of a known loop.
// The solver chooses those numbers, so it hits goals that lie inside several loops at once.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import {
  coefficientOf,
  combine,
  constantForm,
  numberTerm,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { initialCondition } from "../../system/relation.ts";
import {
  and,
  apply,
  equal,
  implies,
  integer,
  not,
  type Rational,
  substitution,
  symbol,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { constraint, type Linear } from "../common/linear.ts";
import {
  affineOf,
  type Condition,
  counter,
  isLinear,
  plus,
  substitute,
  termOf,
  timesOf,
  withOffsets,
} from "./affine.ts";
import { conditionsOf, type Evaluator, type Ranges } from "./evaluation.ts";
import { Execution } from "./execution.ts";
import type { Flow } from "./flow.ts";
import { type Block, type Loop, lengthOf, type Plan, repeat, type Step } from "./plan.ts";
import { type Cycle, endOf, type Trail } from "./trail.ts";

/** A loop, with the condition on the registers and `PASSES` for it to run that often. */
export interface Jump extends Omit<Loop, "times"> {
  readonly guard: Term;
}

const passes = (): Term => symbol("%passes", "Int");

/** The conditions are convex, so each holds in all passes if it does in the worst: the first or the last. */
export function jumpOf(evaluator: Evaluator, { stem, body, shift }: Cycle): Jump | undefined {
  const state = endOf(stem);
  const variables = evaluator.flow.registers.map(({ variable }) => variable);
  const guards = new Set(
    variables.flatMap((x, i) => (isLinear(state[i]) ? [] : equal(x, termOf(state[i], x.sort)))),
  );
  const require = ({ form, relation }: Condition, { lasts }: Ranges): void => {
    const atWorst = (unknown: Term): Linear => {
      const place = variables.indexOf(unknown);
      if (place >= 0) return combine(variableForm(unknown), -1, state[place] as Linear);
      if (!N.isPositive(coefficientOf(form, unknown))) return constantForm(0);
      return unknown === counter(0)
        ? plus(variableForm(passes()), -1)
        : timesOf(lasts.get(unknown) as bigint);
    };
    guards.add(constraint(substitute(form, atWorst), relation));
  };
  const execution = new Execution(evaluator, {
    require,
    visit({ needed, ranges }) {
      for (const condition of conditionsOf(needed)) require(condition, ranges);
    },
  });
  execution.openLoop(withOffsets(state, variables), body, shift);
  guards.delete(TRUE);
  const guard = and([...guards].sort((a, b) => a.id - b.id));
  return execution.reach > 1 ? { body, shift, guard } : undefined;
}

interface Frame {
  readonly inputs: readonly Term[];
  /** For each jump, how many passes follow the step. At most one is not 0. */
  readonly counts: readonly Term[];
}

/** A run of growing length in a solver, from the end of a trail or from any first state. */
export class JumpingRun {
  private readonly frames: Frame[] = [];
  private readonly first: readonly Term[];
  private inputs: readonly Term[] = [];
  private at: (term: Term) => Term = (term) => term;

  constructor(
    private readonly flow: Flow,
    private readonly jumps: readonly Jump[],
    private readonly solver: Solver,
    private readonly trail?: Trail,
  ) {
    this.first = flow.registers.map(({ variable }, i) =>
      trail ? termOf(endOf(trail)[i], variable.sort) : variable,
    );
    this.enter(this.first);
    if (!trail) solver.assert(this.at(initialCondition(flow)));
  }

  /** That the run ends here, against the property, after at most `most` steps in all. */
  ending(most?: bigint): Term[] {
    const broken = this.at(not(this.flow.property));
    if (most === undefined) return [broken];
    const single = lengthOf(this.trail?.blocks ?? []) + BigInt(this.frames.length + 1);
    const skipped = this.frames.flatMap(({ counts }) =>
      counts.map((count, i) => apply("*", [integer(lengthOf(this.jumps[i].body)), count])),
    );
    const steps = apply("+", [integer(0), integer(single), ...skipped]);
    return [broken, apply("<=", [steps, integer(most)])];
  }

  *extend(): Task {
    const { flow, jumps, solver, at, frames } = this;
    solver.assert(at(flow.trans));
    const nexts = flow.registers.map(({ next }) => at(next));
    const counts = jumps.map((_, i) => symbol(`%passes${i}@${frames.length}`, "Int"));
    const taken = counts.map((count) => apply("<", [integer(0), count]));
    for (const [i, { guard }] of jumps.entries()) {
      const image = new Map(flow.registers.map(({ variable }, r) => [variable, nexts[r]]));
      const holds = substitution(image.set(passes(), counts[i]))(guard);
      solver.assert(apply("<=", [integer(0), counts[i]]));
      solver.assert(implies(taken[i], and([holds, ...taken.slice(0, i).map(not)])));
      yield;
    }
    frames.push({ inputs: this.inputs, counts });
    this.enter(
      nexts.map((next, r) => {
        const moves = jumps.flatMap(({ shift }, i) => {
          if (shift[r] === 0) return [];
          const count = next.sort === "Int" ? counts[i] : apply("to_real", [counts[i]]);
          return apply("*", [numberTerm(shift[r], next.sort), count]);
        });
        return moves.length > 0 ? apply("+", [next, ...moves]) : next;
      }),
    );
  }

  /** The run in the solver's model. */
  plan(): Plan {
    const { solver, jumps, trail } = this;
    const stepOf = (inputs: readonly Term[]): Step => ({
      choices: inputs.map((input) => affineOf(solver.value(input))),
    });
    const added = this.frames.flatMap(({ inputs, counts }): Block[] => [
      stepOf(inputs),
      ...counts.flatMap((count, i) => repeat(jumps[i], (solver.value(count) as Rational).n)),
    ]);
    return {
      first: trail?.states[0] ?? this.first.map((term) => affineOf(solver.value(term))),
      blocks: [...(trail?.blocks ?? []), ...added],
      last: stepOf(this.inputs),
    };
  }

  private enter(state: readonly Term[]): void {
    const { flow, frames, solver } = this;
    this.inputs = flow.inputs.map(({ id, sort }) => symbol(`${id}@${frames.length}`, sort));
    const image = new Map(flow.inputs.map((input, i) => [input, this.inputs[i]]));
    for (const [i, { variable }] of flow.registers.entries()) image.set(variable, state[i]);
    this.at = substitution(image);
    solver.assert(this.at(flow.assumed));
  }
}
