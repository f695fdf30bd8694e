// For each property, exactly which products violate it.
import type { Certificate } from "../../certificate/files.ts";
import { list, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { DERIVATION } from "../../methods/sets/check.ts";
import { inFile } from "../../refusal.ts";
import { hasFairness, isTotal, type System } from "../../system.ts";
import type { CheckedProperty, Findings, Products } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";
import { type Line, NO_PATH, NO_START, readLine } from "./answers.ts";
import { checkByCases, checkWitness } from "./by-cases.ts";
import { checkBySets } from "./by-sets.ts";
import { countOf } from "./count.ts";
import { featuresOf } from "./features.ts";
import { printSet } from "./print.ts";
import { both, type ProductSet } from "./sets.ts";

const entry = record({ file: text, sets: optional(record(DERIVATION)) });

type Entry = Read<typeof entry>;

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly products?: readonly Entry[];
  }
}

declare module "../common/findings.ts" {
  interface Findings {
    /** The products, and by the index of the subject's property those that violate it. */
    line?: Omit<Line, "answers"> & { readonly violating: Map<number, ProductSet> };
  }
}

/** Whether a product may have an initial state, and yet no fair path. */
export function mayHaveNoPath(subject: System): boolean {
  return !isTotal(subject) || hasFairness(subject);
}

export function productsOf(
  { features, existing }: Omit<Line, "answers">,
  violating: ProductSet,
  language: string,
): Products {
  return {
    violating: printSet(violating, language),
    count: `${countOf(both(existing, violating), features)}`,
    total: `${countOf(existing, features)}`,
  };
}

/** Returns the products that have a fair path, if the entry says which those are. */
function checkEntry(
  read: Certificate["read"],
  { file, sets }: Entry,
  findings: Findings,
): Products | undefined {
  const subject = subjectOf(findings);
  const line = readLine(subject, findings.line?.features ?? featuresOf(subject), read(file), file);
  findings.line ??= { ...line, violating: new Map() };
  if (sets) inFile(file, () => checkBySets(read, sets, subject, line));
  let live: Products | undefined;
  for (const answer of line.answers) {
    const { property, violating, witnesses } = answer;
    if (!sets) inFile(file, () => checkByCases(read, subject, line, answer));
    const [trace] = witnesses.map((each) => checkWitness(read, subject, line, property, each));
    if (violating === undefined || property === NO_START) continue;
    const products = productsOf(line, violating, findings.entries[0].language);
    if (property === NO_PATH) {
      live = products;
      continue;
    }
    // One proof serves all the properties, so it may repeat what an earlier entry has shown.
    if (findings.line.violating.has(subject.properties.indexOf(property))) continue;
    const holds = (products.count === "0") !== (property.kind === "reachable");
    const [index] = settle(findings, [property.name], holds, () => true);
    findings.results.set(index, { ...(findings.results.get(index) as CheckedProperty), products });
    findings.line.violating.set(index, violating);
    if (!trace) continue;
    findings.traces.set(index, { ...trace, loop: witnesses[0].loop });
    findings.exhibits.push({ title: `of one product, against "${property.name}"`, trace });
    noteRun(findings, trace);
  }
  return live;
}

/** `runs` speaks of some product, and a verdict of each. */
function caveatsOn(subject: System, live: Products | undefined): string[] {
  const path = hasFairness(subject) ? "fair path" : "run that goes on for ever";
  if (!live)
    return mayHaveNoPath(subject) ? [`it is not shown that each product has a ${path}`] : [];
  const { violating, count, total } = live;
  if (count === total) return [];
  return [`only ${count} of the ${total} products have a ${path}: ${violating}`];
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["sets", "tableau", "linear-form", "rank", "induction", "lasso", "replay"],
    check(findings) {
      const live = claims.map((claim) => checkEntry(read, claim, findings)).find(Boolean);
      if (live && live.count !== "0") findings.runs = "infinite";
      findings.caveats.push(...caveatsOn(subjectOf(findings), live));
    },
  }),
};
