import { type Findings, sourceOf } from "../claims.ts";
import type { Certificate } from "../files.ts";
import { checkProof } from "../proof.ts";
import { demand, Refusal } from "../refusal.ts";
import type { Problem, Source } from "../system.ts";

type ProblemReader = (source: Source) => Problem;

async function loadProblemReader(language: string): Promise<ProblemReader> {
  if (language === "tptp") return (await import("../readers/tptp/read.ts")).readTptp;
  throw new Refusal(`there is no reader for first-order problems in "${language}"`);
}

/** The problem's formulas have no common model. */
export function checkRefutation(certificate: Certificate, read: ProblemReader): Findings {
  const { refutation, ...others } = certificate.manifest.claims;
  demand(refutation && !Object.values(others).some(Boolean), "a refutation stands alone");
  const problem = read(sourceOf(certificate, certificate.manifest.models[0]));
  const hypotheses = problem.formulas.map(({ term }) => term);
  checkProof(hypotheses, certificate.read(refutation.proof), refutation.proof);
  return { models: [], problem, traces: new Map() };
}

export async function prepare(certificate: Certificate): Promise<() => Findings> {
  const read = await loadProblemReader(certificate.manifest.models[0].language);
  return () => checkRefutation(certificate, read);
}
