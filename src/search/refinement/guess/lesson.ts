// One run of the implementation that the specification can match. It shows which of a strategy's
// decisions is the first that no later ones can make up for.
import type { Task } from "../../../runtime/task.ts";
import type { Solver } from "../../../solvers/common/solver.ts";
import { satisfiable } from "../../../solvers/common/solving.ts";
import { Evaluation, type Scalar, toScalar } from "../../../solvers/smt/model/evaluate.ts";
import { valuesAlong } from "../../../system/trace/complete.ts";
import { defaultValue, valueTerm } from "../../../system/values.ts";
import { foreseen, observationsOf } from "../../../trusted/refinement.ts";
import {
  equal,
  FALSE,
  formatValue,
  type System,
  stepVariables,
  symbol,
  type Term,
  TRUE,
  type Trace,
  type Value,
} from "../../../trusted/terms.ts";
import { folding } from "../common/folding.ts";
import type { Question } from "../common/question.ts";
import type { Phases } from "./phases.ts";
import type { Decision } from "./plan.ts";

/** A moment at which a decision went wrong. */
export interface Example {
  /** Of any term over what is known by then. */
  readonly valueAt: (term: Term) => Scalar;
  /** A value that would have done. */
  readonly right: Value;
  readonly accepts: (value: Value) => Task<boolean>;
}

export interface Mistake {
  readonly phase: keyof Phases;
  readonly decision: Decision;
  readonly example: Example;
}

interface Moment extends Omit<Mistake, "example"> {
  readonly step: number;
}

function variablesOf(system: System): Term[] {
  return [...stepVariables(system), ...system.successors];
}

export class Lesson {
  /** By step: a term with the implementation's values put in. */
  private readonly frames: ((term: Term) => Term)[] = [];
  private readonly moments: Moment[] = [];
  private readonly variables: readonly Term[];

  constructor(
    { inclusion, sides }: Question,
    phases: Phases,
    trace: Trace,
    private readonly solver: Solver,
  ) {
    const { impl, registers, start } = sides;
    const own = variablesOf(impl);
    const rows = valuesAlong(inclusion.impl, trace, variablesOf(inclusion.impl)).map((row) =>
      row.map((value, i) => valueTerm(value ?? defaultValue(own[i].sort), own[i].sort)),
    );
    const decided = Object.values(phases).flatMap(({ decisions }) => decisions);
    const open: Term[] = decided.map(({ variable }: Decision) => variable);
    const state = registers.map(({ variable }) => variable);
    this.variables = [...new Set([...own, ...impl.inputs.map(foreseen), ...open, ...state, start])];
    for (const call of observationsOf(inclusion, trace).calls) solver.assert(call);

    for (const [step, row] of rows.entries()) {
      const image = new Map(open.map((each) => [each, symbol(`${each.id}@${step}`, each.sort)]));
      for (const [i, variable] of own.entries()) image.set(variable, row[i]);
      for (const [i, input] of impl.inputs.entries())
        image.set(foreseen(input), (rows[step + 1] ?? row)[i]);
      for (const { variable, first, next } of registers) {
        const value = step > 0 ? this.frames[step - 1](next) : first;
        if (value) image.set(variable, value);
      }
      this.frames.push(folding(image.set(start, step === 0 ? TRUE : FALSE)));
      if (step === 0) this.add(phases, "first", step);
      this.add(phases, "step", step);
      if (step < rows.length - 1) this.add(phases, "move", step);
    }
  }

  private add(phases: Phases, phase: keyof Phases, step: number): void {
    const { formula, decisions } = phases[phase];
    this.solver.assert(this.frames[step](formula));
    // Any other decision follows from the formula.
    for (const decision of decisions)
      if (decision.options) this.moments.push({ phase, decision, step });
  }

  /** Nothing if the strategy matches the run. It is `hopeless` if the relation rules out every match. */
  *mistakeOf(preferred: ReadonlyMap<Term, Term>): Task<Mistake | "hopeless" | undefined> {
    const { solver, frames, moments } = this;
    const rules = new Map<Decision, Term>();
    const made = moments.map(({ decision, step }) => {
      const { variable, termOf } = decision;
      if (!rules.has(decision))
        rules.set(decision, equal(variable, termOf(preferred.get(variable))));
      return frames[step](rules.get(decision) as Term);
    });
    if (yield* satisfiable(solver, made)) return undefined;
    let [good, bad] = [0, made.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (yield* satisfiable(solver, made.slice(0, middle))) good = middle;
      else bad = middle;
    }
    const before = made.slice(0, good);
    if (!(yield* satisfiable(solver, before))) return "hopeless";
    return { ...moments[good], example: this.exampleAt(moments[good], before) };
  }

  /** The solver's model must meet `before`. */
  private exampleAt({ decision: { variable }, step }: Moment, before: readonly Term[]): Example {
    const { solver } = this;
    const at = this.frames[step];
    const values = new Map(this.variables.map((each) => [each, toScalar(solver.value(at(each)))]));
    const evaluation = new Evaluation((term) => values.get(term));
    const right = solver.value(at(variable));
    const verdicts = new Map([[formatValue(right), true]]);
    function* accepts(value: Value): Task<boolean> {
      const key = formatValue(value);
      if (!verdicts.has(key)) {
        const taken = equal(at(variable), valueTerm(value, variable.sort));
        verdicts.set(key, yield* satisfiable(solver, [...before, taken]));
      }
      return verdicts.get(key) as boolean;
    }
    return { valueAt: (term) => evaluation.value(term), right, accepts };
  }
}
