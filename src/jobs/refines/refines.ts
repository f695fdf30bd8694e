// `kcert refines` on the main thread.
import { stemOf } from "../../languages/common/source.ts";
import { loadTwo } from "../../languages/load.ts";
import { answer } from "../prove/prove.ts";
import type { RefinementOptions, RefinementReport } from "./report.ts";

export async function refines(
  implementation: string,
  specification: string,
  options: RefinementOptions = {},
): Promise<RefinementReport> {
  const models = loadTwo([implementation, specification], options);
  const { pairs = [], relation } = options;
  const { out = `${models.map(({ path }) => stemOf(path)).join("-")}.kcert` } = options;
  const question = { program: "refines", models, details: { pairs, relation } };
  const { report } = await answer(question, implementation, { ...options, out });
  return { ...report, models: [implementation, specification] };
}
