import { type CheckOptions, check } from "../checking.ts";

/** What `callOnThread` can run. Arguments and results are plain data. */
export const CALLS = {
  check: (directory: string, options: CheckOptions) => check(directory, options),
};

export type Calls = typeof CALLS;
