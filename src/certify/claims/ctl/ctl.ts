// The claims that the search has made from sets of states, and the paths that explain them.
import { type Batch, CTL, type SetsData } from "../../../search/bdd/evidence.ts";
import { type Setback, setbackOf } from "../../common/attempt.ts";
import { derivationFiles, explainer } from "../../common/sets.ts";
import { type Claimant, type Context, NO_FAIR_PATH, type Part } from "../../common/work.ts";

/** Its folder has the number of the first property that it settles. */
function partOf(batch: Batch, settled: readonly number[], rejected: Part["rejected"]): Part {
  const { fields, files } = derivationFiles(batch.files, `ctl/${settled[0] + 1}/`);
  return {
    properties: settled,
    claims: (nameOf) => ({ ctl: [{ properties: batch.properties.map(nameOf), ...fields }] }),
    files,
    hasPath: batch.hasPath,
    rejected,
  };
}

export async function claimCtl({ subject, reference, clock }: Context): Promise<Claimant> {
  const explained = await explainer(subject, reference);
  const rejections = new Map<string, Setback>();

  return {
    *prove({ round, evidence, details, setbacks, parts, warnings }) {
      const batches = new Map<string, { batch: Batch; settled: number[] }>();
      for (const [property, found] of [...evidence].sort(([a], [b]) => a - b)) {
        if (found.claim !== CTL) continue;
        const { batch, failure, isVacuous, explanation } = found.data as SetsData;
        if (isVacuous) warnings.push({ message: NO_FAIR_PATH, file: subject.models[0].path });
        details.set(
          property,
          clock.step("proof", () => explained(property, found.terms[0], explanation)),
        );
        const rejection = batch && rejections.get(batch.id);
        if (failure) setbacks.set(property, { reason: failure, effect: "stands" });
        else if (rejection) setbacks.set(property, rejection);
        else if (batch && round.target) {
          const settled = batches.get(batch.id)?.settled ?? [];
          batches.set(batch.id, { batch, settled: [...settled, property] });
        }
        yield;
      }
      for (const [id, { batch, settled }] of batches) {
        const rejected = (reason: string): Setback => {
          rejections.set(id, setbackOf(reason, "the checker rejected the certificate"));
          return rejections.get(id) as Setback;
        };
        const part = partOf(batch, settled, rejected);
        // CTL passes over compassion, so its paths may not be fair.
        parts.push(reference.fairness?.compassion.length ? { ...part, hasPath: false } : part);
      }
    },
  };
}
