// What a search is about, and how its verdicts reach the source: one model, or two compared.
import type { ExtraCheck } from "../../languages/common/language.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import type { Diagnostic } from "../../results/report.ts";
import type { Question } from "../../search/constraints/constraints.ts";
import type { Refinement } from "../../search/refinement/refinement.ts";
import type { Comparison } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import type { Inspection } from "../../trusted/inspection.ts";
import type { Model, Named, Pairing, System, Term } from "../../trusted/terms.ts";

export interface Subject {
  readonly models: readonly LoadedModel[];
  /** What the engines search. */
  readonly system: System;
  /** The same before slicing: it has every stream that the user named. */
  readonly whole: Model;
  /** Whether a main front end made `system`, so that an invariant needs a front-end claim. */
  readonly translated: boolean;
  readonly hints: readonly Term[];
  /** The last properties of `system` are these, which the user did not ask for. */
  readonly checks: readonly ExtraCheck[];
  readonly warnings: readonly Diagnostic[];
  /** Where a later run may start from the certificate: the options that bear on a report. */
  readonly asked?: string;
  /** In a comparison: what was matched. */
  readonly plan?: { readonly comparison: Comparison };
  /** In an inspection: its checks, which are the properties of `whole`. */
  readonly inspection?: Inspection;
  readonly by?: Question;
  /** In a refinement: what is asked of the two models, and the pairs that the certificate lists. */
  readonly refinement?: Refinement & { readonly pairs: readonly Pair[]; readonly pairing: Pairing };
}

export function withChecks(model: LoadedModel, checks: readonly ExtraCheck[]): LoadedModel {
  return { ...model, properties: [...model.properties, ...checks.map((c) => c.property)] };
}

/** A reader may put properties of its own after the added ones. Claims go by name, not by place. */
export function checksLast(plain: System, extended: Model): Model {
  const asked = new Set(plain.properties.map(({ name }) => name));
  const rank = ({ name }: Named): number => (asked.has(name) ? 0 : 1);
  return { ...extended, properties: extended.properties.toSorted((a, b) => rank(a) - rank(b)) };
}

/** The models as a certificate gives them, and the system that the checker derives from them. */
export interface Reference {
  readonly models: readonly LoadedModel[];
  readonly system: Model;
}

/** Of the extra checks it has only `claimed`, so that a reader sees no property left unproved. */
export async function referenceOf(
  subject: Subject,
  claimed: readonly ExtraCheck[],
): Promise<Reference> {
  const { models, whole, translated, checks } = subject;
  if (!translated && checks.length === 0) return { models, system: whole };
  const model = withChecks(models[0], claimed);
  const system = await readReference(model);
  if (claimed.length === 0) return { models, system };
  const plain = { ...whole, properties: whole.properties.slice(0, -checks.length) };
  return { models: [model], system: checksLast(plain, system) };
}

/** How many properties the user asked for. The extra checks follow them. */
export function askedOf({ system, checks }: Subject): number {
  return system.properties.length - checks.length;
}
