// `kcert inspect` on the main thread.
import type { Constrained } from "../../certify/claims/constraints/constraints.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import type { InspectOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import { diagnosticOf } from "../../runtime/diagnostic.ts";
import { writeOutput } from "../../runtime/output-file.ts";
import { demand, Refusal } from "../../trusted/terms.ts";
import { answer } from "../prove/prove.ts";

/** Beyond this many arrows a drawing cannot be read, and its layout takes minutes. */
const MOST_ARROWS = 500;

/** A drawing that fails is reported beside the verdicts. */
async function drawn(report: Report, found: Constrained, file: string): Promise<Report> {
  try {
    const { length } = found.graph.arrows;
    demand(
      length <= MOST_ARROWS,
      `a drawing would have ${length} arrows: the limit is ${MOST_ARROWS}`,
    );
    const { controlSvg } = await import("./drawing.ts");
    writeOutput(file, await controlSvg(found, report.properties));
    return report;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { error: diagnosticOf(error), ...report };
  }
}

/** Rejects with a refusal on bad input. A time limit or an abort gives a report all the same. */
export async function inspect(model: LoadedModel, options: InspectOptions = {}): Promise<Report> {
  const { by, svg, certificate = true } = options;
  demand(svg === undefined || by !== undefined, "--svg needs --by, for the variable to draw");
  const added = [model.properties, model.ltl, model.ctl].flatMap((texts) => texts ?? []);
  demand(
    added.length === 0 && !model.products && !model.bound,
    "an inspection takes no property and no bound",
  );
  const question = { program: "inspect", models: [model], details: by };
  let { report } = await answer(question, model.path, options);
  if (report.properties.length === 0) return report;
  if (model.language === "llfsm") {
    const findings = (await import("./machine.ts")).unreachedStates(model, report);
    if (findings.length > 0) report = { ...report, findings };
  }
  if (by === undefined) return report;

  // The last property stands for the constraints. It stays only to say why there are none.
  const checks = report.properties.slice(0, -1);
  const last = report.properties.at(-1) as Constrained;
  if (last.verdict !== "valid" || (certificate && !last.certified)) {
    const { name, reason } = last;
    return {
      ...report,
      properties: [...checks, { name, verdict: "unknown", certified: false, reason }],
    };
  }
  const whole = { ...report, properties: checks, by, constraints: last.constraints };
  return svg === undefined ? whole : drawn(whole, last, svg);
}
