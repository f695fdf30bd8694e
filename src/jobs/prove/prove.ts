// `kcert prove` on the main thread. stages.ts has what the workers do.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Subject } from "../../certify/common/subject.ts";
import { demandWritable } from "../../certify/write/destination.ts";
import { type LoadedModel, stemOf } from "../../languages/common/source.ts";
import type { RunOptions, Start } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import { demandOptions } from "./options.ts";
import { Coordinator } from "./threads/coordinator.ts";
import type { Question } from "./threads/messages.ts";
import { Results } from "./threads/results.ts";

export function defaultOut(path: string): string {
  return `${stemOf(path)}.kcert`;
}

/** Has threads run the stages on the question. There is no plan if they were stopped before it. */
export async function answer(
  question: Question,
  label: string,
  options: RunOptions,
): Promise<{ readonly report: Report; readonly plan: Subject["plan"] }> {
  const start = performance.now();
  const { out = defaultOut(question.models[0].path), certificate = true } = options;
  demandOptions(options);
  if (certificate) demandWritable(out);

  const results = new Results(label, out, (event) => options.onEvent?.(event));
  results.emit({ type: "stage", stage: "translate" });
  await new Coordinator(question, { ...options, out }, results, start).run();
  if (certificate && !results.hasCertificate && existsSync(join(out, "manifest.json"))) {
    results.warn({ message: "this is an earlier run's certificate, left as it was", file: out });
  }
  return {
    report: results.report((performance.now() - start) / 1000),
    plan: results.outline?.plan,
  };
}

/** Rejects with a refusal on bad input. A time limit or an abort gives a report all the same. */
export async function prove(model: LoadedModel, options: RunOptions & Start = {}): Promise<Report> {
  const {
    out = defaultOut(model.path),
    certificate = true,
    fresh,
    engines,
    solver,
    minimize = true,
  } = options;
  const asked = JSON.stringify({
    engines,
    solver,
    minimize,
    products: model.products || undefined,
    bound: model.bound,
  });
  const earlier = certificate && !fresh && existsSync(join(out, "manifest.json")) ? out : undefined;
  const question = { program: "prove", models: [model], asked, earlier };
  return (await answer(question, model.path, options)).report;
}
