// `kcert inspect` on the main thread.
import type { LoadedModel } from "../../languages/common/source.ts";
import type { InspectOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import { answer } from "../prove/prove.ts";

/** Rejects with a refusal on bad input. A time limit or an abort gives a report all the same. */
export async function inspect(model: LoadedModel, options: InspectOptions = {}): Promise<Report> {
  return (await answer({ program: "inspect", models: [model] }, model.path, options)).report;
}
