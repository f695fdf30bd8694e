// All that a worker thread can be asked to do. Arguments and results are plain data.
import type { MessagePort } from "node:worker_threads";
import { type Programs, serve } from "../runtime/threads/serve.ts";
import { check } from "../trusted/checker.ts";

const PROGRAMS: Programs = {
  check: async () => check,
  prove: async () => (await import("./prove/subject.ts")).proveOnThread,
  compare: async () => (await import("./equiv/subject.ts")).compareOnThread,
  refines: async () => (await import("./refines/subject.ts")).refinesOnThread,
  arrange: async () => (await import("./equiv/arrange.ts")).arrange,
  admits: async () => (await import("./equiv/converse.ts")).admits,
  review: async () => (await import("./equiv/review.ts")).review,
  inspect: async () => (await import("./inspect/subject.ts")).inspectOnThread,
  audit: async () => (await import("./audit/inspection/inspect.ts")).inspect,
  proveBounds: async () => (await import("./vhdl/narrow.ts")).proveBounds,
  neverOverflows: async () => (await import("./vhdl/fitting.ts")).neverOverflows,
  testbench: async () => (await import("./vhdl/bench.ts")).testbenchOf,
  outlineProblem: async () => (await import("./tptp/stages.ts")).outline,
  refuteProblem: async () => (await import("./tptp/stages.ts")).refute,
};

export function work(port: MessagePort, onMainThread = false): Promise<void> {
  return serve(PROGRAMS, port, onMainThread);
}
