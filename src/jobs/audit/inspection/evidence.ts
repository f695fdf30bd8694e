// What a report shows of an accepted certificate. No verdict depends on it.

import { smtlibPrinter } from "../../../languages/print.ts";
import { LANGUAGES } from "../../../languages/table.ts";
import type { TraceTable } from "../../../results/report.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { statedAssumptions } from "../../../system/words.ts";
import type { Certificate, Findings } from "../../../trusted/checker.ts";
import {
  isVariable,
  type Model,
  rootsOf,
  type System,
  stepVariables,
  substitution,
  subterms,
  type Term,
} from "../../../trusted/terms.ts";
import { frontEndOf } from "./front-end.ts";

/** A trace is not tabulated where its steps times the system's terms and streams are more. */
const MOST_VALUES = 20_000_000;

export interface Evidence {
  readonly producer: string;
  readonly sources: readonly {
    readonly text: string;
    readonly includes: readonly { readonly name: string; readonly sha256: string }[];
    readonly added: readonly string[];
    readonly main?: Model["main"];
  }[];
  /** In the order of the report's properties and assumptions. */
  readonly formulas: readonly string[];
  readonly assumptions: readonly string[];
  readonly frontEndK?: number;
  readonly invariant?: {
    readonly k: number;
    readonly properties: readonly string[];
    readonly conjuncts: readonly string[];
  };
  readonly traces: readonly {
    readonly property: string;
    readonly steps: number;
    readonly table?: TraceTable;
  }[];
  readonly problem?: string;
}

type Printer = (term: Term, model: Model) => string;

/** The source's variable for each of the translation's that the front-end claim proves equal to it. */
function counterparts(certificate: Certificate, findings: Findings, of: System): Map<Term, Term> {
  const byName = (system: System, prefix: string): Map<string, Term> =>
    new Map(stepVariables(system).map((variable) => [prefix + variable.name, variable]));
  const [ours, theirs] = [byName(of, "a."), byName(findings.models[0], "b.")];
  const image = new Map<Term, Term>();
  const pair = (a: string, b: string): void => {
    const [from, to] = [ours.get(a), theirs.get(b)];
    if (from && to) image.set(from, to);
  };
  const inputs = new Set(of.inputs.map(({ name }) => name));
  for (const [name, wire] of certificate.manifest.claims.frontEnd?.wiring ?? []) {
    if (inputs.has(name)) pair(`a.${name}`, `b.${wire.replace(/^\|(.*)\|$/, "$1")}`);
  }
  for (const { op, args } of frontEndOf(certificate, findings)?.invariant.conjuncts ?? []) {
    if (op !== "=" || !args.every(isVariable)) continue;
    pair(args[0].name, args[1].name);
    pair(args[1].name, args[0].name);
  }
  return image;
}

function printInvariant(
  certificate: Certificate,
  findings: Findings,
  print: (term: Term) => string,
): Evidence["invariant"] {
  const { invariant, subject } = findings;
  if (!invariant || !subject) return undefined;
  const { k, system, conjuncts } = invariant;
  const properties = invariant.properties.map((index) => subject.properties[index].name);
  if (system === subject) return { k, properties, conjuncts: conjuncts.map(print) };
  const image = counterparts(certificate, findings, system);
  const carry = substitution(new Map(image));
  const plain = smtlibPrinter(system);
  const inSourceTerms = (term: Term): string =>
    subterms([term]).every((part) => !isVariable(part) || image.has(part))
      ? print(carry(term))
      : `over the translation: ${plain(term)}`;
  return { k, properties, conjuncts: conjuncts.map(inSourceTerms) };
}

function tabulateAll({ subject, traces }: Findings): Evidence["traces"] {
  if (!subject || traces.size === 0) return [];
  const size = subterms(rootsOf(subject)).length + subject.streams.length;
  return [...traces].map(([index, trace]) => {
    const { name, term } = subject.properties[index];
    const fits = size * trace.steps <= MOST_VALUES;
    const table = fits ? tabulate(subject, trace, term).table : undefined;
    return { property: name, steps: trace.steps, table };
  });
}

function gather(certificate: Certificate, findings: Findings, printer?: Printer): Evidence {
  const { manifest, read } = certificate;
  const { subject, models, problem } = findings;
  const printerFor = (model: Model): ((term: Term) => string) =>
    printer ? (term) => printer(term, model) : smtlibPrinter(model);
  // A property that is a stream is shown by its definition, and not by its own name again.
  const stated = [...(subject?.properties ?? []), ...(subject?.assumptions ?? [])];
  const defined = new Set(stated.map(({ term }) => term).filter(({ args }) => args.length > 0));
  const streams = subject?.streams.filter(({ term }) => !defined.has(term)) ?? [];
  const define = subject ? printerFor({ ...subject, streams }) : String;
  return {
    producer: manifest.producer,
    sources: manifest.models.map(({ file, includes = [], properties = [] }, i) => ({
      text: read(file),
      includes: [...includes].map(([name, copy]) => ({
        name,
        sha256: manifest.files.get(copy) as string,
      })),
      added: properties,
      main: models[i]?.main,
    })),
    formulas: subject?.properties.map(({ term }) => define(term)) ?? [],
    assumptions: subject ? statedAssumptions(subject).map(({ term }) => define(term)) : [],
    frontEndK: manifest.claims.frontEnd?.k,
    invariant: subject && printInvariant(certificate, findings, printerFor(subject)),
    traces: tabulateAll(findings),
    problem: problem?.show(),
  };
}

/** Loads the printers first, since the terms of a check last only through one synchronous call. */
export async function loadGatherer(): Promise<(of: Certificate, findings: Findings) => Evidence> {
  const printers = new Map<string, Printer | undefined>();
  for (const [name, { printer }] of LANGUAGES) printers.set(name, await printer?.());
  return (certificate, findings) => {
    const own = certificate.manifest.models.map(({ language }) => printers.get(language));
    return gather(certificate, findings, own.find(Boolean));
  };
}
