// The proofs of an outline that the search by contracts has posted.
import { sourceOf } from "../../../languages/common/source.ts";
import type { Task } from "../../../runtime/task.ts";
import { CONTRACTS, outlineOf, type Posting } from "../../../search/contracts/evidence.ts";
import { loadReader } from "../../../trusted/checker.ts";
import type { System } from "../../../trusted/terms.ts";
import type { Claimant, Context, Work } from "../../common/work.ts";
import { setBack } from "../../common/work.ts";
import { OutlineProver } from "./prover.ts";

/** The last posting of each search, the newest search first, with the properties that it settled. */
function postingsIn({ evidence }: Work): { posting: Posting; properties: number[] }[] {
  const searches = new Map<number, { posting: Posting; properties: number[] }>();
  for (const [property, { claim, data }] of evidence) {
    if (claim !== CONTRACTS) continue;
    const posting = data as Posting;
    const latest = searches.get(posting.search) ?? { posting, properties: [] };
    if (posting.serial > latest.posting.serial) latest.posting = posting;
    latest.properties.push(property);
    searches.set(posting.search, latest);
  }
  return [...searches.values()].sort((a, b) => b.posting.search - a.posting.search);
}

export async function claimContracts({ subject, reference, clock }: Context): Promise<Claimant> {
  const [model] = subject.models;
  const reader = await loadReader(model.language, [model.text, ...model.includes.values()]);
  const read = (main?: string): System =>
    main === undefined ? reference : reader({ ...sourceOf(model), main, properties: [] });
  const provers = new Map<number, OutlineProver>();

  return {
    *prove(work): Task {
      if (!work.round.target) return;
      const postings = postingsIn(work);
      let open = postings.flatMap(({ properties }) => properties).sort((a, b) => a - b);
      for (const { posting, properties: own } of postings) {
        if (!own.some((property) => open.includes(property))) continue;
        const prover =
          provers.get(posting.search) ??
          new OutlineProver(read, clock, `contracts/${provers.size + 1}/`);
        provers.set(posting.search, prover);
        const { parts, files, known, setback, unfinished } = yield* prover.prove(
          outlineOf(posting),
          work.round,
        );
        const properties = open.filter((i) => known.has(reference.properties[i].term));
        open = open.filter((i) => !known.has(reference.properties[i].term));
        work.unfinished ||= unfinished;
        if (setback && !unfinished)
          setBack(
            work,
            own.filter((i) => open.includes(i)),
            setback,
          );
        if (properties.length === 0) continue;
        work.parts.push({
          properties,
          claims: (nameOf) => ({ contracts: [{ properties: properties.map(nameOf), parts }] }),
          files,
        });
      }
    },
  };
}
