import type { inspect } from "../audit/inspect.ts";
import { type CheckOptions, check } from "../checking.ts";
import type { arrange } from "../equivalence/arrange.ts";
import type { admits } from "../equivalence/converse.ts";
import type { review } from "../equivalence/review.ts";
import type { outline, refute } from "../tptp/stages.ts";

/** What `callOnThread` can run. Arguments and results are plain data. */
export const CALLS = {
  check: (directory: string, options: CheckOptions) => check(directory, options),
  inspect: async (...args: Parameters<typeof inspect>) =>
    (await import("../audit/inspect.ts")).inspect(...args),
  arrange: async (...args: Parameters<typeof arrange>) =>
    (await import("../equivalence/arrange.ts")).arrange(...args),
  admits: async (...args: Parameters<typeof admits>) =>
    (await import("../equivalence/converse.ts")).admits(...args),
  review: async (...args: Parameters<typeof review>) =>
    (await import("../equivalence/review.ts")).review(...args),
  outlineProblem: async (...args: Parameters<typeof outline>) =>
    (await import("../tptp/stages.ts")).outline(...args),
  refuteProblem: async (...args: Parameters<typeof refute>) =>
    (await import("../tptp/stages.ts")).refute(...args),
};

export type Calls = typeof CALLS;
