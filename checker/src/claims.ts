// What each claim of a certificate must pass.
import { posix } from "node:path";
import type { Observer } from "./equivalence.ts";
import type { Certificate } from "./files.ts";
import { and, type Term } from "./formulas.ts";
import { withTemporaryTerms } from "./kernel/term.ts";
import { loadReader } from "./languages.ts";
import { readConjuncts } from "./lemmas.ts";
import { metered } from "./limits.ts";
import { type Induction, type ModelEntry, parseTrace } from "./manifest.ts";
import { type Invariant, obligations } from "./obligations.ts";
import { checkProof } from "./proof.ts";
import { demand, inFile } from "./refusal.ts";
import { isSafety, type Model, type Problem, type Source, type System } from "./system.ts";
import { replay, type Trace } from "./trace.ts";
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
  readonly invariant?: Invariant & { system: System; properties: readonly number[] };
  /** By the index of the property that each breaks. */
  readonly traces: ReadonlyMap<number, Trace>;
}

export function sourceOf({ read }: Certificate, entry: ModelEntry): Source {
  const include = (path: string): string => {
    const file = entry.includes?.get(path);
    demand(file !== undefined, `the included file ${path} is not in the certificate`);
    return read(file);
  };
  const { file, main, properties = [] } = entry;
  return { name: posix.basename(file), text: read(file), include, main, properties };
}

type Found = Omit<Findings, "models">;
type Read = Certificate["read"];

/** Returns the invariant only if it holds of the system `of`, and implies `goal`. */
export function checkInduction(read: Read, claim: Induction, of: System, goal: Term): Invariant {
  const file = claim.conjuncts;
  const invariant = { k: claim.k, conjuncts: readConjuncts(of, read(file), file) };
  const hypotheses = inFile(file, () => obligations(of, invariant, goal));
  for (const part of ["base", "step", "implication"] as const) {
    checkProof(hypotheses[part], read(claim[part]), claim[part]);
  }
  return invariant;
}

/** Returns the trace only if it is a run at whose last step `goal` is false. */
export function checkTrace(read: Read, file: string, system: System, goal: Term): Trace {
  const trace = parseTrace(read(file), file);
  const holds = `step ${trace.steps - 1}: the property holds`;
  inFile(file, () => demand(replay(system, trace, goal) === false, holds));
  return trace;
}

/** The invariant and the traces, where `proved` stands for `subject` in the invariant. */
export function checkVerdicts(certificate: Certificate, subject: System, proved = subject): Found {
  const { invariant: claim, traces: traceClaims = [] } = certificate.manifest.claims;
  const names = [...(claim?.properties ?? []), ...traceClaims.map(({ property }) => property)];
  demand(names.length > 0, "the certificate claims nothing");
  demandDistinct(names, "a claim on");
  const indices = new Map(subject.properties.map(({ name }, i) => [name, i]));
  const indexOf = (name: string): number => {
    const index = indices.get(name);
    demand(index !== undefined, `the source has no property ${name}`);
    demand(isSafety(subject.properties[index]), `no invariant or trace settles ${name}`);
    return index;
  };
  const traces = new Map<number, Trace>();
  for (const { property, file } of traceClaims) {
    const { term } = subject.properties[indexOf(property)];
    traces.set(indexOf(property), checkTrace(certificate.read, file, subject, term));
  }
  if (!claim) return { subject, traces };
  const properties = claim.properties.map(indexOf);
  const goal = and(properties.map((index) => proved.properties[index].term));
  const invariant = checkInduction(certificate.read, claim, proved, goal);
  return { subject, traces, invariant: { ...invariant, system: proved, properties } };
}

function checkDirectly(certificate: Certificate, models: readonly Model[]): Findings {
  const { claims, models: entries } = certificate.manifest;
  const translated = claims.invariant && entries[0].language === "lustre";
  demand(!translated, "an invariant of a Lustre model needs a front-end claim");
  return { models, ...checkVerdicts(certificate, models[0]) };
}

/** Loads the code that this certificate needs, and returns its check. */
async function prepare(certificate: Certificate): Promise<() => Findings> {
  const { claims, models: entries } = certificate.manifest;
  const expected = claims.equivalence ? 2 : 1;
  demand(entries.length === expected, `these claims are about ${expected} model(s)`);
  if (claims.refutation) return (await import("./claims/refutation.ts")).prepare(certificate);
  let checkClaims = checkDirectly;
  if (claims.equivalence) ({ checkClaims } = await import("./claims/equivalence.ts"));
  else if (claims.frontEnd) ({ checkClaims } = await import("./claims/front-end.ts"));
  const readers = await Promise.all(entries.map(({ language }) => loadReader(language)));
  return () => {
    const models = entries.map((entry, i) => wellFormed(readers[i](sourceOf(certificate, entry))));
    return checkClaims(certificate, models);
  };
}

/** Checks every claim, or throws a refusal; then returns what `use` makes of the findings. */
type Examination = <T>(use: (all: Findings) => T) => T;

export async function prepareExamination(certificate: Certificate): Promise<Examination> {
  const run = await prepare(certificate);
  let characters = 0;
  for (const file of certificate.manifest.files.keys()) characters += certificate.read(file).length;
  return (use) => withTemporaryTerms(() => use(metered(run, characters)));
}

export async function examine<T>(certificate: Certificate, use: (all: Findings) => T): Promise<T> {
  return (await prepareExamination(certificate))(use);
}
