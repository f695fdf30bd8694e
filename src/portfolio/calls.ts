import { type CheckOptions, check } from "../checking.ts";
import type { arrange } from "../equivalence/arrange.ts";
import type { review } from "../equivalence/review.ts";

/** What `callOnThread` can run. Arguments and results are plain data. */
export const CALLS = {
  check: (directory: string, options: CheckOptions) => check(directory, options),
  arrange: async (...args: Parameters<typeof arrange>) =>
    (await import("../equivalence/arrange.ts")).arrange(...args),
  review: async (...args: Parameters<typeof review>) =>
    (await import("../equivalence/review.ts")).review(...args),
};

export type Calls = typeof CALLS;
