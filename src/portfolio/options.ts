import type { RunOptions } from "../results.ts";
import { SOLVER_NAMES } from "../solver/table.ts";
import { demand } from "../trusted.ts";

const ENGINE_NAMES: readonly string[] = ["bmc", "kind", "ic3", "invgen", "simulate"];

function demandAmong(name: string, known: readonly string[], what: string): void {
  if (known.includes(name)) return;
  demand(false, `there is no ${what} "${name}", only ${known.join(", ")}`);
}

export function demandOptions({ timeout, jobs, engines, solver, out }: RunOptions): void {
  demand(timeout === undefined || timeout > 0, "the timeout must be a number of seconds above 0");
  const isCount = jobs === undefined || (Number.isInteger(jobs) && jobs >= 1 && jobs <= 256);
  demand(isCount, "the number of jobs must be a whole number from 1 to 256");
  demand(out !== "", "the certificate's path is empty");
  demand(engines?.length !== 0, "at least one engine is needed");
  for (const engine of engines ?? []) demandAmong(engine, ENGINE_NAMES, "engine");
  if (solver !== undefined) demandAmong(solver, SOLVER_NAMES, "solver");
}
