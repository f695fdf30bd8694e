// The solvers that `--solver` can name. Each is loaded only when it is asked for.
import { Refusal } from "../trusted.ts";
import type { SolverHooks } from "./session.ts";
import type { SolverFactory } from "./solver.ts";

export type { SolverHooks } from "./session.ts";

type Loader = (hooks: SolverHooks) => Promise<SolverFactory>;

function program(command: readonly string[], setup = ""): Loader {
  return async (hooks) =>
    (await import("./child-solver.ts")).childSolver({ command, setup }, hooks);
}

const SOLVERS = new Map<string, Loader>([
  ["native", async () => (await import("./native.ts")).nativeSolver],
  ["z3-solver", async (hooks) => (await import("./embedded-z3.ts")).embeddedZ3(hooks)],
  ["z3", program(["z3", "-in", "-smt2"])],
  // With simplification on, cvc5 puts assumptions in a core that have no part in the conflict.
  [
    "cvc5",
    program(
      ["cvc5", "--incremental", "--lang=smt2", "--simplification=none"],
      "(set-logic QF_UFNIRA)\n",
    ),
  ],
]);

export const SOLVER_NAMES: readonly string[] = [...SOLVERS.keys()];

export async function loadSolver(name: string, hooks: SolverHooks = {}): Promise<SolverFactory> {
  const load = SOLVERS.get(name);
  if (!load)
    throw new Refusal(`there is no solver ${name}; choose from ${SOLVER_NAMES.join(", ")}`);
  return load(hooks);
}
