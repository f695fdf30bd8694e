// A path that shows why a formula has its value in a state, as far as one path can.
import type { Task } from "../../../runtime/task.ts";
import { formOf, normalFormsOf } from "../../../trusted/ctl.ts";
import { type System, type Term, type Trace, temporalOperatorOf } from "../../../trusted/terms.ts";
import type { Point } from "../finite/finite.ts";
import { Path, traceOf } from "../finite/paths.ts";
import { operandsOf, type Satisfaction } from "./satisfaction.ts";

/** Where the path leads: to a step at which a subformula has this value, or from which it keeps it. */
interface Cause {
  readonly formula: Term;
  readonly holds: boolean;
  readonly step: number;
  readonly forever: boolean;
}

/** A cause with its path, as plain data: so without its subformula. */
export interface Explanation extends Omit<Cause, "formula"> {
  readonly trace: Trace;
  readonly loop?: number;
}

interface Valued {
  readonly formula: Term;
  readonly holds: boolean;
}

/** Whether one path shows its value. */
function hasWitness({ formula, holds }: Valued): boolean {
  return temporalOperatorOf(formula) === (holds ? "E" : "A");
}

/** The argument to follow. Where one is enough to give a connective its value, an atom is the best. */
function decisive(sets: Satisfaction, { op }: Term, args: readonly Valued[]): Valued {
  const decides = ({ holds }: Valued, i: number): boolean =>
    op === "and" ? !holds : op === "or" ? holds : op === "=>" && holds === (i === 1);
  const enough = args.filter(decides);
  const atom = enough.find(({ formula }) => !sets.isTemporal(formula));
  const needed = op === "ite" ? [args[args[0].holds ? 1 : 2], args[0]] : args;
  const candidates = enough.length > 0 ? enough : needed;
  const temporal = candidates.filter(({ formula }) => sets.isTemporal(formula));
  return atom ?? temporal.find(hasWitness) ?? temporal.at(-1) ?? candidates[0];
}

/** Extends the path, whose last state must have a fair path. */
function* explain(sets: Satisfaction, whole: Term, path: Path): Task<Cause> {
  function* valued(formula: Term): Task<Valued> {
    return { formula, holds: path.isIn(yield* sets.of(normalFormsOf(formula)[0])) };
  }
  for (let at = yield* valued(whole); ; ) {
    const { formula, holds } = at;
    const step = path.steps.length;
    if (sets.isTemporal(formula) && !temporalOperatorOf(formula)) {
      const args: Valued[] = [];
      for (const arg of formula.args) args.push(yield* valued(arg));
      at = decisive(sets, formula, args);
      continue;
    }
    if (!hasWitness(at)) return { formula, holds, step, forever: false };

    // A release holds in one of two ways: up to a state where both operands do, or for ever.
    const normal = normalFormsOf(formula)[holds ? 0 : 1];
    const isRelease = normal.op === "or";
    const part = isRelease
      ? normal.args[path.isIn(yield* sets.of(normal.args[0])) ? 0 : 1]
      : normal;
    const [a] = operandsOf(part);
    const last = operandsOf(formula).at(-1) as Term;
    if (formOf(part) === "EG") {
      yield* path.circle(yield* sets.of(part));
      return { formula: last, holds, step, forever: true };
    }
    if (formOf(part) === "EX") yield* path.stepInto(yield* sets.of(a));
    else yield* path.descend(yield* sets.ringsOf(part));
    at = { formula: isRelease ? operandsOf(formula)[0] : last, holds };
  }
}

/** A formula that holds gets one only if it asks for a path. */
export function* explanationOf(
  sets: Satisfaction,
  subject: System,
  formula: Term,
  start: Point,
  holds: boolean,
): Task<(Explanation & Cause) | undefined> {
  const { finite } = sets;
  const path = new Path(finite, start);
  const cause = yield* explain(sets, formula, path);
  if (holds && path.steps.length === 0) return undefined;
  const { loop } = path;
  // One more step gives the last state inputs that meet the assumptions.
  if (loop === undefined) yield* path.stepInto(finite.care);
  return { ...cause, loop, trace: traceOf(finite, subject, path.steps) };
}
