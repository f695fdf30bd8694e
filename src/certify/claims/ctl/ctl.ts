// The claims that the search has made from sets of states, and the paths that explain them.
import { printFormula } from "../../../languages/common/formula.ts";
import { loadPrinter } from "../../../languages/print.ts";
import type { PropertyResult } from "../../../results/report.ts";
import { type Batch, CTL, type SetsData } from "../../../search/bdd/evidence.ts";
import type { Evidence } from "../../../search/common/engine.ts";
import { termOfProperty } from "../../../system/trace/dependence.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { type Setback, setbackOf } from "../../common/attempt.ts";
import { type Claimant, type Context, NO_FAIR_PATH, type Part } from "../../common/work.ts";

function textOf({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString();
}

/** Its folder has the number of the first property that it settles. */
function partOf(batch: Batch, settled: readonly number[], rejected: Part["rejected"]): Part {
  const folder = `ctl/${settled[0] + 1}/`;
  const files = new Map<string, string>();
  const add = (name: string, bytes: Uint8Array): string => {
    files.set(folder + name, textOf(bytes));
    return folder + name;
  };
  const { derivation, terms, bounds, proof } = batch.files;
  const fields = {
    derivation: add("derivation.json", derivation),
    terms: add("terms.smt2", terms),
    bounds: bounds && add("bounds.tesc", bounds),
    proof: add("proof.tesc", proof),
  };
  return {
    properties: settled,
    claims: (nameOf) => ({ ctl: [{ properties: batch.properties.map(nameOf), ...fields }] }),
    files,
    hasPath: batch.hasPath,
    rejected,
  };
}

export async function claimCtl({ subject, reference, clock }: Context): Promise<Claimant> {
  const isExplained = reference.properties.some(({ kind }) => kind === "ctl");
  const printAtom = isExplained ? await loadPrinter(subject.models, reference) : String;
  const rejections = new Map<string, Setback>();

  function explained(property: number, { terms, data }: Evidence): Partial<PropertyResult> {
    const { explanation } = data as SetsData;
    if (!explanation) return {};
    const { trace, loop, step, holds, forever } = explanation;
    const { table } = tabulate(reference, trace, termOfProperty(reference, property));
    const cause = { formula: printFormula(terms[0], printAtom), holds, step, forever };
    const path = loop === undefined ? { trace: table } : { loop, trace: { ...table, loop } };
    return { steps: trace.steps, ...path, cause };
  }

  return {
    *prove({ round, evidence, details, setbacks, parts, warnings }) {
      const batches = new Map<string, { batch: Batch; settled: number[] }>();
      for (const [property, found] of [...evidence].sort(([a], [b]) => a - b)) {
        if (found.claim !== CTL) continue;
        const { batch, failure, isVacuous } = found.data as SetsData;
        if (isVacuous) warnings.push({ message: NO_FAIR_PATH, file: subject.models[0].path });
        details.set(
          property,
          clock.step("proof", () => explained(property, found)),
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
        parts.push(partOf(batch, settled, rejected));
      }
    },
  };
}
