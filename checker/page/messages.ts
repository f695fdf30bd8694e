// What the page and the thread that checks say to each other.
import type { CheckOptions, CheckReport } from "../src/report/report.ts";

/** Files, by their paths inside what was dropped. */
export type Files = ReadonlyMap<string, Blob>;

export interface Request {
  readonly certificates: Files;
  readonly sourceFiles: Files;
  /** Its `sources` are paths in `sourceFiles`. */
  readonly options: CheckOptions;
}

export type Reply =
  | { readonly type: "progress"; readonly doing: string; readonly share: number }
  | { readonly type: "report"; readonly report: CheckReport }
  | { readonly type: "done" };
