// What each claim of a certificate must pass.
import { posix } from "node:path";
import type { Observer } from "./equivalence.ts";
import type { Certificate } from "./files.ts";
import { and, type Term, TRUE } from "./formulas.ts";
import { withTemporaryTerms } from "./kernel/term.ts";
import { loadReader } from "./languages.ts";
import { readConjuncts } from "./lemmas.ts";
import { metered } from "./limits.ts";
import { type Induction, type ModelEntry, parseTrace } from "./manifest.ts";
import { type Invariant, obligations } from "./obligations.ts";
import { checkProof } from "./proof.ts";
import { demand, located } from "./refusal.ts";
import type { Model, Problem, Source, System } from "./system.ts";
import { replay, type Trace } from "./trace.ts";
import { readVmt } from "./vmt.ts";
import { demandDistinct, wellFormed } from "./well-formed.ts";

/** All that was established. Its terms last only while the callback of `examine` runs. */
export interface Findings {
  /** The reference system of each model. */
  readonly models: readonly Model[];
  /** What the verdicts are about: the one model, or the observer of two. */
  readonly subject?: System;
  readonly observer?: Observer;
  readonly problem?: Problem;
  /** Where there is a front-end claim, `system` is the translation and not the subject. */
  readonly invariant?: Invariant & {
    readonly system: System;
    readonly properties: readonly number[];
  };
  /** By the index of the property that each breaks. */
  readonly traces: ReadonlyMap<number, Trace>;
}

export function sourceOf({ read }: Certificate, entry: ModelEntry): Source {
  const include = (path: string): string => {
    const file = entry.includes?.get(path);
    demand(file !== undefined, `the included file ${path} is not in the certificate`);
    return read(file);
  };
  const name = posix.basename(entry.file);
  return {
    name,
    text: read(entry.file),
    include,
    main: entry.main,
    properties: entry.properties ?? [],
  };
}

function checkInduction(
  { read }: Certificate,
  claim: Induction,
  system: System,
  goal: Term,
): Invariant {
  const file = claim.conjuncts;
  const invariant = { k: claim.k, conjuncts: readConjuncts(system, read(file), file) };
  const hypotheses = located(
    () => ({ file }),
    () => obligations(system, invariant, goal),
  );
  for (const part of ["base", "step", "implication"] as const) {
    checkProof(hypotheses[part], read(claim[part]), claim[part]);
  }
  return invariant;
}

/** Returns the trace only if it is a run at whose last step `goal` has the value `expected`. */
function checkTrace(
  { read }: Certificate,
  file: string,
  system: System,
  goal: Term,
  expected: boolean,
): Trace {
  const trace = parseTrace(read(file), file);
  const run = (): void =>
    demand(replay(system, trace, goal) === expected, `step ${trace.steps - 1}: the property holds`);
  located(() => ({ file }), run);
  return trace;
}

/** The invariant and the traces, where `proved` stands for `subject` in the invariant. */
function checkVerdicts(
  certificate: Certificate,
  subject: System,
  proved: System,
): Pick<Findings, "subject" | "invariant" | "traces"> {
  const { invariant: claim, traces: traceClaims = [] } = certificate.manifest.claims;
  const names = [...(claim?.properties ?? []), ...traceClaims.map(({ property }) => property)];
  demand(names.length > 0, "the certificate claims nothing");
  demandDistinct(names, "a claim on");
  const indices = new Map(subject.properties.map(({ name }, i) => [name, i]));
  const indexOf = (name: string): number => {
    const index = indices.get(name);
    demand(index !== undefined, `the source has no property ${name}`);
    return index;
  };
  const traces = new Map<number, Trace>();
  for (const { property, file } of traceClaims) {
    const { term } = subject.properties[indexOf(property)];
    traces.set(indexOf(property), checkTrace(certificate, file, subject, term, false));
  }
  if (!claim) return { subject, traces };
  const properties = claim.properties.map(indexOf);
  const goal = and(properties.map((index) => proved.properties[index].term));
  const invariant = checkInduction(certificate, claim, proved, goal);
  return { subject, traces, invariant: { ...invariant, system: proved, properties } };
}

/** Loads the code that this certificate needs, and returns its check. */
async function prepare(certificate: Certificate): Promise<() => Findings> {
  const { models: entries, claims } = certificate.manifest;
  const { invariant, frontEnd, equivalence, refutation } = claims;
  const expected = equivalence ? 2 : 1;
  demand(entries.length === expected, `these claims are about ${expected} model(s)`);
  const sources = entries.map((entry) => sourceOf(certificate, entry));

  demand(!refutation, "there is no reader for first-order problems");

  const readers = await Promise.all(entries.map(({ language }) => loadReader(language)));
  const readModels = (): Model[] => readers.map((read, i) => wellFormed(read(sources[i])));

  if (equivalence) {
    demand(!frontEnd, "an equivalence has no front-end claim");
    const { equivalenceObserver } = await import("./equivalence.ts");
    return () => {
      const models = readModels();
      const observer = equivalenceObserver(models[0], models[1], equivalence);
      const { system } = observer;
      // Two models with no common first step would agree on everything.
      if (invariant) {
        demand(equivalence.witness, "an equivalence needs a witness of a common first step");
        checkTrace(certificate, equivalence.witness, system, TRUE, true);
      }
      return { models, observer, ...checkVerdicts(certificate, system, system) };
    };
  }

  if (frontEnd) {
    const { definitionalForm, frontEndObserver } = await import("./front-end.ts");
    return () => {
      const models = readModels();
      const name = frontEnd.system;
      const vmt = readVmt({ name, text: certificate.read(name), properties: [] });
      const translation = located(
        () => ({ file: name }),
        () => definitionalForm(vmt),
      );
      const observer = frontEndObserver(translation, models[0], frontEnd.wiring);
      checkInduction(certificate, frontEnd, observer, observer.properties[0].term);
      return { models, ...checkVerdicts(certificate, models[0], translation) };
    };
  }

  const carried = !invariant || entries[0].language !== "lustre";
  demand(carried, "an invariant of a Lustre model needs a front-end claim");
  return () => {
    const models = readModels();
    return { models, ...checkVerdicts(certificate, models[0], models[0]) };
  };
}

/** Checks every claim, or throws a refusal; then returns what `use` makes of the findings. */
export async function examine<T>(
  certificate: Certificate,
  use: (findings: Findings) => T,
): Promise<T> {
  const run = await prepare(certificate);
  return withTemporaryTerms(() => use(metered(run)));
}
