// Lassos as data: finding one in a run, judging it, and making it short.
import type { Task } from "../../runtime/task.ts";
import { completeTrace, stepsOf, valuesAlong } from "../../system/trace/complete.ts";
import {
  fairnessFormulas,
  holdsOnLasso,
  normalForm,
  replayFairLasso,
} from "../../trusted/paths.ts";
import {
  and,
  atomsOf,
  formatValue,
  Refusal,
  type System,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import { justiceOf, type Lasso, type Question } from "./question.ts";

/** Steps of all the candidates together that shortening may look at. */
const MOST_SHORTENING = 200_000;
/** Further turns of a loop, in which delays outside it can settle. */
const TURNS = 3;

/** A solver takes a non-linear term for an unknown, so that its model need not be a run. */
export function isAccepted(replaying: () => unknown): boolean {
  try {
    replaying();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export function upTo(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** For each step, a text that is the same just where the state is. */
function stateKeys(system: System, trace: Trace): string[] {
  const registers = system.registers.map(({ variable }) => variable);
  const states = valuesAlong(system, trace, registers);
  return states.map((state) => state.map((v) => v === undefined || formatValue(v)).join());
}

/** The first fair loop in a run of a system that has no compassion. */
export function lassoIn(system: System, trace: Trace): Lasso | undefined {
  const justice = justiceOf(system);
  const held = valuesAlong(system, trace, justice);
  const lastHeld = justice.map(() => -1);
  const firstVisits = new Map<string, number>();
  for (const [step, key] of stateKeys(system, trace).entries()) {
    const loop = firstVisits.get(key) ?? step;
    if (loop < step && lastHeld.every((last) => last >= loop)) {
      return { trace: stepsOf(trace, upTo(step)), loop };
    }
    firstVisits.set(key, loop);
    for (const [i, value] of held[step].entries()) if (value) lastHeld[i] = step;
  }
  return undefined;
}

/** The formula that says all that a question asks of a path, in normal form, and its atoms. */
export function demandsOf({ system, wanted }: Question): { root: Term; atoms: Term[] } {
  const root = normalForm(and([wanted, ...fairnessFormulas(system.fairness)]));
  return { root, atoms: atomsOf([root]) };
}

/** For each of `atoms`, whether it holds at each step. */
export function columnsAlong(
  system: System,
  trace: Trace,
  atoms: readonly Term[],
): Map<Term, boolean[]> {
  const rows = valuesAlong(system, trace, atoms);
  return new Map(atoms.map((atom, i) => [atom, rows.map((row) => row[i] === true)]));
}

/** Some steps of a trace, by their numbers, and the place among them to which the last returns. */
interface Route {
  readonly steps: readonly number[];
  readonly loop: number;
}

/** The routes that close sooner, or skip a stretch between two visits of one state. */
function* shortcuts({ steps, loop }: Route, keys: readonly string[]): Generator<Route> {
  const visits = new Map<string, number[]>();
  for (const [to, step] of [...steps, steps[loop]].entries()) {
    const earlier = visits.get(keys[step]) ?? [];
    for (const from of earlier) {
      if (to < steps.length) yield { steps: steps.slice(0, to), loop: from };
      const rest = steps.toSpliced(from, to - from);
      if (to <= loop) yield { steps: rest, loop: loop - (to - from) };
      else if (from >= loop && rest.length > loop) yield { steps: rest, loop };
    }
    visits.set(keys[step], [...earlier, to]);
  }
}

/** A lasso of the product is often longer than the path needs, since its labels must repeat too. */
function* shortened(question: Question, { trace, loop }: Lasso): Task<Lasso> {
  const { root, atoms } = demandsOf(question);
  const values = valuesAlong(question.system, trace, atoms);
  const keys = stateKeys(question.system, trace);
  const serves = ({ steps, loop }: Route): boolean => {
    const columns = atoms.map(
      (atom, i) => [atom, steps.map((s) => values[s][i] === true)] as const,
    );
    return holdsOnLasso(root, new Map(columns), steps.length - loop);
  };
  let best: Route = { steps: upTo(trace.steps), loop };
  let work = 0;
  for (let before: Route | undefined; before !== best; ) {
    before = best;
    for (const route of shortcuts(best, keys)) {
      work += route.steps.length * atoms.length;
      if (work > MOST_SHORTENING) break;
      yield;
      if (!serves(route)) continue;
      best = route;
      break;
    }
  }
  return { trace: stepsOf(trace, best.steps), loop: best.loop };
}

/** The candidate as a short lasso of the question's system, if the checker's replay accepts it. */
export function* confirmed(question: Question, candidate: Lasso): Task<Lasso | undefined> {
  const { system, wanted } = question;
  const lasso = { trace: completeTrace(system, candidate.trace), loop: candidate.loop };
  if (!isAccepted(() => replayFairLasso(system, lasso.trace, lasso.loop, wanted))) return undefined;
  return yield* shortened(question, lasso);
}

/** The first steps of the infinite path. */
export function unwound({ trace, loop }: Lasso, steps: number): Trace {
  const period = trace.steps - loop;
  return stepsOf(
    trace,
    upTo(steps).map((i) => (i < loop ? i : loop + ((i - loop) % period))),
  );
}

/** A lasso of a slice, as one of all of `system`, if a few more turns close the other registers. */
export function closedOn(system: System, lasso: Lasso): Lasso | undefined {
  const period = lasso.trace.steps - lasso.loop;
  const keys = stateKeys(system, unwound(lasso, lasso.trace.steps + TURNS * period + 1));
  const firstVisits = new Map<string, number>();
  for (let step = lasso.loop; step < keys.length; step++) {
    const key = `${(step - lasso.loop) % period} ${keys[step]}`;
    const loop = firstVisits.get(key);
    if (loop !== undefined) return { trace: completeTrace(system, unwound(lasso, step)), loop };
    firstVisits.set(key, step);
  }
  return undefined;
}
