// For each property that the search has settled with `--products`: its products, and one of their runs.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Evidence } from "../../../search/common/engine.ts";
import { type Entry, PRODUCTS, type ProductsData } from "../../../search/products/evidence.ts";
import { featuresOf, productsOf, setShape } from "../../../trusted/products.ts";
import type { Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { planOf } from "../../common/paths.ts";
import { explainer, shownRun } from "../../common/sets.ts";
import type { Claimant, Context, Part, Round } from "../../common/work.ts";
import { termCountOf, type WrittenEntry, writeEntry } from "./entry.ts";

function settledBy({ outcomes }: Entry): number[] {
  return outcomes.flatMap(({ property, violating }) =>
    violating === undefined ? [] : (property ?? []),
  );
}

export async function claimProducts({ subject, reference, clock }: Context): Promise<Claimant> {
  const explained = await explainer(subject, reference);
  const features = featuresOf(reference);
  const readSet = setShape(features);
  const attempts = new Map<string, Attempt<WrittenEntry>>();
  const rejections = new Map<string, Setback>();

  function detailsOf(property: number, { terms, data }: Evidence): Partial<PropertyResult> {
    const { entry, explanation } = data as ProductsData;
    const outcome = entry.outcomes.find((each) => each.property === property);
    const [existing, violating] = [entry.existing, outcome].map((each) =>
      readSet(each?.violating, "a set"),
    );
    const [run] = outcome?.runs ?? [];
    return {
      products: productsOf({ features, existing }, violating, subject.models[0].language),
      ...(run && shownRun(reference, property, run)),
      ...explained(property, terms.at(-1) as Term, explanation),
    };
  }

  function* partOf(
    entry: Entry,
    terms: readonly Term[],
    round: Round,
  ): Task<Part | Setback | undefined> {
    const { id } = entry;
    if (!attempts.has(id)) {
      const plan = planOf(`products/${attempts.size + 1}/`, round);
      attempts.set(id, attempt(clock.task("proof", writeEntry(reference, entry, terms, plan))));
    }
    const written =
      rejections.get(id) ?? (yield* (attempts.get(id) as Attempt<WrittenEntry>)(round.portion));
    if (!written || isSetback(written)) return written;
    return {
      properties: settledBy(entry),
      claims: () => ({ products: [written.claim] }),
      files: written.files,
      rejected(reason) {
        rejections.set(id, setbackOf(reason, "the checker rejected the certificate"));
        return rejections.get(id) as Setback;
      },
    };
  }

  return {
    *prove(work) {
      const { round, details, setbacks, parts } = work;
      const claimed = new Set<number>();
      let paths: Part | Setback | undefined;
      for (const [property, evidence] of [...work.evidence].sort(([a], [b]) => a - b)) {
        if (evidence.claim !== PRODUCTS) continue;
        const data = evidence.data as ProductsData;
        details.set(
          property,
          clock.step("proof", () => detailsOf(property, evidence)),
        );
        if (data.failure) setbacks.set(property, { reason: data.failure, effect: "stands" });
        if (data.failure || !round.target || claimed.has(property)) continue;
        const part = yield* partOf(data.entry, evidence.terms, round);
        if (!part) work.unfinished = true;
        else if (isSetback(part)) setbacks.set(property, part);
        else {
          parts.push(part);
          for (const each of part.properties) claimed.add(each);
        }
        if (paths || !data.paths) continue;
        paths = yield* partOf(data.paths, evidence.terms.slice(termCountOf(data.entry)), round);
      }
      if (paths && !isSetback(paths)) parts.push(paths);
      else if (paths?.effect === "fault") work.fault = paths.reason;
    },
  };
}
