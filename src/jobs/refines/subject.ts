// The subject of `kcert refines`: the implementation, with the question beside it.
import type { Subject } from "../../certify/common/subject.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import type { Scheduler } from "../../runtime/threads/scheduler.ts";
import {
  inclusionOf,
  pairStreams,
  premisesOf,
  sidesOf,
  subjectFor,
  withErrorAsPremise,
} from "../../trusted/refinement.ts";
import { runStages } from "../prove/stages.ts";
import type { Assignment } from "../prove/threads/messages.ts";
import { ProvingThread } from "../prove/threads/proving-thread.ts";
import { pairsFor } from "./pairs.ts";
import { parseRelation } from "./relation/parse.ts";
import type { RefinementOptions } from "./report.ts";

type Details = Pick<RefinementOptions, "pairs" | "relation">;

export async function refinementOf(
  models: readonly LoadedModel[],
  details: Details,
): Promise<Subject> {
  const read = [await readReference(models[0]), await readReference(models[1])];
  const systems = read.map((system, i) => withErrorAsPremise(system, models[i].language));
  const pairs = pairsFor(systems, details.pairs ?? []);
  const languages = models.map(({ language }) => language);
  const { pairing, links } = pairStreams(systems, languages, pairs);
  const inclusion = inclusionOf(systems, links, 0);
  const relation =
    details.relation === undefined
      ? undefined
      : parseRelation(details.relation, sidesOf(inclusion));
  const premises = premisesOf(systems).map(({ system }) => system);
  const stated = subjectFor(systems);
  // To the threads, a property's reason is why it stays unknown.
  const system = { ...stated, properties: stated.properties.map(({ reason: _, ...rest }) => rest) };
  const refinement = { inclusion, premises, relation, pairs, pairing };
  return {
    models,
    system,
    whole: system,
    translated: false,
    hints: [],
    checks: [],
    warnings: [],
    refinement,
  };
}

export function refinesOnThread(scheduler: Scheduler, assignment: Assignment): Promise<void> {
  const { models, details } = assignment.question;
  const read = (): Promise<Subject> => refinementOf(models, details as Details);
  return runStages(read, new ProvingThread(scheduler, assignment));
}
