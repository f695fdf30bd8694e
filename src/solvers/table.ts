// The solvers that `--solver` can name. Each is loaded only when it is asked for.
import { Refusal } from "../trusted/terms.ts";
import type { SolverHooks } from "./common/session.ts";
import type { SolverFactory } from "./common/solver.ts";

export type { SolverHooks } from "./common/session.ts";

type Loader = (hooks: SolverHooks) => Promise<SolverFactory>;

function program(command: readonly string[], setup = ""): Loader {
  return async (hooks) =>
    (await import("./external/child-solver.ts")).childSolver({ command, setup }, hooks);
}

const SOLVERS = new Map<string, Loader>([
  ["native", async () => (await import("./smt/native.ts")).nativeSolver],
  ["z3-solver", async (hooks) => (await import("./external/embedded-z3.ts")).embeddedZ3(hooks)],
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
