import type { RunOptions } from "../../results/options.ts";
import { suggestion } from "../../runtime/suggest.ts";
import { ENGINE_NAMES } from "../../search/names.ts";
import { SOLVER_NAMES } from "../../solvers/table.ts";
import { demand, Refusal } from "../../trusted/terms.ts";

function demandAmong(name: string, known: readonly string[], what: string): void {
  if (known.includes(name)) return;
  const message = `there is no ${what} "${name}", only ${known.join(", ")}`;
  throw new Refusal(message + suggestion(name, known));
}

export function demandOptions({ timeout, jobs, engines, solver, out }: RunOptions): void {
  demand(timeout === undefined || timeout > 0, "the timeout must be a number of seconds above 0");
  const isCount = jobs === undefined || (Number.isInteger(jobs) && jobs >= 1);
  demand(isCount, "the number of jobs must be a whole number, from 1");
  demand(out !== "", "the certificate's path is empty");
  demand(engines?.length !== 0, "at least one engine is needed");
  for (const engine of engines ?? []) demandAmong(engine, ENGINE_NAMES, "engine");
  if (solver !== undefined) demandAmong(solver, SOLVER_NAMES, "solver");
}
