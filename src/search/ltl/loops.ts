// Liveness to safety: a system that guesses where a loop begins, and fails when a fair one closes.
import type { Task } from "../../runtime/task.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { stepsOf } from "../../system/trace/complete.ts";
import {
  and,
  FALSE,
  implies,
  not,
  or,
  type System,
  substitution,
  symbol,
  type Trace,
} from "../../trusted/terms.ts";
import { itself } from "../common/linear.ts";
import { Unrolling } from "../common/unrolling.ts";
import { settle } from "../settle.ts";
import { type Closing, exactly } from "./closing.ts";
import { confirmed, upTo } from "./lassos.ts";
import { type Answer, asking, justiceOf, type Lasso, type Question } from "./question.ts";

const ENTERS = symbol("%loop.enters", "Bool");
const INSIDE = symbol("%loop.inside", "Bool");
/** Loops of one length that come to nothing, before a greater length is tried. */
const MOST_TRIES = 3;

/** Its one property fails at the step after a fair loop. */
function watchingLoops(product: System, closing: Closing): System {
  const copies = new Map(
    product.registers.map(({ variable }, i) => [
      variable,
      symbol(`%loop.entry${i}`, variable.sort),
    ]),
  );
  const frozen = [...copies.values()].map((variable) => ({ variable, next: variable }));
  const entry = substitution(copies);
  const isInside = or([INSIDE, ENTERS]);
  const flags = justiceOf(product).map((justice, i) => {
    const variable = symbol(`%loop.seen${i}`, "Bool");
    return { variable, first: FALSE, next: or([variable, and([isInside, justice])]) };
  });
  const inside = { variable: INSIDE, first: FALSE, next: isInside };
  const system = {
    ...product,
    inputs: [...product.inputs, ENTERS],
    registers: [...product.registers, ...frozen, inside, ...flags],
    trans: and([product.trans, implies(ENTERS, exactly(product)(entry, itself))]),
  };
  const closes = and([INSIDE, ...flags.map(({ variable }) => variable), closing(entry, itself)]);
  return asking(system, not(closes));
}

function loopOf(trace: Trace): Lasso {
  const loop = (trace.inputs.get(ENTERS.name) as readonly string[]).indexOf("true");
  return { trace: stepsOf(trace, upTo(trace.steps - 1)), loop };
}

/** Tries each length in turn, and gives each loop that it finds to `pursue`. */
export function boundedLoops(
  { product, newSolver }: Question,
  closing: Closing,
  pursue: (candidate: Lasso) => Task<Answer | undefined>,
): Task<Answer | undefined> {
  const system = watchingLoops(product, closing);
  const booleans = system.registers.flatMap(({ variable }) =>
    variable.sort === "Bool" ? variable : [],
  );
  return withSolver(newSolver, function* (solver) {
    const run = new Unrolling(system, solver, true);
    run.extend();
    for (;;) {
      run.extend();
      const conditions = [not(run.at(run.length - 1, system.properties[0].term))];
      while (conditions.length <= MOST_TRIES && (yield* satisfiable(solver, conditions))) {
        const candidate = loopOf(run.trace());
        const entry = [ENTERS, ...booleans].map((term) => run.at(candidate.loop, term));
        conditions.push(or(entry.map((term) => (solver.value(term) ? not(term) : term))));
        const answer = yield* pursue(candidate);
        if (answer) return answer;
      }
      if (solver.core().length === 0 && conditions.length === 1) {
        if (!(yield* satisfiable(solver, []))) return undefined;
      }
    }
  });
}

export function* asLasso(question: Question, candidate: Lasso): Task<Answer | undefined> {
  const lasso = yield* confirmed(question, candidate);
  return lasso && { kind: "lasso", ...lasso };
}

/** For loops too far for unrolling. An invariant shows only that there is no lasso, so is no answer. */
export function* deepLoops(question: Question): Task<Answer | undefined> {
  const { product, newSolver } = question;
  const outcome = yield* settle(watchingLoops(product, exactly(product)), newSolver, {
    engines: ["ic3"],
    anyTrace: true,
  });
  return outcome && "steps" in outcome ? yield* asLasso(question, loopOf(outcome)) : undefined;
}
