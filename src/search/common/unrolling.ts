import type { Solver } from "../../solvers/common/solver.ts";
import { isNumber } from "../../system/values.ts";
import {
  and,
  callText,
  formatValue,
  rootsOf,
  type System,
  substitution,
  subterms,
  symbol,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";

export function assumed(system: System): Term {
  return and(system.assumptions.map(({ term }) => term));
}

/** Whether a run has to say what this term's result is. */
export function mayBeUninterpreted({ op, args }: Term): boolean {
  if (op === "symbol") return args.length > 0;
  return (op === "div" || op === "mod" || op === "/") && (args[1].value?.n ?? 0n) === 0n;
}

/** The value of any term at any step of a run, from a first state or from any. */
export class Frames {
  private readonly frames: ((term: Term) => Term)[] = [];

  constructor(
    protected readonly system: System,
    protected readonly initial: boolean,
  ) {}

  at(step: number, term: Term): Term {
    while (this.frames.length <= step) this.addFrame();
    return this.frames[step](term);
  }

  private addFrame(): void {
    const { system, frames } = this;
    const step = frames.length;
    const copy = (variable: Term): Term => symbol(`${variable.id}@${step}`, variable.sort);
    const image = new Map([...system.inputs, ...system.successors].map((v) => [v, copy(v)]));
    for (const { variable, first, next } of system.registers) {
      const start = this.initial ? first : undefined;
      image.set(variable, step > 0 ? frames[step - 1](next) : (start ?? copy(variable)));
    }
    frames.push(substitution(image));
  }
}

/** A run of growing length in a solver. */
export class Unrolling extends Frames {
  length = 0;

  constructor(
    system: System,
    readonly solver: Solver,
    initial: boolean,
  ) {
    super(system, initial);
  }

  /** Adds a step, and asserts that the run gets there. */
  extend(): void {
    const { system, solver } = this;
    const step = this.length++;
    if (step > 0) solver.assert(this.at(step - 1, system.trans));
    else if (this.initial) solver.assert(this.at(0, system.init));
    solver.assert(this.at(step, assumed(system)));
  }

  /** The run in the solver's model. */
  trace(): Trace {
    const { system, solver, length } = this;
    const frames = Array.from({ length }, (_, step) => (term: Term) => this.at(step, term));
    const text = (term: Term): string => formatValue(solver.value(term));
    const free = system.registers.filter(({ first }) => !first);
    const chosen = [...system.inputs, ...system.successors];
    const functions = new Map<string, string>();
    for (const call of subterms(rootsOf(system)).filter(mayBeUninterpreted)) {
      for (const at of frames) {
        const args = call.args.map((arg) => solver.value(at(arg)));
        const divisor = call.op === "symbol" ? undefined : args[1];
        if (!isNumber(divisor) || divisor.n === 0n)
          functions.set(callText(call, args), text(at(call)));
      }
    }
    return {
      steps: frames.length,
      first: new Map(free.map(({ variable }) => [variable.name, text(frames[0](variable))])),
      inputs: new Map(chosen.map((input) => [input.name, frames.map((at) => text(at(input)))])),
      functions,
    };
  }
}
