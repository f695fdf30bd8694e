// Two searches for a proof of how long runs can be: by unrolling, and for a strategy.
import type { Task } from "../../../runtime/task.ts";
import { Unrolling } from "../../../search/common/unrolling.ts";
import type { Lasso } from "../../../search/ltl/question.ts";
import { settle } from "../../../search/settle.ts";
import { synthesize } from "../../../search/strategy/synthesis.ts";
import type { Solver, SolverFactory } from "../../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { slice } from "../../../system/slice.ts";
import { isWithin, withStepCounter } from "../../../trusted/paths.ts";
import {
  and,
  apply,
  equal,
  integer,
  or,
  type System,
  type Term,
  type Trace,
} from "../../../trusted/terms.ts";
import { boundProof, pathsProof, type RunsProof, traceProof } from "./evidence.ts";

const MOST_STEPS = 64;
/** Most lassos are this short, so the search for a strategy waits for that length. */
const SHORT = 3;
/** Lassos that turn out not to be runs of the whole system, before another way is tried. */
const MOST_TRIES = 3;
/** How often the engines may answer a bound with a longer run. */
const MOST_BOUNDS = 8;

type Search = Task<RunsProof | undefined>;

export class RunsSearch {
  /** What can stop a run. */
  private readonly cone: System;
  /** The longest run that unrolling has found. */
  private longest: Trace | undefined;
  /** Known once no run is longer, whether or not that gets a proof. */
  atMost: number | undefined;

  constructor(
    private readonly system: System,
    private readonly newSolver: SolverFactory,
  ) {
    this.cone = slice({ ...system, properties: [], streams: [] });
  }

  /** The two searches share the time evenly, and the first proof ends both. */
  *find(): Search {
    const unrolling = { task: orElse(this.byUnrolling(), undefined), used: 0 };
    const strategy = { task: orElse(this.byStrategy(), undefined), used: 0 };
    const running = new Set([unrolling, strategy]);
    try {
      while (running.size > 0) {
        const waits = (this.longest?.steps ?? 0) < SHORT || this.atMost !== undefined;
        const isAhead = !waits && running.has(strategy) && strategy.used < unrolling.used;
        const next = running.has(unrolling) && !isAhead ? unrolling : strategy;
        const start = performance.now();
        const step = next.task.next();
        next.used += performance.now() - start;
        if (step.done && step.value) return step.value;
        if (step.done) running.delete(next);
        yield;
      }
      return undefined;
    } finally {
      for (const { task } of running) task.return(undefined);
    }
  }

  /** What is left to claim where there is no proof. */
  leastLength(): RunsProof | undefined {
    return this.longest && traceProof(this.system, this.longest);
  }

  private *byUnrolling(): Search {
    const { system, cone, newSolver } = this;
    const proof = yield* withSolver(newSolver, (solver) => this.unroll(cone, solver));
    if (proof || this.atMost !== undefined) return proof;
    if (cone.registers.length === system.registers.length) return undefined;
    return yield* withSolver(newSolver, (solver) => this.unroll(system, solver));
  }

  private *unroll(part: System, solver: Solver): Search {
    const run = new Unrolling(part, solver, true);
    for (let tries = 0; run.length < MOST_STEPS && tries < MOST_TRIES; ) {
      run.extend();
      const lasso = yield* closing(part, run);
      if (!lasso && !(yield* satisfiable(solver, []))) return yield* this.endsAfter(run.length - 1);
      if (run.length > (this.longest?.steps ?? 0)) this.longest = lasso?.trace ?? run.trace();
      if (!lasso) continue;
      const proof = yield* pathsProof(this.system, { kind: "lasso", ...lasso });
      if (proof) return proof;
      tries++;
    }
    return undefined;
  }

  /** With k above the bound, the base case is the unrolling, and the step only counts. */
  private endsAfter(length: number): Search {
    this.atMost = length;
    const { steps } = withStepCounter(this.cone);
    const conjuncts = [apply("<=", [integer(0), steps]), isWithin(steps, length)];
    return boundProof(this.system, this.longest, { k: length + 1, conjuncts });
  }

  private *byStrategy(): Search {
    if (this.atMost !== undefined) return undefined;
    const found = yield* synthesize(this.cone, this.newSolver);
    if (!found) return undefined;
    if ("deadEnd" in found) return yield* this.boundFrom(found.deadEnd);
    return yield* pathsProof(this.system, { kind: "strategy", ...found, assumed: [] });
  }

  /** A run may end for good at a depth that unrolling does not reach. Its last step may be illegal. */
  private *boundFrom(deadEnd: Trace): Search {
    const { system, steps } = withStepCounter(this.cone);
    let longest: Trace = { ...deadEnd, steps: Math.max(deadEnd.steps - 1, 1) };
    for (let i = 0; i < MOST_BOUNDS; i++) {
      const term = isWithin(steps, longest.steps);
      const properties = [{ name: "bound", term, kind: "invariant" as const }];
      const outcome = yield* settle({ ...system, properties }, this.newSolver);
      if (!outcome) return undefined;
      if ("conjuncts" in outcome) return yield* boundProof(this.system, longest, outcome);
      longest = outcome;
    }
    return undefined;
  }
}

/** A run of this length whose last step leads back into it. */
function* closing(system: System, run: Unrolling): Task<Lasso | undefined> {
  const { solver, length } = run;
  const returnsTo = (step: number): Term =>
    and(system.registers.map(({ variable: v }) => equal(run.at(length, v), run.at(step, v))));
  const loops = Array.from({ length }, (_, step) => returnsTo(step));
  if (!(yield* satisfiable(solver, [run.at(length - 1, system.trans), or(loops)])))
    return undefined;
  return { trace: run.trace(), loop: loops.findLastIndex((loop) => solver.value(loop)) };
}
