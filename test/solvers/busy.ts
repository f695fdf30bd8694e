// Keeps z3 busy for good, after printing its pid or posting it to the parent thread.
import { writeSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import { loadSolver } from "../../src/solvers/table.ts";
import { pigeonhole } from "./problems.ts";

let pid = 0;
const solver = (await loadSolver("z3", { started: (started) => (pid = started) }))();
solver.check([]);
solver.check([pigeonhole(14)], performance.now() + 200);
if (parentPort) parentPort.postMessage(pid);
else writeSync(1, `${pid}`);
solver.check([pigeonhole(14)]);
