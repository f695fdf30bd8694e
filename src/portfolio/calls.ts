import { type CheckOptions, check } from "../checking.ts";
import type { arrange } from "../equivalence/arrange.ts";
import type { admits } from "../equivalence/converse.ts";
import type { review } from "../equivalence/review.ts";

/** What `callOnThread` can run. Arguments and results are plain data. */
export const CALLS = {
  check: (directory: string, options: CheckOptions) => check(directory, options),
  arrange: async (...args: Parameters<typeof arrange>) =>
    (await import("../equivalence/arrange.ts")).arrange(...args),
  admits: async (...args: Parameters<typeof admits>) =>
    (await import("../equivalence/converse.ts")).admits(...args),
  review: async (...args: Parameters<typeof review>) =>
    (await import("../equivalence/review.ts")).review(...args),
};

export type Calls = typeof CALLS;
