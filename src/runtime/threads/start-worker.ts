import { SHARE_ENV, Worker } from "node:worker_threads";
import { packageFile } from "../package-file.ts";

/** Its output goes nowhere, and it takes none of the caller's options for Node, such as loaders. */
export function startWorker(): Worker {
  return new Worker(packageFile("dist/thread.cjs"), {
    env: SHARE_ENV,
    execArgv: [],
    stdout: true,
    stderr: true,
  });
}
