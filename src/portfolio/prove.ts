import { existsSync } from "node:fs";
import { join } from "node:path";
import { demandWritable } from "../certificate/destination.ts";
import type { Pair } from "../checking.ts";
import { type LoadedModel, stemOf } from "../models/load.ts";
import type { Question, Subject } from "../models/subject.ts";
import type { Report, RunOptions } from "../results.ts";
import { Job } from "./job.ts";
import { Ledger } from "./ledger.ts";
import { demandOptions } from "./options.ts";

export function defaultOut(path: string): string {
  return `${stemOf(path)}.kcert`;
}

async function answer(
  question: Question,
  label: string,
  options: RunOptions,
): Promise<{ readonly report: Report; readonly plan: Subject["plan"] }> {
  const start = performance.now();
  const { out = defaultOut(question.models[0].path), certificate = true } = options;
  demandOptions(options);
  if (certificate) demandWritable(out);

  const ledger = new Ledger(label, out, (event) => options.onEvent?.(event));
  ledger.emit({ type: "stage", stage: "translate" });
  await new Job(question, { ...options, out }, ledger, start).run();
  if (certificate && !ledger.hasCertificate && existsSync(join(out, "manifest.json"))) {
    ledger.warn({ message: "this is an earlier run's certificate, left as it was", file: out });
  }
  return { report: ledger.report((performance.now() - start) / 1000), plan: ledger.outline?.plan };
}

/** Rejects with a refusal on bad input. A time limit or an abort gives a report all the same. */
export async function prove(model: LoadedModel, options: RunOptions = {}): Promise<Report> {
  return (await answer({ kind: "prove", models: [model] }, model.path, options)).report;
}

export interface CompareOptions extends RunOptions {
  /** A name in the first model, then one in the second. */
  readonly pairs?: readonly Pair[];
}

/** The properties are the compared pairs. There is no plan if the work was stopped before it. */
export async function compare(
  first: LoadedModel,
  second: LoadedModel,
  options: CompareOptions = {},
): Promise<Report & { readonly plan?: Subject["plan"] }> {
  const question: Question = {
    kind: "compare",
    models: [first, second],
    pairs: options.pairs ?? [],
  };
  const { report, plan } = await answer(question, first.path, options);
  return { ...report, plan };
}
