// What a round tells the main thread.
import { printLemmas } from "../languages/print.ts";
import type {
  CertificateSummary,
  Checked,
  Diagnostic,
  PropertyResult,
  Stage,
} from "../results/report.ts";
import { termsMade } from "../runtime/term-count.ts";
import type { Invariant, Term } from "../trusted/terms.ts";
import { askedOf } from "./common/subject.ts";
import { headOf, verdictOf } from "./common/verdict.ts";
import type { Context, Work } from "./common/work.ts";

export interface Conclusion {
  /** By property. They are `certified` if the target now holds a certificate that was accepted. */
  readonly results: ReadonlyMap<number, PropertyResult>;
  readonly sizes?: Omit<CertificateSummary, "path">;
  readonly checked?: Checked;
  readonly invariant?: readonly string[];
  readonly inclusions?: readonly PropertyResult[];
  readonly warnings: readonly Diagnostic[];
  readonly error?: Diagnostic;
  readonly fault?: string;
  /** Whether another round may give more, with no new verdict. */
  readonly unfinished: boolean;
  /** The checker pays for each term that it makes, and one that starts afresh has more to make. */
  readonly checkAfresh: boolean;
  readonly seconds: Partial<Record<Stage, number>>;
}

/** From here on, the terms that this thread has already are a large part of the checker's limit. */
const MANY_TERMS = 400_000;

export function needsFreshCheck(): boolean {
  return termsMade() > MANY_TERMS;
}

function resultOf(
  { subject, reference }: Context,
  work: Work,
  property: number,
  certified: boolean,
): PropertyResult | undefined {
  const own = subject.system.properties[property];
  const setback = work.setbacks.get(property);
  const { name } = setback || property >= askedOf(subject) ? own : reference.properties[property];
  const head = headOf({ ...own, name });
  if (setback && setback.effect !== "stands") {
    return { ...head, verdict: "unknown", certified: false, reason: setback.reason };
  }
  if (work.round.target && !certified && !setback) return undefined;
  const holds = !work.refuted.has(property) && (work.evidence.get(property)?.holds ?? true);
  return {
    ...head,
    verdict: verdictOf(own.kind, holds),
    certified,
    ...(setback && { reason: setback.reason }),
    ...work.details.get(property),
  };
}

export async function conclude(context: Context, work: Work): Promise<Conclusion> {
  const { subject, clock } = context;
  const { valid, refuted, evidence, setbacks } = work;
  const accepted = work.accepted ? work.parts : [];
  const certified = new Set(accepted.flatMap(({ properties }) => properties));
  const results = new Map<number, PropertyResult>();
  for (const property of [...valid, ...refuted.keys(), ...evidence.keys(), ...setbacks.keys()]) {
    const result = resultOf(context, work, property, certified.has(property));
    if (result) results.set(property, result);
  }
  for (const { properties, ranking } of accepted) {
    const result = results.get(properties[0]);
    if (!ranking || !result) continue;
    const { printRanking } = await import("./ranking.ts");
    results.set(properties[0], {
      ...result,
      ...(await printRanking(subject, properties[0], ranking)),
    });
  }

  const { properties = [], invariant } = accepted.find((part) => part.invariant) ?? {};
  const goals = new Set(properties.map((i) => subject.system.properties[i].term));
  const lemmasOf = (of?: Invariant): Term[] => of?.conjuncts.filter((c) => !goals.has(c)) ?? [];
  const lemmas = lemmasOf(invariant?.after);
  const sizes = {
    k: invariant?.after.k ?? 0,
    lemmas: lemmas.length,
    kBefore: invariant?.before.k ?? 0,
    lemmasBefore: lemmasOf(invariant?.before).length,
  };
  return {
    results,
    sizes: work.accepted ? sizes : undefined,
    checked: work.checked,
    invariant:
      invariant && (await printLemmas(subject.models, invariant.system ?? subject.whole, lemmas)),
    inclusions: work.accepted || !work.round.target ? work.inclusions : undefined,
    warnings: work.warnings,
    error: work.error,
    fault: [...setbacks.values()].find(({ effect }) => effect === "fault")?.reason ?? work.fault,
    unfinished: work.unfinished,
    checkAfresh: needsFreshCheck(),
    seconds: clock.seconds,
  };
}
