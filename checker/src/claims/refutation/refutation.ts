// The formulas of a first-order problem have no common model.
import type { Certificate } from "../../certificate/files.ts";
import { type Read, record, text } from "../../certificate/shapes.ts";
import type { Problem } from "../../problem.ts";
import { checkProof } from "../../proof.ts";
import { demand, Refusal } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import type { Topic } from "../common/findings.ts";
import type { Kind } from "../common/kind.ts";
import { entriesOf, sourceOf } from "../common/models.ts";

const shape = record({ proof: text });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly refutation?: Read<typeof shape>;
  }
}

declare module "../common/findings.ts" {
  interface Topic {
    readonly problem?: Problem;
  }
}

type ProblemReader = (source: Source) => Problem;

async function loadProblemReader(language: string): Promise<ProblemReader> {
  if (language === "tptp") return (await import("../../readers/tptp/read.ts")).readTptp;
  throw new Refusal(`there is no reader for first-order problems in "${language}"`);
}

/** The topic has no subject, so no other claim can stand beside it. */
export function checkRefutation(
  certificate: Certificate,
  proof: string,
  read: ProblemReader,
): Topic {
  const { claims, models } = certificate.manifest;
  demand(Object.keys(claims).length === 1, "a refutation stands alone");
  const problem = read(sourceOf(certificate, models[0]));
  const hypotheses = problem.formulas.map(({ term }) => term);
  checkProof(hypotheses, certificate.read(proof), proof);
  const others = [{ name: problem.goal, verdict: "valid" as const }];
  return { models: [], problem, scope: "source", others, unchecked: [] };
}

export const kind: Kind<Read<typeof shape>> = {
  shape,
  async prepare({ proof }, certificate) {
    const read = await loadProblemReader(entriesOf(certificate, 1)[0].language);
    return {
      layers: [],
      topic: () => checkRefutation(certificate, proof, read),
      check({ problem, exhibits }) {
        if (problem) exhibits.push({ text: problem.show });
      },
    };
  },
};
