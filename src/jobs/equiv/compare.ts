import type { LoadedModel } from "../../languages/common/source.ts";
import type { RunOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import type { Pair } from "../../trusted/files.ts";
import { answer } from "../prove/prove.ts";
import type { Guide } from "./guide.ts";
import type { Plan } from "./plan.ts";

export interface CompareOptions extends RunOptions {
  /** A name in the first model, then one in the second. */
  readonly pairs?: readonly Pair[];
  /** It stands in for the guesses at how the two states answer to each other. */
  readonly guide?: Guide;
}

/** What a thread needs besides the models. */
export type Details = Pick<CompareOptions, "pairs" | "guide">;

/** The properties are the compared pairs. There is no plan if the work was stopped before it. */
export async function compare(
  first: LoadedModel,
  second: LoadedModel,
  options: CompareOptions = {},
): Promise<Report & { readonly plan?: Plan }> {
  const details: Details = { pairs: options.pairs, guide: options.guide };
  const question = { program: "compare", models: [first, second], details };
  const { report, plan } = await answer(question, first.path, options);
  return { ...report, plan: plan as Plan | undefined };
}
