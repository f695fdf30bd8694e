// Deadlock and livelock in a finite model, by the fixpoints of BDDs.
import type { Task } from "../../runtime/task.ts";
import { type Edge, ZERO } from "../../solvers/bdd/core/nodes.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { type Demand, questionAbout, trapOf } from "../../trusted/inspection.ts";
import type { System, Trace } from "../../trusted/terms.ts";
import { derive } from "../bdd/ctl/derive.ts";
import { proveAnswers } from "../bdd/ctl/proof.ts";
import { Satisfaction } from "../bdd/ctl/satisfaction.ts";
import { FiniteSystem } from "../bdd/finite/finite.ts";
import { reachable, ringsTo } from "../bdd/finite/fixpoints.ts";
import { Path, traceOf } from "../bdd/finite/paths.ts";
import { assumed } from "../common/unrolling.ts";
import { always, type Means } from "./always.ts";
import type { Answer } from "./evidence.ts";
import { lastStepOf } from "./last-step.ts";

/** A shortest run into `target`. `isStep` gives its last state inputs that meet the assumptions. */
function* runInto(finite: FiniteSystem, target: Edge, isStep: Edge, whole: System): Task<Trace> {
  const { bdd, care, initial } = finite;
  const rings = yield* ringsTo(finite, care, target, (ring) => bdd.and(ring, initial) !== ZERO);
  const path = new Path(finite, bdd.pick(bdd.and(rings.at(-1) as Edge, initial)));
  yield* path.descend(rings);
  const last = bdd.pick(bdd.and(finite.stateAt(path.end), isStep));
  return completeTrace(whole, traceOf(finite, whole, [...path.steps, last]));
}

/** It gives way as the engine `bdd` does. */
export function* bySets(runs: System, asked: Demand, means: Means): Task<Answer | undefined> {
  const { system, question, atoms } = questionAbout(runs, asked);
  const finite = yield* FiniteSystem.encode(system, [...atoms, assumed(system)], means.newSolver);
  finite.narrowTo(yield* reachable(finite, finite.initial));
  const sets = new Satisfaction(finite);
  const failing = yield* sets.outside(yield* sets.of(question.formula));
  if (failing === ZERO) {
    if (!means.certifying) return { proof: { sets: undefined } };
    const parts = yield* derive(sets, question.formula, finite.care);
    const answers = [{ holds: true, start: [], parts }];
    return { proof: { sets: yield* proveAnswers(finite, [question], { answers }, means.room) } };
  }
  const trace = yield* runInto(finite, failing, finite.atom(assumed(system)), runs);
  if (asked.check !== "livelock") return { trace };
  const trap = trapOf(runs, lastStepOf(runs, asked, trace), asked.home);
  const proof = yield* always(trap.system, trap.goal, { ...means, learned: undefined });
  return proof && !("trace" in proof) ? { trace, proof } : undefined;
}
