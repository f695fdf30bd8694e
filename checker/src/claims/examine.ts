// Loads the claims that a certificate has, and checks each in turn.
import type { Certificate } from "../certificate/files.ts";
import { withTemporaryTerms } from "../kernel/term.ts";
import { metered } from "../limits.ts";
import { demand, describeRefusal, inFile } from "../refusal.ts";
import { hasFairness, isTotal } from "../system.ts";
import type { Findings, Topic } from "./common/findings.ts";
import type { Claim } from "./common/kind.ts";
import { prepareModels } from "./common/models.ts";
import { demandPremises } from "./common/premises.ts";
import { KINDS } from "./table.ts";

/** Every text that needs a theory, or a rare form of SMT-LIB, matches. */
const RARE = /Array|select|store|divisible|abs|_int|^T (arrays|products) /m;

async function loadClaims(certificate: Certificate): Promise<Map<string, Claim>> {
  const { format, claims } = certificate.manifest;
  const fields = new Map(Object.entries(claims));
  for (const name of fields.keys()) {
    const isKnown = (KINDS.get(name)?.since ?? Number.POSITIVE_INFINITY) <= format;
    const unknown = `$.claims.${name} is unknown in format ${format}`;
    inFile("manifest.json", () => demand(isKnown, unknown));
  }
  const loaded = new Map<string, Claim>();
  for (const [name, { load }] of KINDS) {
    if (!fields.has(name)) continue;
    const { kind } = await load();
    const field = inFile("manifest.json", () => kind.shape(fields.get(name), `$.claims.${name}`));
    loaded.set(name, await kind.prepare(field, certificate));
  }
  return loaded;
}

/** The topic where no claim gives one: the properties of one model. */
async function ownProperties(certificate: Certificate): Promise<() => Topic> {
  const read = await prepareModels(certificate, 1);
  return () => {
    const [model] = read();
    const { unchecked = [] } = model;
    return { models: [model], subject: model, scope: "source", others: [], unchecked };
  };
}

/** What is known before any claim is checked. */
function begin(topic: Topic, about: Pick<Findings, "claim" | "entries" | "layers">): Findings {
  const { subject, models } = topic;
  const caveats = models.flatMap((model) => model.caveats ?? []).map(describeRefusal);
  const runs = subject && isTotal(subject) && !hasFairness(subject) ? "infinite" : "unknown";
  return { ...topic, ...about, results: new Map(), traces: new Map(), runs, caveats, exhibits: [] };
}

async function prepare(certificate: Certificate): Promise<() => Findings> {
  const claims = await loadClaims(certificate);
  const [claim = "properties", second] = [...claims.keys()].filter(
    (name) => claims.get(name)?.topic,
  );
  demand(!second, `the claims ${claim} and ${second} exclude each other`);
  const topic = claims.get(claim)?.topic ?? (await ownProperties(certificate));
  const entries = certificate.manifest.models;
  const readers = entries.map(({ language }) => `reader:${language}`);
  const used = [...claims].flatMap(([name, { layers }]) => [`claim:${name}`, ...layers]);
  const isRare = [...certificate.manifest.files.keys()].some((f) => RARE.test(certificate.read(f)));
  const rare = isRare ? await (await import("../theories/table.ts")).loadTheories(certificate) : [];
  const layers = ["kernel", "core", ...readers, ...used, ...rare];
  return () => {
    const read = topic();
    const all = new Set([...layers, ...read.models.flatMap((model) => model.layers ?? [])]);
    const findings = begin(read, { claim, entries, layers: [...all] });
    for (const each of claims.values()) each.check(findings);
    demand(!findings.subject || findings.results.size > 0, "the certificate claims nothing");
    demandPremises(findings);
    return findings;
  };
}

/** Checks every claim, or throws a refusal; then returns what `use` makes of the findings. */
type Examination = <T>(use: (all: Findings) => T) => T;

export async function prepareExamination(certificate: Certificate): Promise<Examination> {
  if (certificate.written.size > 0) {
    (await import("../certificate/line-ends.ts")).demandOneReadingOfCopies(certificate);
  }
  const run = await prepare(certificate);
  let characters = 0;
  for (const file of certificate.manifest.files.keys()) characters += certificate.read(file).length;
  return (use) => withTemporaryTerms(() => use(metered(run, characters)));
}

export async function examine<T>(certificate: Certificate, use: (all: Findings) => T): Promise<T> {
  return (await prepareExamination(certificate))(use);
}
