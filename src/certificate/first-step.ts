import type { Task } from "../engines/engine.ts";
import type { SolverFactory } from "../solver/solver.ts";
import {
  callText,
  equal,
  formatValue,
  isVariable,
  operate,
  type System,
  subterms,
  type Term,
  type Trace,
} from "../trusted.ts";
import { decide } from "./decide.ts";

export type FirstStep =
  { readonly answer: "sat"; readonly trace: Trace } | { readonly answer: "unsat" | "unknown" };

/** A run of one step. With none, every property is true for no good reason. */
export function* firstStep(system: System, newSolver: SolverFactory): Task<FirstStep> {
  const conditions = [system.init, ...system.assumptions.map(({ term }) => term)];
  const solver = newSolver();
  try {
    for (const condition of conditions) solver.assert(condition);
    for (const { variable, first } of system.registers) {
      if (first) solver.assert(equal(variable, first));
    }
    const answer = yield* decide(solver, []);
    if (answer !== "sat") return { answer };

    const text = (term: Term): string => formatValue(solver.value(term));
    const functions = new Map<string, string>();
    for (const term of subterms(conditions)) {
      if (isVariable(term) || !["symbol", "/", "div", "mod"].includes(term.op)) continue;
      const args = term.args.map((arg) => solver.value(arg));
      if (operate(term, args) === undefined) functions.set(callText(term, args), text(term));
    }
    const first = new Map(system.registers.map(({ variable: v }) => [v.name, text(v)]));
    const inputs = new Map(system.inputs.map((input) => [input.name, [text(input)]]));
    return { answer, trace: { steps: 1, first, inputs, functions } };
  } finally {
    solver.dispose();
  }
}
